package dev.curvet.optimizer.local.noise;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Noise;
import dev.curvet.optimizer.merit.Merit;
import dev.curvet.optimizer.problem.Scalarization;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The noise in the outputs of a fit or a constrained run: one law for the goal's outputs, and a level for each constraint. */
public final class OutputNoise {
    /** Scatter below this share of a constraint's change over the variables' scales is rounding. */
    private static final double ROUNDING = 1e-9;

    private final Merit formulation;
    private final NoiseEstimate estimate = new NoiseEstimate();
    private final double[] constraintDeviations;
    private final boolean declared;
    private Noise goal;

    /** The last pooled deviation. */
    private double level;

    /** Takes the noise that was declared for each of the goal's outputs, in its own units. */
    OutputNoise(Merit formulation, Noise declared) {
        this.formulation = formulation;
        this.goal = declared;
        this.declared = declared.isPresent();
        this.constraintDeviations = new double[formulation.constraints().count()];
    }

    public boolean isPresent() {
        return goal.isPresent() || Vectors.maxAbs(constraintDeviations) > 0;
    }

    /** Returns whether one of so many outputs is noisy. */
    public boolean affects(int output, int outputs) {
        int constraint = output - (outputs - constraintDeviations.length);
        return constraint < 0 ? goal.isPresent() : constraintDeviations[constraint] > 0;
    }

    /** Returns the factor that brings a noisy output's deviation to about the {@linkplain #pooled pooled} one. */
    public double weight(int output, int outputs) {
        int constraint = output - (outputs - constraintDeviations.length);
        if (constraint < 0) {
            return Math.abs(formulation.goal().factor(output));
        }
        return (goal.isPresent() ? Math.max(goal.absolute(), level) : 1) / constraintDeviations[constraint];
    }

    /** Returns the root mean square of the goal's weighted deviations at a sample, or 1 if only constraints are noisy. */
    public double pooled(Sample sample) {
        int count = sample.outputCount() - constraintDeviations.length;
        double[] deviations = IntStream.range(0, count)
                .mapToDouble(i -> deviation(i, sample) * formulation.goal().factor(i))
                .toArray();
        level = goal.isPresent() ? Math.max(Vectors.norm(deviations) / Math.sqrt(count), 1e-300) : 1;
        return level;
    }

    private double deviation(int output, Sample sample) {
        double factor = declared ? 1 : Math.abs(formulation.goal().factor(output));
        return factor == 0 ? 0 : goal.at(factor * sample.output(output)) / factor;
    }

    /** Returns the deviation of a sample's merit. */
    double ofMerit(Sample sample) {
        Scalarization objective = formulation.goal();
        int m = sample.outputCount();
        int count = m - constraintDeviations.length;
        double[] weights = formulation.outputWeights(m);
        double[] parts = new double[m];
        for (int i = 0; i < m; i++) {
            double size = i < count ? deviation(i, sample) : constraintDeviations[i - count];
            parts[i] = i < count && !objective.hasKinks()
                    ? size
                            * (Math.abs(objective.slope(i, sample.output(i)))
                                    + size * objective.curvature(i, sample.output(i), true) / 2)
                    : size * weights[i];
        }
        return Vectors.norm(parts);
    }

    /** Takes samples so close together that only noise, or a straight slope, tells them apart. */
    void add(List<Sample> repeats) {
        List<Sample> good = repeats.stream().filter(sample -> !sample.failed()).toList();
        if (good.size() < 2 || declared) {
            return;
        }
        int count = good.get(0).outputCount() - constraintDeviations.length;
        double[] means = new double[count];
        double[] scatters = new double[count];
        boolean ragged = goal.isPresent();
        for (int i = 0; i < count; i++) {
            double[] values = Vectors.times(formulation.goal().factor(i), column(good, i));
            means[i] = Arrays.stream(values).average().orElseThrow();
            scatters[i] = NoiseEstimate.scatter(values);
            ragged |= isRagged(values) && scatters[i] > 1e3 * Math.ulp(means[i]);
        }
        if (ragged) {
            estimate.add(
                    Vectors.norm(means) / Math.sqrt(count),
                    Vectors.norm(scatters) * Math.sqrt(Math.min(count, 4) / (double) count),
                    (good.size() - 1) * Math.min(count, 4));
            goal = estimate.noise();
        }
        for (int j = 0; j < constraintDeviations.length; j++) {
            double[] values = column(good, count + j);
            double deviation = NoiseEstimate.scatter(values) / Math.sqrt(values.length - 1.0);
            if (isRagged(values) && deviation * formulation.constraints().weight(j) > ROUNDING) {
                constraintDeviations[j] =
                        constraintDeviations[j] == 0 ? deviation : (constraintDeviations[j] + deviation) / 2;
                formulation.constraints().allowForNoise(j, constraintDeviations[j]);
            }
        }
    }

    private static double[] column(List<Sample> samples, int output) {
        return samples.stream().mapToDouble(sample -> sample.output(output)).toArray();
    }

    private static boolean isRagged(double[] values) {
        return Vectors.norm(NoiseDetector.differences(NoiseDetector.differences(values)))
                > NoiseEstimate.scatter(values) / 10;
    }
}

package dev.curvet.optimizer.error;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Noise;
import dev.curvet.optimizer.problem.OutputRoles;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a run knows of the error of each output. Noise, whether declared or detected, follows one law for the goal's
 * outputs and has a level for each constraint. Truncation, such as an adaptive integrator's, shows as small jumps, and
 * holds near the place where they were met. Rounding is {@linkplain Quantization read off the values}.
 */
public final class ErrorModel {
    /** A constraint's earlier scatter counts for at most this many degrees of freedom, since it was seen elsewhere. */
    private static final int REMEMBERED = 12;

    /** Jumps are forgotten once an output has changed by this many of them. */
    private static final double NEAR = 100;

    /** An error this many times all that a constraint first showed comes of waves that a far point cannot resolve. */
    private static final double WILD = 1e9;

    /** An error up to this share of a value is believed at any size. */
    private static final double COARSEST = 0.1;

    private final OutputRoles roles;
    private final NoiseEstimate estimate = new NoiseEstimate();
    private final boolean declared;
    private final double[] constraintNoise;
    private final int[] constraintFreedom;

    /** The largest size of each constraint among the run's first samples. */
    private final double[] firstSizes;

    private int firstSamples;
    private Noise goalNoise;
    private @Nullable Jumps jumps;

    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    private record Jumps(double[] outputs, double[] sizes) {}

    /** Takes the noise that was declared for each of the goal's outputs, in its own units. */
    public ErrorModel(OutputRoles roles, Noise declared) {
        this.roles = roles;
        this.goalNoise = declared;
        this.declared = declared.isPresent();
        this.constraintNoise = new double[roles.constraints().count()];
        this.constraintFreedom = new int[constraintNoise.length];
        this.firstSizes = new double[constraintNoise.length];
    }

    /** Takes note of an evaluation. */
    public void note(Sample sample) {
        if (firstSizes.length > 0 && !sample.failed() && firstSamples <= sample.point().length) {
            firstSamples++;
            Arrays.setAll(
                    firstSizes,
                    j -> Math.max(firstSizes[j], Math.abs(roles.constraints().of(j, sample))));
        }
    }

    /** Returns how much of an allowance for a constraint's error at a sample can be believed. */
    public double credible(double allowance, int j, Sample sample) {
        double most =
                WILD * firstSizes[j] + COARSEST * Math.abs(roles.constraints().of(j, sample));
        return firstSizes[j] == 0 ? allowance : Math.min(allowance, most);
    }

    public boolean isNoisy() {
        return goalNoise.isPresent() || Vectors.maxAbs(constraintNoise) > 0;
    }

    /** Returns whether one of so many outputs is noisy. */
    public boolean isNoisy(int output, int outputs) {
        int constraint = output - (outputs - constraintNoise.length);
        return constraint < 0 ? goalNoise.isPresent() : constraintNoise[constraint] > 0;
    }

    /** Returns whether all noise is declared, so that none needs measuring. */
    public boolean isDeclared() {
        return declared && !roles.isConstrained();
    }

    /** Returns the law of the goal's outputs. */
    public Noise goalNoise() {
        return goalNoise;
    }

    /** Returns the deviation of an output's noise at a sample. */
    public double noise(int output, Sample sample) {
        int constraint = output - roles.goalCount(sample);
        if (constraint >= 0) {
            return constraintNoise[constraint];
        }
        double factor = declared ? 1 : Math.abs(roles.goal().factor(output));
        return factor == 0 ? 0 : goalNoise.at(factor * sample.output(output)) / factor;
    }

    /** Returns the errors at a sample, with the rounding that the latest of some others show. */
    public OutputErrors at(Sample center, List<Sample> others) {
        double[] scatter = new double[center.outputCount()];
        Arrays.setAll(scatter, i -> Math.max(noise(i, center), Math.ulp(center.output(i))));
        OutputErrors errors =
                new OutputErrors(scatter, Quantization.units(center, others, roles.goalCount(center)), isNoisy());
        return hasJumpsAt(center) ? errors.atLeast(Objects.requireNonNull(jumps).sizes) : errors;
    }

    /** Returns whether jumps have been met near a sample. */
    public boolean hasJumpsAt(Sample center) {
        Jumps known = jumps;
        return known != null
                && Vectors.maxAbs(known.sizes) > 0
                && Vectors.norm(center.outputs()) > Vectors.norm(known.outputs) / 2
                && IntStream.range(0, center.outputCount())
                        .filter(i -> known.sizes[i] > 0)
                        .allMatch(i -> Math.abs(center.output(i) - known.outputs[i]) <= NEAR * known.sizes[i]);
    }

    /** Takes the size of the jumps that each output has shown around a sample. A constraint must show its own anew each time. */
    public void noteJumps(Sample center, double[] sizes) {
        jumps = new Jumps(center.outputs(), Arrays.copyOf(Arrays.copyOf(sizes, roles.goalCount(center)), sizes.length));
    }

    /**
     * Takes samples so close together that only noise, or a straight slope, tells them apart.
     *
     * @param least for each constraint, the scatter up to which it is only rounding
     */
    public void addRepeats(List<Sample> repeats, IntToDoubleFunction least) {
        List<Sample> good = repeats.stream().filter(sample -> !sample.failed()).toList();
        if (good.size() < 2) {
            return;
        }
        int count = roles.goalCount(good.get(0));
        if (!declared) {
            addToGoal(good, count);
        }
        for (int j = 0; j < constraintNoise.length; j++) {
            double[] values = column(good, count + j);
            int freedom = values.length - 1;
            double deviation = NoiseEstimate.scatter(values) / Math.sqrt(freedom);
            if (isRagged(values) && deviation > least.applyAsDouble(j)) {
                int before = deviation < constraintNoise[j] / 10 ? 0 : constraintFreedom[j];
                constraintNoise[j] =
                        StrictMath.hypot(constraintNoise[j] * Math.sqrt(before), deviation * Math.sqrt(freedom))
                                / Math.sqrt(before + freedom);
                constraintFreedom[j] = Math.min(before + freedom, REMEMBERED);
            }
        }
    }

    private void addToGoal(List<Sample> good, int count) {
        double[] means = new double[count];
        double[] scatters = new double[count];
        boolean ragged = goalNoise.isPresent() || !roles.isConstrained();
        for (int i = 0; i < count; i++) {
            double[] values = Vectors.times(roles.goal().factor(i), column(good, i));
            means[i] = NoiseEstimate.mean(values);
            scatters[i] = NoiseEstimate.scatter(values);
            ragged |= isRagged(values) && scatters[i] > 1e3 * Math.ulp(means[i]);
        }
        if (ragged) {
            int independent = Math.min(count, 4);
            estimate.add(
                    Vectors.norm(means) / Math.sqrt(count),
                    Vectors.norm(scatters) * Math.sqrt(independent / (double) count),
                    (good.size() - 1) * independent);
            goalNoise = estimate.noise();
        }
    }

    private static double[] column(List<Sample> samples, int output) {
        return samples.stream().mapToDouble(sample -> sample.output(output)).toArray();
    }

    private static boolean isRagged(double[] values) {
        return Vectors.norm(differences(differences(values))) > NoiseEstimate.scatter(values) / 10;
    }

    /** Returns the difference of each value from the one before. */
    public static double[] differences(double[] values) {
        return IntStream.range(1, values.length)
                .mapToDouble(k -> values[k] - values[k - 1])
                .toArray();
    }
}

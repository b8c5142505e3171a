package dev.curvet.optimizer.outer.fit;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The residuals at the best linear variables, as a function of the others, after Golub and Pereyra (1973). One value
 * takes an evaluation for each column that depends on those others, and one more if the residuals at the anchor do.
 * Without linear variables it is the function itself.
 */
final class VariableProjection {
    /** The residuals' error, as a share of their size, that leaves a column good enough to search on. */
    private static final double PRECISION = 1e-11;

    /** No column needs to change the residuals by more than this share. */
    private static final double AMPLE = 0.05;

    /** Residuals that agree to this share of their terms are the same but for rounding. */
    private static final double SAME = 1e-13;

    /** A sample disproves the linear model if it is missed by this share of the model's terms. */
    private static final double MISSED = 3e-3;

    private final Separation separation;
    private final Residuals residuals;
    private final double faint;
    private final double shortStep;

    /** The offset at which each column is measured. */
    private final double[] probes;

    /** The columns that do not depend on the other variables, and then the base if that does not. */
    private final double[] @Nullable [] fixed;

    private @Nullable Projected reference;
    private boolean learnt;

    /**
     * One value of the function.
     *
     * @param sample the other variables, with the residuals that the best offsets would give
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    record Projected(Sample sample, LinearFit model, double[] offsets) {
        double value() {
            return sample.failed() ? Double.POSITIVE_INFINITY : sample.value();
        }
    }

    /** Takes a point at which the linear variables have some effect, and the outputs' error as a share of their size. */
    VariableProjection(Separation separation, Residuals residuals, double[] x, double error) {
        this.separation = separation;
        this.residuals = residuals;
        this.faint = Math.min(Math.max(error, Math.ulp(1.0)) / PRECISION, AMPLE);
        this.shortStep = Vectors.clamp(10 * Math.sqrt(error), 1e-4, 0.2);
        this.probes = separation.offsets(x);
        Arrays.setAll(probes, j -> separation.allowed(j, probes[j] == 0 ? 1 : probes[j]));
        this.fixed = new double[probes.length + 1][];
    }

    Separation separation() {
        return separation;
    }

    /** Returns a difference's step, as a share of its variable, that stands well out of the outputs' error. */
    double shortStep() {
        return shortStep;
    }

    /** Returns the size of the part of a fitted curve that is no constant, or a share of the residuals' if that is more. */
    double curveSize(Projected value) {
        double[] misfit = value.sample.outputs();
        double[] curve = Vectors.minus(misfit, value.model.base());
        double[] level = Vectors.over(residuals.factors(), Vectors.norm(residuals.factors()));
        return Math.max(
                Vectors.norm(Vectors.plus(curve, -Vectors.dot(curve, level), level)),
                (probes.length == 0 ? 1 : 0.3) * Vectors.norm(misfit));
    }

    /** Returns whether the base stands for the data alone, as it does where a linear variable scales the curve. */
    boolean leavesDataBare() {
        return IntStream.range(0, probes.length).anyMatch(j -> fixed[j] == null);
    }

    /** Returns whether a value's linear model gives the residuals that were seen at some offsets. */
    boolean predicts(Projected value, double[] offsets, double[] seen) {
        double terms = IntStream.range(0, offsets.length)
                .mapToDouble(
                        j -> Math.abs(offsets[j]) * Vectors.norm(value.model.columns()[j]))
                .sum();
        return Vectors.norm(Vectors.minus(value.model.at(offsets), seen))
                <= MISSED * terms + SAME * Vectors.norm(value.model.base());
    }

    Task<Projected> at(double[] others) {
        int count = probes.length;
        double[] sizes = probes.clone();
        double[] @Nullable [] parts = fixed.clone();
        int[] unknown =
                IntStream.rangeClosed(0, count).filter(j -> parts[j] == null).toArray();
        return measure(others, unknown, sizes).then(seen -> {
            double[] known = parts[count];
            double[] base = known != null ? known : seen.get(seen.size() - 1);
            double[][] columns = new double[count][];
            for (int j = 0, k = 0; j < count; j++) {
                double[] part = parts[j];
                columns[j] = part != null ? part : Vectors.over(Vectors.minus(seen.get(k++), base), sizes[j]);
            }
            LinearFit model = new LinearFit(base, columns);
            int[] varying = Arrays.stream(unknown).filter(j -> j < count).toArray();
            return amplify(others, model, varying, sizes).map(done -> solve(others, model));
        });
    }

    /** Measures faint columns again at the data's own size. One that is still lost in the error is 0. */
    private Task<Task.Unit> amplify(double[] others, LinearFit model, int[] which, double[] sizes) {
        double[] longer = sizes.clone();
        for (int j : which) {
            double share = model.share(j, sizes[j]);
            longer[j] = share < faint ? separation.allowed(j, sizes[j] / Math.max(share, 1e-16)) : sizes[j];
        }
        int[] again = Arrays.stream(which)
                .filter(j -> Math.abs(longer[j]) > 10 * Math.abs(sizes[j]) && Math.abs(longer[j]) < 1e300)
                .toArray();
        return measure(others, again, longer).then(seen -> {
            for (int k = 0; k < again.length; k++) {
                int j = again[k];
                model.columns()[j] = Vectors.over(Vectors.minus(seen.get(k), model.base()), longer[j]);
                if (model.share(j, longer[j]) < faint / 1e3) {
                    Arrays.fill(model.columns()[j], 0);
                }
            }
            return Task.done();
        });
    }

    /** Evaluates with each of some linear variables alone off the anchor. The index past the last stands for none. */
    private Task<List<double[]>> measure(double[] others, int[] which, double[] sizes) {
        double[] none = new double[sizes.length];
        return Task.evaluate(Arrays.stream(which)
                        .mapToObj(j ->
                                separation.point(others, j < sizes.length ? Vectors.with(none, j, sizes[j]) : none))
                        .toList())
                .map(samples -> samples.stream().map(residuals::at).toList());
    }

    private Projected solve(double[] others, LinearFit model) {
        double[] offsets = model.isFinite() ? model.solve(residuals, separation.walls()) : probes.clone();
        double[] misfit = model.at(offsets);
        Projected value =
                new Projected(Sample.ofOutputs(others, misfit).withValue(residuals.valueOf(misfit)), model, offsets);
        if (!learnt && !value.sample.failed()) {
            learn(value);
        }
        return value;
    }

    /** What is the same at two places that differ in every variable depends on none, unless the model is idle at both. */
    private void learn(Projected value) {
        Projected before = reference;
        double[] x = value.sample.point();
        if (before == null) {
            reference = value;
            return;
        }
        if (IntStream.range(0, x.length).anyMatch(i -> x[i] == before.sample.point()[i])) {
            return;
        }
        double[] base = value.model.base();
        fixed[probes.length] = agree(base, before.model.base(), SAME) ? base : null;
        for (int j = 0; j < probes.length; j++) {
            double[] column = value.model.columns()[j];
            fixed[j] = agree(column, before.model.columns()[j], 100 * PRECISION) ? column : null;
        }
        learnt = IntStream.range(0, probes.length)
                        .anyMatch(j ->
                                fixed[j] == null && Vectors.norm(value.model.columns()[j]) > 0)
                || fixed[probes.length] == null;
        if (!learnt) {
            Arrays.fill(fixed, null);
        }
    }

    private static boolean agree(double[] a, double[] b, double share) {
        return Vectors.norm(Vectors.minus(a, b)) < share * Vectors.norm(a);
    }

    /** Measures the columns from now on at the sizes that a good value has called for. */
    void follow(Projected good) {
        for (int j = 0; j < probes.length && learnt; j++) {
            probes[j] = good.offsets[j] == 0 ? probes[j] : separation.allowed(j, good.offsets[j]);
        }
    }

    /** Evaluates the point that a value stands for. If that belies it, no column is taken for fixed any more. */
    Task<Sample> realize(Projected value) {
        return Task.evaluate(List.of(separation.point(value.sample.point(), value.offsets)))
                .map(samples -> {
                    if (!predicts(value, value.offsets, residuals.at(samples.get(0)))) {
                        Arrays.fill(fixed, null);
                        reference = null;
                        learnt = false;
                    }
                    return samples.get(0);
                });
    }
}

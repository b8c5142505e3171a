package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Cholesky;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.archive.Incumbent;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.problem.Scalarization;
import dev.curvet.optimizer.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Brings a point back to the floor of a valley, by Newton steps across it: on a fresh simplex Jacobian in a fit, and else
 * on a fresh gradient and diagonal with the couplings that the check measured.
 */
record ValleyFloor(SearchState state, Valleys valleys, double margin) {
    private static final int MOST_STEPS = 8;

    /** A step rises by at least this many margins. */
    private static final double AMPLE = 30;

    /** A Newton step, in the variables, what it promises, and whether the curvature is still about what the check measured. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    private record Correction(double[] move, double gain, boolean convex) {}

    /** Takes steps that leave the valley's leading variable alone, and so stay across it as it bends. */
    static ValleyFloor across(SearchState state, double[] x, double[] direction, Valleys valleys, double margin) {
        int lead = Vectors.argMax(IntStream.range(0, x.length)
                .mapToDouble(i -> Math.abs(direction[i]) / state.scales().scale(x, i))
                .toArray());
        double[][] hessian = valleys.hessian();
        double[] factors = IntStream.range(0, valleys.curved().size())
                .mapToDouble(k ->
                        hessian.length == 0 ? 1 : Vectors.clamp(Math.sqrt(AMPLE * margin / hessian[k][k]), 1, AMPLE))
                .toArray();
        List<double[]> steps = IntStream.range(0, factors.length)
                .mapToObj(k -> {
                    double[] step = valleys.curved().get(k);
                    return Vectors.times(factors[k], Vectors.plus(step, -step[lead] / direction[lead], direction));
                })
                .toList();
        return new ValleyFloor(
                state,
                new Valleys(
                        List.of(),
                        0,
                        steps,
                        hessian.length == 0 ? hessian : Matrices.scaled(factors, hessian, factors)),
                margin);
    }

    /** The lowest sample that was reached, and whether that is the floor, or so near it that the floor too is high. */
    record Reached(Sample sample, boolean floor) {}

    /** Goes down, but gives up early if it would stay above a level. */
    Task<Reached> settle(Sample from, double level) {
        return settle(from, level, MOST_STEPS);
    }

    private Task<Reached> settle(Sample from, double level, int left) {
        return (state.merit().goal().isFit() ? byJacobian(from) : byGradient(from)).then(correction -> {
            boolean worthwhile = correction.gain() > Math.max(margin, from.value() - level) / 4
                    && Vectors.isFinite(correction.move());
            if (!worthwhile) {
                return Task.done(new Reached(from, correction.convex()));
            }
            return evaluate(List.of(Vectors.plus(from.point(), 1, correction.move())))
                    .then(samples -> {
                        Sample next = samples.get(0);
                        double miss = Math.abs(from.value() - next.value() - correction.gain());
                        if (!Incumbent.isLower(next, from)) {
                            return Task.done(new Reached(from, false));
                        }
                        boolean creeps = next.value() - level > 0.8 * (from.value() - level) && from.value() > level;
                        return left == 1 || miss <= margin || creeps
                                ? Task.done(new Reached(next, miss <= margin))
                                : settle(next, level, left - 1);
                    });
        });
    }

    private Task<List<Sample>> evaluate(List<double[]> points) {
        return state.history().probe(points, state::isFeasible);
    }

    private List<double[]> around(Sample from, double way) {
        return valleys.curved().stream()
                .map(step -> Vectors.plus(from.point(), way, step))
                .toList();
    }

    private Task<Correction> byGradient(Sample from) {
        int n = valleys.curved().size();
        return evaluate(Stream.concat(around(from, 1).stream(), around(from, -1).stream())
                        .toList())
                .map(samples -> {
                    double[] gradient = new double[n];
                    double[] factors = new double[n];
                    boolean convex = true;
                    for (int k = 0; k < n; k++) {
                        double ahead = samples.get(k).value() - from.value();
                        double behind = samples.get(n + k).value() - from.value();
                        gradient[k] = (ahead - behind) / 2;
                        factors[k] = ahead + behind > 0 ? Math.sqrt((ahead + behind) / valleys.hessian()[k][k]) : 1;
                        convex &= ahead + behind > valleys.hessian()[k][k] / 3;
                    }
                    return newton(gradient, Matrices.scaled(factors, valleys.hessian(), factors), convex);
                });
    }

    private Task<Correction> byJacobian(Sample from) {
        Scalarization goal = state.merit().goal();
        int count = state.merit().roles().goalCount(from);
        return evaluate(around(from, 1)).map(samples -> {
            double[] gradient = new double[samples.size()];
            double[][] hessian = Matrices.zeros(gradient.length, gradient.length);
            for (int i = 0; i < count && samples.stream().noneMatch(Sample::failed); i++) {
                int output = i;
                double[] row = samples.stream()
                        .mapToDouble(sample -> sample.output(output) - from.output(output))
                        .toArray();
                Vectors.addScaled(gradient, goal.slope(i, from.output(i)), row);
                Matrices.addOuter(hessian, goal.curvature(i, from.output(i), true), row);
            }
            // Where the steps no longer show, the floor may lie anywhere.
            return newton(
                    gradient,
                    hessian,
                    Arrays.stream(Matrices.diagonalOf(hessian)).allMatch(rise -> rise > margin));
        });
    }

    private Correction newton(double[] gradient, double[][] hessian, boolean convex) {
        Cholesky factor = Vectors.isFinite(gradient) ? Cholesky.of(hessian, 0) : null;
        double[] steps = factor == null ? new double[gradient.length] : factor.solve(Vectors.times(-1, gradient));
        return new Correction(
                Matrices.times(steps, valleys.curved().toArray(double[][]::new)),
                -Vectors.dot(steps, gradient) / 2,
                convex && factor != null);
    }
}

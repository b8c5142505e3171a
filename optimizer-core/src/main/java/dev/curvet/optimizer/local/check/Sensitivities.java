package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Reflections;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.domain.FeasibleAxes;
import dev.curvet.optimizer.domain.Inequality;
import dev.curvet.optimizer.domain.Limit;
import dev.curvet.optimizer.error.OutputErrors;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.merit.Merit;
import dev.curvet.optimizer.merit.Multipliers;
import dev.curvet.optimizer.problem.Scalarization;
import dev.curvet.optimizer.step.HalfSpace;
import dev.curvet.optimizer.step.Projection;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What a check measured on the surface that the active bounds and constraints leave free.
 *
 * @param moves a basis of the surface, as steps of a stencil
 * @param slopes for each of those steps, the change of every output
 * @param errors for each, the norm of the error of the goal's weighted slopes
 * @param outputs the outputs at the minimum; under noise, a mean of several evaluations
 * @param noise the deviation of each of those
 * @param outputMultipliers each output's factor in the Lagrangian, besides the smooth part of the goal
 * @param multipliers for each active limit, how fast the minimum falls as the limit is relaxed
 * @param allMoves a basis of all the variables, off the surface too
 * @param allSlopes for each of those moves, the change of every output
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
public record Sensitivities(
        List<double[]> moves,
        List<double[]> slopes,
        double[] errors,
        double[] outputs,
        double[] noise,
        double[] outputMultipliers,
        Map<Limit, Double> multipliers,
        List<double[]> allMoves,
        List<double[]> allSlopes,
        KinkCrossing kinks) {
    /**
     * Where the slopes jump.
     *
     * @param moves how many of the surface's moves, the last ones, cross a kink
     * @param variables the variables that do
     */
    public record KinkCrossing(int moves, List<Integer> variables) {
        public static final KinkCrossing NONE = new KinkCrossing(0, List.of());
    }

    /** Makes those of a point that lies on no kink. */
    public Sensitivities(
            List<double[]> moves,
            List<double[]> slopes,
            double[] errors,
            double[] outputs,
            double[] noise,
            double[] outputMultipliers,
            Map<Limit, Double> multipliers,
            List<double[]> allMoves,
            List<double[]> allSlopes) {
        this(
                moves,
                slopes,
                errors,
                outputs,
                noise,
                outputMultipliers,
                multipliers,
                allMoves,
                allSlopes,
                KinkCrossing.NONE);
    }

    /** Returns the moves that cross no kink. */
    public List<double[]> smoothMoves() {
        return moves.subList(0, moves.size() - kinks.moves);
    }
    /** Returns those of a point that cannot move. */
    public static Sensitivities none(Sample only) {
        double[] zeros = new double[only.outputCount()];
        return new Sensitivities(
                List.of(), List.of(), new double[0], only.outputs(), zeros, zeros, Map.of(), List.of(), List.of());
    }

    /** Reads a frame whose centre has outputs. */
    static Sensitivities of(SearchState state, Accuracy accuracy, Sample center, List<StencilAxis> axes) {
        Multipliers last = state.stepper().multipliers(center.outputCount());
        Merit merit = state.merit();
        int first = merit.roles().goalCount(center);
        List<StencilAxis> free = axes.stream()
                .filter(axis -> axis.role() != FeasibleAxes.Role.OFF_WALL)
                .toList();
        double[][] steps = free.stream().map(axis -> axis.reading().step()).toArray(double[][]::new);
        double[][] slopes =
                free.stream().map(axis -> axis.reading().outputSlopes()).toArray(double[][]::new);
        double[] errors = free.stream()
                .mapToDouble(axis -> error(axis, accuracy, merit.goal(), first))
                .toArray();
        List<double[]> combinations = alongConstraints(
                slopes, last.active().stream().filter(i -> i >= first).toList());
        return new Sensitivities(
                combinations.stream()
                        .map(weights -> Matrices.times(weights, steps))
                        .toList(),
                combinations.stream()
                        .map(weights -> Matrices.times(weights, slopes))
                        .toList(),
                combinations.stream()
                        .mapToDouble(weights -> IntStream.range(0, weights.length)
                                .filter(k -> Math.abs(weights[k]) > 0.1)
                                .mapToDouble(k -> errors[k])
                                .max()
                                .orElse(0))
                        .toArray(),
                center.outputs(),
                IntStream.range(0, center.outputCount())
                        .mapToDouble(i -> state.run().errors().noise(i, center))
                        .toArray(),
                last.values(),
                multipliers(state, center, axes, last),
                axes.stream().map(axis -> axis.reading().step()).toList(),
                axes.stream().map(axis -> axis.reading().outputSlopes()).toList());
    }

    /** The error of the goal's weighted slopes along an axis: what is no parabola, or the outputs' own error. */
    private static double error(StencilAxis axis, Accuracy accuracy, Scalarization goal, int count) {
        OutputErrors errors = accuracy.valueError().outputs();
        return Vectors.norm(IntStream.range(0, count)
                        .mapToDouble(i -> goal.factor(i)
                                * Math.max(axis.reading().error(sample -> sample.output(i)) / 6, errors.deviation(i)))
                        .toArray())
                * (axis.shape() == StencilAxis.Shape.FLAT && !accuracy.isCoarse() ? 10 : 1);
    }

    /** The combinations of the axes that leave some outputs as they are. */
    private static List<double[]> alongConstraints(double[][] slopes, List<Integer> outputs) {
        int count = slopes.length;
        Reflections normals = new Reflections(1e-8);
        for (int i : outputs) {
            double[] normal = Arrays.stream(slopes).mapToDouble(row -> row[i]).toArray();
            normals.add(Vectors.over(normal, Vectors.norm(normal)));
        }
        return IntStream.range(normals.rank(), count)
                .mapToObj(k -> normals.unrotate(Vectors.with(new double[count], k, 1)))
                .toList();
    }

    static Map<Limit, Double> multipliers(
            SearchState state, Sample center, List<? extends StencilAxis> axes, Multipliers last) {
        if (!state.problem().isConstrained()) {
            return Map.of();
        }
        ToDoubleFunction<Sample> lagrangian = state.merit().roles().lagrangian(last.values());
        double[] gradient = axes.stream()
                .mapToDouble(axis -> axis.reading().slope(lagrangian))
                .toArray();
        double[][] steps = axes.stream().map(axis -> axis.reading().step()).toArray(double[][]::new);
        return multipliers(state, center, steps, gradient, last.values());
    }

    /**
     * Returns the limits' multipliers. The walls take up what the constraints leave of the gradient, by least squares
     * without negative weights.
     *
     * @param gradient the change of the Lagrangian over each of n steps
     * @param ofOutputs each output's factor in it
     */
    public static Map<Limit, Double> multipliers(
            SearchState state, Sample center, double[][] steps, double[] gradient, double[] ofOutputs) {
        double[] x = center.point();
        List<Inequality> walls = state.problem().domain().sides().stream()
                .filter(side -> side.slack(x) <= 1e-3 * Vectors.norm(Matrices.times(steps, side.row())))
                .toList();
        List<double[]> normals =
                walls.stream().map(side -> Matrices.times(steps, side.row())).toList();
        List<HalfSpace> cone = normals.stream()
                .map(normal -> new HalfSpace(
                        Vectors.over(normal, Vectors.norm(normal)),
                        Vectors.dot(normal, gradient) / Vectors.norm(normal)))
                .toList();
        double[] weights =
                Projection.of(cone, new double[cone.size()], x.length).multipliers();
        Map<Limit, Double> multipliers = new HashMap<>();
        for (int k = 0; k < weights.length; k++) {
            multipliers.put(walls.get(k).origin(), weights[k] / Vectors.norm(normals.get(k)));
        }
        int first = state.merit().roles().goalCount(center);
        for (int i = first; i < center.outputCount(); i++) {
            multipliers.put(new Limit(Limit.LimitKind.BLACK_BOX, i - first, true), ofOutputs[i]);
            multipliers.put(new Limit(Limit.LimitKind.BLACK_BOX, i - first, false), -ofOutputs[i]);
        }
        return multipliers;
    }
}

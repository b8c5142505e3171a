package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.domain.FeasibleAxes;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.merit.Merit;
import dev.curvet.optimizer.merit.Multipliers;
import dev.curvet.optimizer.problem.LossFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * What a check takes from the last step in order to lay its stencil: the kinks of the merit that hold the point, their
 * normals and their multipliers. Curvature is measured only along those kinks, so a verdict needs them confirmed.
 */
final class WorkingSet {
    /** How far the axes across the kinks may cross each other's. */
    private static final double ASKEW = 0.25;

    /** From farther off the kinks, in steps across them, the Newton step could not follow a tangent. */
    private static final double MOST_STEPS_BACK = 10;

    private final SearchState state;
    private final Sample center;
    private final Multipliers multipliers;
    private final double penalty;
    private final List<Kink> kinks = new ArrayList<>();

    /** Where a weighted sum of two outputs stays as it is. The second weight is 0 unless two residuals tie. */
    private record Kink(int output, double weight, int other, double otherWeight) implements ToDoubleFunction<Sample> {
        @Override
        public double applyAsDouble(Sample sample) {
            return weight * sample.output(output) + otherWeight * sample.output(other);
        }
    }

    WorkingSet(SearchState state, Sample center) {
        Merit merit = state.merit();
        this.state = state;
        this.center = center;
        this.multipliers = latest();
        this.penalty = merit.penalty().factor();
        LossFunction loss = merit.goal().loss();
        boolean ties = loss != null && loss.kind() == LossFunction.LossKind.MAXIMUM;
        double[] weights = merit.outputWeights(center.outputCount());
        for (int i : multipliers.active()) {
            int first = multipliers.active().get(0);
            if (!ties || i >= center.outputCount() - merit.constraints().count()) {
                kinks.add(new Kink(i, weights[i], i, 0));
            } else if (i != first) {
                kinks.add(new Kink(
                        i,
                        Math.copySign(weights[i], center.output(i)),
                        first,
                        -Math.copySign(weights[first], center.output(first))));
            }
        }
    }

    private Multipliers latest() {
        return state.modelsKinks()
                ? state.stepper().multipliers(center.outputCount())
                : Multipliers.none(center.outputCount());
    }

    /** Returns the smooth function whose curvature matters: the Lagrangian where the merit has kinks. */
    ToDoubleFunction<Sample> lagrangian() {
        return state.modelsKinks() ? state.merit().roles().lagrangian(multipliers.values()) : Sample::value;
    }

    /** Returns the Lagrangian with the multipliers of the latest step, if that met the same kinks. */
    ToDoubleFunction<Sample> latestLagrangian() {
        return hasSameKinks() ? state.merit().roles().lagrangian(latest().values()) : lagrangian();
    }

    double multiplier(int output) {
        return multipliers.values()[output];
    }

    /** Returns the gradient of each kink's function. */
    List<double[]> normals() {
        List<double[]> pairs = state.stepper()
                .gradients(kinks.stream()
                        .flatMap(kink -> Stream.of(kink.output, kink.other))
                        .toList());
        List<double[]> normals = new ArrayList<>();
        for (int k = 0; k < pairs.size() / 2; k++) {
            Kink kink = kinks.get(k);
            normals.add(
                    Vectors.plus(Vectors.times(kink.weight, pairs.get(2 * k)), kink.otherWeight, pairs.get(2 * k + 1)));
        }
        return normals;
    }

    /** Returns the function that an axis measures. */
    ToDoubleFunction<Sample> along(FeasibleAxes.Axis axis) {
        return axis.normal() < 0 ? lagrangian() : kinks.get(axis.normal());
    }

    /** Returns whether the penalty, which multiplies the error of the values, was not far above the multipliers. */
    boolean hasFairPenalty() {
        return state.stepper().isFair(penalty);
    }

    /** Returns whether the latest step met the same kinks. */
    boolean hasSameKinks() {
        return latest().active().equals(multipliers.active());
    }

    /** Returns whether each axis keeps to the kinks that it was meant to keep to. */
    boolean hasTrueAxes(List<StencilAxis> axes, double significant) {
        List<StencilAxis> across = axes.stream()
                .filter(axis -> axis.role() == FeasibleAxes.Role.ACROSS && axis.slope() != 0)
                .toList();
        return across.stream().allMatch(axis -> crossesAlone(axis, across))
                && axes.stream()
                        .filter(axis -> axis.shape() != StencilAxis.Shape.HELD)
                        .allMatch(axis -> isTangent(axis, across, significant));
    }

    private static boolean crossesAlone(StencilAxis axis, List<StencilAxis> across) {
        return across.stream()
                        .filter(other -> !other.equals(axis))
                        .mapToDouble(other -> stepsBack(axis, other) * stepsBack(other, axis))
                        .sum()
                <= ASKEW;
    }

    /** The way back onto the kinks must be short, and have too little curvature to pass for the axis's own. */
    private boolean isTangent(StencilAxis axis, List<StencilAxis> across, double significant) {
        ToDoubleFunction<Sample> f = lagrangian();
        double steps = 0;
        double root = 0;
        for (StencilAxis other : across) {
            double back = stepsBack(axis, other);
            steps += back;
            root += back * Math.sqrt(Math.max(Math.abs(other.reading().curvature(f)) - significant, 0));
        }
        return steps <= MOST_STEPS_BACK
                && root * root
                        <= CurvatureFrame.INDEPENDENT
                                        / 2
                                        * Math.abs(axis.reading().curvature(f))
                                + significant;
    }

    /** How many steps across a kink undo what one step along another axis does to it. */
    private static double stepsBack(StencilAxis axis, StencilAxis across) {
        return Math.abs(axis.reading().slope(across.function()) / across.slope());
    }
}

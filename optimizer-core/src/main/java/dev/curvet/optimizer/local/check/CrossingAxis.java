package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.domain.FeasibleAxes;
import dev.curvet.optimizer.local.state.AxisReading;
import dev.curvet.optimizer.local.state.SearchState;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** An axis across a constraint or another kink of the merit: so short that it is straight, and long enough to show. */
final class CrossingAxis extends StencilAxis {
    CrossingAxis(SearchState state, Accuracy accuracy, ToDoubleFunction<Sample> f, Sample center, double[] firstStep) {
        super(state, accuracy, f, center, firstStep, FeasibleAxes.Role.ACROSS);
    }

    @Override
    boolean sawKink() {
        return false;
    }

    @Override
    boolean isStraight() {
        return accuracy.isNoisy() || crookedness(reading()) <= SMOOTH;
    }

    @Override
    boolean isReliable() {
        return shape == Shape.HELD || accuracy.isNoisy();
    }

    /** A second difference shows all that is not straight, unless the values move in jumps. */
    @Override
    int pointCount() {
        return accuracy.isCoarse() || accuracy.isNoisy() ? 3 : 2;
    }

    /** The error of the axis's own function, which may be far below that of the merit. */
    private double ownError() {
        double[] shifted = center.outputs();
        Arrays.setAll(shifted, i -> shifted[i] + accuracy.valueError().outputs().deviation(i));
        return state.merit().goal().hasKinks()
                ? accuracy.error()
                : Math.abs(f.applyAsDouble(Sample.ofOutputs(x, shifted)) - f.applyAsDouble(center));
    }

    /** What is not straight, as a share of the slope. */
    private double crookedness(AxisReading one) {
        double rest = one.error(f) + Math.abs(one.curvature(f)) - (accuracy.isCoarse() ? 8 * ownError() : 0);
        return rest <= 0 ? 0 : rest / Math.abs(one.slope(f));
    }

    @Override
    void judge(AxisReading latest, @Nullable AxisReading longer, double ratio) {
        boolean kinked = state.merit().goal().hasKinks();
        double least = Math.max(
                1e5 * Math.ulp(f.applyAsDouble(center)), kinked || accuracy.isCoarse() ? accuracy.visible() : 0);
        // What is straight at any length must still not change by so much that it drowns the tangents.
        double height = kinked ? Math.abs(center.value()) : accuracy.relief();
        double usual = Math.max(accuracy.stepShare() * height, STRIDE * Math.max(least, accuracy.visible()));
        if (longer != null && isRounding(longer, latest, ratio)) {
            tooShort = tooLong;
            tooLong = Double.POSITIVE_INFINITY;
            tryLength(tooShort * Vectors.clamp(3 * crookedness(longer) / SMOOTH, 3, STRIDE), Shape.HELD);
        } else if (latest.change(f) > STRIDE * usual) {
            tooLong = length;
            tryLength(length * Math.max(usual / latest.change(f), isStraight() ? 0 : 1 / STRIDE), Shape.HELD);
        } else if ((latest.change(f) < least && (isStraight() || latest.change(f) < STRIDE * ownError()))
                || (accuracy.isNoisy() && isFirstReading())) {
            tooShort = length;
            tryLength(STRIDE * length, Shape.HELD);
        } else if (!isStraight()
                && !state.scales()
                        .isWithin(
                                state.problem().tolerance(), x, latest.forward().point())) {
            tooLong = length;
            tryLength(length / STRIDE, Shape.HELD);
        } else {
            shape = Shape.HELD;
        }
    }

    /** Whether a shorter step has done worse than a longer one, which curvature does not explain. */
    private boolean isRounding(AxisReading longer, AxisReading shorter, double ratio) {
        double drift = Math.abs(ratio * shorter.slope(f) / longer.slope(f) - 1);
        return shorter.change(f) == 0
                || Math.max(crookedness(shorter), drift) > Math.max(2 * crookedness(longer), SMOOTH);
    }
}

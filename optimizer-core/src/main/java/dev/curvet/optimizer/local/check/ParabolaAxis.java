package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.domain.FeasibleAxes;
import dev.curvet.optimizer.local.state.AxisReading;
import dev.curvet.optimizer.local.state.SearchState;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** An axis that seeks a length at which the function is a parabola that shows through the error of the values. */
final class ParabolaAxis extends StencilAxis {
    /** At a kink, the third difference is about as large as the second at any length. */
    private static final double ROUGH = 0.2;

    /** Whether the axis alone leaves some wall. Only then does a rise along it show that the wall holds the point. */
    private final boolean ownsWall;

    /** The largest third difference that shorter steps have not done away with. */
    private double raggedness;

    private boolean steepestStraight;
    private boolean sawKink;
    private boolean sawLevel;
    private boolean sawLower;
    private @Nullable AxisReading roughParabola;

    ParabolaAxis(
            SearchState state,
            Accuracy accuracy,
            ToDoubleFunction<Sample> f,
            Sample center,
            double[] firstStep,
            FeasibleAxes.Role role,
            boolean ownsWall) {
        super(state, accuracy, f, center, firstStep, role);
        this.ownsWall = ownsWall;
    }

    @Override
    boolean sawKink() {
        boolean straight = shape == Shape.FLAT && Double.isFinite(tooLong) && !sawFailure && steepestStraight;
        return straight || (sawKink && shape != null && shape != Shape.CURVED);
    }

    @Override
    boolean isStraight() {
        return true;
    }

    @Override
    boolean isReliable() {
        return isSmooth()
                || (sawLevel && !sawLower)
                || accuracy.isNoisy()
                || accuracy.isErrorLimited(reading().error(f))
                || isAtTip(reading());
    }

    @Override
    void judge(AxisReading latest, @Nullable AxisReading longer, double ratio) {
        sawLevel |= latest.change(f) == 0;
        sawLower |= latest.samples().stream().anyMatch(sample -> f.applyAsDouble(sample) < f.applyAsDouble(center));
        if (longer != null && showsJumps(longer, latest, ratio)) {
            accuracy.noteJumps(longer.jumps(latest, ratio), raggedness / 2);
            shape = Shape.FLAT;
        } else {
            sawKink |= longer != null && isLinearShrink(longer, latest, ratio);
            judgeCurvature(latest);
        }
    }

    /**
     * Whether the values move in jumps: they are ragged farther out, and up close either flat or, if the jumps are slight
     * and have shown at two lengths, straight. At a kink the third difference shrinks with the step instead.
     */
    private boolean showsJumps(AxisReading longer, AxisReading shorter, double ratio) {
        double before = Math.min(longer.error(f), longer.change(f));
        boolean straight = shorter.error(f) <= accuracy.significant() && raggedness > 0;
        boolean ends = shorter.change(f) == 0 || straight;
        boolean lasts = shorter.error(f) * StrictMath.pow(ratio, 0.75) > before;
        raggedness = ends || lasts ? Math.max(raggedness, before) : 0;
        // The first jumps to be found may have been the smallest.
        boolean larger = accuracy.hasJumps() && lasts && raggedness > accuracy.significant();
        // A plateau ends abruptly too, but is level on one side.
        boolean plateau =
                longer.samples().stream().anyMatch(sample -> f.applyAsDouble(sample) == f.applyAsDouble(center));
        return (larger || (ends && !plateau && longer.error(f) > ratio * accuracy.significant()))
                && accuracy.isSlight(raggedness);
    }

    /** A kink that lies a little off the centre shrinks somewhat faster than its step, but slower than any parabola. */
    private boolean isLinearShrink(AxisReading longer, AxisReading shorter, double ratio) {
        double power = StrictMath.log(longer.curvature(f) / shorter.curvature(f)) / StrictMath.log(ratio);
        return power > 0.6
                && power < 1.6
                && shorter.error(f) > ROUGH * Math.abs(shorter.curvature(f)) + 3 * accuracy.significant();
    }

    private void judgeCurvature(AxisReading latest) {
        double curvature = Math.abs(latest.curvature(f));
        double excess = excess(latest);
        double signal = Math.max(curvature, excess);
        if (ownsWall && !latest.centered() && isAtBoundary(latest) && latest.slope(f) > 3 * signal + accuracy.ample()) {
            shape = Shape.HELD;
        } else if (signal < (Double.isFinite(tooLong) ? accuracy.barelyVisible() : accuracy.visible())) {
            tooShort = length;
            steepestStraight = Math.abs(latest.slope(f)) > 1e3 * accuracy.barelyVisible();
            double wanted = Math.sqrt(accuracy.ample() / Math.max(signal, accuracy.error()));

            tryLength(
                    length * Math.min(wanted, STRIDE * STRIDE),
                    curvature > 3 * accuracy.significant() + latest.error(f) && !Double.isFinite(tooLong)
                            ? Shape.CURVED
                            : Shape.FLAT);
        } else if (isParabola(latest, 1)) {
            // An error of the slope hides a gain of its square over the curvature, which on a very long axis may be all
            // there is.
            if (hidesTooMuch(latest)) {
                tooLong = length;
                roughParabola = latest;
                tryLength(length / STRIDE, Shape.CURVED);
            } else {
                shape = Shape.CURVED;
            }
        } else if (isAtTip(latest)) {
            shape = excess <= ROUGH * curvature ? Shape.CURVED : Shape.FLAT;
        } else {
            tooLong = length;
            // Whatever failed farther out is not what limits this axis.
            sawFailure = false;
            roughParabola = excess <= ROUGH * curvature ? latest : roughParabola;
            double wanted = Vectors.clamp(3 * excess / ((accuracy.isCoarse() ? ROUGH : SMOOTH) * curvature), 2, STRIDE);
            tryLength(
                    length / Math.min(wanted, Math.sqrt(signal / accuracy.barelyVisible() / 2)),
                    excess <= ROUGH * curvature ? Shape.CURVED : Shape.FLAT);
        }
    }

    private boolean hidesTooMuch(AxisReading one) {
        double hidden = hiddenGain(one);
        return hidden > accuracy.significant() && spread(one, hidden) > accuracy.resolution() / 10;
    }

    /** Whether a value of about 0 lies at the bottom of a reading that is far within the tolerance. */
    private boolean isAtTip(AxisReading one) {
        return Math.abs(center.value()) <= one.change(f)
                && Math.abs(one.slope(f)) <= Math.abs(one.curvature(f)) / 2
                && state.scales()
                        .isWithin(accuracy.tolerance() * accuracy.stepShare(), x, Vectors.plus(x, 0.05, one.step()));
    }

    private boolean isAtBoundary(AxisReading latest) {
        return state.problem().domain().room(x, Vectors.times(-1, latest.step())) < 1;
    }

    /** A parabola that has only been shortened out of sight is no flat. */
    @Override
    void settle(Shape otherwise) {
        boolean hidden = otherwise == Shape.FLAT && roughParabola != null && !sawKink;
        shape = hidden ? Shape.CURVED : otherwise;
        reading = hidden ? roughParabola : reading;
    }

    @Override
    void reconsider() {
        if (reading != null && (Double.isFinite(tooLong) || reading().change(f) < accuracy.ample())) {
            sawKink = false;
            roughParabola = null;
            raggedness = 0;
            restart();
        }
    }
}

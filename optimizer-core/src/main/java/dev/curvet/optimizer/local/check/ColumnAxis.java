package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.domain.FeasibleAxes;
import dev.curvet.optimizer.local.state.AxisReading;
import dev.curvet.optimizer.local.state.SearchState;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An axis of a fit's Jacobian. It seeks the length at which its column is truest: so long that the residuals' change
 * stands out from their error, and so short that it is straight. What counts of a column is the part that other axes
 * cannot make.
 */
final class ColumnAxis extends StencilAxis {
    /** A column is determined if it is this many times its error. */
    static final double DETERMINED = 3;

    /** Beyond this many scales a column that shows is lengthened only by degrees. */
    private static final double SHORT = 0.03;

    private final ResidualSpace space;

    /** The columns from which this one's own part is taken. */
    private final ResidualSpace.Span others;

    private double lastRelativeError = Double.POSITIVE_INFINITY;
    private @Nullable AxisReading truest;
    private boolean sawKink;
    private @Nullable WeighedReading last;

    /** A reading's differences of the weighted residuals, which are asked for many times. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    private record WeighedReading(AxisReading reading, double[] slopes, double[] curvatures) {}

    ColumnAxis(
            SearchState state,
            Accuracy accuracy,
            ResidualSpace space,
            ResidualSpace.Span others,
            double[] firstStep,
            FeasibleAxes.Role role) {
        super(state, accuracy, Sample::value, space.center(), firstStep, role);
        this.space = space;
        this.others = others;
    }

    /** Two points give a slope, and a bound on its error if the whole column counts. For a small part it takes three. */
    @Override
    int pointCount() {
        return others.isEmpty() && !accuracy.isNoisy() && !accuracy.hasJumps() ? 2 : 3;
    }

    @Override
    double curvatureBy(AxisReading one) {
        double[] column = weighed(one).slopes;
        return 2 * Vectors.dot(column, column);
    }

    /** Returns whether the axis has not been turned. */
    boolean isFirst() {
        return others.isEmpty();
    }

    /** Returns what the residuals' own curvature adds to half the loss's second difference. */
    double ownCurvature() {
        return Vectors.dot(space.weigh(center.outputs()), weighed(reading()).curvatures);
    }

    @SuppressWarnings("ReferenceEquality") // a reading is made once
    private WeighedReading weighed(AxisReading one) {
        WeighedReading known = last;
        if (known == null || known.reading != one) {
            known = new WeighedReading(one, space.weigh(one.outputSlopes()), space.weigh(one.outputCurvatures()));
            last = known;
        }
        return known;
    }

    /** Returns the second difference of the weighted residuals. */
    double[] curvatures() {
        return weighed(reading()).curvatures;
    }

    double[] column() {
        return weighed(reading()).slopes;
    }

    /** Returns the error of the column's own part. */
    double error() {
        return blur(reading()) + bias(reading());
    }

    /** Returns whether the column's own part would be truer on an axis that is conjugate to so many others. */
    boolean gainsByTurning(int pivots) {
        return pivots > others.columns().size() || others.leak(column()) > error() / 2;
    }

    /** The error that comes of the residuals' own, and of that of the other columns. */
    private double blur(AxisReading one) {
        return (one.centered() ? 0.7 : 2.5) * space.error() + others.leak(weighed(one).slopes);
    }

    /** The error that comes of the residuals' not being parabolas. */
    private double bias(AxisReading one) {
        if (one.samples().size() > 2) {
            return Math.max(Vectors.norm(others.rest(space.weigh(one.outputThirds()))) - 7 * space.error(), 0)
                    / (one.centered() ? 6 : 3);
        }
        if (one.samples().size() == 1) {
            return accuracy.relative(one.step()) * Vectors.norm(weighed(one).slopes);
        }
        double bend = bend(one);
        return bend == 0 ? 0 : bend * Math.min(bend / Vectors.norm(weighed(one).slopes), 1) / 2;
    }

    private double bend(AxisReading one) {
        return Math.max(Vectors.norm(weighed(one).curvatures) - 4 * space.error(), 0);
    }

    @Override
    void judge(AxisReading latest, @Nullable AxisReading longer, double ratio) {
        if (longer != null && showsJumps(longer, latest, ratio)) {
            accuracy.noteJumps(space.spreadOut(longer::curvature, 0.5), 0);
            shape = Shape.FLAT;
            return;
        }
        double size = Vectors.norm(others.rest(weighed(latest).slopes));
        double blur = blur(latest);
        double bias = bias(latest);
        double relativeError = (blur + bias) / size;
        if (relativeError < lastRelativeError || truest == null) {
            truest = latest;
            lastRelativeError = Double.isNaN(relativeError) ? Double.POSITIVE_INFINITY : relativeError;
        }
        // The blur falls with the length and the bias grows with its square, so their sum is least at this multiple.
        double truestAt = bias > 0 ? Math.cbrt(blur / bias / 2) : STRIDE * STRIDE;
        if (relativeError <= space.enough() || (truestAt > 0.5 && truestAt < 2)) {
            settle(Shape.FLAT);
        } else if (truestAt < 1) {
            tooLong = length;
            sawFailure = false;
            tryLength(length * Math.max(truestAt, 1 / STRIDE / STRIDE), Shape.FLAT);
        } else {
            tooShort = length;
            // Over much of a scale a function may level out, and then its third difference understates the bias.
            double most = size > DETERMINED * blur
                    ? Math.min(3 * relativeError / space.enough(), Math.max(3, SHORT / length))
                    : STRIDE;
            tryLength(length * Math.min(truestAt, most), Shape.FLAT);
        }
    }

    /** Whether what bends a longer reading is slight, and up close either gone or no smaller, as neither curves nor kinks are. */
    private boolean showsJumps(AxisReading longer, AxisReading shorter, double ratio) {
        double before = bend(longer);
        double after = bend(shorter);
        boolean flat = others.isEmpty()
                && 10
                                * ratio
                                * (Vectors.norm(weighed(shorter).slopes)
                                        + ratio * Vectors.norm(weighed(shorter).curvatures))
                        < before
                && longer.samples().stream().noneMatch(sample -> Arrays.equals(sample.outputs(), center.outputs()));
        boolean lasts = after * Math.sqrt(ratio) > before;
        sawKink |= !lasts
                && after * ratio * Math.sqrt(ratio) > before
                && after > Vectors.norm(weighed(shorter).slopes) / 100;
        return (flat || lasts) && before > 0 && space.isSlight(before);
    }

    @Override
    void settle(Shape otherwise) {
        reading = truest == null ? reading : truest;
        shape = reading == null ? otherwise : lastRelativeError < 1 / DETERMINED ? Shape.CURVED : Shape.FLAT;
    }

    @Override
    boolean sawKink() {
        return sawKink;
    }

    @Override
    boolean isStraight() {
        return true;
    }

    @Override
    boolean isReliable() {
        return shape != Shape.FAILED && !sawKink;
    }
}

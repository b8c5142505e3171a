package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.domain.Domain;
import dev.curvet.optimizer.domain.FeasibleAxes;
import dev.curvet.optimizer.local.state.AxisReading;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.task.Task;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One axis of the check's stencil, with the search for the length at which it says most. */
abstract sealed class StencilAxis permits ParabolaAxis, CrossingAxis, ColumnAxis {
    /** A third difference up to this share of the second leaves the Newton step good to a millionth of a feature. */
    static final double SMOOTH = 3e-3;

    /** The most that a length changes by at once. */
    static final double STRIDE = 100;

    /** A curvature agrees with another if their logarithms differ by less than this. */
    private static final double AGREEMENT = 1;

    private static final int MOST_READINGS = 14;

    /** What the function does along an axis. */
    enum Shape {
        /** It is a parabola. */
        CURVED,
        /** It rises from a wall, or crosses an active constraint, so that only its slope matters. */
        HELD,
        /** It shows no curvature that matters, at any length that was tried. */
        FLAT,

        /** It fails just beside the centre. */
        FAILED
    }

    final SearchState state;
    final Accuracy accuracy;
    final ToDoubleFunction<Sample> f;
    private final FeasibleAxes.Role role;
    final Sample center;
    final double[] x;

    /** The direction, one scale long. */
    private final double[] direction;

    private final double firstLength;
    private final boolean walledIn;
    double length;
    double tooShort;
    double tooLong = Double.POSITIVE_INFINITY;
    private double[] step;
    private boolean centered;

    private int readings;
    private double expected;

    boolean sawFailure;

    @Nullable
    AxisReading reading;

    @Nullable
    Shape shape;

    /** Begins with a step, or with as much of it as the domain has room for. */
    StencilAxis(
            SearchState state,
            Accuracy accuracy,
            ToDoubleFunction<Sample> f,
            Sample center,
            double[] firstStep,
            FeasibleAxes.Role role) {
        this.role = role;
        this.state = state;
        this.accuracy = accuracy;
        this.f = f;
        this.center = center;
        this.x = center.point();
        double asked = state.scales().length(x, firstStep);
        this.direction = Vectors.over(firstStep, asked);
        this.step = firstStep;
        lay(asked);
        this.firstLength = length;
        this.walledIn = STRIDE * STRIDE * length < Math.min(asked, accuracy.longestStep());
    }

    /** Makes the axis that suits a role. */
    static StencilAxis of(
            SearchState state,
            Accuracy accuracy,
            ToDoubleFunction<Sample> f,
            Sample center,
            double[] firstStep,
            FeasibleAxes.Role role) {
        return role == FeasibleAxes.Role.ACROSS
                ? new CrossingAxis(state, accuracy, f, center, firstStep)
                : new ParabolaAxis(state, accuracy, f, center, firstStep, role, role != FeasibleAxes.Role.TANGENT);
    }

    /** Returns whether the domain has room for any step. */
    boolean hasRoom() {
        return Vectors.maxAbs(step) > 0 && Vectors.isFinite(step);
    }

    /** Returns whether the domain leaves next to nothing of the first step, either way. */
    boolean isWalledIn() {
        return walledIn;
    }

    FeasibleAxes.Role role() {
        return role;
    }

    ToDoubleFunction<Sample> function() {
        return f;
    }

    /** Returns the slope of the axis's own function, for each step. */
    double slope() {
        return reading().slope(f);
    }

    /** Returns a new axis with the same role and function, along another step. */
    StencilAxis turnedTo(double[] other) {
        return new ParabolaAxis(state, accuracy, f, center, other, role, false);
    }

    boolean isSettled() {
        return shape != null;
    }

    Shape shape() {
        return Objects.requireNonNull(shape);
    }

    AxisReading reading() {
        return Objects.requireNonNull(reading);
    }

    /** Returns whether the function has shown a V, or a straight slope that ends abruptly. */
    abstract boolean sawKink();

    /** Returns whether a constraint that the axis crosses is straight, as none is where its slope vanishes. */
    abstract boolean isStraight();

    /** Returns whether what is not a parabola is too slight to hide a gain that matters, or only the rim of a level floor. */
    abstract boolean isReliable();

    boolean isSmooth() {
        return shape == Shape.HELD || isParabola(reading(), 3);
    }

    /** Returns whether a reading is a parabola, to within some times what is asked, or as nearly as its error allows. */
    boolean isParabola(AxisReading one, double times) {
        double curvature = Math.abs(one.curvature(f));
        double excess = excess(one);
        return excess <= times * SMOOTH * curvature
                || (excess <= CurvatureFrame.TRUE_ENOUGH * curvature && hiddenGain(one) <= times * accuracy.error());
    }

    /** Returns what a reading has that is neither a parabola nor the error of its values. */
    double excess(AxisReading one) {
        return Math.max(one.error(f) - 3 * accuracy.significant(), 0);
    }

    /** Returns the gain that the error of a reading's slope may hide. */
    double hiddenGain(AxisReading one) {
        // The slope allows for the cubic term, and the next is smaller by about as much as that is beside the square.
        double slopeError =
                one.error(f) * Math.min(1, 100 * one.error(f) / Math.abs(one.curvature(f))) / (one.centered() ? 6 : 3)
                        + accuracy.errorOf(one.change(f));
        return slopeError * (slopeError / Math.abs(one.curvature(f))) / 2;
    }

    /** Returns how far from the minimum a gain reaches along a parabola, as a share of the sizes and of its features. */
    double spread(AxisReading one, double gain) {
        double curvature = Math.abs(one.curvature(f));
        double excess = excess(one);
        return Math.sqrt(2 * gain / curvature) * Math.max(accuracy.relative(one.step()), excess / curvature);
    }

    /** Returns whether the reading has a point that is clearly lower than the centre. */
    boolean falls() {
        return reading().samples().stream()
                .anyMatch(sample -> f.applyAsDouble(sample) < f.applyAsDouble(center) - accuracy.significant());
    }

    boolean isFirstReading() {
        return readings == 1;
    }

    boolean sawFailure() {
        return sawFailure;
    }

    boolean isFlatButMoves() {
        return shape == Shape.FLAT && reading().change(f) > 0;
    }

    boolean isLongestAndFlat() {
        return shape == Shape.FLAT && !Double.isFinite(tooLong);
    }

    List<double[]> points() {
        return AxisReading.points(x, step, centered).subList(0, pointCount() - (expected > 0 ? 1 : 0));
    }

    /** Returns how many points a reading takes. */
    int pointCount() {
        return 3;
    }

    /**
     * Takes what the loop's model expects of the first reading, for each squared scale. Under a rough tolerance a reading
     * that agrees with it goes without its last point, which only tests it.
     */
    void expect(double curvature) {
        expected = state.problem().isRough() && !accuracy.isCoarse() && !accuracy.isNoisy() ? curvature : 0;
    }

    /** Returns the second difference of the merit by a reading. */
    double curvatureBy(AxisReading one) {
        return one.curvature(f);
    }

    /** Takes a reading along each of some axes, in one request. */
    static Task<Task.Unit> read(List<? extends StencilAxis> axes, Sampler sampler, Accuracy accuracy) {
        List<List<double[]>> points = axes.stream().map(StencilAxis::points).toList();
        return sampler.evaluate(points.stream().flatMap(List::stream).toList()).then(samples -> {
            accuracy.readRounding(samples);
            for (int k = 0, from = 0; k < axes.size(); from += points.get(k++).size()) {
                axes.get(k).accept(samples.subList(from, from + points.get(k).size()));
            }
            return Task.done();
        });
    }

    private void lay(double wanted) {
        Domain domain = state.problem().domain();
        double ahead = domain.room(x, direction);
        double behind = domain.room(x, Vectors.times(-1, direction));
        length = Math.min(Math.max(Math.min(wanted, accuracy.longestStep()), shortest()), Math.max(ahead, behind) / 3);
        centered = Math.min(ahead, behind) >= length;
        double way = ahead / 3 >= length ? length : -length;
        step = Vectors.minus(Vectors.plus(x, way, direction), x);
    }

    /** The length at which the largest change of a variable is still a few of its ulps. */
    private double shortest() {
        return IntStream.range(0, x.length)
                .mapToDouble(i -> 8 * Math.max(Math.ulp(x[i]), 1e-300) / Math.abs(direction[i]))
                .min()
                .orElseThrow();
    }

    /** Takes the samples at the {@link #points}, and settles the axis or chooses another length. */
    void accept(List<Sample> samples) {
        readings++;
        AxisReading next = new AxisReading(step, centered, center, samples);
        if (samples.stream().anyMatch(Sample::failed) || !Double.isFinite(next.error(f))) {
            retreat();
            return;
        }
        boolean surprises = expected > 0
                && !(Math.abs(StrictMath.log(curvatureBy(next) / (expected * length * length))) < AGREEMENT);
        expected = 0;
        if (surprises) {
            return;
        }
        AxisReading longer =
                reading != null && length < tooLong && Double.isFinite(tooLong) && tooShort == 0 ? reading : null;
        double ratio = tooLong / length;
        reading = next;
        judge(next, longer, ratio);
    }

    /**
     * Settles the axis or chooses another length.
     *
     * @param longer the reading before, if the axis has only been shortened since, by the given ratio
     */
    abstract void judge(AxisReading latest, @Nullable AxisReading longer, double ratio);

    /** Begins again if the values have proved so coarse that this axis may only have read their jumps. */
    void reconsider() {}

    /** Forgets the lengths that were tried, and goes back to the first. */
    void restart() {
        tooShort = 0;
        tooLong = Double.POSITIVE_INFINITY;
        readings = 0;
        reading = null;
        sawFailure = false;
        shape = null;
        lay(firstLength);
    }

    private void retreat() {
        sawFailure = true;
        tooLong = length;
        if (reading != null) {
            shape = Shape.FLAT;
        } else if (state.scales().isWithin(state.problem().tolerance(), x, Vectors.plus(x, 1, step))) {
            shape = Shape.FAILED;
        } else {
            tryLength(length / STRIDE, Shape.FAILED);
        }
    }

    /** Tries a length, or else the middle of those left open. If that is not new, settles on a shape. */
    void tryLength(double wanted, Shape otherwise) {
        double before = length;
        boolean open = wanted > 1.5 * tooShort && wanted < tooLong / 1.5;
        boolean bracketed = tooShort > 0 && tooLong > 4 * tooShort && Double.isFinite(tooLong);
        if (readings < MOST_READINGS && (open || bracketed)) {
            lay(open ? wanted : Math.sqrt(tooShort) * Math.sqrt(tooLong));
        }
        if (!(Math.max(length / before, before / length) > 1.5)) {
            settle(otherwise);
        }
    }

    /** Settles on a shape, for want of a better length. */
    void settle(Shape otherwise) {
        shape = otherwise;
    }
}

package dev.curvet.hessian.adaptive;

import java.util.List;

/** One variable, with its room in the box and its ladder of steps. Rung 0 is the first guess, and higher is longer. */
final class Axis {
    /** The ratio of neighbouring steps. Were it 2, a period that divides one step would divide all the longer ones. */
    static final double RATIO = 2.0946;

    /** The first guess as a share of the variable's size: three or four rungs then suit a function of that scale. */
    private static final double FIRST_STEP = 0.02;

    /** A variable below this is more likely a rounded zero than a quantity in very small units. */
    private static final double NEGLIGIBLE = 1e-30;

    /** The shortest step, in units in the last place, at which the rungs are still evenly spaced. */
    private static final double FEWEST_ULPS = 64;

    /** The squares of steps between this and its reciprocal neither underflow nor overflow. */
    private static final double SHORTEST = 1e-150;

    /** In sizes, how far to look for any curvature: a variable that f ignores must not be sent far afield. */
    private static final double BLIND_REACH = 16;

    /** In sizes, how far to go for the sake of a curvature that has been seen. */
    private static final double REACH = 1e12;

    /** The unit of a valley is this many of its variables' units: it is known to be long, or it would not be followed. */
    private static final double VALLEY_UNITS = 64;

    final int variable;
    private final double center;
    private final double lower;
    private final double upper;
    private final double size;
    private final double unit;
    private final double reach;
    private final Blur blur;

    /** The typical size is NaN if it is not known. */
    Axis(int variable, double center, double lower, double upper, double typicalSize) {
        this.variable = variable;
        this.center = center;
        this.lower = Math.max(lower, -Double.MAX_VALUE);
        this.upper = Math.min(upper, Double.MAX_VALUE);
        boolean known = !Double.isNaN(typicalSize);
        double guess = Math.abs(center) < NEGLIGIBLE ? 1 : Math.abs(center);
        this.size = Math.min(known ? typicalSize : guess, 1 / SHORTEST);
        this.unit = known ? size : Math.max(size, 1);
        this.reach = REACH * unit;
        this.blur = Blur.NONE;
    }

    private Axis(Axis axis, double size, double unit, double reach, Blur blur) {
        this.variable = axis.variable;
        this.center = axis.center;
        this.lower = axis.lower;
        this.upper = axis.upper;
        this.size = size;
        this.unit = unit;
        this.reach = reach;
        this.blur = blur;
    }

    /** Returns this axis for a direction that moves other axes too, none of them by more than suits it. */
    Axis dragging(List<AxisProfile> profiles, double[] direction, Blur rounding) {
        double leastSize = Double.POSITIVE_INFINITY;
        double leastUnit = Double.POSITIVE_INFINITY;
        for (AxisProfile profile : profiles) {
            Axis other = profile.axis();
            double pace = Math.abs(direction[other.variable]);
            double found = other.step(profile.steps().low() + 1) / FIRST_STEP;
            leastSize = Math.min(leastSize, Math.max(other.size, found) / pace);
            leastUnit = Math.min(leastUnit, other.unit / pace);
        }
        double valleyUnit = Math.max(SHORTEST, VALLEY_UNITS * leastUnit);
        return new Axis(
                this, Math.max(SHORTEST, Math.min(leastSize, leastUnit)), valleyUnit, REACH * valleyUnit, rounding);
    }

    /** Returns this axis with room on one side only, or on both if the side is 0. */
    Axis confinedTo(int side) {
        return new Axis(variable, center, side > 0 ? center : lower, side < 0 ? center : upper, size);
    }

    /** Returns this axis with its unit for its size. */
    Axis asIfZero() {
        return new Axis(variable, center, lower, upper, unit);
    }

    /** Returns this axis with the size for which a step is the first guess, and with no steps beyond that size. */
    Axis startingAt(double step) {
        double small = Math.max(step, SHORTEST) / FIRST_STEP;
        return new Axis(this, small, small, small, blur);
    }

    Axis blurred(Blur rounding) {
        return new Axis(this, size, unit, reach, rounding);
    }

    boolean isFixed() {
        return lower == upper;
    }

    Blur blur() {
        return blur;
    }

    double center() {
        return center;
    }

    /** Returns the best guess of the distance over which the variable matters. */
    double size() {
        return size;
    }

    /** Returns the size, or 1 if the variable may be small merely because it is near zero. */
    double unit() {
        return unit;
    }

    /** Returns the distance to the bound on one side, 1 or -1. */
    double room(int side) {
        return side > 0 ? upper - center : center - lower;
    }

    int roomierSide() {
        return room(1) >= room(-1) ? 1 : -1;
    }

    /** Returns a rung's step, rounded so that the points on both sides are exact. */
    double step(double rung) {
        return exact(FIRST_STEP * size * StrictMath.pow(RATIO, rung));
    }

    double exact(double length) {
        return (Math.abs(center) + length) - Math.abs(center);
    }

    Place.OnAxis place(double rung, int side) {
        return new Place.OnAxis(variable, moved(side * step(rung)));
    }

    double moved(double offset) {
        return clamped(center + offset);
    }

    double clamped(double coordinate) {
        return Math.max(lower, Math.min(upper, coordinate));
    }

    int lowestRung() {
        return rungWithin(Math.max(FEWEST_ULPS * Math.ulp(center), SHORTEST)) + 1;
    }

    /** Returns the highest rung that stays clear of the bound on one side, where functions are often singular. */
    int highestRung(int side) {
        return rungWithin(Math.min(0.95 * room(side), Math.min(reach, 1 / SHORTEST)));
    }

    /** Returns where the first guess would have been, had the variable been zero. */
    int secondGuess() {
        return rungWithin(FIRST_STEP * unit);
    }

    int unitRung() {
        return rungWithin(unit);
    }

    int blindRung() {
        return rungWithin(BLIND_REACH * unit);
    }

    private int rungWithin(double length) {
        double logRatio = StrictMath.log(Math.max(length, Double.MIN_VALUE)) - StrictMath.log(FIRST_STEP * size);
        return (int) Math.floor(logRatio / StrictMath.log(RATIO));
    }
}

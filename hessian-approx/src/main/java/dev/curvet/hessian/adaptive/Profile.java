package dev.curvet.hessian.adaptive;

/**
 * What is known of the function along one axis.
 *
 * @param side the side on which the steps were taken, or 0 for both
 * @param steps the window whose steps suit the entries off the diagonal
 * @param deviation the deviation of the noise
 */
record Profile(Axis axis, int side, Window curvature, Window steps, double slope, double deviation) {
    /** Returns this axis as a leg of a mixed quotient, on the given side if it has the choice. */
    Quotient.Leg leg(int preferredSide) {
        return new Quotient.Leg(axis, steps.low(), side == 0 ? preferredSide : side);
    }
}

package dev.curvet.hessian.adaptive;

import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is known of the function along one axis.
 *
 * @param side the side on which the steps were taken, or 0 for both
 * @param steps the window whose steps suit the entries off the diagonal
 * @param noise the noise, which the axis may have shown to be more than was thought
 */
record AxisProfile(Axis axis, int side, Window curvature, Window steps, double slope, Scatter noise) {
    /** Returns whether the curvature fell short of its target, at steps far below those for a variable at zero. */
    boolean isStuckAtShortSteps() {
        return !Target.OWN_SIZE.isMetBy(curvature) && curvature.high() < axis.secondGuess() && axis.secondGuess() > 0;
    }

    /** Returns the places of the longest step behind the curvature. */
    Stream<Place.OnAxis> farPlaces() {
        return IntStream.of(1, -1).filter(sign -> sign != -side).mapToObj(sign -> axis.place(curvature.high(), sign));
    }

    /** Returns this axis as a leg of a mixed quotient, on the given side if it has the choice. */
    Quotient.Leg leg(int preferredSide) {
        return new Quotient.Leg(axis, steps.low(), side == 0 ? preferredSide : side);
    }
}

package dev.curvet.hessian.adaptive;

import java.util.Optional;

/**
 * What is known of the function along one axis.
 *
 * @param side the side on which the steps were taken, or 0 for both
 * @param steps the window whose steps suit the entries off the diagonal
 * @param noise the noise, which the axis may have shown to be more than was thought
 * @param longestRung the highest rung that was tried
 * @param quadraticUpTo about the step at which higher powers overtake the curvature, or infinity if none shows
 * @param kink the kink that the axis crosses, if it shows one
 */
record AxisProfile(
        Axis axis,
        int side,
        Window curvature,
        Window steps,
        double slope,
        Scatter noise,
        int longestRung,
        double quadraticUpTo,
        Optional<Kink> kink) {
    /** Steps below this rung are a hundredth of the first. */
    private static final int FAR_RETREAT = -6;

    /** A truncation of this share of the curvature is far more than extrapolation leaves of a smooth function. */
    private static final double POOR = 1e-7;

    int variable() {
        return axis.variable;
    }

    /** Returns whether the centre lies on a kink, so that the curvature is a mere quotient. */
    boolean isKinked() {
        return kink.filter(Kink::isAtCenter).isPresent();
    }

    /** Returns whether the curvature fell short of its target, at steps far below those for a variable at zero. */
    boolean isStuckAtShortSteps() {
        return !Target.OWN_SIZE.isMetBy(curvature) && curvature.high() < axis.secondGuess() && axis.secondGuess() > 0;
    }

    /** Returns this profile with an error that covers zero. */
    AxisProfile flattened() {
        return new AxisProfile(
                axis, side, curvature.coveringZero(), steps, slope, noise, longestRung, quadraticUpTo, kink);
    }

    /** Returns whether the steps retreated far, or the curvature is poor for a reason other than the known noise. */
    boolean isSuspect() {
        return (curvature.high() < FAR_RETREAT && longestRung >= 0)
                || (curvature.truncation() > POOR * Math.abs(curvature.value()) && !curvature.isQuiet());
    }

    /** Returns a signed step that was tried, and is some times longer than those that count most in the curvature. */
    double extent() {
        int rung = Math.min(longestRung, Math.max(1, steps.low() + 3));
        return (side == 0 ? axis.roomierSide() : side) * axis.step(rung);
    }

    /** Returns this axis as a leg of a mixed quotient, on the given side if it has the choice. */
    Quotient.Leg leg(int preferredSide) {
        return new Quotient.Leg(axis, steps.low(), side == 0 ? preferredSide : side);
    }
}

package dev.curvet.optimizer.local.kink;

import dev.curvet.hessian.dense.Vectors;

/** The factors by which a bundle search's radius answers a step, whose length is in radii. */
final class BundleRadius {
    /** A step that gains this share of its promise needs no tangent, and one that gains the second was too short. */
    static final double GOOD = 0.5;

    private static final double VERY_GOOD = 0.75;

    /** The radius follows a short step down to this many times its length, but by this factor at most. */
    private static final double ROOM = 3;

    private static final double STEEPEST_FALL = 0.25;

    /** A step that gains nothing has still added a piece, so the radius only falls by this factor. */
    private static final double AFTER_NULL_STEP = 0.85;

    private BundleRadius() {}

    static double afterGain(double length, double ratio) {
        return length > 0.9 && ratio > VERY_GOOD ? 2 : Vectors.clamp(ROOM * length, STEEPEST_FALL, 1);
    }

    /** Takes whether the step has taught nothing of the centre's surroundings, or follows too many like it. */
    static double afterNullStep(boolean inVain) {
        return inVain ? 0.5 : AFTER_NULL_STEP;
    }

    /** Answers a step whose end failed, or lay far higher than any slope explains. */
    static double afterWildStep(double length) {
        return length / ROOM;
    }
}

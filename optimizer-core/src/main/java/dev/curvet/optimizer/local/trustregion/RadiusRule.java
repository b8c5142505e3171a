package dev.curvet.optimizer.local.trustregion;

import dev.curvet.hessian.dense.Vectors;
import java.util.Optional;

/** By what factor the region changes after a step. Lengths are in radii, and a ratio is actual over predicted gain. */
final class RadiusRule {
    /** For a region in which the model sees nothing to gain; also the least factor after a poor step. */
    static final double COLLAPSE = 0.1;

    /** For a repair that failed, or an edge that leaves no step. Gentle, since either may be chance. */
    static final double HINDERED = 0.7;

    // The next five were tuned together on the reference suites.
    private static final double POOR_RATIO = 0.13;
    private static final double GOOD_RATIO = 0.68;
    private static final double SHRINK = 0.45;
    private static final double GROWTH = 2.2;

    /** After a poor step the region follows it down to this multiple of it. Wide regions keep old samples useful. */
    private static final double SLACK = 12;

    /** Along an edge the region grows slowly, and stays nearer the steps, whose failures must show the edge's tilt. */
    private static final double EDGE_GROWTH = 1.1;

    private static final double EDGE_SLACK = 4;

    /** The share of the region lost over n + 1 steps across an edge; it must last until the edge is learnt. */
    private static final double EDGE_WEAR = 0.3;

    private RadiusRule() {}

    /** Whether a step gained too little of what was predicted. NaN is poor. */
    static boolean isPoor(double ratio) {
        return !(ratio >= POOR_RATIO);
    }

    static double afterPoorStep(double length) {
        return Math.max(SHRINK * Math.min(1, SLACK * length), COLLAPSE);
    }

    static double afterFairStep(double length, double ratio) {
        return ratio > GOOD_RATIO ? Math.max(1, GROWTH * length) : 1;
    }

    static double afterFailure(double length) {
        return Math.min(length, 1) / 2;
    }

    static double afterStepAlongEdge(double length) {
        return Vectors.clamp(EDGE_SLACK * length, 0.5, EDGE_GROWTH);
    }

    static double afterCrossingEdge(int dimension) {
        return 1 - EDGE_WEAR / (dimension + 1);
    }

    /** Decides after a step whose value is believed, in a round of some width. */
    static Resize afterValue(StepOutcome outcome, int width) {
        if (!outcome.isPoor()) {
            return Resize.afterFairStep(afterFairStep(outcome.length(), outcome.ratio()));
        }
        double factor = afterPoorStep(outcome.length());
        // A step that is poor despite a round of samples around the last one calls for a firmer shrink.
        return Resize.afterRepairs(width > 2 ? factor * Math.sqrt(factor) : factor);
    }

    /**
     * Decides after a step that failed, or that an edge of failures held back. Of any other it says nothing.
     *
     * @param fenced whether the edge held it back
     */
    static Optional<Resize> atObstacle(StepOutcome outcome, boolean fenced, int dimension) {
        if (outcome.failed()) {
            return Optional.of(
                    Resize.atObstacle(fenced ? afterCrossingEdge(dimension) : afterFailure(outcome.length())));
        }
        return fenced && !outcome.isPoor()
                ? Optional.of(Resize.atObstacle(afterStepAlongEdge(outcome.length())))
                : Optional.empty();
    }
}

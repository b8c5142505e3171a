package dev.curvet.optimizer.local.trustregion;

/**
 * What came of a step.
 *
 * @param length its length, in radii of the region that it was planned in
 * @param predicted the gain that its model predicted
 * @param gain what it gained on the centre that it set out from; NaN if it failed
 */
record StepOutcome(double length, double predicted, double gain) {
    boolean failed() {
        return Double.isNaN(gain);
    }

    double miss() {
        return predicted - gain;
    }

    double ratio() {
        return gain / predicted;
    }

    boolean isPoor() {
        return RadiusRule.isPoor(ratio());
    }

    boolean wasPredictedWell() {
        return Math.abs(ratio() - 1) < 0.5;
    }
}

package dev.curvet.optimizer.local.trustregion;

/**
 * How a model of exact values has fared.
 *
 * @param sawNoGain whether it has found no step since the last that was evaluated
 * @param predictedWell whether that step gained about what was predicted
 * @param suspicion by how many the shrinks outnumber the well-predicted steps
 */
record TrackRecord(boolean sawNoGain, boolean predictedWell, int poorSteps, int suspicion) {
    static final TrackRecord BLANK = new TrackRecord(false, false, 0, 0);

    /** Noise is suspected from this suspicion on. */
    private static final int SUSPICIOUS = 3;

    /** With more variables than this, a test for noise costs so little beside a gradient that one poor step is enough. */
    private static final int MANY = 16;

    /** A model crawls after this many poor steps for each variable. */
    private static final int CRAWLING = 3;

    TrackRecord afterEmptyStep() {
        return new TrackRecord(true, predictedWell, poorSteps, suspicion);
    }

    TrackRecord after(StepOutcome outcome, int dimension) {
        boolean well = outcome.wasPredictedWell();
        return outcome.isPoor()
                ? new TrackRecord(false, well, poorSteps + 1, suspicion + (dimension > MANY ? SUSPICIOUS : 0))
                : new TrackRecord(false, well, poorSteps, Math.max(suspicion - (well ? 1 : 0), 0));
    }

    TrackRecord afterShrink() {
        return new TrackRecord(sawNoGain, predictedWell, poorSteps, suspicion + 1);
    }

    TrackRecord afterNoiseTest() {
        return new TrackRecord(sawNoGain, predictedWell, poorSteps, 0);
    }

    boolean suspectsNoise() {
        return suspicion >= SUSPICIOUS;
    }

    boolean crawls(int dimension) {
        return poorSteps > CRAWLING * dimension;
    }
}

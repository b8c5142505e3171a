package dev.curvet.optimizer.engine;

import dev.curvet.hessian.dense.Vectors;

/** By what factor the region changes after a step. Lengths are in radii, and a ratio is actual over predicted gain. */
final class Radius {
    private static final double FAILED = 0.5;
    private static final double ESL = 4;
    private static final double EG = 1.1;
    private static final double EC = 0.6;
    /** The factor for a region in which the model sees nothing to gain; also the least factor of all. */
    static final double COLLAPSE = 0.1;

    static final double AFTER_FAILED_REPAIR = 0.7;

static final double AT_EDGE = 0.7;

private static final double POOR_RATIO = 0.1;
    private static final double GOOD_RATIO = 0.7;
    private static final double SHRINK = 0.6;
    private static final double GROWTH = 2.5;

    /** The region follows short steps down to this multiple of them. Wide regions keep old samples useful. */
    private static final double SLACK = 8;

    private static final double KEEP = 0.5;

    private Radius() {}

    /** Whether a step gained too little of what was predicted. NaN is poor. */
    static boolean isPoor(double ratio) {
        return !(ratio >= POOR_RATIO);
    }

    static double afterPoorStep(double length) {
        return Math.max(SHRINK * Math.min(1, SLACK * length), COLLAPSE);
    }

    static double afterFairStep(double length, double ratio) {
        return Math.max(Vectors.clamp(SLACK * length, KEEP, 1), ratio > GOOD_RATIO ? GROWTH * length : 0);
    }

    static double afterFailure(double length) { return Math.min(length, 1) * FAILED; }

 static double afterStepAlongEdge(double length) { return Vectors.clamp(ESL * length, KEEP, EG); }

 /** A plane in n variables takes some n failures to learn, and the region must last that long. */
 static double afterCrossingEdge(int dimension) { return 1 - EC / (dimension + 1); }
}

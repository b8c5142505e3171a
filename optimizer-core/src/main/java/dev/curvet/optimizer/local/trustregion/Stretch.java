package dev.curvet.optimizer.local.trustregion;

import dev.curvet.hessian.Sample;

/**
 * A stretch of the loop, over which its progress is compared with that of the one before.
 *
 * @param evaluations how many the run had made when it began
 * @param from the centre then
 * @param gainBefore what the stretch before gained; infinite for the first
 */
record Stretch(long evaluations, Sample from, double gainBefore) {
    /** A stretch costs as much as this many checks. */
    private static final double CHECKS = 4;

    /** A stretch gains little if that is below this share of what the loop has come down. */
    private static final double LITTLE = 0.01;

    static Stretch first(long evaluations, Sample from) {
        return new Stretch(evaluations, from, Double.POSITIVE_INFINITY);
    }

    boolean isOver(long now, int n, int width) {
        return now - evaluations >= CHECKS * (n + 1) * (n + 6) / 2 * Math.sqrt(width);
    }

    /** The loop crawls if it gains little, and yet the gains have not fallen tenfold, as they would near the end. */
    boolean isCrawl(double gain, double wholeDescent) {
        return gain >= gainBefore / 10 && gain <= LITTLE * wholeDescent;
    }
}

package dev.curvet.optimizer.local.state;

import java.util.Arrays;

/**
 * The one rule for what counts as a penalty: a value that is worse than is usual around the start, and rises far more than the
 * function does nearby. The search treats it as a failed evaluation.
 */
public final class SentinelFilter {
    /** A region that is bent to the function seldom holds rises this many times those seen just before. */
    private static final double JUMP = 1e4;

    private SentinelFilter() {}

    /** Returns whether a rise is a jump, beside the function's range nearby. */
    public static boolean isJump(double rise, double range) {
        return range > 0 && rise > JUMP * range;
    }

    /**
     * Returns whether a value is a penalty.
     *
     * @param ceiling the highest value that is usual around the start
     * @param nearby the latest values that were accepted
     */
    static boolean isPenalty(double value, double ceiling, double lowest, double[] nearby) {
        double[] rises = Arrays.stream(nearby)
                .map(other -> other - lowest)
                .filter(rise -> rise > 0)
                .sorted()
                .toArray();
        if (value <= ceiling || rises.length == 0) {
            return false;
        }
        // Rises past the ceiling may be penalties that were not yet seen for what they are.
        double range = rises[rises.length / 4];
        for (double rise : rises) {
            range = rise <= ceiling - lowest ? Math.max(range, rise) : range;
        }
        return isJump(value - lowest, range);
    }
}

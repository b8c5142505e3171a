package dev.curvet.optimizer.profile;

/**
 * Where the search for one end of an interval stopped.
 *
 * @param point the farthest point that was found within the threshold
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
public record ProfileEnd(StopCause outcome, double[] point) {
    /** Why it stopped there. */
    public enum StopCause {
        /** The profile is at the threshold. */
        THRESHOLD,
        /** A bound or a constraint allows no more. */
        LIMIT,
        /** The profile has levelled out below the threshold. */
        OPEN,
        /** Just beyond, the function fails or the profile jumps over the threshold. */
        EDGE,
        /** The loss's own error is as large as the rise. */
        BLURRED,
        /** The run ended first. */
        UNFINISHED
    }
}

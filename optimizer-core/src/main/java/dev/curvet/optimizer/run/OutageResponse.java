package dev.curvet.optimizer.run;

import java.util.Optional;

/** What whoever makes a run's calls can do about an outage. */
interface OutageResponse {
    /** That of a caller who makes the calls, and is only told. */
    OutageResponse STOP = new OutageResponse() {};

    /** Tries a point that has worked, for as long as the user allows, and returns whether it works again. */
    default boolean waitOut(double[] point) {
        return false;
    }

    /** Returns a sentence on why the last call failed, if that is known. */
    default Optional<String> cause() {
        return Optional.empty();
    }
}

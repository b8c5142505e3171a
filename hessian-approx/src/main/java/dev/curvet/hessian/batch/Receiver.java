package dev.curvet.hessian.batch;

/** Takes a batch's outcomes as they complete, always on the thread that asked for the batch. */
@FunctionalInterface
public interface Receiver {
    /** Takes one point's outcome. After a stop, it is still given those that had finished. It should not throw. */
    void accept(int index, Outcome outcome);

    /** Hears that no other outcome is waiting, so that work which costs the same for one as for many can be done. */
    default void flush() {}

    /** Returns how many more nanoseconds the batch may take. Zero or less stops it. */
    default long patience() {
        return Long.MAX_VALUE;
    }
}

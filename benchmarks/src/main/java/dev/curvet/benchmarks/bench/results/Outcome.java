package dev.curvet.benchmarks.bench.results;

import java.util.Locale;

/** How a trial ended.  */
public enum Outcome {
    FINISHED,
    THREW,
    OVERSPENT,
    HUNG,
    /** The solver does not apply to the problem, and is not scored on it. */
    SKIPPED;

    /** Whether the problem counts as unsolved, whatever had been reached. */
    public boolean isLoss() {
        return this != FINISHED && this != SKIPPED;
    }

    /** As stored in results. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}

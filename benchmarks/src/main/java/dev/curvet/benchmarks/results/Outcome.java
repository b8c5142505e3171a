package dev.curvet.benchmarks.results;

import java.util.Locale;

/** How a trial ended. Any outcome but the first loses the problem, whatever had been reached. */
public enum Outcome {
    FINISHED,
    THREW,
    OVERSPENT,
    HUNG;

    /** As stored in results. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}

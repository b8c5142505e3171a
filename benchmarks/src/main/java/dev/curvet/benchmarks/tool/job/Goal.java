package dev.curvet.benchmarks.tool.job;

import java.util.Locale;

/** What is wanted of a program's outputs. */
public enum Goal {
    MINIMIZE,
    MAXIMIZE,
    FIT;

    /** The name of the command. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}

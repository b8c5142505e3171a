package dev.curvet.benchmarks.command;

import dev.curvet.benchmarks.io.InputException;

/** Checks on the values of options. */
public final class OptionChecks {
    private OptionChecks() {}

    public static int between(String option, int value, int least, int greatest) {
        require(least <= value && value <= greatest, option, value, "from " + least + " to " + greatest);
        return value;
    }

    public static void require(boolean holds, String option, Object value, String demand) {
        if (!holds) {
            throw new InputException(option + " is " + value + "; it must be " + demand);
        }
    }
}

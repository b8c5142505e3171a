package dev.curvet.benchmarks.cli;

import dev.curvet.benchmarks.io.InputException;

/** Checks on the values of options. */
final class OptionChecks {
    private OptionChecks() {}

    static int between(String option, int value, int least, int greatest) {
        require(least <= value && value <= greatest, option, value, "from " + least + " to " + greatest);
        return value;
    }

    static void require(boolean holds, String option, Object value, String demand) {
        if (!holds) {
            throw new InputException(option + " is " + value + "; it must be " + demand);
        }
    }
}

package dev.curvet.benchmarks.bench.problems;

import java.util.Random;
import java.util.function.DoubleSupplier;

/** How long evaluations take on the simulated clock, whose unit is their mean. */
public enum Durations {
    /** No time is recorded. Evaluations that are out together come back in their order. */
    UNTIMED(""),
    EQUAL("equal"),
    /** The logarithm is normal with a deviation of 1, so the slowest of eight takes 3.2 times the mean. */
    LOG_NORMAL("log-normal");

    private final String label;

    Durations(String label) {
        this.label = label;
    }

    /** The name on the command line. */
    public String label() {
        return label;
    }

    /** The durations of one trial's evaluations, in the order in which they start. Not thread-safe. */
    public DoubleSupplier sequence(long seed) {
        Random random = new Random(seed);
        return this == LOG_NORMAL ? () -> StrictMath.exp(random.nextGaussian() - 0.5) : () -> 1;
    }
}

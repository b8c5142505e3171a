package dev.curvet.benchmarks.problems;

import dev.curvet.benchmarks.TestProblem;

/**
 * A problem as a suite poses it.
 *
 * @param suite the name under which results on it are compared
 */
public record Instance(String suite, TestProblem problem, Disturbance disturbance) {
    /** With other noise or failures, and so in a suite of another name, where no recorded peer applies. */
    public Instance disturbedBy(Disturbance other) {
        return other.equals(disturbance) ? this : new Instance(suite + " with " + other.label(), problem, other);
    }
}

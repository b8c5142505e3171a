package dev.curvet.benchmarks.bench.problems;

import dev.curvet.benchmarks.TestProblem;

/**
 * A problem as a suite poses it.
 *
 * @param suite the name under which results on it are compared
 */
public record Instance(String suite, TestProblem problem, Disturbance disturbance, Disguise disguise) {
    public Instance(String suite, TestProblem problem, Disturbance disturbance) {
        this(suite, problem, disturbance, Disguise.NONE);
    }

    /** With other noise or failures, and so in a suite of another name, where no recorded peer applies. */
    public Instance disturbedBy(Disturbance other) {
        return other.equals(disturbance)
                ? this
                : new Instance(suite + " with " + other.label(), problem, other, disguise);
    }

    /** Likewise in a suite of another name. Every seed is judged on the start and reference values of the plain problem. */
    public Instance disguisedBy(Disguise other) {
        return other.equals(disguise)
                ? this
                : new Instance(suite + " under " + other.label(), problem, disturbance, other);
    }
}

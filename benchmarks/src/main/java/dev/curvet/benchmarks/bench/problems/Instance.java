package dev.curvet.benchmarks.bench.problems;

import dev.curvet.benchmarks.TestProblem;

/**
 * A problem as a suite poses it. Each change puts it in a suite of another name, where no recorded peer applies.
 *
 * @param suite the name under which results on it are compared
 */
public record Instance(
        String suite, TestProblem problem, Disturbance disturbance, Disguise disguise, Durations durations) {
    public Instance(String suite, TestProblem problem, Disturbance disturbance) {
        this(suite, problem, disturbance, Disguise.NONE, Durations.UNTIMED);
    }

    /** With other noise or failures. */
    public Instance disturbedBy(Disturbance other) {
        return other.equals(disturbance)
                ? this
                : new Instance(suite + " with " + other.label(), problem, other, disguise, durations);
    }

    /** Every seed is judged on the start and reference values of the plain problem. */
    public Instance disguisedBy(Disguise other) {
        return other.equals(disguise)
                ? this
                : new Instance(suite + " under " + other.label(), problem, disturbance, other, durations);
    }

    public Instance timedBy(Durations other) {
        return other == durations
                ? this
                : new Instance(suite + " with " + other.label() + " durations", problem, disturbance, disguise, other);
    }

    public Instance withIdleRow() {
        return new Instance(
                suite + " with an idle row", IdleConstraints.withRow(problem), disturbance, disguise, durations);
    }

    public Instance withIdleConstraint() {
        return new Instance(
                suite + " with an idle constraint",
                IdleConstraints.withBlackBox(problem),
                disturbance,
                disguise,
                durations);
    }

    /** Whether a point that was evaluated before costs nothing. Under noise or failures a repeat tells something new. */
    public boolean repeatsAreFree() {
        return disturbance.equals(Disturbance.NONE)
                && StandardSuite.behind(suite)
                        .filter(StandardSuite::repeatsAreFree)
                        .isPresent();
    }
}

package dev.curvet.benchmarks.tool.job;

import java.time.Duration;
import java.util.Optional;

/**
 * What a run may spend.
 *
 * @param evaluations its budget
 * @param time its time limit, if it has one
 */
record Allowance(long evaluations, Optional<Duration> time) {
    /**
     * The time until one of the two runs out, at the pace so far. A run that converges ends sooner.
     *
     * @param done all evaluations, with those from a journal
     * @param made those that took the elapsed time
     */
    Optional<Duration> left(int done, int made, Duration elapsed) {
        Optional<Duration> byClock =
                time.map(limit -> limit.compareTo(elapsed) > 0 ? limit.minus(elapsed) : Duration.ZERO);
        if (made == 0) {
            return byClock;
        }
        Duration byBudget = elapsed.dividedBy(made).multipliedBy(Math.max(0, evaluations - done));
        return byClock.filter(left -> left.compareTo(byBudget) < 0).or(() -> Optional.of(byBudget));
    }
}

package dev.curvet.benchmarks.results;

import java.util.List;
import java.util.Optional;

/**
 * What one trial achieved.
 *
 * @param id the trial
 * @param improvements those that count, in order; none for a lost trial
 * @param account the rest, which other tools' histories lack
 */
public record History(TrialId id, List<Improvement> improvements, Optional<Account> account) {
    public History {
        improvements = List.copyOf(improvements);
    }

    /** The first improvement to a value at most the target. */
    public Optional<Improvement> firstReaching(double target) {
        return improvements.stream()
                .filter(improvement -> improvement.best() <= target)
                .findFirst();
    }

    History as(TrialId other) {
        return new History(other, improvements, account);
    }
}

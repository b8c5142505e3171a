package dev.curvet.benchmarks.results;

import java.util.List;
import java.util.Optional;

/**
 * What one trial achieved.
 *
 * @param id the trial
 * @param steps the improvements that count, in order; none for a lost trial
 * @param account the rest, which other tools' histories lack
 */
public record History(TrialId id, List<Step> steps, Optional<Account> account) {
    public History {
        steps = List.copyOf(steps);
    }

    /** The first step to a value at most the target. */
    public Optional<Step> firstReaching(double target) {
        return steps.stream().filter(step -> step.best() <= target).findFirst();
    }

    History as(TrialId other) {
        return new History(other, steps, account);
    }
}

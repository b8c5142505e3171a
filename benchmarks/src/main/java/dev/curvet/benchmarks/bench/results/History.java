package dev.curvet.benchmarks.bench.results;

import java.util.List;
import java.util.Optional;

/**
 * What one trial achieved.
 *
 * @param id the trial
 * @param improvements those that count, in order; none for a lost or skipped trial
 * @param account the rest, which other tools' histories lack
 */
public record History(TrialId id, List<Improvement> improvements, Optional<TrialRecord> account) {
    public History {
        improvements = List.copyOf(improvements);
    }

    public boolean isSkipped() {
        return account.filter(known -> known.outcome() == Outcome.SKIPPED).isPresent();
    }

    History as(TrialId other) {
        return new History(other, improvements, account);
    }
}

package dev.curvet.benchmarks.tool.job;

import dev.curvet.optimizer.Interval;
import java.util.List;
import java.util.Optional;

/**
 * What came of asking for profile intervals.
 *
 * @param all one for each variable, or none
 * @param objection why there are none, as a clause
 */
public record Intervals(List<Interval> all, Optional<String> objection) {
    static final Intervals UNWANTED = new Intervals(List.of(), Optional.empty());

    static Intervals none(String objection) {
        return new Intervals(List.of(), Optional.of(objection));
    }

    /** The first, which knows what they all share. */
    public Optional<Interval> any() {
        return all.stream().findFirst();
    }

    /** Whether an end was not found. */
    public boolean hasUnknownEnd() {
        return all.stream()
                .anyMatch(one -> one.lowerEnd() == Interval.End.UNKNOWN || one.upperEnd() == Interval.End.UNKNOWN);
    }
}

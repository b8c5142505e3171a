package dev.curvet.optimizer.journal;

import dev.curvet.hessian.Sample;
import java.util.Comparator;

/**
 * One recorded evaluation.
 *
 * @param part counts from 1, and goes up whenever a run could not retrace the record and began afresh from its samples
 * @param evaluation its place in the order in which the run proposed points, which need not be the file's order
 * @param round the round that it belongs to
 * @param proposed in an asynchronous run, how many points had been proposed when this one came back; otherwise 0
 * @param sample the point, with the value in the user's sign, and the outputs if the run has several and the call gave any
 * @param violation by how much the constraints are violated, which only a run with several outputs records
 */
public record JournalEntry(int part, int evaluation, int round, int proposed, Sample sample, double violation) {
    public static final Comparator<JournalEntry> AS_PROPOSED =
            Comparator.comparingInt(JournalEntry::part).thenComparingInt(JournalEntry::evaluation);

    /** Makes an entry of a run in rounds. */
    public JournalEntry(int part, int evaluation, int round, Sample sample, double violation) {
        this(part, evaluation, round, 0, sample, violation);
    }

    /** Makes an entry that violates nothing. */
    public JournalEntry(int part, int evaluation, int round, Sample sample) {
        this(part, evaluation, round, sample, 0);
    }

    /** Returns whether two entries were proposed together. */
    public boolean sharesRoundWith(JournalEntry other) {
        return part == other.part && round == other.round;
    }
}

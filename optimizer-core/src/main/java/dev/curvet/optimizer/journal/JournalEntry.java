package dev.curvet.optimizer.journal;

import dev.curvet.hessian.Sample;

/**
 * One recorded evaluation.
 *
 * @param part counts from 1, and goes up whenever a run could not retrace the record and began afresh from its samples
 * @param evaluation its place in the order in which the run proposed points, which need not be the file's order
 * @param round the round that it belongs to
 * @param sample the point, with the value in the user's sign, and in version 2 the outputs if the call gave any
 * @param violation by how much the constraints are violated, which only version 2 records
 */
public record JournalEntry(int part, int evaluation, int round, Sample sample, double violation) {
    /** Makes an entry that violates nothing. */
    public JournalEntry(int part, int evaluation, int round, Sample sample) {
        this(part, evaluation, round, sample, 0);
    }

    /** Returns whether two entries were proposed together. */
    public boolean sharesRoundWith(JournalEntry other) {
        return part == other.part && round == other.round;
    }
}

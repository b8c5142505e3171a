package dev.curvet.optimizer;

import dev.curvet.optimizer.run.Proposal;
import java.util.Arrays;

/** A point that a {@link Search} has given to one worker. Hand it back with the value. */
public final class Ticket {
    private final Search search;
    private final Proposal proposal;

    /** Guarded by the search. */
    boolean told;

    Ticket(Search search, Proposal proposal) {
        this.search = search;
        this.proposal = proposal;
    }

    /** {@return a new copy of the point to evaluate} */
    public double[] point() {
        return proposal.point().clone();
    }

    /** {@return its place in the order proposed, from 1} A search that is resumed gives a lost ticket's number again. */
    public int number() {
        return proposal.number();
    }

    boolean isOf(Search other) {
        return search.equals(other);
    }

    Proposal proposal() {
        return proposal;
    }

    /** {@return the number and the point} */
    @Override
    public String toString() {
        return "ticket " + number() + " at " + Arrays.toString(proposal.point());
    }
}

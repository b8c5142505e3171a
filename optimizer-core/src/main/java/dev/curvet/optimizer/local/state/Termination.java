package dev.curvet.optimizer.local.state;

import java.io.Serializable;

/** Why a run or a search ended, with the reason as sentences for the user. */
public record Termination(Cause cause, String reason) implements Serializable {
    /** Each cause has the public status of the same name.  */
    public enum Cause {
        CONVERGED,
        STALLED,
        UNBOUNDED,
        NO_FINITE_VALUE,
        TARGET_REACHED,
        BUDGET_EXHAUSTED,
        TIME_LIMIT,
        STOPPED
    }

    /** What the reason begins with when an outage has stopped a run. */
    public static final String OUTAGE = "There is an outage: ";

    public static Termination stopped(String reason) {
        return new Termination(Cause.STOPPED, reason);
    }

    /** Returns whether the search itself is over, at a point worth describing. */
    public boolean isAtSolution() {
        return cause == Cause.CONVERGED || cause == Cause.STALLED || cause == Cause.TARGET_REACHED;
    }

    /** Returns whether the budget or the time ran out. */
    public boolean isCutShort() {
        return cause == Cause.BUDGET_EXHAUSTED || cause == Cause.TIME_LIMIT;
    }

    /** Returns whether the algorithm has ended by a rule of its own. */
    public boolean isVerdict() {
        return cause == Cause.CONVERGED || cause == Cause.STALLED || cause == Cause.UNBOUNDED;
    }

    public Termination adding(String sentence) {
        return new Termination(cause, reason + " " + sentence);
    }
}

package dev.curvet.optimizer;

import dev.curvet.optimizer.engine.Ending;

/** A status with its reason, as sentences for the user. */
record Verdict(Status status, String reason) {
    static Verdict of(Ending ending) {
        return new Verdict(Status.valueOf(ending.kind().name()), ending.reason());
    }

    static Verdict stopped(String reason) {
        return new Verdict(Status.STOPPED, reason);
    }

    /** Returns whether the search itself is over, at a point worth describing. */
    boolean isAtSolution() {
        return status == Status.CONVERGED || status == Status.STALLED || status == Status.TARGET_REACHED;
    }

    Verdict adding(String sentence) {
        return new Verdict(status, reason + (reason.endsWith(".") ? " " : ". ") + sentence);
    }
}

package dev.curvet.optimizer.engine;

/** Why the algorithm ended by a rule of its own, with the reason as a sentence for the user. */
public record Ending(Kind kind, String reason) {
    /** The endings that the algorithm decides; each has the public status of the same name. */
    public enum Kind {
        CONVERGED,
        STALLED,
        UNBOUNDED,
        NO_FINITE_VALUE
    }
}

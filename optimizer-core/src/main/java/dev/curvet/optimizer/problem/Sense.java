package dev.curvet.optimizer.problem;

/** Which way the user's values improve. Only the engine and the curvature see them with the other sign. */
public enum Sense {
    MINIMIZE,
    MAXIMIZE;

    /** Turns the user's value into one to minimize, or back. */
    public double orient(double value) {
        return this == MINIMIZE ? value : -value;
    }
}

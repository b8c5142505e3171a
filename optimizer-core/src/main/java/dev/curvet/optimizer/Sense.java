package dev.curvet.optimizer;

/** Which way the user's values improve. Only the engine and the curvature see them with the other sign. */
enum Sense {
    MINIMIZE,
    MAXIMIZE;

    /** Turns the user's value into one to minimize, or back. */
    double orient(double value) {
        return this == MINIMIZE ? value : -value;
    }
}

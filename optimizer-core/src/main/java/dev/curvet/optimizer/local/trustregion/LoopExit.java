package dev.curvet.optimizer.local.trustregion;

/** Why the loop hands back. */
public enum LoopExit {
    /** The model has nothing more to offer. */
    SETTLED,

    /** The model gains, but so slowly that a check may do better. */
    CRAWLING,
    /** The noise should be tested for, or measured again. */
    NOISE_IN_DOUBT,

    /** The misses of the model suggest a kink. */
    KINK_IN_DOUBT,
    /** A test has found one. */
    KINKED,
    /** The model crawls or has met an edge, and another would do better. */
    MODEL_FAILS,

    /** A constraint has come near, so the outputs need models of their own. */
    CONSTRAINT_NEAR,
    /** The centre has gone so far that the objective seems to have no minimum. */
    DIVERGED
}

package dev.curvet.optimizer;

/** Why a run ended. {@link Result#reason()} gives the particulars. */
public enum Status {
    /**
     * A fresh stencil around the point found neither descent nor negative curvature, and the point is feasible. Under
     * noise, it found none that stands out from the noise. If the bounds and linear constraints leave only one point, it
     * is that point.
     */
    CONVERGED,
    /** A value reached the {@linkplain Minimizer.Builder#targetValue target}. */
    TARGET_REACHED,
    /** The {@linkplain Minimizer.Builder#maxEvaluations budget} was spent. */
    BUDGET_EXHAUSTED,
    /** The {@linkplain Minimizer.Builder#timeLimit time limit} passed. */
    TIME_LIMIT,
    /**
     * Something outside the algorithm ended the run: the listener, an interruption, an exception, {@link
     * Search#close()}, or a journal that could not be written.
     */
    STOPPED,
    /**
     * The run makes no more progress, but could not confirm that the point is an optimum. It may lie on a kink or on the
     * edge of a region where the function fails, a variable may be running off, or no feasible point was found. A
     * {@linkplain Minimizer.Builder#bareLoop bare loop} confirms nothing, so this is how it ends.
     */
    STALLED,
    /** The values went on improving at feasible points as far as the run followed them. The point is finite. */
    UNBOUNDED,
    /** Every evaluation failed. */
    NO_FINITE_VALUE
}

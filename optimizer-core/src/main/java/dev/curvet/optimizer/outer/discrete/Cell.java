package dev.curvet.optimizer.outer.discrete;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.local.Answer;
import org.jspecify.annotations.Nullable;

/** What is known of the points that share their discrete values. */
final class Cell {
    /** How far the continuous variables have been searched. */
    enum Depth {
        NONE,
        /** Until a few steps gained little of what it would take to win. */
        QUICK,
        /** Until many steps gained next to nothing of it, or the loop found no more descent. */
        THOROUGH,
        /** By a whole search, with its check. */
        WHOLE
    }

    /** The best evaluation, which has failed only if all have. */
    Sample best;

    /** Where the last search ended. That may be a little short of feasible, and under noise it is smoothed. */
    Sample settled;

    Depth depth = Depth.NONE;

    /** Whether that search knew of noise. */
    boolean noisy;

    /** The answer of a whole search. */
    @Nullable
    Answer answer;

    Cell(Sample first) {
        this.best = first;
        this.settled = first;
    }
}

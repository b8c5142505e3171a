package dev.curvet.optimizer.domain;

import java.io.Serializable;

/**
 * One side of one of the user's bounds or constraints.
 *
 * @param index the variable, the row or the black-box constraint, from 0
 */
public record Limit(LimitKind kind, int index, boolean upper) implements Serializable {
    /** What is limited. */
    public enum LimitKind {
        BOUND,
        LINEAR,
        BLACK_BOX
    }
}

package dev.curvet.optimizer.program.output;

import java.io.Serializable;

/**
 * An output that must lie between limits.
 *
 * @param name the label that it may be printed with, or an empty one
 */
public record ConstraintOutput(String name, double lower, double upper) implements Serializable {
    /** Returns whether a value is an infinity on a side that has no limit. */
    boolean isMetWithoutLimit(double value) {
        return Double.isInfinite(value) && lower <= value && value <= upper;
    }

    /** Returns what stands for such a value in a model: well within the limit, and of the limit's own size. */
    double standIn() {
        if (Double.isFinite(upper)) {
            return upper - Math.max(1, Math.abs(upper));
        }
        return Double.isFinite(lower) ? lower + Math.max(1, Math.abs(lower)) : 0;
    }
}

package dev.curvet.optimizer.problem;

import dev.curvet.hessian.Bounds;
import java.util.List;

/**
 * What the user has said of each variable, besides its start, bounds and size.
 *
 * @param names a name for each variable, or none at all
 * @param logScale the variables that stay positive and move by factors, in order
 */
public record Variables(List<String> names, List<Integer> logScale) {
    public static final Variables PLAIN = new Variables(List.of(), List.of());

    public Variables withNames(List<String> given) {
        return new Variables(List.copyOf(given), logScale);
    }

    public Variables withLogScale(List<Integer> given) {
        return new Variables(names, List.copyOf(given));
    }

    /**
     * Returns a box cut down to where the variables on a log scale are positive.
     *
     * @throws IllegalArgumentException if that leaves nothing
     */
    public Bounds keepPositive(Bounds box) {
        if (logScale.isEmpty()) {
            return box;
        }
        double[] lower = box.lower();
        for (int i : logScale) {
            if (box.upper(i) < Double.MIN_NORMAL) {
                throw new IllegalArgumentException(
                        "upper[" + i + "] is " + box.upper(i) + ", but a variable on a log scale must be positive");
            }
            lower[i] = Math.max(lower[i], Double.MIN_NORMAL);
        }
        return Bounds.of(lower, box.upper());
    }
}

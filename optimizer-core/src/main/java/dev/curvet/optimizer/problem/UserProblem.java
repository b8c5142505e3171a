package dev.curvet.optimizer.problem;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.domain.LinearConstraints;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A problem, as plain values that are already checked.
 *
 * @param earlier evaluations that are already paid for
 * @param limits those of the black-box constraints, of which there may be none
 * @param hasOutputs whether the function returns an array
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
public record UserProblem(
        double[] start,
        Bounds bounds,
        double @Nullable [] typicalSizes,
        List<Sample> earlier,
        Scalarization goal,
        LinearConstraints linear,
        Bounds limits,
        Variables variables,
        boolean hasOutputs) {
    /** Returns whether there are constraints besides the bounds. */
    public boolean isConstrained() {
        return linear.count() + limits.dimension() > 0;
    }
}

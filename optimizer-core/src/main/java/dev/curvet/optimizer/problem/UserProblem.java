package dev.curvet.optimizer.problem;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.check.Checks;
import dev.curvet.optimizer.domain.LinearConstraints;
import java.util.List;
import java.util.TreeMap;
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
    /**
     * Returns this problem from another start, with its discrete variables fixed there and without its earlier evaluations.
     *
     * @param name what the caller calls the point
     * @throws IllegalArgumentException if the function may not be called there
     */
    public UserProblem at(String name, double[] point) {
        double[] x = Checks.finite(name, point);
        if (x.length != start.length) {
            throw new IllegalArgumentException(name + " has " + x.length + " entries but start has " + start.length);
        }
        if (!bounds.contains(x) || linear.violation(x) > 0) {
            throw new IllegalArgumentException(
                    name + " lies outside the problem's " + (bounds.contains(x) ? "linear constraints" : "bounds"));
        }
        variables
                .grids()
                .forEach((i, grid) -> Checks.require(
                        grid.round(x[i]) == x[i],
                        variables.entry(name, i),
                        x[i],
                        "one of the variable's allowed values"));
        Variables continuous = new Variables(variables.names(), variables.logScale(), new TreeMap<>());
        return new UserProblem(
                x, variables.pin(bounds, x), typicalSizes, List.of(), goal, linear, limits, continuous, hasOutputs);
    }

    /** Returns whether there are constraints besides the bounds. */
    public boolean isConstrained() {
        return linear.count() + limits.dimension() > 0;
    }
}

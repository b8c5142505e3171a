package dev.curvet.benchmarks;

import dev.curvet.hessian.Bounds;
import java.util.List;

/**
 * One solver's attempt at one problem. The runner implements this interface, and may add methods to it. Thread-safe.
 *
 * <p>Every evaluation counts, also one that fails or lies outside the box; neither of those can be the best value. An
 * evaluation beyond the budget is refused with an {@link Error}, and the solver loses the problem.
 */
public interface Trial {
    /** {@return a copy of the start, which lies in the box} */
    double[] start();

    /** {@return the box, whose sides may be infinite} */
    Bounds bounds();

    /** {@return the greatest number of evaluations allowed} */
    int budget();

    /** {@return the number of evaluations so far} */
    int evaluations();

    /** {@return the greatest number of points that one round may hold} */
    int batchSize();

    /** {@return a seed for the solver's own random numbers, the same whenever this trial is repeated} */
    long seed();

    /**
     * Evaluates one point, in a round of its own.
     *
     * @param x the point, which is neither kept nor changed
     * @return the value with the suite's noise, or NaN if the evaluation failed
     */
    double value(double[] x);

    /**
     * Evaluates several points, in as few rounds as {@link #batchSize()} allows.
     *
     * @param points the points, which are neither kept nor changed
     * @return their values, as from {@link #value}
     */
    double[] values(List<double[]> points);
}

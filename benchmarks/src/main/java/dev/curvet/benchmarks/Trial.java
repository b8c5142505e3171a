package dev.curvet.benchmarks;

import dev.curvet.hessian.Bounds;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * One solver's attempt at one problem. The runner implements this interface, and may add methods to it. Thread-safe.
 *
 * <p>Every evaluation counts, also one that fails or lies outside the box; neither of those can be the best value. An
 * evaluation beyond the budget is refused with an {@link Error}, and the solver loses the problem. In a few
 * suites a repeated point is free, and {@link #evaluations()} does not count it.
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

    /**
     * Evaluates a point that was chosen without the values of the latest round, and so joins that round if it has room.
     * This serves a solver that draws a whole generation at once but asks for its values one by one.
     *
     * @param x the point, which is neither kept nor changed
     * @return its value, as from {@link #value}
     */
    default double valueInSameRound(double[] x) {
        return value(x);
    }

    /** {@return whether the {@linkplain #outputs(double[]) outputs} are residuals, the sum of whose squares is the value} */
    default boolean isFit() {
        return false;
    }

    /** {@return the constraints besides the box, which only a solver that {@linkplain Solver#handlesConstraints handles them} meets} */
    default Constraints constraints() {
        return Constraints.NONE;
    }

    /**
     * {@return the variables that take whole values only, counted from 0 and ascending} Only a solver that
     * {@linkplain Solver#handlesIntegers handles them} meets any. An evaluation at a fraction counts, and fails.
     */
    default int[] integers() {
        return new int[0];
    }

    /**
     * Evaluates one point as {@link #value} does and at the same price, but returns all that the evaluation gives. So
     * {@code trial::outputs} is a {@link dev.curvet.hessian.VectorObjective}.
     *
     * @param x the point, which is neither kept nor changed
     * @return a fit's residuals, or else the value and then any black-box constraints; with the suite's noise on each, and
     *     with a NaN or an infinity among them if the evaluation failed
     */
    default double[] outputs(double[] x) {
        return outputs(Collections.singletonList(x))[0];
    }

    /**
     * Evaluates several points, in as few rounds as {@link #batchSize()} allows.
     *
     * @param points the points, which are neither kept nor changed
     * @return their outputs, as from {@link #outputs(double[])}
     */
    default double[][] outputs(List<double[]> points) {
        return Arrays.stream(values(points))
                .mapToObj(value -> new double[] {value})
                .toArray(double[][]::new);
    }

    /**
     * Serves an asynchronous solver, with {@link #batchSize()} simulated workers in place of rounds. Whenever one is
     * idle and the budget has room, the solver is asked for a ticket. It hears of each evaluation as that ends on the
     * runner's clock, so in any order, and of all that end at one instant before it is asked again. This returns once nothing is out and no ticket can be had. The three functions
     * are called on the calling thread.
     *
     * @param <T> the solver's own record of a point that is out
     * @param next gives a ticket, or nothing until the solver hears of one that is out, or if it is done
     * @param point gives a ticket's point, which is neither kept nor changed
     * @param tell takes a ticket's outputs, as from {@link #outputs(double[])}
     */
    default <T> void serve(Supplier<Optional<T>> next, Function<T, double[]> point, BiConsumer<T, double[]> tell) {
        while (evaluations() < budget()) {
            Optional<T> ticket = next.get();
            if (ticket.isEmpty()) {
                return;
            }
            tell.accept(ticket.get(), outputs(point.apply(ticket.get())));
        }
    }
}

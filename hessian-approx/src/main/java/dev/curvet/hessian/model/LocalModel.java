package dev.curvet.hessian.model;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import java.util.List;

/**
 * What the trust-region loop needs of a model. Each iteration, the loop evaluates the {@link #missing} points until
 * there are none, calls {@link #fit}, and steps to the quadratic's minimum. After a poor step it evaluates the {@link
 * #repairs}, or shrinks the region if there are none.
 *
 * <p>Points are in the problem's free variables, and are clipped to the box before they are evaluated. A model must be
 * deterministic, or runs cannot be replayed. {@link Region#adopt} carries a quadratic from one region to the next.
 */
public interface LocalModel {
    /**
     * Takes note of an evaluation. A new model is first shown the search's recent samples. It then sees those that it
     * asked for, again if it asks again, and the trial steps. It need not see the evaluations of a noise test, a check or
     * another search. A value that is taken for a penalty arrives as a failed one.
     *
     * @param sample the point and its value, which may have failed
     */
    void observe(Sample sample);

    /**
     * {@return the points to evaluate before a fit, or none when the model is ready}
     *
     * @param region the current region
     * @param width how many points are evaluated at once; a longer list takes several rounds
     */
    List<double[]> missing(Region region, int width);

    /**
     * {@return the model as a function of the region's local coordinates, centred at 0}
     *
     * @param region the current region
     */
    QuadraticModel fit(Region region);

    /**
     * {@return points that would improve the last fit, or none if it can be trusted in its region}
     *
     * @param count the most points to return
     */
    default List<double[]> repairs(int count) {
        return List.of();
    }

    /**
     * {@return points that fill up a round of trial steps from the last fit, and will serve the next} While there is room,
     * the loop asks for each step in turn, the likeliest first.
     *
     * @param trials the points already in the round, of which the first is the step to gather around
     * @param count the most points to return
     */
    default List<double[]> companions(List<double[]> trials, int count) {
        return List.of();
    }

    /**
     * {@return the sample on which to centre the region} A model that smooths may prefer another to the lowest, and may
     * replace its value with the smoothed one.
     *
     * @param lowest the sample with the lowest value
     */
    default Sample center(Sample lowest) {
        return lowest;
    }

    /** {@return whether the region should bend toward the model's curvature, which costs O(n^3) an iteration} */
    default boolean bendsRegion() {
        return true;
    }
}

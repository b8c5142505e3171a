package dev.curvet.optimizer.local.state;

import dev.curvet.hessian.Sample;

/**
 * A turn of the loop or another phase of a search, as things stood when it began.
 *
 * @param evaluations how many the run had made
 * @param radius the region's largest extent along a variable, as a share of that variable's size
 * @param ratio what the step gained over what the model predicted; NaN if there was no step or it failed
 */
public record Iteration(long evaluations, String phase, String model, double radius, double ratio, Sample center) {
    public Iteration withRatio(double newRatio) {
        return new Iteration(evaluations, phase, model, radius, newRatio, center);
    }
}

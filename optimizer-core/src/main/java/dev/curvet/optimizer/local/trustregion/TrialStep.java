package dev.curvet.optimizer.local.trustregion;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.merit.Merit;
import dev.curvet.optimizer.step.Step;

/**
 * A step with the centre that it sets out from, so that it can be judged wherever the search has gone since.
 *
 * @param level the logarithm of the region's size then, on the scale of its {@link RegionControl}
 */
record TrialStep(Step step, Sample center, double level) {
    /** Returns another step from the same centre, in the same region. */
    TrialStep with(Step other) {
        return new TrialStep(other, center, level);
    }

    /** Returns this trial with its centre ranked again, as its sample will be. */
    TrialStep ranked(Merit merit) {
        return new TrialStep(step, merit.rank(center), level);
    }

    StepOutcome outcome(Sample landed) {
        return new StepOutcome(
                step.length(), step.decrease(), landed.failed() ? Double.NaN : center.value() - landed.value());
    }
}

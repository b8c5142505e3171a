package dev.curvet.optimizer.local.trustregion;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.step.Step;

/** A step with the centre that it sets out from, so that it can be judged wherever the search has gone since. */
record TrialStep(Step step, Sample center) {
    StepOutcome outcome(Sample landed) {
        return new StepOutcome(
                step.length(), step.decrease(), landed.failed() ? Double.NaN : center.value() - landed.value());
    }
}

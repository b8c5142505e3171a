package dev.curvet.optimizer.local.state;

import dev.curvet.optimizer.step.Step;

/**
 * A step that has changed nothing yet.
 *
 * @param effects moves the search's penalty and multipliers to where the step needs them
 */
public record PlannedStep(Step step, Runnable effects) {
    /** Returns a step that leaves the search as it is even when it is taken. */
    public static PlannedStep of(Step step) {
        return new PlannedStep(step, () -> {});
    }

    /** Takes the step. No other may have been taken since it was planned. */
    public Step take() {
        effects.run();
        return step;
    }
}

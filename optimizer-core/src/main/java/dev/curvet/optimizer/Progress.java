package dev.curvet.optimizer;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.run.RunListener;

/** What a {@link Listener} is told after an evaluation. Immutable. */
public final class Progress {
    private final RunListener.Standing standing;

    Progress(RunListener.Standing standing) {
        this.standing = standing;
    }

    /** {@return the number of evaluations so far, this one included} */
    public int evaluations() {
        return standing.evaluations();
    }

    /** {@return the run's budget of evaluations, as it was given or by default} */
    public int maxEvaluations() {
        return standing.budget();
    }

    /** {@return the round that this evaluation belongs to, from 1} */
    public int round() {
        return standing.round();
    }

    /** {@return this evaluation} */
    public Sample latest() {
        return standing.latest();
    }

    /** {@return a copy of the point with the best value so far, or of the start while every evaluation has failed} */
    public double[] bestPoint() {
        return standing.best().point();
    }

    /** {@return the best value so far, or NaN while every evaluation has failed} */
    public double bestValue() {
        return standing.best().value();
    }

    /** {@return the best point's largest violation of a black-box constraint, in the user's units} Feasible points come first. */
    public double bestViolation() {
        return standing.violation();
    }

    /** {@return whether the best point satisfies the constraints, within the tolerance} */
    public boolean isFeasible() {
        return standing.feasible();
    }

    /** {@return whether this evaluation was read from the journal rather than made now} */
    public boolean replayed() {
        return standing.replayed();
    }

    @Override
    public String toString() {
        return "evaluation " + evaluations() + ", round " + round() + ": " + latest().value() + ", best " + bestValue();
    }
}

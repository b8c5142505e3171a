package dev.curvet.optimizer.local.trustregion;

import dev.curvet.hessian.Sample;
import java.util.List;

/**
 * How far the repair of a model has come.
 *
 * @param deferred the factor by which to resize the region once the model has had its repairs; 0 while it is trusted
 * @param inARow how many points have gone into repairs since the last fair step or shrink
 */
record Repairs(double deferred, int inARow) {
    static final Repairs NONE = new Repairs(0, 0);

    /** Repairs in a row, for each variable, after which the region shrinks anyway. */
    private static final double MOST = 0.7;

    boolean areDue() {
        return deferred > 0;
    }

    boolean mayGoOn(int dimension) {
        return inARow < MOST * dimension;
    }

    Repairs after(Resize decision) {
        return switch (decision.ground()) {
            case FAIR_STEP -> new Repairs(deferred, 0);
            case DOUBT -> new Repairs(decision.factor(), inARow);
            case OBSTACLE -> this;
        };
    }

    /** Returns the state after a round of repairs, which is empty if the model wanted none. */
    Repairs afterRound(List<Sample> samples) {
        return new Repairs(0, samples.isEmpty() ? 0 : inARow + samples.size());
    }

    /** Returns the factor on the region after such a round. */
    double factorAfter(List<Sample> samples) {
        return samples.isEmpty() ? deferred : samples.stream().allMatch(Sample::failed) ? RadiusRule.HINDERED : 1;
    }
}

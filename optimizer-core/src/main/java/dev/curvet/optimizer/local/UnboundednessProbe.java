package dev.curvet.optimizer.local;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.local.state.Termination.Cause;
import dev.curvet.optimizer.local.trustregion.DivergenceDetector;
import dev.curvet.optimizer.task.Task;
import java.util.List;
import java.util.Optional;

/** Follows a search that has gone far out, or far down, to see whether the values go on falling at feasible points. */
record UnboundednessProbe(SearchState state, DivergenceDetector divergence) {
    /** Each probe lies this many times farther out. */
    private static final double STRIDE = 100;

    /** The values level out if a stride gains less than this share of what the one before did. */
    private static final double FADING = 0.5;

    /** Returns the answer, or nothing if the ray rises beyond the lowest sample and the loop should go on from there. */
    Task<Optional<Answer>> follow(Sample from) {
        if (state.certifyUnchecked(from)) {
            return stride(from, 0);
        }
        divergence.extend(from);
        return Task.done(Optional.of(from)
                .filter(divergence::isGone)
                .map(lost -> stalled(
                        lost,
                        "The search ran off and lost the constraints, which may leave the objective unbounded.")));
    }

    /** Ends a search that has run so far along an oblique valley that doubles can no longer keep to its floor. */
    Answer abandon(Sample last) {
        return divergence.isNearlyGone(last) && state.isFeasible(last) && last.value() < 0
                ? unbounded(last, "The objective goes on falling until rounding hides it.")
                : stalled(last, "Variables run off until rounding hides the objective.");
    }

    private Task<Optional<Answer>> stride(Sample from, double lastGain) {
        double[] x = from.point();
        divergence.runaways(x).forEach(i -> x[i] = Vectors.clamp(STRIDE * x[i], -Double.MAX_VALUE, Double.MAX_VALUE));
        boolean beyondReach = divergence.isGone(from) || divergence.hasPlunged(from);
        return state.history().peek(List.of(x)).then(samples -> {
            Sample farther = samples.get(0);
            double gain = farther.failed() ? lastGain : from.value() - farther.value();
            // A constraint may drive out variables that the objective does not depend on.
            boolean driven = gain == 0 && !farther.failed() && state.merit().isConstrained();
            boolean blocked = farther.failed()
                    ? !beyondReach
                    : gain < 0
                            || (driven && !beyondReach)
                            || !state.isFeasible(farther)
                            || !divergence.isWellBeyond(farther, from);
            if (blocked) {
                divergence.extend(from);
                return Task.done(Optional.empty());
            }
            state.history().add(farther);
            if (driven) {
                return Task.done(Optional.of(
                        stalled(from, "The search runs off along a constraint, so the objective may be unbounded.")));
            }
            Sample lowest = farther.failed() ? from : farther;
            boolean fades = gain <= FADING * lastGain && !farther.failed();
            // What is still positive may be a misfit, which has a floor however far away.
            boolean endless = !fades && lowest.value() < 0;
            if (!beyondReach || (!fades && !endless && !farther.failed() && Vectors.maxAbs(x) < Double.MAX_VALUE)) {
                return stride(farther, gain);
            }
            return Task.done(Optional.of(
                    endless
                            ? unbounded(lowest, "The objective goes on falling as far as it was followed.")
                            : Answer.runningOff(lowest, divergence.runaways(lowest.point()))));
        });
    }

    private Answer stalled(Sample at, String reason) {
        return new Answer(at, Cause.STALLED, reason, divergence.runaways(at.point()));
    }

    private Answer unbounded(Sample at, String reason) {
        return new Answer(at, Cause.UNBOUNDED, reason, divergence.runaways(at.point()));
    }
}

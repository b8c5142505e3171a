package dev.curvet.optimizer.local;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.local.state.Termination.Cause;
import dev.curvet.optimizer.local.trustregion.DivergenceDetector;
import dev.curvet.optimizer.task.Task;
import java.util.List;
import java.util.function.Function;

/** Follows a search that has gone far out, or far down, to see whether the values go on falling. */
final class UnboundednessProbe {
    /** Each probe lies this many times farther out. */
    private static final double STRIDE = 100;

    /** The values have levelled out if a stride gains less than this share of the decrease. */
    private static final double LEVEL = 1e-6;

    private final SearchState state;
    private final DivergenceDetector divergence;
    private final Function<Sample, Task<Answer>> onRise;

    /** Takes what to do from the lowest point if the ray rises beyond it. */
    UnboundednessProbe(SearchState state, DivergenceDetector divergence, Function<Sample, Task<Answer>> onRise) {
        this.state = state;
        this.divergence = divergence;
        this.onRise = onRise;
    }

    Task<Answer> follow(Sample from) {
        if (!nearlyFeasible(from)) {
            return Task.done(new Answer(
                    from,
                    Cause.STALLED,
                    "The search ran off and lost the constraints, which may leave the objective unbounded."));
        }
        return stride(from, Double.POSITIVE_INFINITY);
    }

    /** Ends a search that has run so far along an oblique valley that doubles can no longer keep to its floor. */
    Task<Answer> abandon(Sample last) {
        List<Integer> runaways = divergence.runaways(last.point());
        return Task.done(
                divergence.isNearlyGone(last) && nearlyFeasible(last)
                        ? new Answer(
                                last,
                                Cause.UNBOUNDED,
                                "The objective goes on falling until rounding hides it.",
                                runaways)
                        : new Answer(
                                last,
                                Cause.STALLED,
                                "Variables run off until rounding hides the objective.",
                                runaways));
    }

    private Task<Answer> stride(Sample from, double lastGain) {
        double[] x = from.point();
        List<Integer> runaways = divergence.runaways(x);
        runaways.forEach(i -> x[i] = Vectors.clamp(STRIDE * x[i], -Double.MAX_VALUE, Double.MAX_VALUE));
        boolean beyondReach = divergence.isGone(from) || divergence.hasPlunged(from);
        return Task.evaluate(List.of(x)).then(samples -> {
            Sample farther = samples.get(0);
            double gain = farther.failed() ? lastGain : from.value() - farther.value();
            // A constraint may drive out variables that the objective does not depend on.
            boolean driven = gain == 0 && state.setup().formulation().isConstrained();
            boolean blocked = farther.failed()
                    ? !beyondReach
                    : gain < 0
                            || (driven && !beyondReach)
                            || !nearlyFeasible(farther)
                            || !divergence.isWellBeyond(farther, from);
            if (blocked) {
                divergence.extend(from);
                return onRise.apply(from);
            }
            state.history().add(farther);
            if (driven) {
                return Task.done(new Answer(
                        from,
                        Cause.STALLED,
                        "The search runs off along a constraint, so the objective may be unbounded.",
                        runaways));
            }
            if (beyondReach) {
                return Task.done(
                        gain < LEVEL * state.history().decreaseTo(from)
                                ? Answer.runningOff(state.history().lowest(), runaways)
                                : new Answer(
                                        state.history().lowest(),
                                        Cause.UNBOUNDED,
                                        "The objective goes on falling as far as it was followed.",
                                        runaways));
            }
            return stride(farther, gain);
        });
    }

    private boolean nearlyFeasible(Sample sample) {
        return sample.failed()
                || state.setup().formulation().constraints().nearlyHold(sample, divergence.distance(sample));
    }
}

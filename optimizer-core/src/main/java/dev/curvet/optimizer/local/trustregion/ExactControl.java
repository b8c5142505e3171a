package dev.curvet.optimizer.local.trustregion;

import dev.curvet.hessian.model.LocalModel;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.noise.NoiseProbe;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.step.Step;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Control that believes every value: the region shrinks only when a model that is well sampled steps poorly. */
public final class ExactControl extends RegionControl {

    /** Noise is suspected when shrinks outnumber well-predicted steps by this many. */
    private static final int SUSPICIOUS = 3;

    /** With more variables than this, a test for noise costs so little beside a gradient that one poor step is enough. */
    private static final int MANY = 16;

    /** A model that has a fallback gives way after this many poor steps for each variable. */
    private static final int CRAWLING = 3;

    private final NoiseProbe probe;
    private final boolean replaceable;

    private boolean sawNoGain;

    private int suspicion;
    private int poorSteps;
    private boolean arrived;
    private boolean predictedWell;

    /** The loop hands back early if its model is replaceable and does not cope. */
    public ExactControl(SearchState state, Region region, StoppingRules exits, NoiseProbe probe, boolean replaceable) {
        super(state, region, exits);
        this.replaceable = replaceable;
        this.probe = probe;
    }

    @Override
    void afterEmptyStep() {
        sawNoGain = true;
        resizeAfterRepairs(RadiusRule.COLLAPSE);
    }

    @Override
    void afterValue(TrialSteps.BestStep outcome) {
        sawNoGain = false;

        predictedWell = Math.abs(outcome.ratio() - 1) < 0.5;
        double ratio = outcome.ratio();
        if (RadiusRule.isPoor(ratio)) {
            poorSteps++;
            exits.doubtError();
            probe.noteMiss(outcome.miss());
            suspicion += state.problem().dimension() > MANY ? SUSPICIOUS : 0;
            double factor = RadiusRule.afterPoorStep(outcome.step().length());
            // A step that is poor despite a round of samples around the last one calls for a firmer shrink.
            resizeAfterRepairs(state.problem().batchSize() > 2 ? factor * Math.sqrt(factor) : factor);
        } else {
            suspicion -= suspicion > 0 && predictedWell ? 1 : 0;
            resizeAfterFairStep(RadiusRule.afterFairStep(outcome.step().length(), ratio));
        }
    }

    @Override
    List<double[]> wantedRepairs(LocalModel model) {

        // A wider round has brought its repairs along.
        return sawNoGain || state.problem().batchSize() == 1 ? super.wantedRepairs(model) : List.of();
    }

    @Override
    boolean isFinal(Step step, boolean negligible) {
        // A model that sees nothing is repaired first, unless it has just proved right.
        arrived = !state.problem().bareLoop()
                && (predictedWell || !negligible)
                && exits.isFinal(step, region(), predictedWell);
        return arrived;
    }

    @Override
    void afterShrink() {
        if (sawNoGain && state.problem().bareLoop()) {
            // No check will follow, so the model is asked again in each smaller region.
            return;
        }
        suspicion++;
        arrived |= sawNoGain;
    }

    @Override
    @Nullable
    LoopExit ownExit() {
        if (replaceable && (metEdge() || poorSteps > CRAWLING * state.problem().dimension())) {
            return LoopExit.MODEL_FAILS;
        }

        if (suspicion >= SUSPICIOUS && probe.isWorthTesting(region().center())) {
            suspicion = 0;
            return LoopExit.NOISE_IN_DOUBT;
        }
        return arrived ? LoopExit.SETTLED : null;
    }
}

package dev.curvet.optimizer.local.trustregion;

import dev.curvet.hessian.model.LocalModel;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.kink.KinkProbe;
import dev.curvet.optimizer.local.noise.NoiseProbe;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.step.Step;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Control that believes every value: the region shrinks only when a model that is well sampled steps poorly. */
public final class ExactControl extends RegionControl {
    private final NoiseProbe probe;
    private final KinkProbe kinks;
    private final boolean replaceable;
    private TrackRecord track = TrackRecord.BLANK;
    private boolean arrived;

    /** The loop hands back early if its model is replaceable and does not cope. */
    public ExactControl(
            SearchState state,
            Region region,
            StoppingRules exits,
            NoiseProbe probe,
            KinkProbe kinks,
            boolean replaceable) {
        super(state, region, exits);
        this.replaceable = replaceable;
        this.probe = probe;
        this.kinks = kinks;
    }

    @Override
    Resize afterEmptyStep() {
        track = track.afterEmptyStep();
        return Resize.afterRepairs(RadiusRule.COLLAPSE);
    }

    @Override
    void noteStep(TrialStep trial, StepOutcome outcome) {
        if (!outcome.failed() && outcome.isPoor()) {
            kinks.noteMiss(trial.center(), trial.step().point(), outcome.miss());
        }
    }

    @Override
    Resize afterValue(StepOutcome outcome) {
        track = track.after(outcome, state.problem().dimension());
        if (outcome.isPoor()) {
            Cliff.notice(state, region().center(), outcome);
            exits.doubtError();
            probe.noteMiss(outcome.miss());
        }
        return RadiusRule.afterValue(outcome, state.problem().batchSize());
    }

    @Override
    List<double[]> wantedRepairs(LocalModel model) {
        // A wider round has brought its repairs along.
        return track.sawNoGain() || state.problem().batchSize() == 1 ? super.wantedRepairs(model) : List.of();
    }

    @Override
    boolean isFinal(Step step, boolean negligible) {
        // A model that sees nothing is repaired first, unless it has just proved right.
        arrived = !state.problem().bareLoop()
                && (track.predictedWell() || !negligible)
                && exits.isFinal(step, region(), track.predictedWell());
        return arrived;
    }

    @Override
    void afterShrink() {
        if (track.sawNoGain() && state.problem().bareLoop()) {
            // No check will follow, so the model is asked again in each smaller region.
            return;
        }
        track = track.afterShrink();
        arrived |= track.sawNoGain();
    }

    @Override
    @Nullable
    LoopExit ownExit() {
        if (replaceable && (metEdge() || track.crawls(state.problem().dimension()))) {
            return LoopExit.MODEL_FAILS;
        }
        if (track.suspectsNoise() && probe.isWorthTesting(region().center())) {
            track = track.afterNoiseTest();
            return LoopExit.NOISE_IN_DOUBT;
        }
        return kinks.isSuspicious() ? LoopExit.KINK_IN_DOUBT : arrived ? LoopExit.SETTLED : null;
    }
}

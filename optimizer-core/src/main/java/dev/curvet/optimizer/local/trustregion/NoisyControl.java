package dev.curvet.optimizer.local.trustregion;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.LocalModel;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.state.SearchState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Control under noise. A step that promises less than the noise cannot be judged, so it only adds a sample, as does
 * the repair after it, while the region is held where the model's shape stands out from the noise.
 */
public final class NoisyControl extends RegionControl {
    /** The noise is measured again after this many times n + 3 steps that cannot be judged, or the most below. */
    private static final int REMEASURE = 6;

    private static final int MOST_UNMEASURED = 72;

    /** A miss beyond the noise counts as this many such steps, since the level may be too low. */
    private static final int SURPRISE = 3;

    private double signal;
    private boolean blind;
    private int blindSteps;
    private Patience patience = Patience.FRESH;

    public NoisyControl(SearchState state, Region region, StoppingRules exits) {
        super(state, region, exits);
    }

    private double deviation() {
        return state.noiseAt(region().center());
    }

    private Visibility visibility() {
        return new Visibility(signal, deviation(), state.scales().reach(region()));
    }

    @Override
    void inspect(QuadraticModel model) {
        signal = Visibility.signalOf(model);
    }

    @Override
    Resize afterEmptyStep() {
        blind = true;
        blindSteps++;
        return visibility().afterBlindStep();
    }

    @Override
    Resize afterValue(StepOutcome outcome) {
        Visibility visibility = visibility();
        if (visibility.hides(outcome)) {
            return afterEmptyStep();
        }
        blind = false;
        blindSteps += outcome.isPoor() ? SURPRISE : 0;
        return visibility.afterJudgedStep(outcome);
    }

    @Override
    List<double[]> wantedRepairs(LocalModel model) {
        return blind
                ? model.companions(
                        List.of(region().center().point()), state.problem().batchSize())
                : super.wantedRepairs(model);
    }

    @Override
    void afterRepairs(List<Sample> samples) {
        // After a blind step the repair is only one more sample, and puts off nothing but a move toward failures.
        boolean hindered = !samples.isEmpty() && samples.stream().allMatch(Sample::failed);
        super.afterRepairs(blind && !hindered ? List.of() : samples);
    }

    @Override
    @Nullable
    LoopExit ownExit() {
        int n = state.problem().dimension();
        long now = state.count().total();
        patience = patience.afterTurn(region().center().value(), deviation(), now);
        if (patience.isSpent(now, n)) {
            return LoopExit.SETTLED;
        }
        if (blindSteps > Math.min(REMEASURE * (n + 3), MOST_UNMEASURED)) {
            blindSteps = 0;
            return LoopExit.NOISE_IN_DOUBT;
        }
        return null;
    }
}

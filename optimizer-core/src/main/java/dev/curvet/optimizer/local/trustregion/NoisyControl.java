package dev.curvet.optimizer.local.trustregion;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.LocalModel;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.state.SearchState;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Control under noise. A step that promises less than the noise cannot be judged, so it only adds a sample, as does
 * the repair after it, while the region is held where the model's shape stands out from the noise.
 */
public final class NoisyControl extends RegionControl {
    /** The model's change across the region, in deviations, that the region tends to while steps cannot be judged. */
    private static final double VISIBLE = 30;

    /** The same, below which a poor step does not shrink it. */
    private static final double LEAST_VISIBLE = 5;

    /** A step that misses its prediction by fewer deviations than this says nothing against the model. */
    private static final double TOLERATED = 2;

    /** The most that one step which cannot be judged changes the region by. */
    private static final double DRIFT = 1.25;

    /** The widest that noise makes the region, in scales. */
    private static final double WIDEST = 3;

    /** The run has settled after this many times n + 1 evaluations that do not lower the centre by a deviation. */
    private static final double PATIENCE = 40;

    /** The noise is measured again after this many times n + 3 steps that cannot be judged, or the most below. */
    private static final int REMEASURE = 6;

    private static final int MOST_UNMEASURED = 72;

    /** A miss beyond the noise counts as this many such steps, since the level may be too low. */
    private static final int SURPRISE = 3;

    private double signal;
    private boolean blind;
    private int blindSteps;
    private double record = Double.POSITIVE_INFINITY;
    private long evaluationsAtRecord;
    private int turnsSinceRecord;

    public NoisyControl(SearchState state, Region region, StoppingRules exits) {
        super(state, region, exits);
    }

    private double deviation() {
        return state.noiseAt(region().center());
    }

    @Override
    void inspect(QuadraticModel model) {
        double[] curvatures = Matrices.diagonalOf(model.hessian());
        signal = Vectors.norm(model.gradient())
                + Arrays.stream(curvatures).map(Math::abs).average().orElseThrow() / 2;
    }

    @Override
    void afterEmptyStep() {
        blind = true;
        blindSteps++;
        double wanted = signal > 0 ? Math.sqrt(Math.sqrt(VISIBLE * deviation() / signal)) : DRIFT;
        resizeAfterRepairs(Vectors.clamp(wanted, 1 / DRIFT, state.scales().reach(region()) < WIDEST ? DRIFT : 1));
    }

    @Override
    void afterValue(TrialSteps.BestStep outcome) {
        double length = outcome.step().length();
        boolean withinNoise = Math.abs(outcome.miss()) < TOLERATED * deviation();
        double least = Math.min(1, Math.sqrt(LEAST_VISIBLE * deviation() / signal));
        blind = false;
        if (withinNoise && (outcome.step().decrease() < deviation() || RadiusRule.isPoor(outcome.ratio()))) {
            afterEmptyStep();
        } else if (RadiusRule.isPoor(outcome.ratio())) {
            blindSteps += SURPRISE;
            resizeAfterRepairs(Math.max(RadiusRule.afterPoorStep(length), least));
        } else {
            resizeAfterFairStep(Math.max(RadiusRule.afterFairStep(length, outcome.ratio()), least));
        }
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
        double value = region().center().value();
        if (value < record - deviation()) {
            record = value;
            evaluationsAtRecord = state.count().total();
            turnsSinceRecord = 0;
        }
        // Wide rounds need some turns as well, and a model that asks for nothing new must not turn for ever.
        turnsSinceRecord++;
        boolean spent = state.count().total() - evaluationsAtRecord > PATIENCE * (n + 1);
        if ((spent && turnsSinceRecord > PATIENCE / 2) || turnsSinceRecord > 2 * PATIENCE * (n + 1)) {
            return LoopExit.SETTLED;
        }
        if (blindSteps > Math.min(REMEASURE * (n + 3), MOST_UNMEASURED)) {
            blindSteps = 0;
            return LoopExit.NOISE_IN_DOUBT;
        }
        return null;
    }
}

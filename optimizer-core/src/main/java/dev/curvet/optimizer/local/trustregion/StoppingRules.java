package dev.curvet.optimizer.local.trustregion;

import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.state.Scales;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.step.Step;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The tests by which the loop hands over to the optimality check before its region has shrunk to nothing. */
public final class StoppingRules {
    /** A gain below this share of the decrease is lost in the rounding of a model that has seen all of it. */
    private static final double LEVEL = 1e-15;

    /** The check's Newton step does what is left once a step gains this share of its stencil's usual rise. */
    private static final double FINAL_GAIN = 1e-4;

    /**
     * Progress is compared over stretches that cost as much as this many checks. The loop crawls if a stretch gains
     * little, and yet the gains have not fallen tenfold since the stretch before, as they would near the end.
     */
    private static final double STRETCH = 4;

    /** A stretch gains little if that is below this share of the decrease. */
    private static final double LITTLE = 0.01;

    private final SearchState state;
    private final Predicate<Region> hopeless;
    private final DivergenceDetector divergence;
    private double level = LEVEL;
    private double finalGain = FINAL_GAIN;
    private boolean levelledOut;
    private boolean arrived;
    private boolean atOnce;
    private long evaluationsAtMark;
    private double decreaseAtMark;
    private double lastGain;

    /** Takes a further reason to count the loop as settled. */
    public StoppingRules(SearchState state, Predicate<Region> hopeless) {
        this.state = state;
        this.hopeless = hopeless;
        this.divergence = new DivergenceDetector(
                state.setup().box(),
                new Scales(state.setup(), state.setup().start()),
                state.history().firstValue());
    }

    public DivergenceDetector divergence() {
        return divergence;
    }

    /** Begins another run of the loop. A test that ended the last one too early is stricter from now on. */
    public void restart() {
        level *= levelledOut ? LEVEL : 1;
        finalGain *= arrived ? FINAL_GAIN : 1;
        levelledOut = false;
        arrived = false;
        evaluationsAtMark = state.count().total();
        decreaseAtMark = state.history().decreaseTo(state.history().lowest());
        lastGain = Double.POSITIVE_INFINITY;
    }

    /** Lets the next run of the loop fit one model, and then hand over. */
    public void handOverAtOnce() {
        atOnce = true;
    }

    /** Takes note that the loop has fitted a model, and returns whether that is all it was to do. */
    boolean isDoneAfterFit() {
        boolean done = atOnce;
        atOnce = false;
        return done;
    }

    /** Returns whether the last run of the loop ended because its gains had become nothing beside the decrease. */
    public boolean hasLevelledOut() {
        return levelledOut;
    }

    /** Returns whether a step is not worth taking: it gains nothing, or a whole check's Newton step will cover it. */
    boolean isFinal(Step step, Region region, boolean predictedWell) {
        double tolerance = state.setup().tolerance();
        double decrease = state.history().decreaseTo(region.center());
        levelledOut = step.decrease() < level * decrease;
        arrived = predictedWell
                && state.setup().affordsWholeHessian()
                && step.length() < 0.9
                && step.decrease() <= finalGain * tolerance * decrease
                && state.scales().distance(region.center().point(), step.point()) <= Math.sqrt(tolerance);
        return levelledOut || arrived;
    }

    @Nullable
    LoopExit test(Region region, boolean noisy) {
        if (divergence.isFar(region.center())) {
            return LoopExit.DIVERGED;
        }
        boolean settled = hopeless.test(region) || state.scales().isResolved(region) || (!noisy && crawls(region));
        return settled ? LoopExit.SETTLED : null;
    }

    private boolean crawls(Region region) {
        int n = region.dimension();
        long now = state.count().total();
        if (now - evaluationsAtMark
                < STRETCH * (n + 1) * (n + 6) / 2 * Math.sqrt(state.setup().batchSize())) {
            return false;
        }
        double decrease = state.history().decreaseTo(region.center());
        double gain = decrease - decreaseAtMark;
        boolean slow = gain >= lastGain / 10 && gain < LITTLE * decrease;
        evaluationsAtMark = now;
        decreaseAtMark = decrease;
        lastGain = gain;
        return slow;
    }
}

package dev.curvet.optimizer.local.trustregion;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.state.Scales;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.local.state.ValueError;
import dev.curvet.optimizer.step.Step;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The rules by which the loop hands over to the check before its region has shrunk to nothing. They decide when a
 * check is worth its cost, and never what it finds.
 */
public final class StoppingRules {
    /** A gain below this share of what the loop has come down is lost in the rounding of a model that has seen all of it. */
    private static final double LEVEL = 1e-15;

    /** The check's Newton step does what is left once a step gains this share of the tolerance, times the range nearby. */
    private static final double FINAL_GAIN = 1e-3;

    /** So it does once a step gains no more than this many times the error of the values. */
    private static final double NEAR_ERROR = 10;

    /** A rule that ended the loop too early asks for a gain this many times smaller the next time. */
    private static final double STRICTER = 1e-4;

    private final SearchState state;
    private final Predicate<Region> hopeless;
    private final DivergenceDetector divergence;
    private final Sample origin;
    private Sample first;
    private double finalGain;
    private double resolution;
    private boolean begun;
    private double error;
    private boolean errorInDoubt;
    private boolean arrived;
    private boolean atOnce;
    private Stretch stretch;

    /** Takes the sample from which the search comes down, and a further reason to count the loop as settled. */
    public StoppingRules(SearchState state, Sample first, Predicate<Region> hopeless) {
        this.state = state;
        this.hopeless = hopeless;
        this.origin = first;
        this.first = first;
        this.stretch = new Stretch(0, first, 0);
        this.resolution = state.problem().tolerance();
        this.finalGain = FINAL_GAIN * state.problem().tolerance();
        this.divergence = new DivergenceDetector(
                state.problem().box(),
                new Scales(state.problem(), state.problem().start()),
                first.value());
    }

    public DivergenceDetector divergence() {
        return divergence;
    }

    /** Begins another run of the loop. */
    public void restart(Sample from) {
        finalGain *= arrived ? STRICTER : 1;
        arrived = false;
        errorInDoubt = true;
        resolution *= begun ? STRICTER : 1;
        first = begun ? from : first;
        begun = true;
        stretch = Stretch.first(state.count().total(), from);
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

    /** Takes note of a poor step, which the rounding of the outputs may explain. */
    void doubtError() {
        errorInDoubt = true;
    }

    /** Returns whether a step is far below the tolerance, or its gain below the rounding of the outputs. */
    boolean isNegligible(Step step, Sample center) {
        return !(step.decrease() > Math.ulp(center.value()) / 2)
                || state.scales().isWithin(resolution / 10, center.point(), step.point())
                || (!state.isNoisy() && step.decrease() < errorBeside(step.decrease(), center));
    }

    /** The error at a centre. It is read afresh only where that may matter for a gain. */
    private double errorBeside(double gain, Sample center) {
        if (errorInDoubt || gain < error) {
            error = ValueError.of(state, center, state.errorsAt(center), 0).deviation();
            errorInDoubt = false;
        }
        return error;
    }

    /** Returns how far the search has come down to a sample. */
    public double descentTo(Sample to) {
        return descentTo(origin, to);
    }

    private double descentTo(Sample from, Sample to) {
        return Math.max(state.merit().rank(from).value() - to.value(), 0);
    }

    /** Returns whether a step is not worth taking: it gains nothing, or a whole check's Newton step will cover it. */
    boolean isFinal(Step step, Region region, boolean predictedWell) {
        Sample center = region.center();
        boolean interior = predictedWell && state.problem().affordsWholeHessian() && step.length() < 0.9;
        arrived = interior
                && state.scales().distance(center.point(), step.point())
                        <= Math.sqrt(state.problem().tolerance())
                && step.decrease() <= finalGain * state.relief(center)
                && (step.decrease() <= state.problem().tolerance() * Math.abs(center.value())
                        || step.decrease() >= Math.abs(center.value()) / 2);

        return arrived
                || step.decrease() < LEVEL * descentTo(first, center)
                || (interior && step.decrease() < NEAR_ERROR * errorBeside(step.decrease() / NEAR_ERROR, center));
    }

    @Nullable
    LoopExit test(Region region, boolean noisy) {
        if (state.problem().bareLoop()) {
            return testBare(region);
        }
        if (divergence.isFar(region.center())) {
            return LoopExit.DIVERGED;
        }
        boolean settled = hopeless.test(region) || state.scales().isResolved(resolution, region);
        return settled ? LoopExit.SETTLED : !noisy && crawls(region) ? LoopExit.CRAWLING : null;
    }

    /** A bare loop has nothing to hand over to, so it goes on for as long as it can. */
    private @Nullable LoopExit testBare(Region region) {
        if (divergence.isGone(region.center()) || divergence.hasPlunged(region.center())) {
            return LoopExit.DIVERGED;
        }
        return state.scales().isResolved(resolution, region) ? LoopExit.SETTLED : null;
    }

    private boolean crawls(Region region) {
        long now = state.count().total();
        if (!stretch.isOver(now, region.dimension(), state.problem().batchSize())) {
            return false;
        }
        double gain = descentTo(stretch.from(), region.center());
        boolean slow = stretch.isCrawl(gain, descentTo(origin, region.center()));
        stretch = new Stretch(now, region.center(), gain);
        return slow;
    }
}

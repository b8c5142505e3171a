package dev.curvet.optimizer.engine;

import dev.curvet.hessian.model.LocalModel;
import dev.curvet.hessian.model.Region;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Steering that believes every value: the region shrinks only when a model that is well sampled steps poorly. */
final class ExactSteering extends Steering {

    /** A trusted model that sees nothing to gain at this many radii in a row is ready to be checked. */
    private static final int EMPTY_SHRINKS = 2;

    /** Noise is suspected when shrinks outnumber well-predicted steps by this many. */
    private static final int SUSPICIOUS = 3;

    /** With more variables than this, a test costs so little beside an iteration that one poor step is enough. */
    private static final int MANY = 16;

    /** A model that has a fallback gives way after this many poor steps for each variable. */
    private static final int CRAWLING = 3;

    /** Kinks are suspected after this many times n + 1 evaluations in a region below the given size, in scales. */
    private static final int KINKY = 30;

    private static final double SMALL = 1e-3;

    private final NoiseGauge gauge;
    private final boolean replaceable;

    private boolean sawNoGain;
    private int emptyShrinks;
    private int suspicion;
    private int poorSteps;
    private long crawled;
    private long evaluationsAtLastStep;

    ExactSteering(Context context, Region region, Goal goal, NoiseGauge gauge) {
        super(context, region, goal);
        this.replaceable = ModelChoice.hasFallback(context);
        this.gauge = gauge;
        this.evaluationsAtLastStep = context.findings().evaluations();
    }

    @Override
    void afterEmptyStep() {
        sawNoGain = true;
        resizeAfterRepairs(Radius.COLLAPSE);
    }

    @Override
    void afterValue(Trials.Outcome outcome) {
        sawNoGain = false;
        emptyShrinks = 0;
        long evaluations = context.findings().evaluations();
        crawled += context.scales().reach(region()) < SMALL ? evaluations - evaluationsAtLastStep : 0;
        evaluationsAtLastStep = evaluations;
        double ratio = outcome.ratio();
        if (Radius.isPoor(ratio)) {
            poorSteps++;
            gauge.noteMiss(outcome.miss());
            suspicion += context.dimension() > MANY ? SUSPICIOUS : 0;
            double factor = Radius.afterPoorStep(outcome.step().length());
            // A step that is poor despite a round of samples around the last one calls for a firmer shrink.
            resizeAfterRepairs(context.width() > 2 ? factor * Math.sqrt(factor) : factor);
        } else {
            suspicion -= suspicion > 0 && ratio > 0.5 && ratio < 2 ? 1 : 0;
            resizeAfterFairStep(Radius.afterFairStep(outcome.step().length(), ratio));
        }
    }

    @Override
    List<double[]> wantedRepairs(LocalModel model) {
        // A wider round has brought its repairs along.
        return sawNoGain || context.width() == 1 ? super.wantedRepairs(model) : List.of();
    }

    @Override
    void afterShrink() {
        suspicion++;
        emptyShrinks += sawNoGain ? 1 : 0;
    }

    @Override
    @Nullable
    Exit ownExit() {
        if (replaceable && (metEdge() || poorSteps > CRAWLING * context.dimension())) {
            return Exit.TROUBLE;
        }
        if (crawled > KINKY * (context.dimension() + 1L)) {
            crawled = 0;
            return Exit.KINKS;
        }
        if (suspicion >= SUSPICIOUS
                && gauge.isWorthTesting(region().center())
                && !goal.runaway().isFar(region().center())) {
            suspicion = 0;
            return Exit.DOUBT;
        }
        return emptyShrinks >= EMPTY_SHRINKS ? Exit.SETTLED : null;
    }
}

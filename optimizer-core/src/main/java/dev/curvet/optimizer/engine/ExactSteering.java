package dev.curvet.optimizer.engine;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.Region;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Steering that believes every value: the region shrinks only when a model that is well sampled steps poorly. */
final class ExactSteering extends Steering {
    /** A trusted model that sees nothing to gain at this many radii in a row is ready to be checked. */
    private static final int EMPTY_SHRINKS = 2;

    /** Noise is suspected when shrinks outnumber well-predicted steps by this many. */
    private static final int SUSPICIOUS = 3;

    /** With more variables than this, a test costs so little beside an iteration that one shrink is enough. */
    private static final int MANY = 16;

    /** Repairs in a row, for each variable, after which the region shrinks anyway. */
    private static final double REPAIRS = 0.7;

    private final NoiseGauge gauge;
    private final boolean replaceable;
    private int repairs;
    private boolean sawNoGain;
    private int emptyShrinks;
    private int suspicion;

    ExactSteering(Context context, Region region, Goal goal, NoiseGauge gauge) {
        super(context, region, goal);
        this.replaceable = ModelChoice.hasFallback(context);
        this.gauge = gauge;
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
        double ratio = outcome.ratio();
        if (Radius.isPoor(ratio)) {
            gauge.noteMiss(outcome.miss());
            resizeAfterRepairs(Radius.afterPoorStep(outcome.step().length()));
        } else {
            repairs = 0;
            suspicion -= suspicion > 0 && ratio > 0.5 && ratio < 2 ? 1 : 0;
            resize(Radius.afterFairStep(outcome.step().length(), ratio));
        }
    }

    @Override
    boolean mayRepair() {
        // A wider round has brought its repairs along.
        return (sawNoGain || context.width() == 1) && repairs < REPAIRS * context.dimension();
    }

    @Override
    void afterRepairs(List<Sample> samples) {
        trustModel(samples.isEmpty());
        if (samples.isEmpty()) {
            repairs = 0;
            suspicion++;
            emptyShrinks += sawNoGain ? 1 : 0;
        } else {
            repairs += samples.size();
            if (samples.stream().allMatch(Sample::failed)) {
                resize(Radius.HINDERED);
            }
        }
    }

    @Override
    @Nullable
    Exit ownExit() {
        if (replaceable && metEdge()) {
            return Exit.EDGE;
        }
        if (suspicion >= (context.dimension() > MANY ? 1 : SUSPICIOUS) && gauge.isWorthTesting(region().center())) {
            suspicion = 0;
            return Exit.DOUBT;
        }
        return emptyShrinks >= EMPTY_SHRINKS ? Exit.SETTLED : null;
    }
}

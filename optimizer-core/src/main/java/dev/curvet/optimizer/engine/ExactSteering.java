package dev.curvet.optimizer.engine;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.Region;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Steering that believes every value: the region shrinks only when a model that is well sampled steps poorly. */
final class ExactSteering extends Steering {
    /** A trusted model that sees nothing to gain at this many radii in a row is ready to be checked. */
    private static final int EMPTY_SHRINKS = 2;

    /** Noise is suspected when shrinks outnumber well-predicted steps by this many. */
    private static final int SUSPICIOUS = 3;

    private static final double MAXREP = 1;

    private final NoiseGauge gauge;
    private final boolean replaceable;
private int repairs;
    private boolean sawNoGain;
    private int emptyShrinks;
    private int suspicion;

    ExactSteering(Context context, Region region, Predicate<Region> enough, NoiseGauge gauge, boolean replaceable) { super(context, region, enough); this.replaceable = replaceable;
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
        return repairs < MAXREP * context.dimension();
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
                resize(Radius.AFTER_FAILED_REPAIR);
            }
        }
    }

    @Override
    @Nullable
    Exit ownExit() {
        if (replaceable && metEdge()) { return Exit.EDGE; }
if (suspicion >= SUSPICIOUS && gauge.isWorthTesting(region().center())) {
            suspicion = 0;
            return Exit.DOUBT;
        }
        return emptyShrinks >= EMPTY_SHRINKS ? Exit.SETTLED : null;
    }
}

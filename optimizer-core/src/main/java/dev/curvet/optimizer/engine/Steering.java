package dev.curvet.optimizer.engine;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.step.Step;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Moves, bends and resizes the region, in answer to the loop's steps and repairs. */
final class Steering {
    /** A step shorter than this, in radii, is below what the model can resolve. */
    private static final double SHORTEST = 1e-6;

    private static final double MAXREP = 1;

    private final Setup setup;
    private final Scales scales;
    private final Watch watch;
    private Region region;

    /** The factor by which to shrink unless the model can be repaired; 0 while the model is trusted. */
    private double shrink;

    private boolean sawNoGain;
    private int repairs;

    Steering(Setup setup, Scales scales, Watch watch, Region region) {
        this.setup = setup;
        this.scales = scales;
        this.watch = watch;
        this.region = region;
    }

    Region region() {
        return region;
    }

    Region centerOn(Sample center) {
        region = region.movedTo(center);
        return region;
    }

    boolean distrustsModel() {
        return shrink > 0;
    }

    boolean mayRepair() {
        return repairs < MAXREP * region.dimension();
    }

    /** Bends the region and solves for the steps. Returns null if the model sees nothing to gain. */
    @Nullable
    Trials plan(QuadraticModel quadratic, boolean bends) {
        sawNoGain = true;
        shrink = Radius.COLLAPSE;
        if (!Vectors.isFinite(quadratic.gradient()) || !(Matrices.maxAbs(quadratic.hessian()) < 1e305)) {
            return null;
        }
        Bend bend = bends ? Bend.toward(quadratic, region, setup.batchSize()) : new Bend(region, quadratic);
        region = bend.region();
        Trials trials = new Trials(bend.model(), region, List.of(), setup.batchSize());
        sawNoGain = isNegligible(trials.main());
        return sawNoGain ? null : trials;
    }

    private boolean isNegligible(Step step) {
        Sample center = region.center();
        return !(step.decrease() > Math.ulp(center.value()) / 2)
                || step.length() < SHORTEST
                || scales.distance(center.point(), step.point()) < setup.tolerance() / 10;
    }

    void afterStep(Trials.Outcome outcome) {
        double length = outcome.step().length();
        shrink = 0;
        if (Double.isNaN(outcome.gain())) {
            region = region.scaled(Radius.afterFailedStep(length));
        } else if (Radius.isPoor(outcome.ratio())) {
            shrink = Radius.afterPoorStep(length);
            watch.notePoorStep(outcome.step().decrease() - outcome.gain());
        } else {
            repairs = 0;
            region = region.scaled(Radius.afterFairStep(length, outcome.ratio()));
            watch.noteFairStep();
        }
    }

    void afterRepairs(List<Sample> samples) {
        if (samples.isEmpty()) {
            region = region.scaled(shrink);
            watch.noteShrink(sawNoGain);
        } else if (samples.stream().allMatch(Sample::failed)) {
            region = region.scaled(Radius.afterFailedStep(1));
        }
        repairs = samples.isEmpty() ? 0 : repairs + samples.size();
        shrink = 0;
    }
}

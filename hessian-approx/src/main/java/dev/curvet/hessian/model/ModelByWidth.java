package dev.curvet.hessian.model;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import java.util.List;

/** One of two models, by the width of the rounds, which a model learns only when it is first asked what it misses. */
final class ModelByWidth implements LocalModel {
    private final LocalModel wide;
    private final int leastWide;
    private LocalModel chosen;

    /** The wide model must need none of the samples that came before it. */
    ModelByWidth(LocalModel narrow, LocalModel wide, int leastWide) {
        this.chosen = narrow;
        this.wide = wide;
        this.leastWide = leastWide;
    }

    @Override
    public void observe(Sample sample) {
        chosen.observe(sample);
    }

    @Override
    public List<double[]> missing(Region region, int width) {
        chosen = width >= leastWide ? wide : chosen;
        return chosen.missing(region, width);
    }

    @Override
    public QuadraticModel fit(Region region) {
        return chosen.fit(region);
    }

    @Override
    public List<double[]> companions(List<double[]> trials, int count) {
        return chosen.companions(trials, count);
    }

    @Override
    public Sample center(Sample lowest) {
        return chosen.center(lowest);
    }

    @Override
    public boolean bendsRegion() {
        return chosen.bendsRegion();
    }
}

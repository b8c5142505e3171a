package dev.curvet.hessian.model;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The reuse model inside the loop: refitted each iteration to the nearest samples, with the last fit as its prior. */
final class RefitModel implements LocalModel {
    /** A stencil point is worth its cost above this variance, in units of what the kernel alone expects there. */
    private static final double IGNORANCE = 6;

    private static final double MOSTA = 0.75;
    private static final double MOST = 60;

    private final Neighbours neighbours;
    private Region region;
    private double[][] prior;
    private @Nullable Probes probes;

    RefitModel(Region region, QuadraticModel guess) {
        int n = region.dimension();
        this.neighbours = new Neighbours((int) Math.min(MOSTA * (n + 1) * (n + 2), Math.max(MOST, 5 * n)), false);
        this.region = region;
        this.prior = guess.hessian();
    }

    @Override
    public void observe(Sample sample) {
        neighbours.add(sample);
    }

    @Override
    public List<double[]> missing(Region region, int width) {
        return List.of();
    }

    @Override
    public QuadraticModel fit(Region next) {
        int n = next.dimension();
        Fit fit = new Fit(next, neighbours.around(next), next.adopt(prior, region));
        KernelSystem system = new KernelSystem(fit.kernel, fit.sites);
        Warp warp = Warp.likeliest(system, fit.rises, n);
        double[][] warped = warp.solution().hessian();
        double[][] hessian = warp.unwarp(warped);
        region = next;
        prior = Matrices.times(fit.unit, warped);
        probes = new Probes(next, system, hessian);
        return fit.quadratic(warp.solution().gradient(), hessian);
    }

    @Override
    public List<double[]> repairs(int count) {
        return probes == null ? List.of() : probes.repairs(count, IGNORANCE);
    }

    @Override
    public List<double[]> companions(List<double[]> trials, int count) {
        return probes == null ? List.of() : probes.companions(trials, count, 0);
    }
}

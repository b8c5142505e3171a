package dev.curvet.hessian.model;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.linalg.Eigenaxes;
import dev.curvet.hessian.model.Kernel.Site;
import dev.curvet.hessian.model.Neighbours.Neighbour;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The reuse model inside the loop: refitted each iteration to the nearest samples, with the last fit as its prior. */
final class RefitModel implements LocalModel {
    /** The radius of the repair stencil, in radii. */
    private static final double PROBE = 0.5;

    /** A stencil point is worth its cost above this variance, in units of what the kernel alone expects there. */
    private static final double IGNORANCE = 6;

    /** The radius of the stencil around a trial point, as a share of the step. */
    private static final double COMPANION = 0.3;

    private static final double MOSTA = 0.75;
    private static final double MOST = 60;

    private final Neighbours neighbours;
    private Region region;
    private double[][] prior;
    private @Nullable Supplier<Probes> probes;

    RefitModel(Region region, QuadraticModel guess, Noise noise) {
        int n = region.dimension();
        this.neighbours = new Neighbours((int) Math.min(MOSTA * (n + 1) * (n + 2), Math.max(MOST, 5 * n)));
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
        prior = next.adopt(prior, region);
        region = next;
        List<Neighbour> near = neighbours.around(region);
        double[] rises = near.stream().mapToDouble(Neighbour::rise).toArray();
        // Values of any magnitude are fitted in units that keep their squares finite.
        double unit = Vectors.maxAbs(rises);
        if (!(unit > 0 && Matrices.maxAbs(prior) < 1e30 * unit)) {
            prior = new double[n][n];
        }
        if (near.isEmpty()) {
            probes = null;
            return QuadraticModel.of(new double[n], region.center().value(), new double[n], prior);
        }
        unit = unit > 0 ? unit : 1;
        Kernel kernel = new Kernel(Matrices.over(prior, unit), Kernel.LENGTH);
        KernelSystem system = new KernelSystem(
                kernel, near.stream().map(one -> kernel.at(one.offset())).toArray(Site[]::new));
        Warp warp = Warp.likeliest(system, Vectors.over(rises, unit), n);
        double[][] warped = warp.solution().hessian();
        double[][] hessian = warp.unwarp(warped);
        prior = Matrices.times(unit, warped);
        probes = () -> new Probes(next, system, Eigenaxes.of(hessian).axes());
        return QuadraticModel.of(
                new double[n],
                region.center().value(),
                Vectors.times(unit, warp.solution().gradient()),
                Matrices.times(unit, hessian));
    }

    @Override
    public List<double[]> repairs(int count) {
        return probes == null
                ? List.of()
                : probes.get().leastKnown(new double[region.dimension()], PROBE, List.of(), count, IGNORANCE);
    }

    @Override
    public List<double[]> companions(List<double[]> trials, int count) {
        double[] step = region.toLocal(trials.get(0));
        return probes == null
                ? List.of()
                : probes.get().leastKnown(step, COMPANION * Vectors.norm(step), trials, count, 0);
    }
}

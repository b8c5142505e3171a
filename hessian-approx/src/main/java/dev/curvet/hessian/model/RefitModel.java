package dev.curvet.hessian.model;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.interpolation.FitData;
import dev.curvet.hessian.interpolation.Geometry;
import dev.curvet.hessian.interpolation.GeometrySteps;
import dev.curvet.hessian.interpolation.InterpolationSet;
import dev.curvet.hessian.interpolation.Kernel;
import dev.curvet.hessian.interpolation.KernelSystem;
import dev.curvet.hessian.interpolation.ValueTransform;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The reuse model inside the loop: refitted each iteration to the nearest samples, with the last fit as its prior.
 *
 * <p>With more than a few variables, those are fewer than a quadratic has coefficients, so on an ill-conditioned
 * function the Hessian would be learnt at a crawl. Now and then, therefore, a full fit takes enough samples to determine
 * one. If they are likelier without higher terms, that fit is a plain quadratic, and it is kept up for as long as
 * they stay so.
 */
final class RefitModel implements LocalModel {
    /** A fit takes this many samples, or as many for each variable. */
    private static final int SAMPLES = 28;

    private static final double SAMPLES_A_VARIABLE = 2.8;

    /** In narrow rounds it takes this many more for each further point, since they crowd together; in wide, one. */
    private static final double SAMPLES_A_POINT = 5;

    /** A full fit takes this many times a quadratic's coefficients, and the first is made at half as many. */
    private static final double FULL = 1.4;

    /** Full fits take several times as long as the others, so they come after this many samples for each variable. */
    private static final int PERIOD = 2;

    /** More samples than this take too long. */
    private static final int MOST_SAMPLES = 350;

    /** At this many times the distance to the farthest sample, the kernel's higher terms do not matter. */
    private static final double QUADRATIC_LENGTH = 1000;

    private final int full;
    private final InterpolationSet neighbours;
    private final Deque<Sample> latest = new ArrayDeque<>();
    private int sinceFullFit;
    private boolean seemsQuadratic;
    private Region region;
    private double[][] prior;
    private @Nullable Fitted last;

    private record Fitted(QuadraticModel quadratic, GeometrySteps geometrySteps) {}

    private record Candidate(FitData data, KernelSystem system, ValueTransform transform) {}

    RefitModel(Region region, QuadraticModel guess) {
        int n = region.dimension();
        this.full = (int) (FULL * (n + 1) * (n + 2) / 2) + 2;
        this.neighbours = new InterpolationSet(samples(n, 1), false);
        this.region = region;
        this.prior = guess.hessian();
    }

    private int samples(int n, int width) {
        double wanted = Math.max(SAMPLES, SAMPLES_A_VARIABLE * n);
        double forRounds = Math.min(SAMPLES_A_POINT * (width - 1), width + SAMPLES / 2.0);
        return (int) Math.min(Math.max(wanted, Math.min(wanted + forRounds, MOST_SAMPLES)), 1.5 * (n + 1) * (n + 2));
    }

    @Override
    public void observe(Sample sample) {
        neighbours.add(sample);
        last = null;
        sinceFullFit++;
        latest.addLast(sample);
        if (latest.size() > 2 * Math.min(full, MOST_SAMPLES)) {
            latest.removeFirst();
        }
    }

    @Override
    public List<double[]> missing(Region next, int width) {
        neighbours.widen(samples(next.dimension(), width));
        return List.of();
    }

    @Override
    public QuadraticModel fit(Region next) {
        if (last != null) {
            return next.adopt(last.quadratic, region);
        }
        prior = next.adopt(prior, region);
        region = next;
        Geometry geometry = new RegionGeometry(next);
        List<InterpolationSet.Neighbour> near = neighbours.around(next.center(), geometry);
        Candidate best = isFullFitDue() ? fullFit(geometry) : candidate(near, Kernel.LENGTH);
        double[][] transformed = best.transform.solution().hessian();
        double[][] hessian = best.transform.stepHessian(transformed);
        prior = Matrices.times(best.data.unit, transformed);
        last = new Fitted(
                best.data.quadratic(best.transform.solution().gradient(), hessian),
                new GeometrySteps(geometry, best.system, hessian));
        return last.quadratic;
    }

    private boolean isFullFitDue() {
        return full <= MOST_SAMPLES
                && latest.size() >= full / 2
                && (seemsQuadratic || sinceFullFit >= PERIOD * region.dimension());
    }

    private Candidate fullFit(Geometry geometry) {
        InterpolationSet all = new InterpolationSet(full, false);
        latest.forEach(all::add);
        List<InterpolationSet.Neighbour> near = all.around(region.center(), geometry);
        Candidate quadratic = candidate(
                near,
                QUADRATIC_LENGTH
                        * near.stream()
                                .mapToDouble(one -> Vectors.norm(one.offset))
                                .reduce(1, Math::max));
        Candidate general = candidate(near, Kernel.LENGTH);
        sinceFullFit = 0;
        seemsQuadratic = quadratic.transform.cost() < general.transform.cost();
        return seemsQuadratic ? quadratic : general;
    }

    private Candidate candidate(List<InterpolationSet.Neighbour> near, double length) {
        FitData data = new FitData(region.center().value(), near, prior, length);
        KernelSystem system = new KernelSystem(data.kernel);
        return new Candidate(data, system, ValueTransform.likeliest(system, data.rises, region.dimension()));
    }

    @Override
    public List<double[]> repairs(int count) {
        return last == null ? List.of() : last.geometrySteps.repairs(count);
    }

    @Override
    public List<double[]> companions(List<double[]> trials, int count) {
        return last == null ? List.of() : last.geometrySteps.companions(trials, count, 0);
    }
}

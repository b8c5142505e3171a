package dev.curvet.optimizer;

import dev.curvet.hessian.Curvature;
import dev.curvet.hessian.HessianOptions;
import dev.curvet.hessian.HessianSearch;
import dev.curvet.hessian.Hessians;
import dev.curvet.hessian.Sample;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The stage that measures the Hessian where the descent ended, in rounds no wider than the batch size. */
final class CurvatureStage implements Stage {
    /** A fall in the stencil disproves convergence once it is this share of the greatest rise, and above the noise. */
    private static final double TELLING_FALL = 1e-6;

    private static final double NOISE_DEVIATIONS = 10;

    private final Plan plan;
    private final Tally tally;
    private final Verdict descentVerdict;
    private final Sample center;
    private final boolean smoothed;
    private final HessianSearch search;
    private List<double[]> points = List.of();
    private double[] values = {};
    private int absorbed;
    private double highest = Double.NEGATIVE_INFINITY;
    private @Nullable Curvature curvature;

    CurvatureStage(DescentStage descent, Verdict descentVerdict, int allowance) {
        this.plan = descent.plan();
        this.tally = descent.tally();
        this.descentVerdict = descentVerdict;
        this.center = descent.solution();
        this.smoothed = descent.smoothedSolution().isPresent();
        HessianOptions options = HessianOptions.defaults()
                .withMaxEvaluations(allowance)
                .withNoiseLevel(descent.engine().noiseLevel().orElse(0));
        double[] sizes = plan.typicalSizes();
        this.search = Hessians.start(
                center.point(), plan.bounds(), sizes == null ? options : options.withTypicalSizes(sizes));
    }

    @Override
    public double[][] propose() {
        if (absorbed == points.size()) {
            points = search.ask();
            values = new double[points.size()];
            absorbed = 0;
        }
        int count = Math.min(plan.options().batchSize(), points.size() - absorbed);
        return points.subList(absorbed, absorbed + count).toArray(double[][]::new);
    }

    @Override
    public void absorb(double[] batch) {
        for (double value : batch) {
            values[absorbed++] = value;
            highest = Double.isFinite(value) ? Math.max(highest, value) : highest;
        }
        if (absorbed == points.size()) {
            search.tell(values);
            curvature = search.isDone() ? search.result() : null;
        }
    }

    @Override
    public Optional<Verdict> verdict() {
        return curvature()
                .map(measured -> disprovesConvergence(measured)
                        ? new Verdict(
                                Status.STALLED, "Measuring the curvature found a better point; start again from it.")
                        : descentVerdict);
    }

    /** The stencil is far wider than the final resolution, so it can reach into a deeper basin. */
    private boolean disprovesConvergence(Curvature measured) {
        double before = plan.sense().orient(center.value());
        double fall = before - plan.sense().orient(solution().value());
        double noise = Math.max(measured.noiseLevel(), Math.ulp(before));
        return descentVerdict.status() == Status.CONVERGED
                && fall > TELLING_FALL * (highest - before) + NOISE_DEVIATIONS * noise;
    }

    @Override
    public Sample solution() {
        return smoothed ? center : tally.best();
    }

    @Override
    public Optional<Curvature> curvature() {
        return Optional.ofNullable(curvature);
    }
}

package dev.curvet.optimizer.run;

import dev.curvet.hessian.Curvature;
import dev.curvet.hessian.HessianOptions;
import dev.curvet.hessian.HessianSearch;
import dev.curvet.hessian.Hessians;
import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.local.state.Termination;
import dev.curvet.optimizer.local.state.Termination.Cause;
import dev.curvet.optimizer.problem.Sense;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The stage that measures the Hessian where the search ended, in rounds no wider than the batch size. */
final class CurvatureStage implements Stage {
    /** A fall in the stencil disproves convergence once it is this share of the greatest rise, and above the noise. */
    private static final double TELLING_FALL = 1e-6;

    private static final double NOISE_DEVIATIONS = 10;

    private final SearchStage descent;
    private final CurvatureChart chart;
    private final Termination searchEnd;
    private final Sample center;
    private final boolean smoothed;
    private final HessianSearch search;
    private List<double[]> points = List.of();
    private double[] values = {};
    private int absorbed;
    private double highest = Double.NEGATIVE_INFINITY;
    private @Nullable Curvature curvature;

    CurvatureStage(SearchStage descent, CurvatureChart chart, Termination searchEnd, int allowance) {
        this.descent = descent;
        this.chart = chart;
        this.searchEnd = searchEnd;
        this.center = descent.solution();
        this.smoothed = descent.smoothedSolution().isPresent();
        HessianOptions options = HessianOptions.defaults()
                .withMaxEvaluations(allowance)
                .withNoiseLevel(descent.engine().noiseLevel().orElse(0));
        double[] sizes = chart.typicalSizes();
        this.search = Hessians.start(
                chart.origin(), chart.bounds(), sizes == null ? options : options.withTypicalSizes(sizes));
    }

    @Override
    public double[][] propose() {
        if (absorbed == points.size()) {
            points = search.ask();
            values = new double[points.size()];
            absorbed = 0;
        }
        int count = Math.min(descent.plan().options().roundSize(), points.size() - absorbed);
        return points.subList(absorbed, absorbed + count).stream()
                .map(chart.toPoint())
                .toArray(double[][]::new);
    }

    @Override
    public void absorb(List<Sample> batch) {
        for (Sample sample : batch) {
            if (descent.plan().sharesRecent()) {
                descent.remember(sample);
            }
            double value = chart.value().applyAsDouble(sample);
            values[absorbed++] = value;
            highest = Double.isFinite(value) ? Math.max(highest, value) : highest;
        }
        if (absorbed == points.size()) {
            search.tell(values);
            curvature = search.isDone() ? chart.toVariables().apply(search.result()) : null;
        }
    }

    @Override
    public Optional<Termination> termination() {
        return curvature().map(measured -> searchEnd);
    }

    /** Returns whether the stencil, which is far wider than the check's, has reached into a deeper basin. */
    boolean foundDescent() {
        if (curvature == null || searchEnd.cause() == Cause.TARGET_REACHED) {
            return false;
        }
        Sense sense = descent.plan().problem().goal().sense();
        double before = sense.orient(center.value());
        double noise = Math.max(curvature.noiseLevel(), Math.ulp(before));
        return before - sense.orient(descent.statistics().best().value())
                > TELLING_FALL * Math.max(highest - before, 0) + NOISE_DEVIATIONS * noise;
    }

    @Override
    public Sample solution() {
        return smoothed ? center : descent.statistics().best();
    }

    @Override
    public Optional<Curvature> curvature() {
        return Optional.ofNullable(curvature);
    }
}

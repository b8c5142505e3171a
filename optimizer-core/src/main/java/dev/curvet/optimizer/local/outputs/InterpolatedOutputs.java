package dev.curvet.optimizer.local.outputs;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.interpolation.Geometry;
import dev.curvet.hessian.interpolation.GeometrySteps;
import dev.curvet.hessian.interpolation.InterpolationSet;
import dev.curvet.hessian.interpolation.KernelSystem;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.merit.OutputQuadratics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The reuse model for every output: refitted each iteration to the nearest samples, with the last fit as its prior.
 * Outputs that are noisy are smoothed instead, over more samples.
 */
final class InterpolatedOutputs extends VectorModel {
    /** A fit takes this many samples, or as many for each variable, and more for each further point of a round. */
    private static final int SAMPLES = 40;

    private static final int SAMPLES_A_VARIABLE = 4;
    private static final int SAMPLES_A_POINT = 2;

    /** A geometry step is worth its cost above this variance. The slopes of outputs carry farther than a scalar's. */
    static final double MOST_VARIANCE = 1000;

    private final int[] exactOutputs;
    private final InterpolationSet neighbours;
    private final @Nullable OutputSmoother smoother;
    private @Nullable GeometrySteps geometrySteps;
    private @Nullable Sample smoothedCenter;

    InterpolatedOutputs(SearchState state, Region region, QuadraticModel guess) {
        super(state, region, guess);
        int m = region.center().outputCount();
        this.neighbours = neighbours(state);
        this.exactOutputs = IntStream.range(0, m)
                .filter(i -> !state.run().errors().isNoisy(i, m))
                .toArray();
        this.smoother = exactOutputs.length == m ? null : new OutputSmoother(state, m);
    }

    /** Returns an empty pool of the size that a search's fits take. */
    static InterpolationSet neighbours(SearchState state) {
        int n = state.problem().dimension();
        double usual = Math.min(Math.max(SAMPLES, SAMPLES_A_VARIABLE * n), 0.75 * (n + 1) * (n + 2));
        return new InterpolationSet(
                (int) Math.min(usual + SAMPLES_A_POINT * (state.problem().batchSize() - 1.0), 3 * usual), false);
    }

    @Override
    public void observe(Sample sample) {
        neighbours.add(sample);
        smoothedCenter = null;
        if (smoother != null) {
            smoother.add(sample);
        }
    }

    /** Under noise, the sample whose smoothed outputs have the lowest merit, with those outputs. */
    @Override
    public Sample center(Sample lowest) {
        if (smoother == null) {
            return lowest;
        }
        if (smoothedCenter == null) {
            smoothedCenter = smoother.best(frame, geometry(), distanceFrom(frame.center()), models);
        }
        return state.merit().rank(smoothedCenter);
    }

    @Override
    public List<double[]> missing(Region region, int width) {
        return List.of();
    }

    @Override
    public QuadraticModel fit(Region region) {
        moveTo(region);
        Sample center = region.center();
        models = new OutputQuadratics(
                center.outputs(), models.jacobian().clone(), models.hessians().clone(), null);
        KernelSystem system = smoother == null ? null : smoother.fit(region, geometry(), distanceFrom(center), models);
        if (system == null || exactOutputs.length > 0) {
            SharedFit fit = new SharedFit(
                    center, neighbours.around(center, geometry(), distanceFrom(center)), region.dimension());
            KernelSystem exact = new KernelSystem(fit.kernel());
            for (int i : exactOutputs) {
                fit.store(fit.fit(exact, i, models.hessians()[i]), i, models);
            }
            system = system == null ? exact : system;
        }
        QuadraticModel summary = summary();
        geometrySteps = new GeometrySteps(geometry(), system, summary.hessian());
        return summary;
    }

    private Geometry geometry() {
        return new DomainGeometry(frame, state.problem().domain());
    }

    /** How far a sample's outputs are from the centre's, by which those that are far too steep are left out. */
    private ToDoubleFunction<Sample> distanceFrom(Sample center) {
        double[] weights = state.merit().outputWeights(center.outputCount());
        return sample -> {
            double largest = 0;
            for (int i = 0; i < weights.length; i++) {
                largest = Math.max(largest, Math.abs(weights[i] * (sample.output(i) - center.output(i))));
            }
            return largest;
        };
    }

    @Override
    public List<double[]> repairs(int count) {
        return geometrySteps == null ? List.of() : geometrySteps.repairs(count, MOST_VARIANCE);
    }

    @Override
    public List<double[]> companions(List<double[]> trials, int count) {
        return geometrySteps == null ? List.of() : geometrySteps.companions(trials, count, state.isNoisy() ? 1 : 0);
    }
}

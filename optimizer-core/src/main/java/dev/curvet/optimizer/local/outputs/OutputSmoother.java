package dev.curvet.optimizer.local.outputs;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.interpolation.Geometry;
import dev.curvet.hessian.interpolation.InterpolationSet;
import dev.curvet.hessian.interpolation.KernelSystem;
import dev.curvet.hessian.interpolation.Smoothing;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.merit.Merit;
import dev.curvet.optimizer.merit.OutputQuadratics;
import dev.curvet.optimizer.step.Regions;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Smooths the noisy outputs, all by one amount, which it adjusts by their joint likelihood as it goes. */
final class OutputSmoother {
    /** Averaging needs more samples than interpolation: this many, or as many for each variable. */
    private static final int SAMPLES = 60;

    private static final int SAMPLES_A_VARIABLE = 6;

    private final Merit merit;
    private final PooledNoise noise;
    private final int[] outputs;
    private final InterpolationSet neighbours;
    private final Smoothing smoothing = new Smoothing();
    private @Nullable Region last;

    OutputSmoother(SearchState state, int outputCount) {
        SearchProblem problem = state.problem();
        this.merit = state.merit();
        this.noise = new PooledNoise(state.run().errors(), problem.roles());
        this.outputs = IntStream.range(0, outputCount)
                .filter(i -> state.run().errors().isNoisy(i, outputCount))
                .toArray();
        this.neighbours = new InterpolationSet(
                Math.max(SAMPLES, SAMPLES_A_VARIABLE * problem.dimension()) + Math.min(problem.batchSize(), SAMPLES),
                true);
    }

    void add(Sample sample) {
        neighbours.add(sample);
    }

    /** Fits the noisy outputs, writes them into the models, and returns the system. */
    KernelSystem fit(Region region, Geometry geometry, ToDoubleFunction<Sample> distance, OutputQuadratics models) {
        Smoothed smoothed = smooth(region, geometry, distance, models, false);
        for (int i : outputs) {
            smoothed.shared.store(smoothed.shared.fit(smoothed.system, i, models.hessians()[i]), i, models);
        }
        return smoothed.system;
    }

    /** Returns the sample whose smoothed outputs have the lowest merit, with those outputs. */
    Sample best(Region region, Geometry geometry, ToDoubleFunction<Sample> distance, OutputQuadratics models) {
        Smoothed smoothed = smooth(region, geometry, distance, models, true);
        List<Sample> samples = Stream.concat(smoothed.shared.samples().stream(), Stream.of(region.center()))
                .toList();
        double[][] values = samples.stream().map(Sample::outputs).toArray(double[][]::new);
        int count = samples.size() - 1;
        for (int i : outputs) {
            double[] multipliers = smoothed.shared
                    .fit(smoothed.system, i, models.hessians()[i])
                    .multipliers();
            for (int k = 0; k < count; k++) {
                values[k][i] -= smoothed.variances[k] * multipliers[k];
                values[count][i] += smoothed.centerVariance * multipliers[k];
            }
        }
        int best = Vectors.argMax(
                Arrays.stream(values).mapToDouble(y -> -merit.of(y)).toArray());
        Sample sample =
                Sample.ofOutputs(samples.get(best).point(), values[best]).withValue(merit.of(values[best]));
        return sample.failed() ? region.center() : sample;
    }

    private Smoothed smooth(
            Region region,
            Geometry geometry,
            ToDoubleFunction<Sample> distance,
            OutputQuadratics models,
            boolean adjust) {
        Sample center = region.center();
        SharedFit shared = new SharedFit(center, neighbours.around(center, geometry, distance), region.dimension());
        if (last != null) {
            double growth = Matrices.norm(Regions.axesIn(region, last));
            smoothing.grow(growth * growth / region.dimension());
        }
        last = region;
        double largest = Arrays.stream(outputs)
                .mapToDouble(i -> noise.weight(i, center) * Vectors.maxAbs(shared.rises(i)))
                .max()
                .orElseThrow();
        return smoothing.likeliest(
                largest > 0 ? largest : 1,
                noise.pooled(center),
                adjust,
                size -> new Smoothed(shared, center, size),
                one -> one.cost(models));
    }

    /** A system for one size of the signal. */
    private final class Smoothed {
        private final SharedFit shared;
        private final Sample center;
        private final double size;
        private final double[] variances;
        private final double centerVariance;
        private final KernelSystem system;

        Smoothed(SharedFit shared, Sample center, double size) {
            this.shared = shared;
            this.center = center;
            this.size = size;
            variances = shared.samples().stream()
                    .mapToDouble(sample -> Smoothing.variance(noise.pooled(sample), size))
                    .toArray();
            centerVariance = Smoothing.CENTER_VARIANCE * Smoothing.variance(noise.pooled(center), size);
            system = new KernelSystem(shared.kernel(), variances, centerVariance);
        }

        /** Minus twice the log-likelihood, for each output. */
        double cost(OutputQuadratics models) {
            double misfit = 0;
            for (int i : outputs) {
                double weight = noise.weight(i, center) / size;
                misfit += weight
                        * weight
                        * shared.fit(system, i, models.hessians()[i]).misfit()
                        / outputs.length;
            }
            return system.logVolume()
                    + 2 * Math.max(variances.length - models.dimension(), 0) * StrictMath.log(size)
                    + misfit;
        }
    }
}

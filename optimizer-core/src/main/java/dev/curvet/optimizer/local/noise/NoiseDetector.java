package dev.curvet.optimizer.local.noise;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Noise;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.state.SampleHistory;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Detects and measures noise, from points so close together that a smooth function takes one value on them. They are
 * close rather than equal because a simulation's noise may be the same at the same point.
 */
public final class NoiseDetector {
    /** How far apart points lie, in ulps. Noise is the same at both spacings, and slopes and kinks are not. */
    private static final int CLOSE = 2;

    private static final int JITTER = 1024;

    /** A change above this share of what the model missed by is too large for a slope over so short a way. */
    private static final double TELLING = 1e-4;

    /** Below this share of the value, an error is the rounding of an ordinary formula, and needs no smoothing. */
    private static final double ROUNDING = 1e-9;

    /** Unless it is above this share of the function's range nearby, as it may be under a large offset. */
    private static final double HARMLESS = 1e-6;

    /** Below this share of that range, it is rounding whatever the value. */
    private static final double ROUNDING_OF_RANGE = 1e-13;

    /** Noise this many times the change seen would seldom have shown so little. */
    private static final double LUCK = 300;

    private static final int REPEATS = 3;

    /** A second site shows whether noise grows with the value, if its value is at least this many times as large. */
    private static final double CONTRAST = 5;

    private final SearchProblem setup;

    private final Random random = new Random(0);
    private final NoiseEstimate estimate = new NoiseEstimate();
    private final OutputNoise outputs;
    private Noise noise;
    private double spread;
    private double miss;

    /** No miss of this size or more calls for another test. */
    private double cleared = Double.POSITIVE_INFINITY;

    public NoiseDetector(SearchProblem setup) {
        this.setup = setup;
        this.noise = setup.noise();
        this.outputs = new OutputNoise(setup.formulation(), setup.noise());
    }

    /** Returns the noise as declared, or as measured so far. */
    public Noise noise() {
        return noise;
    }

    public OutputNoise outputs() {
        return outputs;
    }

    /** Returns the deviation of a sample's value. */
    public double deviation(Sample sample) {
        return sample.hasOutputs() && outputs.isPresent() && !sample.failed()
                ? outputs.ofMerit(sample)
                : noise.at(sample.value());
    }

    private void learn(List<Sample> repeats) {
        estimate.add(repeats);
        if (repeats.stream().anyMatch(Sample::hasOutputs)) {
            outputs.add(repeats);
        }
    }

    /** Takes the function's range nearby. */
    public void setSpread(double spread) {
        this.spread = spread;
    }

    /** Takes the amount by which a poor step missed its prediction. */
    public void noteMiss(double miss) {
        this.miss = miss;
    }

    /** Whether the last miss could be noise that no test has ruled out. */
    public boolean isWorthTesting(Sample center) {
        return miss < cleared && miss > rounding(center);
    }

    private double rounding(Sample center) {
        double harmless = Math.max(HARMLESS * spread, 1e3 * Math.ulp(center.value()));
        return Math.max(Math.min(ROUNDING * Math.abs(center.value()), harmless), ROUNDING_OF_RANGE * spread);
    }

    /** Tests for noise, or measures again what was detected. A declared level is taken on trust. */
    public Task<Task.Unit> examine(SampleHistory history, Region region) {
        if (setup.noise().isPresent()) {
            return Task.done();
        }
        return noise.isPresent() ? measure(history, region) : test(history, region);
    }

    /**
     * Returns the error of a value at a region's centre: the noise's deviation, or else what a cubic leaves
     * of values a few ulps apart. If that is more than rounding explains, it first tests for noise that the loop has missed.
     */
    public Task<ValueError> measureError(SampleHistory history, Region region) {
        Sample center = region.center();
        double least = Math.max(2 * Math.ulp(center.value()), 1e-300);
        if (noise.isPresent()) {
            return Task.done(new ValueError(Math.max(deviation(center), least), 0, true));
        }
        return history.probe(jitter(region, center, 3, CLOSE)).then(samples -> {
            double[] values = Stream.concat(Stream.of(center), samples.stream())
                    .mapToDouble(Sample::value)
                    .toArray();
            double[] second = differences(differences(Vectors.isFinite(values) ? values : new double[4]));
            ValueError error = new ValueError(
                    Math.max(Math.abs(second[1] - second[0]) / 3, least),
                    Math.abs(second[1]) / 2 + setup.formulation().constraints().grain(),
                    false);
            if (error.deviation() <= rounding(center)) {
                return Task.done(error);
            }
            miss = error.deviation();
            return test(history, region).andThen(() -> Task.done(error));
        });
    }

    /** Spends one evaluation on whether noise explains the last miss, and measures the noise if so. */
    private Task<Task.Unit> test(SampleHistory history, Region region) {
        Sample center = region.center();
        double least = Math.max(TELLING * Math.min(miss, spread), rounding(center));
        List<double[]> line = jitter(region, center, 1 + Math.max(REPEATS, spare()));
        return Task.evaluate(jitter(region, center, 1, CLOSE)).then(first -> {
            double change = Math.abs(first.get(0).value() - center.value());
            cleared = Math.min(miss / 10, Double.isNaN(change) ? miss : LUCK * change);
            if (change <= least) {
                return Task.done();
            }
            return Task.evaluate(line).then(all -> {
                if (!isRagged(all, least, change)) {
                    cleared = all.stream().anyMatch(Sample::failed) ? Double.POSITIVE_INFINITY : cleared;
                    return Task.done();
                }
                all.forEach(history::add);
                learn(all);
                return measureHigh(history, region);
            });
        });
    }

    /** Adds to what is known of the level, at the centre. */
    private Task<Task.Unit> measure(SampleHistory history, Region region) {
        return history.evaluate(jitter(region, region.center(), Math.max(REPEATS + 1, spare())))
                .then(samples -> {
                    learn(samples);
                    noise = estimate.noise();
                    return Task.done();
                });
    }

    private int spare() {
        return Math.min(setup.batchSize(), 16);
    }

    private Task<Task.Unit> measureHigh(SampleHistory history, Region region) {
        double wanted = 10 * CONTRAST * Math.abs(region.center().value());
        List<Sample> high = history.recent().stream()
                .filter(sample -> !sample.failed() && Math.abs(sample.value()) > wanted / 10)
                .min(Comparator.comparingDouble(sample -> Math.abs(StrictMath.log(Math.abs(sample.value()) / wanted))))
                .stream()
                .toList();
        return Task.evaluate(high.isEmpty() ? List.of() : jitter(region, high.get(0), 1))
                .then(samples -> {
                    List<Sample> all = new ArrayList<>(high);
                    all.addAll(samples);
                    learn(all);
                    noise = estimate.noise();
                    return Task.done();
                });
    }

    /** Whether values along a line are noise: not a parabola, a failure, or one jump onto a penalty. */
    private static boolean isRagged(List<Sample> line, double least, double closeChange) {
        double[] slopes = differences(line.stream().mapToDouble(Sample::value).toArray());
        double[] sizes = Arrays.stream(slopes)
                .filter(Double::isFinite)
                .map(Math::abs)
                .sorted()
                .toArray();
        double typical = sizes.length < 2 ? 0 : sizes[sizes.length / 2];
        return typical > least / 100
                && !(typical > 50 * closeChange)
                && Arrays.stream(differences(differences(slopes)))
                        .anyMatch(third -> Double.isFinite(third) && Math.abs(third) > typical / 10);
    }

    static double[] differences(double[] values) {
        return IntStream.range(1, values.length)
                .mapToDouble(k -> values[k] - values[k - 1])
                .toArray();
    }

    /** Evenly spaced points on a short random line from a site, toward the side of the box that has room. */
    private List<double[]> jitter(Region region, Sample site, int count) {
        return jitter(region, site, count, JITTER);
    }

    private List<double[]> jitter(Region region, Sample site, int count, int ulps) {
        double[] x = site.point();
        double[] stride = new double[x.length];
        // Linear models leave the region wide, and a stride that grew with it would take the merit's kinks for errors.
        double share = ulps == CLOSE && setup.modelsKinks() ? 1e-8 : 1;
        for (int i = 0; i < x.length; i++) {
            double way = setup.box().upper(i) - x[i] > x[i] - setup.box().lower(i) ? 1 : -1;
            double length =
                    ulps * Math.ulp(Math.max(Math.abs(x[i]), share * region.extent(i))) * (0.5 + random.nextDouble());
            stride[i] = (x[i] + way * Math.min(length, 1e290)) - x[i];
        }
        return IntStream.rangeClosed(1, count)
                .mapToObj(k -> Vectors.plus(x, k, stride))
                .toList();
    }
}

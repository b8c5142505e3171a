package dev.curvet.optimizer.local.noise;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.error.ErrorModel;
import dev.curvet.optimizer.error.OutputErrors;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.local.state.ValueError;
import dev.curvet.optimizer.task.Task;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Detects and measures noise, from points so close together that a smooth function takes one value on them. They are
 * close rather than equal because a simulation's noise may be the same at the same point.
 */
public final class NoiseProbe {
    /** How far apart points lie, in ulps. Noise is the same at both spacings, and slopes and kinks are not. */
    private static final int CLOSE = 2;

    private static final int JITTER = 1024;

    /** A change above this share of what the model missed by is too large for a slope over so short a way. */
    private static final double TELLING = 1e-4;

    /** Below this share of the value, an error is the rounding of an ordinary formula, and needs no smoothing. */
    private static final double ROUNDING = 1e-9;

    /** Unless it is above this share of the function's range nearby, as it may be under a large offset. */
    private static final double HARMLESS = 1e-6;

    /** Below this share of that range, it is rounding whatever the value. In a fit that holds for the residuals. */
    private static final double ROUNDING_OF_RANGE = 1e-13;

    /** Noise this many times the change seen would seldom have shown so little. */
    private static final double LUCK = 300;

    private static final int REPEATS = 3;

    /** A second site shows whether noise grows with the value, if its value is at least this many times as large. */
    private static final double CONTRAST = 5;

    private final SearchState state;
    private final ErrorModel errors;
    private final Random random;
    private double miss;

    /** No miss of this size or more calls for another test. */
    private double cleared = Double.POSITIVE_INFINITY;

    public NoiseProbe(SearchState state) {
        this.state = state;
        this.errors = state.run().errors();
        this.random = new Random(state.count().total());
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
        double relief = state.relief(center);
        boolean fit = state.merit().goal().isFit() && !state.merit().hasKinks();
        double harmless = Math.max(HARMLESS * relief, 1e3 * Math.ulp(center.value()));
        return Math.max(
                Math.min(ROUNDING * Math.abs(center.value()), harmless),
                ROUNDING_OF_RANGE
                        * (fit
                                ? Math.sqrt(relief) * Math.sqrt(Math.abs(center.value()) + ROUNDING_OF_RANGE * relief)
                                : relief));
    }

    /** Tests for noise, or measures again what was detected. A declared level is taken on trust. */
    public Task<Task.Unit> examine(Region region) {
        if (errors.isDeclared()) {
            return Task.done();
        }
        return errors.isNoisy() ? repeat(region).map(samples -> Task.Unit.UNIT) : test(region);
    }

    /** Evaluates a few points that differ from the centre only by their noise, and learns from them. */
    public Task<List<Sample>> repeat(Region region) {
        return state.history()
                .evaluate(jitter(region, region.center(), Math.max(REPEATS + 1, spare()), JITTER))
                .map(samples -> {
                    learn(samples);
                    return samples;
                });
    }

    /**
     * Returns the error at a region's centre. Without noise, that is what a cubic leaves of values a few ulps apart. If
     * it is more than rounding explains, it first tests for noise that the loop has missed.
     */
    public Task<ValueError> measureError(Region region) {
        Sample center = region.center();
        OutputErrors known = state.errorsAt(center);
        if (errors.isNoisy()) {
            return Task.done(ValueError.of(state, center, known, 0));
        }
        List<double[]> points = jitter(region, center, 3, CLOSE, true);
        if (!state.problem().isRough()) {
            return measureError(region, known, points);
        }
        // One point shows whether the error is far below what a rough tolerance asks.
        return state.history().probe(points.subList(0, 1)).then(samples -> {
            double change = Math.abs(samples.get(0).value() - center.value());
            if (!(change <= Math.max(rounding(center) / 100, 10 * Math.ulp(center.value())))) {
                return measureError(region, known, points);
            }
            double[] changes = Vectors.minus(samples.get(0).outputs(), center.outputs());
            Arrays.setAll(changes, i -> Math.abs(changes[i]));
            return Task.done(ValueError.of(
                    state, center, known.refutedBy(center, samples.get(0)).atLeast(changes), 0));
        });
    }

    private Task<ValueError> measureError(Region region, OutputErrors known, List<double[]> points) {
        Sample center = region.center();
        return state.history().probe(points).then(samples -> {
            List<Sample> line = samples.stream().anyMatch(Sample::failed)
                    ? Collections.nCopies(4, center)
                    : Stream.concat(Stream.of(center), samples.stream()).toList();
            double[] scatter = new double[center.outputCount()];
            Arrays.setAll(scatter, i -> Math.abs(third(line, sample -> sample.output(i))) / 3);
            ToDoubleFunction<Sample> level = level(center);
            double second = level.applyAsDouble(line.get(3))
                    - 2 * level.applyAsDouble(line.get(2))
                    + level.applyAsDouble(line.get(1));
            double raggedness = Math.abs(third(line, level)) / 3;
            ValueError ragged = ValueError.of(
                    state, center, known.refutedBy(center, line.get(3)).atLeast(scatter), 0);
            ValueError error = ValueError.of(
                    state, center, ragged.outputs(), Math.max(Math.abs(second) - 3 * ragged.deviation(), 0) / 2);
            if (raggedness <= rounding(center)) {
                return Task.done(error);
            }
            miss = raggedness;
            return test(region).map(tested -> error);
        });
    }

    private static double third(List<Sample> line, ToDoubleFunction<Sample> f) {
        return (f.applyAsDouble(line.get(3)) - f.applyAsDouble(line.get(0)))
                - 3 * (f.applyAsDouble(line.get(2)) - f.applyAsDouble(line.get(1)));
    }

    /** The merit as it would be without the kinks of the constraints that bind. */
    private ToDoubleFunction<Sample> level(Sample center) {
        if (!state.merit().isConstrained()) {
            return Sample::value;
        }
        double[] weights = state.merit().outputWeights(center.outputCount());
        int first = state.merit().roles().goalCount(center);
        IntPredicate binds = state.binding(center);
        double[] origin = center.outputs();
        Arrays.setAll(weights, i -> i >= first && binds.test(i - first) ? weights[i] : 0);
        return sample -> sample.failed()
                ? Double.NaN
                : state.merit().roles().goalOf(sample.outputs())
                        + Vectors.dot(weights, Vectors.minus(sample.outputs(), origin));
    }

    /** Spends one evaluation on whether noise explains the last miss, and measures the noise if so. */
    private Task<Task.Unit> test(Region region) {
        Sample center = region.center();
        ToDoubleFunction<Sample> level = level(center);
        double least = Math.max(TELLING * Math.min(miss, state.relief(center)), rounding(center));
        List<double[]> line = jitter(region, center, 1 + Math.max(REPEATS, spare()), JITTER);
        return state.history().peek(jitter(region, center, 1, CLOSE)).then(first -> {
            double change = Math.abs(level.applyAsDouble(first.get(0)) - level.applyAsDouble(center));
            cleared = Math.min(miss / 10, Double.isNaN(change) ? miss : LUCK * change);
            if (change <= least) {
                return Task.done();
            }
            return state.history().peek(line).then(all -> {
                if (!isRagged(all.stream().mapToDouble(level).toArray(), least, change)) {
                    cleared = all.stream().anyMatch(Sample::failed) ? Double.POSITIVE_INFINITY : cleared;
                    return Task.done();
                }
                all.forEach(state.history()::add);
                learn(all);
                return measureHigh(region);
            });
        });
    }

    private void learn(List<Sample> repeats) {
        errors.addRepeats(repeats, j -> ROUNDING / state.merit().penalty().weight(j));
    }

    private int spare() {
        return Math.min(state.problem().batchSize(), 16);
    }

    private Task<Task.Unit> measureHigh(Region region) {
        double wanted = 10 * CONTRAST * Math.abs(region.center().value());
        List<Sample> high = state.history().recent().stream()
                .filter(sample -> !sample.failed() && Math.abs(sample.value()) > wanted / 10)
                .min(Comparator.comparingDouble(sample -> Math.abs(StrictMath.log(Math.abs(sample.value()) / wanted))))
                .stream()
                .toList();
        return state.history()
                .peek(high.isEmpty() ? List.of() : jitter(region, high.get(0), 1, JITTER))
                .then(samples -> {
                    learn(Stream.concat(high.stream(), samples.stream()).toList());
                    return Task.done();
                });
    }

    /** Whether values along a line are noise: not a parabola, a failure, or one jump onto a sentinel. */
    private static boolean isRagged(double[] values, double least, double closeChange) {
        double[] slopes = ErrorModel.differences(values);
        double[] sizes = Arrays.stream(slopes)
                .filter(Double::isFinite)
                .map(Math::abs)
                .sorted()
                .toArray();
        double typical = sizes.length < 2 ? 0 : sizes[sizes.length / 2];
        return typical > least / 100
                && !(typical > 50 * closeChange)
                && Arrays.stream(ErrorModel.differences(ErrorModel.differences(slopes)))
                        .anyMatch(third -> Double.isFinite(third) && Math.abs(third) > typical / 10);
    }

    /** Evenly spaced points on a short random line from a site, toward the side of the box that has room. */
    private List<double[]> jitter(Region region, Sample site, int count, int ulps) {
        return jitter(region, site, count, ulps, false);
    }

    /**
     * The same, by each variable's own rounding if asked, and else by no less than that of the region. A variable on a
     * bound stays there if another can move, since one of these points may win by its rounding and become the result.
     */
    private List<double[]> jitter(Region region, Sample site, int count, int ulps, boolean own) {
        double[] x = site.point();
        double[] stride = new double[x.length];
        Bounds box = state.problem().box();
        int[] inside = IntStream.range(0, x.length)
                .filter(i -> box.lower(i) < x[i] && x[i] < box.upper(i))
                .toArray();
        for (int i : inside.length > 0 ? inside : IntStream.range(0, x.length).toArray()) {
            double way = box.upper(i) - x[i] > x[i] - box.lower(i) ? 1 : -1;
            double length = ulps
                    * Math.ulp(
                            own && x[i] != 0
                                    ? x[i]
                                    : Math.max(
                                            Math.abs(x[i]),
                                            (own ? 1e-8 : 1)
                                                    * Math.min(
                                                            region.extent(i),
                                                            state.scales().scale(x, i))))
                    * (0.5 + random.nextDouble());
            stride[i] = (x[i] + way * Math.min(length, 1e290)) - x[i];
        }
        return IntStream.rangeClosed(1, count)
                .mapToObj(k -> Vectors.plus(x, k, stride))
                .toList();
    }
}

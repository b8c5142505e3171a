package dev.curvet.optimizer.outer.discrete;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.lattice.Chart;
import dev.curvet.optimizer.lattice.ClosestPoints;
import dev.curvet.optimizer.lattice.ReducedFrame;
import dev.curvet.optimizer.local.state.Quadratics;
import dev.curvet.optimizer.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The diagonal GCSH on allowed points. It takes a round's worth of coordinates at a time from the best point. Where a
 * linear constraint bars a move along one coordinate, the nearest allowed point stands in.
 */
final class LatticeDesign {
    /** The multiplications spent on finding a stand-in. */
    static final double EFFORT = 1e6;

    /** A coordinate is tried at so many lengths before it is left to the loop. */
    private static final int ATTEMPTS = 4;

    /** A wide design's radii, as shares of the sizes. The continuous one is not round, so there are no lucky hits. */
    private static final double DISCRETE_SHARE = 0.2;

    private static final double CONTINUOUS_SHARE = 0.37;

    /** A narrow design moves each discrete variable by a step, and the others by this share. */
    private static final double NARROW_SHARE = 0.05;

    /** The factors on a radius at which the function failed, and on one at which it hardly changed. */
    private static final double RETREAT = 0.25;

    private static final double WIDENING = 1e3;

    private final Survey survey;
    private final Chart chart;
    private final double[] radii;
    private final double[] curvatures;

    LatticeDesign(Survey survey, double[] radii) {
        this.survey = survey;
        this.chart = survey.chart();
        this.radii = radii.clone();
        this.curvatures = new double[radii.length];
    }

    /** Returns radii for a search from afar. */
    static double[] wide(Survey survey) {
        return radii(survey, DISCRETE_SHARE, CONTINUOUS_SHARE);
    }

    /** Returns radii for a search that is near its end. */
    static double[] narrow(Survey survey) {
        return radii(survey, 0, NARROW_SHARE);
    }

    private static double[] radii(Survey survey, double discreteShare, double continuousShare) {
        Chart chart = survey.chart();
        double[] x = survey.best().point();
        double[] typical = survey.cells().problem().typicalSizes();
        double[] radii = new double[chart.dimension()];
        for (int k = 0; k < radii.length; k++) {
            int i = chart.variable(k);
            double size = chart.isLogarithmic(k)
                    ? 1
                    : chart.isDiscrete(k) && typical == null
                            ? Math.abs(x[i])
                            : survey.cells().sizeOf(x, i);
            double width = chart.box().upper(k) - chart.box().lower(k);
            radii[k] = chart.isDiscrete(k)
                    ? Math.max(discreteShare * Math.min(size, width), chart.gap(x, k, 0))
                    : Math.max(Math.min(continuousShare * size, width / 3), 4 * Math.ulp(x[i]));
        }
        return radii;
    }

    Task<Surrogate> run() {
        return from(0);
    }

    private Task<Surrogate> from(int first) {
        if (first == radii.length) {
            Region region = Region.around(survey.center(), radii, chart.box());
            Arrays.setAll(curvatures, k -> curvatures[k] * radii[k] * radii[k]);
            return Task.done(new Surrogate(survey, region, Quadratics.diagonal(region, new double[first], curvatures)));
        }
        int next = Math.min(first + survey.width(), radii.length);
        Sample base = survey.best();
        return Task.defer(() -> Task.all(IntStream.range(first, next)
                        .mapToObj(k -> measure(base, k, 1))
                        .toList()))
                .andThen(() -> from(next));
    }

    private Task<Task.Unit> measure(Sample base, int k, int attempt) {
        double[] x = base.point();
        double above = chart.box().upper(k) - chart.coordinates(x)[k];
        double below = chart.coordinates(x)[k] - chart.box().lower(k);
        double length = above >= Math.min(0.99 * radii[k], below) ? radii[k] : -radii[k];
        return along(x, k, length, -length).then(first -> {
            if (first.isEmpty()) {
                return Task.done();
            }
            double a = offset(first.get(), x, k);
            boolean fell = survey.cells().isBetter(first.get(), base);
            return along(x, k, fell ? 2 * a : -a, fell ? -a : 2 * a).then(second -> {
                List<Sample> good = List.of(first.get(), second.orElse(first.get())).stream()
                        .filter(sample -> !sample.failed())
                        .toList();
                radii[k] = chart.isDiscrete(k) && a != 0 ? Math.abs(a) : radii[k];
                double factor = good.isEmpty() ? RETREAT : isFaint(base, good, k) ? WIDENING : 1;
                if (factor != 1 && attempt < ATTEMPTS) {
                    radii[k] = chart.isDiscrete(k)
                            ? Math.max(factor * radii[k], chart.gap(x, k, 0))
                            : Math.min(factor * radii[k], Math.max(radii[k], widest(k)));
                    return measure(base, k, attempt + 1);
                }
                if (second.isPresent() && good.size() == 2 && good.stream().allMatch(one -> isOnAxis(one, x, k))) {
                    double b = offset(second.get(), x, k);
                    double slopes = (first.get().value() - base.value()) / a
                            - (second.get().value() - base.value()) / b;
                    curvatures[k] = Double.isFinite(2 * slopes / (a - b)) ? 2 * slopes / (a - b) : 0;
                }
                return Task.done();
            });
        });
    }

    /** A start like 1e-12 says nothing of a continuous variable's size. */
    private boolean isFaint(Sample base, List<Sample> samples, int k) {
        return !chart.isDiscrete(k)
                && survey.cells().problem().typicalSizes() == null
                && radii[k] < widest(k) / 100
                && samples.stream()
                        .allMatch(one -> Math.abs(one.value() - base.value()) < 1e-6 * Math.abs(base.value()));
    }

    private double widest(int k) {
        return Math.min(1, chart.box().upper(k) - chart.box().lower(k)) / 3;
    }

    private double offset(Sample sample, double[] x, int k) {
        return chart.coordinates(sample.point())[k] - chart.coordinates(x)[k];
    }

    private boolean isOnAxis(Sample sample, double[] x, int k) {
        return IntStream.range(0, radii.length).allMatch(j -> j == k || offset(sample, x, j) == 0);
    }

    /** Evaluates a new point at the first of some lengths along a coordinate that has one. */
    private Task<Optional<Sample>> along(double[] x, int k, double... lengths) {
        List<double[]> points = Arrays.stream(lengths)
                .mapToObj(length -> pointAlong(x, k, length))
                .flatMap(Optional::stream)
                .limit(1)
                .toList();
        return survey.probe(points).map(samples -> samples.stream().findFirst());
    }

    private Optional<double[]> pointAlong(double[] x, int k, double length) {
        int i = chart.variable(k);
        double[] offsets = Vectors.with(new double[radii.length], k, length);
        double[] point = chart.place(x, offsets);
        if (point[i] == x[i] && chart.isDiscrete(k)) {
            point = chart.lattice().moved(x, i, (long) Math.signum(length)).orElse(x);
        }
        if (point[i] == x[i] || chart.lattice().satisfiesRows(point)) {
            return chart.lattice().complete(point).filter(one -> one[i] != x[i] && survey.isNewProbe(one));
        }
        return new ClosestPoints(ReducedFrame.euclidean(chart, x, radii), offsets, List.of())
                .find(1, one -> (one[i] - x[i]) * length > 0 && survey.isNewProbe(one), EFFORT).stream()
                        .findFirst();
    }
}

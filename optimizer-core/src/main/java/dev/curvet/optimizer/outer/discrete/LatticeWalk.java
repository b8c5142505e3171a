package dev.curvet.optimizer.outer.discrete;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.lattice.Chart;
import dev.curvet.optimizer.lattice.ReducedFrame;
import dev.curvet.optimizer.outer.discrete.LatticeStep.Trial;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The end of a search on a lattice: it tries the model's best untried points nearby, until they keep failing. Nearby
 * means in a basis that is reduced for the model's curvature, since in a narrow valley every plain step is uphill.
 */
final class LatticeWalk {
    /** The region's radius, in reduced moves, and how many radii long a rounded step may be. */
    private static final double RADIUS = 1.4;

    private static final double REACH = 2;

    /** After as many misses as a gradient takes, the model may name a point in a region this many times as wide. */
    private static final double LEAP = 8;

    /** Curvature below this share of the largest is too uncertain to make a move long. */
    private static final double FLOOR = 1e-2;

    /** After this many gains, and two more for each coordinate, a walk is too slow a way down. */
    private static final int MOST_GAINS = 10;

    private final Surrogate surrogate;
    private final Survey survey;
    private final Chart chart;
    private final int patience;
    private int misses;
    private int gains;
    private int nextLeap;
    private int turns;

    /** Takes how many tries in a row may fail. */
    LatticeWalk(Surrogate surrogate, int patience) {
        this.surrogate = surrogate;
        this.survey = surrogate.survey();
        this.chart = survey.chart();
        this.patience = patience;
        this.nextLeap = chart.dimension() + 1;
    }

    /** Walks, and returns whether it stopped while it was still gaining, so that longer steps are called for. */
    Task<Boolean> run() {
        if (misses >= patience || gains > 2 * chart.dimension() + MOST_GAINS) {
            return Task.done(misses < patience);
        }
        double[] x = survey.best().point();
        double[] lengths = LatticeDesign.narrow(survey);
        List<double[]> moves = shortMoves(x, lengths);
        List<double[]> axes = new ArrayList<>(moves);
        IntStream.range(0, lengths.length)
                .filter(k -> !chart.isDiscrete(k))
                .forEach(k -> axes.add(Vectors.with(new double[lengths.length], k, lengths[k])));
        Region region = Region.spannedBy(survey.center(), axes.toArray(double[][]::new), chart.box())
                .orElseGet(() -> Region.around(survey.center(), lengths, chart.box()))
                .scaled(RADIUS);
        if (misses >= nextLeap) {
            nextLeap = misses + chart.dimension() + 1;
            List<Trial> leaps =
                    new LatticeStep(survey, surrogate.fit(region.scaled(LEAP))).trials(survey.width(), REACH, false);
            if (!leaps.isEmpty() && leaps.get(0).isPromising()) {
                return take(leaps.stream().map(Trial::point).toList());
            }
        }
        Surrogate.Fit fit = surrogate.fit(region);
        List<Trial> trials = new LatticeStep(survey, fit).trials(survey.width(), REACH, false);
        boolean promising = !trials.isEmpty() && trials.get(0).isPromising();
        List<double[]> points = trials.stream().map(Trial::point).toList();
        if (trials.isEmpty() || (!promising && turns++ % 2 == 1)) {
            List<double[]> plain = leastKnown(fit, moves);
            points = plain.isEmpty() ? points : plain;
        }
        if (points.isEmpty()) {
            // With nothing left nearby, only leaps remain.
            misses = Math.max(misses + 1, nextLeap);
            return Task.defer(this::run);
        }
        return take(points);
    }

    private Task<Boolean> take(List<double[]> points) {
        Sample before = survey.best();
        return survey.step(points).then(samples -> {
            boolean gained = survey.cells().isClearlyBetter(survey.best(), before);
            misses = gained ? 0 : misses + samples.size();
            nextLeap = gained ? chart.dimension() + 1 : nextLeap;
            gains += gained ? 1 : 0;
            return run();
        });
    }

    private List<double[]> shortMoves(double[] x, double[] lengths) {
        QuadraticModel model = surrogate.goalIn(Region.around(survey.center(), lengths, chart.box()));
        double[][] hessian = model.hessian();
        double[] gradient = model.gradient();
        // A function without curvature still has a length for each move.
        IntStream.range(0, lengths.length).forEach(k -> hessian[k][k] += 1e-6 * Math.abs(gradient[k]));
        double[][] metric = LatticeStep.convex(hessian, FLOOR);
        return new ReducedFrame(chart, x, lengths, Matrices.over(metric, Matrices.maxAbs(metric))).moves();
    }

    /** The neighbours of which the fit knows least. Trying them keeps it honest. */
    private List<double[]> leastKnown(Surrogate.Fit fit, List<double[]> moves) {
        double[] x = survey.best().point();
        Stream<double[]> reduced = moves.stream()
                .flatMap(move -> Stream.of(chart.place(x, move), chart.place(x, Vectors.times(-1, move))));
        List<double[]> points = Stream.concat(reduced, Neighbours.steps(chart.lattice(), x).stream())
                .filter(survey::isNewStep)
                .map(chart.lattice()::complete)
                .flatMap(Optional::stream)
                .toList();
        LatticeGeometry geometry = new LatticeGeometry(survey, fit.region());
        double[] variances = points.isEmpty()
                ? new double[0]
                : Arrays.stream(fit.system()
                                .forecast(points.stream().map(geometry::locate).toArray(double[][]::new)))
                        .mapToDouble(forecast -> fit.system().covariance(forecast, forecast, 1))
                        .toArray();
        return Neighbours.distinct(
                        chart.lattice(),
                        IntStream.range(0, points.size())
                                .boxed()
                                .sorted(Comparator.comparingDouble(k -> -variances[k]))
                                .map(points::get))
                .limit(survey.width())
                .toList();
    }
}

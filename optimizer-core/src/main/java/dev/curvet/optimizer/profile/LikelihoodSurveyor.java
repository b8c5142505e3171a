package dev.curvet.optimizer.profile;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.linalg.Spectrum;
import dev.curvet.optimizer.domain.Domain;
import dev.curvet.optimizer.error.ErrorModel;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.statistics.ForwardJacobian;
import dev.curvet.optimizer.statistics.Moves;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The stations of a likelihood: a parabola along each of n moves, for 2 n evaluations. The mixed terms take n (n - 1) / 2
 * more, so they are kept for as long as the quadratic holds.
 */
final class LikelihoodSurveyor implements Surveyor {
    /** The second difference that a step aims at, as shares of the rise: at first, at least, and at most. */
    private static final double FIRST_BEND = 0.02;

    private static final double LEAST_BEND = 1e-6;
    private static final double MOST_BEND = 0.1;

    /** Between those, it aims at this many times a value's error. */
    private static final double CLEAR = 1e4;

    /** A step within this factor of its aim will do. */
    private static final double NEAR_AIM = 10;

    private static final int MOST_TRIES = 8;

    /** A conjugate axis this many times as long as the moves that found it is measured again, at most so often. */
    private static final double UNRESOLVED = 10;

    private static final int MOST_TURNS = 4;

    /** Up to this many variables, the mixed terms cost too little to be kept. */
    private static final int FEW = 4;

    private final SearchProblem problem;
    private final Domain domain;
    private double rise;
    private double bend;
    private double[] firstSteps = {};

    /** The slope of every output along a move, and the slope and second difference of the loss. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    private record Parabola(double[] move, double[] slopes, double slope, double second) {}

    LikelihoodSurveyor(SearchProblem problem) {
        this.problem = problem;
        this.domain = problem.domain();
    }

    @Override
    public Task<Optional<Origin>> begin(Sample center, double toThreshold) {
        rise = toThreshold;
        bend = FIRST_BEND * rise;
        double[] sizes = ForwardJacobian.sizes(problem, center.point());
        double[] longest =
                Arrays.stream(sizes).map(size -> Math.max(size, 1) / 4).toArray();
        return parabolas(center, Moves.within(domain, center, Vectors.times(1e-2, sizes)), longest)
                .then(wide -> {
                    if (wide.isEmpty()) {
                        return Task.done(Optional.empty());
                    }
                    double[] wideSteps = stepsOf(wide.get());
                    Arrays.setAll(sizes, i -> Math.max(sizes[i], wideSteps[i]));
                    return deviation(center, wide.get()).then(deviation -> {
                        bend = Vectors.clamp(CLEAR * deviation, LEAST_BEND * rise, MOST_BEND * rise);
                        firstSteps = Vectors.times(Math.sqrt(bend / (FIRST_BEND * rise)), wideSteps);
                        return turned(center, Moves.within(domain, center, firstSteps), longest, MOST_TURNS)
                                .map(found -> found.map(station -> new Origin(station, sizes, deviation, rise)));
                    });
                });
    }

    /** Measures again along the conjugate axes of what was measured, until differences resolve the flattest of them. */
    private Task<Optional<Station>> turned(Sample center, List<double[]> moves, double[] longest, int turns) {
        return parabolas(center, moves, longest)
                .then(axes -> axes.isEmpty()
                        ? Task.done(Optional.empty())
                        : whole(center, axes.get()).then(found -> {
                            double[] used = stepsOf(axes.get());
                            Arrays.setAll(firstSteps, i -> Math.max(firstSteps[i], used[i]));
                            Optional<List<double[]>> longer = found.map(Station::moves)
                                    .filter(next -> turns > 1 && haveRoom(center, next))
                                    .filter(next -> next.stream()
                                            .anyMatch(move ->
                                                    most(move, used) < 1 / UNRESOLVED && most(move, longest) > 1));
                            return longer.isEmpty()
                                    ? Task.done(found)
                                    : turned(center, longer.get(), longest, turns - 1)
                                            .map(again -> again.or(() -> found));
                        }));
    }

    private boolean haveRoom(Sample center, List<double[]> moves) {
        double[] x = center.point();
        return moves.stream()
                .allMatch(move -> Math.max(domain.room(x, move), domain.room(x, Vectors.times(-1, move))) >= 2);
    }

    /** The greatest multiple of a move that changes no variable by more than its own length. */
    private static double most(double[] move, double[] lengths) {
        return IntStream.range(0, move.length)
                .mapToDouble(i -> lengths[i] / Math.abs(move[i]))
                .min()
                .orElseThrow();
    }

    /** The error of a value, from fourth differences near the end of a move, where rounding shows too. */
    private Task<Double> deviation(Sample center, List<Parabola> parabolas) {
        double[] move = parabolas.stream()
                .max((a, b) -> Double.compare(a.second, b.second))
                .orElseThrow()
                .move;
        return Task.evaluate(IntStream.range(0, 7)
                        .mapToObj(k -> Vectors.plus(center.point(), 1 - 0.1 * k, move))
                        .toList())
                .map(samples -> {
                    double[] differences =
                            samples.stream().mapToDouble(Sample::value).toArray();
                    for (int order = 0; order < 4; order++) {
                        differences = ErrorModel.differences(differences);
                    }
                    double seen = Vectors.norm(differences) / Math.sqrt(70.0 * differences.length);
                    return Math.max(Double.isFinite(seen) ? seen : 0, Math.ulp(center.value()));
                });
    }

    @Override
    public Task<Optional<Station>> measure(Sample sample, Station last, boolean asExpected) {
        double[] x = sample.point();
        double[] longest = new double[x.length];
        Arrays.setAll(longest, i -> Math.max(firstSteps[i], 0.01 * Math.abs(x[i])));
        List<double[]> moves =
                haveRoom(sample, last.moves()) ? last.moves() : Moves.within(domain, sample, alone(last, longest));
        return parabolas(sample, moves, longest).then(found -> {
            if (found.isEmpty()) {
                return Task.done(Optional.empty());
            }
            return asExpected && x.length > FEW
                    ? Task.done(Optional.of(updated(sample, found.get(), last)))
                    : whole(sample, found.get());
        });
    }

    /** The step that suits each variable by itself. */
    private double[] alone(Station near, double[] longest) {
        return IntStream.range(0, longest.length)
                .mapToDouble(i -> Math.min(Math.sqrt(bend / Math.abs(near.hessian()[i][i])), longest[i]))
                .toArray();
    }

    @Override
    public Task<Optional<Station>> complete(Station station) {
        return Task.done(Optional.empty());
    }

    @Override
    public Optional<Station> borrow(Sample sample, Station last) {
        return Optional.empty();
    }

    private Task<Optional<List<Parabola>>> parabolas(Sample center, List<double[]> moves, double[] longest) {
        return Task.all(moves.stream()
                        .map(move -> sized(
                                center,
                                Moves.fitted(
                                        domain, center.point(), Vectors.times(Math.min(most(move, longest), 1), move)),
                                longest,
                                MOST_TRIES))
                        .toList())
                .map(all -> all.stream().allMatch(Optional::isPresent)
                        ? Optional.of(all.stream().map(Optional::orElseThrow).toList())
                        : Optional.empty());
    }

    /** Lays a parabola again until its move is about as long as it should be. */
    private Task<Optional<Parabola>> sized(Sample center, double[] move, double[] longest, int tries) {
        return parabola(center, move).then(found -> {
            double[] x = center.point();
            double wanted = found.map(p -> Math.sqrt(bend / Math.max(Math.abs(p.second), p.slope * p.slope / rise)))
                    .orElse(0.01);
            double[] next = Moves.fitted(
                    domain, x, Vectors.times(Math.min(Vectors.clamp(wanted, 1e-3, 1e3), most(move, longest)), move));
            double factor = Vectors.norm(next) / Vectors.norm(move);
            return tries == 1 || !(factor > NEAR_AIM || factor < 1 / NEAR_AIM)
                    ? Task.done(found)
                    : sized(center, next, longest, tries - 1).map(again -> again.or(() -> found));
        });
    }

    /** Takes a point on each side, or two on the side where there is room and the function works. */
    private Task<Optional<Parabola>> parabola(Sample center, double[] move) {
        double[] x = center.point();
        double[] back = Vectors.times(-1, move);
        if (domain.room(x, back) < 1) {
            return through(center, move, 2);
        }
        return Task.evaluate(List.of(Vectors.plus(x, 1, move), Vectors.plus(x, 1, back)))
                .then(ends -> ends.get(0).failed()
                        ? ends.get(1).failed() || domain.room(x, back) < 2
                                ? Task.done(Optional.empty())
                                : through(center, back, 2)
                        : through(center, move, ends.get(1).failed() ? 2 : -1));
    }

    /** The parabola through the centre, the end of a move, and a multiple of it that is 2 or -1. */
    private static Task<Optional<Parabola>> through(Sample center, double[] move, int other) {
        double[] x = center.point();
        return Task.evaluate(List.of(Vectors.plus(x, 1, move), Vectors.plus(x, other, move)))
                .map(ends -> {
                    Sample one = ends.get(0);
                    Sample two = ends.get(1);
                    if (one.failed() || two.failed()) {
                        return Optional.empty();
                    }
                    double[] slopes = new double[center.outputCount()];
                    Arrays.setAll(slopes, k -> {
                        double change = one.output(k) - center.output(k);
                        return change - (two.output(k) - center.output(k) - other * change) / 2;
                    });
                    double change = one.value() - center.value();
                    double second = two.value() - center.value() - other * change;
                    return Optional.of(new Parabola(move, slopes, change - second / 2, second));
                });
    }

    /** Measures the mixed terms halfway between the ends of two moves, which lies in the domain if they do. */
    private Task<Optional<Station>> whole(Sample center, List<Parabola> axes) {
        int n = axes.size();
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                points.add(Vectors.plus(center.point(), 0.5, Vectors.plus(axes.get(i).move, 1, axes.get(j).move)));
            }
        }
        return Task.evaluate(points).map(samples -> {
            double[][] hessian = Matrices.diagonal(
                    axes.stream().mapToDouble(Parabola::second).toArray());
            for (int i = 0, k = 0; i < n; i++) {
                for (int j = 0; j < i; j++) {
                    Parabola a = axes.get(i);
                    Parabola b = axes.get(j);
                    double change = samples.get(k++).value() - center.value();
                    hessian[i][j] = 4 * change - 2 * (a.slope + b.slope) - (a.second + b.second) / 2;
                    hessian[j][i] = hessian[i][j];
                }
            }
            return samples.stream().anyMatch(Sample::failed) || !(Matrices.norm(hessian) < 1e200)
                    ? Optional.empty()
                    : Optional.of(station(
                            center, axes, Matrices.congruence(inverse(axes), hessian), conjugate(axes, hessian)));
        });
    }

    /** The combinations of some moves that have no mixed terms, each lengthened toward the second difference aimed at. */
    private List<double[]> conjugate(List<Parabola> axes, double[][] hessian) {
        Spectrum spectrum = Spectrum.of(hessian);
        double[][] moves = Matrices.times(
                spectrum.vectors(), axes.stream().map(Parabola::move).toArray(double[][]::new));
        return IntStream.range(0, moves.length)
                .mapToObj(k -> Vectors.times(
                        Math.min(Math.sqrt(bend / Math.abs(spectrum.values()[k])), 10 * UNRESOLVED), moves[k]))
                .toList();
    }

    /** Keeps the last Hessian, with the update of BFGS. */
    private Station updated(Sample sample, List<Parabola> axes, Station last) {
        double[][] hessian = Matrices.copy(last.hessian());
        Station station = station(sample, axes, hessian, last.moves());
        double[] move = Vectors.minus(sample.point(), last.sample().point());
        double[] change = Vectors.minus(station.gradient(), last.gradient());
        double[] expected = Matrices.times(hessian, move);
        if (Vectors.dot(change, move) > 0.2 * Math.abs(Vectors.dot(expected, move))
                && Vectors.dot(expected, move) > 0) {
            Matrices.addOuter(hessian, 1 / Vectors.dot(change, move), change);
            Matrices.addOuter(hessian, -1 / Vectors.dot(expected, move), expected);
        }
        return station;
    }

    private static Station station(Sample sample, List<Parabola> axes, double[][] hessian, List<double[]> moves) {
        double[][] inverse = inverse(axes);
        return new Station(
                sample,
                Matrices.times(
                        inverse, axes.stream().mapToDouble(Parabola::slope).toArray()),
                hessian,
                Matrices.times(inverse, axes.stream().map(Parabola::slopes).toArray(double[][]::new)),
                moves);
    }

    private static double[][] inverse(List<Parabola> axes) {
        return Moves.inverse(axes.stream().map(Parabola::move).toArray(double[][]::new));
    }

    private static double[] stepsOf(List<Parabola> axes) {
        return Matrices.largestOfColumns(axes.stream().map(Parabola::move).toArray(double[][]::new));
    }
}

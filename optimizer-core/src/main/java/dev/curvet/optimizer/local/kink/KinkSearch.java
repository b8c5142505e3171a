package dev.curvet.optimizer.local.kink;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * BFGS on tiny simplex gradients, with a weak Wolfe line search. At kinks it converges where interpolation stalls,
 * since its matrix learns to treat a jump of the slope as huge curvature (Lewis and Overton, 2013).
 *
 * <p>The domain's boundary is one more kink: a place outside has the value of the nearest point, plus its distance.
 * Places are counted from the lowest sample, in steps of a difference.
 */
public final class KinkSearch {
    /** A difference changes the value by about this share of what there is to gain. */
    private static final double RESOLUTION = 1e-9;

    /** The search starts this many differences away from the kink, so that no difference straddles it. */
    private static final double OFFSET = 1e4;

    /** The shortest difference, in ulps. */
    private static final double FINEST = 64;

    /** Wolfe's conditions: the share of the promised fall, and that of the slope which may be left. */
    private static final double ARMIJO = 1e-4;

    private static final double CURVATURE = 0.5;
    private static final int MOST_TRIALS = 30;

    private final SearchState state;

    private final int n;
    private final double[] origin;
    private final double[] steps;

    /** About how much a difference changes the value. */
    private final double change;

    private double[][] inverse;
    private double record = Double.POSITIVE_INFINITY;
    private int idleStarts;
    private boolean started;

    /**
     * Prepares a search from the lowest sample.
     *
     * @param height about how much there may be to gain
     * @param error the rounding of a value
     */
    public KinkSearch(SearchState state, double height, double error) {
        this.state = state;

        this.origin = state.history().lowest().point();
        this.n = origin.length;
        this.steps = Vectors.times(1e-6, state.scales().scales(origin));
        this.change = Math.max(RESOLUTION * height, 1e3 * error);
        this.inverse = Matrices.diagonal(DoubleStream.generate(() -> 1).limit(n).toArray());
    }

    public Task<Task.Unit> run() {
        return gradientAt(new double[n], state.history().lowest().value(), slopes -> {
            Arrays.setAll(
                    steps,
                    i -> Math.max(steps[i] * Math.min(change / Math.abs(slopes[i]), 1), FINEST * Math.ulp(origin[i])));
            return leaveKink();
        });
    }

    /**
     * Begins a little off the lowest sample. Iterations soon come so near a steep kink that their differences straddle it,
     * so this is repeated with the matrix that they have learnt, which by then takes longer steps along the kink.
     */
    private Task<Task.Unit> leaveKink() {
        Sample lowest = state.history().lowest();
        idleStarts = lowest.value() < record - change ? 0 : idleStarts + 1;
        record = lowest.value();
        boolean resolved = started && IntStream.range(0, n).allMatch(i -> steps[i] <= FINEST * Math.ulp(origin[i]));
        started = true;
        if (idleStarts == 2 || resolved) {
            return Task.done();
        }
        double[] x = lowest.point();
        Random random = new Random(state.count().total());
        double[] start = new double[n];
        Arrays.setAll(start, i -> (x[i] - origin[i]) / steps[i] + random.nextDouble(-OFFSET, OFFSET));
        return valueAt(
                start,
                value -> gradientAt(start, value, gradient -> {
                    double factor = 10 * OFFSET * Vectors.norm(gradient) / Matrices.form(inverse, gradient);
                    if (!(factor > 0 && Double.isFinite(factor))) {
                        return Task.done();
                    }
                    inverse = Matrices.times(factor, inverse);
                    return iterate(start, value, gradient, 0);
                }));
    }

    /** Searches along the quasi-Newton direction. Stops after 2 n + 2 iterations in a row that gain next to nothing. */
    private Task<Task.Unit> iterate(double[] from, double value, double[] gradient, int idle) {
        double[] direction = Vectors.times(-1, Matrices.times(inverse, gradient));
        double slope = Vectors.dot(gradient, direction);
        if (!(slope < 0) || !(Vectors.maxAbs(direction) < 1e100) || idle > 2 * n + 2) {
            return leaveKink();
        }
        return new LineSearch(
                        from,
                        value,
                        direction,
                        slope,
                        (to, lower) -> gradientAt(to, lower, next -> {
                            update(Vectors.minus(to, from), Vectors.minus(next, gradient));
                            return iterate(to, lower, next, value - lower < change / 10 ? idle + 1 : 0);
                        }))
                .trial(1, 0);
    }

    private void update(double[] move, double[] slopeChange) {
        double product = Vectors.dot(move, slopeChange);
        if (product > 0) {
            double[] image = Matrices.times(inverse, slopeChange);
            double weight = (1 + Vectors.dot(slopeChange, image) / product) / product;
            for (int i = 0; i < n; i++) {
                Vectors.addScaled(inverse[i], weight * move[i] - image[i] / product, move);
                Vectors.addScaled(inverse[i], -move[i] / product, image);
            }
        }
    }

    /** Goes on with the change of the value over each variable's step; 0 where that cannot be measured. */
    private Task<Task.Unit> gradientAt(double[] place, double value, Function<double[], Task<Task.Unit>> next) {
        return valuesAt(
                IntStream.range(0, n)
                        .mapToObj(i -> Vectors.with(place, i, place[i] + 1))
                        .toList(),
                values -> next.apply(Arrays.stream(values)
                        .map(other -> Double.isFinite(other - value) ? other - value : 0)
                        .toArray()));
    }

    private Task<Task.Unit> valueAt(double[] place, DoubleFunction<Task<Task.Unit>> next) {
        return valuesAt(List.of(place), values -> next.apply(values[0]));
    }

    private Task<Task.Unit> valuesAt(List<double[]> places, Function<double[], Task<Task.Unit>> next) {
        List<double[]> points = places.stream()
                .map(place -> IntStream.range(0, n)
                        .mapToDouble(i -> origin[i] + place[i] * steps[i])
                        .toArray())
                .toList();
        return state.history()
                .probe(points)
                .then(samples -> next.apply(IntStream.range(0, points.size())
                        .mapToDouble(k -> {
                            double[] outside =
                                    Vectors.minus(points.get(k), samples.get(k).point());
                            return samples.get(k).value()
                                    + change
                                            * IntStream.range(0, n)
                                                    .mapToDouble(i -> Math.abs(outside[i]) / steps[i])
                                                    .sum();
                        })
                        .toArray()));
    }

    /** One line search, by lengthening and bisection. */
    private final class LineSearch {
        private final double[] from;
        private final double value;
        private final double[] direction;
        private final double slope;
        private final double difference;
        private final BiFunction<double[], Double, Task<Task.Unit>> onPoint;
        private double tooShort;
        private double tooLong = Double.POSITIVE_INFINITY;

        LineSearch(
                double[] from,
                double value,
                double[] direction,
                double slope,
                BiFunction<double[], Double, Task<Task.Unit>> onPoint) {
            this.from = from;
            this.value = value;
            this.direction = direction;
            this.slope = slope;
            this.onPoint = onPoint;
            this.difference = 1 / Vectors.maxAbs(direction);
        }

        Task<Task.Unit> trial(double length, int count) {
            if (count == MOST_TRIALS || tooLong - tooShort < difference / 2) {
                return leaveKink();
            }
            double[] place = Vectors.plus(from, length, direction);
            return valueAt(place, here -> {
                if (!(here <= value + ARMIJO * length * slope)) {
                    tooLong = length;
                    return trial((tooShort + tooLong) / 2, count + 1);
                }
                return valueAt(Vectors.plus(place, difference, direction), beyond -> {
                    if (!((beyond - here) / difference < CURVATURE * slope)) {
                        return onPoint.apply(place, here);
                    }
                    tooShort = length;
                    return trial(Double.isFinite(tooLong) ? (tooShort + tooLong) / 2 : 4 * length, count + 1);
                });
            });
        }
    }
}

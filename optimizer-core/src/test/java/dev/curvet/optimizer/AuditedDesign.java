package dev.curvet.optimizer;

import static dev.curvet.optimizer.Functions.filled;
import static dev.curvet.optimizer.Functions.square;

import dev.curvet.hessian.VectorObjective;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A convex objective whose minimum is known, free or under black-box constraints, in units from 1e-12 to 1e12 and from a
 * start up to 1e30 above it. In the hidden coordinates u the minimum is at 0.
 */
final class AuditedDesign implements Audited {
    private final int seed;
    private final Precision precision;
    private final int n;
    private final int shape;
    private final double[][] mixing;
    private final double[] units;
    private final double[] minimum;
    private final double[] start;

    /** The unit of each output, and its value at the minimum in that unit. */
    private final double[] outputUnits;

    private final double[] levels;
    private final double[] multipliers;
    private final boolean equality;
    private final double noise;

    AuditedDesign(int seed, Precision precision, boolean constrained) {
        SplittableRandom random = new SplittableRandom(seed);
        this.seed = seed;
        this.precision = precision;
        n = 2 + random.nextInt(4);
        shape = random.nextInt(3);
        mixing = new double[n][];
        Arrays.setAll(
                mixing, i -> Vectors.with(random.doubles(n, -0.8 / n, 0.8 / n).toArray(), i, random.nextDouble(1, 3)));
        units = random.doubles(n, -4, 4).map(power -> StrictMath.pow(10, power)).toArray();
        minimum = Arrays.stream(units)
                .map(unit -> unit * random.nextDouble(0.5, 2))
                .toArray();
        int count = constrained ? 1 + random.nextInt(Math.min(n, 3)) : 0;
        outputUnits = random.doubles(1 + count, -12, 12)
                .map(power -> StrictMath.pow(10, power))
                .toArray();
        levels = random.doubles(1 + count)
                .map(draw -> draw < 0.3 ? 0 : 10 * draw)
                .toArray();
        multipliers = random.doubles(count, 0.3, 2).toArray();
        equality = constrained && random.nextInt(3) == 0;
        noise = StrictMath.pow(10, random.nextDouble(-6, -3));
        double height = StrictMath.pow(
                10, random.nextBoolean() ? 0.5 : random.nextDouble(precision == Precision.FLOAT ? 25 : 30));
        double[] way = IntStream.range(0, n)
                .mapToDouble(i -> units[i] * random.nextGaussian())
                .toArray();
        double length = 0.1;
        while (bowl(hidden(Vectors.plus(minimum, 1.2 * length, way))) < height) {
            length *= 1.2;
        }
        start = Vectors.plus(minimum, length, way);
    }

    private double[] hidden(double[] x) {
        return Matrices.times(
                mixing,
                IntStream.range(0, n)
                        .mapToDouble(i -> (x[i] - minimum[i]) / units[i])
                        .toArray());
    }

    private double bowl(double[] u) {
        return Arrays.stream(u)
                .map(t -> switch (shape) {
                    case 0 -> t * t;
                    case 1 -> t * t + t * t * t * t;
                    default -> 2 * square(StrictMath.sinh(t / 2));
                })
                .sum();
    }

    /** Constraint j is u[j] and a little of a bowl, at most 0; the objective falls across it by its multiplier. */
    private double[] plain(double[] x) {
        double[] u = hidden(x);
        double[] y = new double[levels.length];
        y[0] = bowl(u) - Vectors.dot(multipliers, u, multipliers.length);
        for (int j = 0; j < multipliers.length; j++) {
            y[j + 1] = u[j] + (equality ? 0.1 * square(u[n - 1]) * (j < n - 1 ? 1 : 0) : 0.2 * Vectors.dot(u, u));
        }
        return y;
    }

    @Override
    public Result solve(Minimizer.Builder options) {
        Random random = new Random(seed);
        VectorObjective g = x -> {
            double[] y = plain(x);
            Arrays.setAll(y, i -> precision.apply(outputUnits[i] * (levels[i] + y[i]), outputUnits[i] * noise, random));
            return y;
        };
        double[] upper = IntStream.range(1, levels.length)
                .mapToDouble(i -> outputUnits[i] * levels[i])
                .toArray();
        double[] lower = equality ? upper : filled(upper.length, Double.NEGATIVE_INFINITY);
        return upper.length == 0
                ? options.build().minimize(x -> g.values(x)[0], start)
                : options.build()
                        .minimizeConstrained(g, Problem.startingAt(start).withConstraints(lower, upper));
    }

    /** The error of an output, in its own unit. */
    private double error(int i, double[] x) {
        double value = outputUnits[i] * (levels[i] + plain(x)[i]);
        double size = IntStream.range(0, n)
                .mapToDouble(k -> 3 * Math.abs(x[k]) / units[k])
                .sum();
        return precision.error(
                        value, Math.abs(value) + outputUnits[i] * (size + square(size) / 9), outputUnits[i] * noise)
                / outputUnits[i];
    }

    @Override
    public Optional<String> objection(Result result) {
        double[] x = result.point();
        double[] y = plain(x);
        double error = error(0, x);
        for (int j = 1; j < y.length; j++) {
            error += multipliers[j - 1] * error(j, x);
            if (result.isFeasible() && (equality ? Math.abs(y[j]) : y[j]) > ERRORS * error(j, x)) {
                return Optional.of("feasible, but off by " + (float) y[j] + " with an error of " + (float) error(j, x));
            }
        }
        if (result.status() == Status.UNBOUNDED) {
            return Optional.of("called unbounded");
        }
        boolean holds = result.isFeasible()
                && (y[0] <= SHARE * levels[0] + ERRORS * error || Vectors.norm(hidden(x)) <= 10 * SHARE);
        return Optional.of("converged " + (float) y[0] + " above the minimum, with an error of " + (float) error)
                .filter(claim -> result.status() == Status.CONVERGED && !holds);
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%d: shape %d, n = %d, %d %s, %s, level %.0f, from %.0e",
                seed,
                shape,
                n,
                multipliers.length,
                equality ? "equalities" : "limits",
                precision,
                levels[0],
                bowl(hidden(start)));
    }
}

package dev.curvet.optimizer;

import static dev.curvet.optimizer.Functions.filled;

import dev.curvet.hessian.VectorObjective;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.linalg.Decompositions;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A {@link KinkedShape} in mixed coordinates and units from 1e-3 to 1e3, with outputs in units from 1e-9 to 1e9, and from
 * a start up to 1e6 times as far away as its features are.
 */
final class AuditedKinks implements Audited {
    /** Where the least value is 0, a gain of this share of the function's range is beyond the tolerance. */
    private static final double VANISHED = 1e-9;

    private final int seed;
    private final Precision precision;
    private final KinkedShape shape;
    private final int n;
    private final double[][] mixing;
    private final double[] units;
    private final double[] origin;
    private final double[] start;
    private final double unit;
    private final double noise;

    AuditedKinks(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        KinkedShape.Family[] families = KinkedShape.Family.values();
        Precision[] precisions = {
            Precision.EXACT, Precision.SIX_DIGITS, Precision.EXACT, Precision.FLOAT, Precision.NOISY
        };
        this.seed = seed;
        precision = precisions[seed / families.length % precisions.length];
        n = 2 + random.nextInt(4);
        shape = KinkedShape.of(families[seed % families.length], n, random);
        double coupling = shape.isBoxed() || random.nextInt(4) == 0 ? 0 : 0.8 / n;
        mixing = new double[n][];
        Arrays.setAll(
                mixing,
                i -> Vectors.with(
                        Vectors.times(coupling, random.doubles(n, -1, 1).toArray()), i, 1));
        units = random.doubles(n, -3, 3).map(power -> StrictMath.pow(10, power)).toArray();
        double shift = random.nextInt(5) == 0 ? 0 : 1;
        origin = Arrays.stream(units)
                .map(size -> shift * size * random.nextDouble(0.5, 2))
                .toArray();
        unit = StrictMath.pow(10, random.nextDouble(-9, 9));
        noise = StrictMath.pow(10, random.nextDouble(-6, -3));
        double distance = random.nextInt(4) == 0 ? StrictMath.pow(10, random.nextDouble(6)) : 1;
        double[] away = shape.start(distance, random);
        start = toVariables(Decompositions.solve(mixing, away));
    }

    Precision precision() {
        return precision;
    }

    private double[] toVariables(double[] shares) {
        return IntStream.range(0, n)
                .mapToDouble(i -> origin[i] + units[i] * shares[i])
                .toArray();
    }

    private double[] plain(double[] x) {
        return shape.outputs()
                .values(Matrices.times(
                        mixing,
                        IntStream.range(0, n)
                                .mapToDouble(i -> (x[i] - origin[i]) / units[i])
                                .toArray()));
    }

    @Override
    public Result solve(Minimizer.Builder options) {
        Random random = new Random(seed);
        VectorObjective g = x -> Arrays.stream(plain(x))
                .map(y -> precision.apply(unit * y, unit * noise, random))
                .toArray();
        Problem problem = Problem.startingAt(start);
        if (shape.isBoxed()) {
            double[] row = Arrays.stream(units).map(size -> 1 / size).toArray();
            problem = problem.withBounds(toVariables(filled(n, -shape.box())), toVariables(filled(n, shape.box())));
            problem = Double.isInfinite(shape.sum())
                    ? problem
                    : problem.withLinearConstraints(
                            new double[][] {row},
                            filled(1, Double.NEGATIVE_INFINITY),
                            filled(1, shape.sum() + Vectors.dot(row, origin)));
        }
        if (shape.isConstrained()) {
            double lower = shape.equality() ? unit * shape.limit() : Double.NEGATIVE_INFINITY;
            return options.build()
                    .minimizeConstrained(g, problem.withConstraints(filled(1, lower), filled(1, unit * shape.limit())));
        }
        return shape.isFit() ? options.build().fit(g, problem) : options.build().minimize(x -> g.values(x)[0], problem);
    }

    /** The error of an output, with what the rounding of the variables adds on the steepest slope. */
    private double error(double y) {
        return precision.error(unit * y, unit * (Math.abs(y) + 4 * n * shape.slope()), unit * noise) / unit;
    }

    @Override
    public Optional<String> objection(Result result) {
        double[] y = plain(result.point());
        double value = shape.isFit() ? Vectors.dot(y, y) : y[0];
        double error = shape.isFit()
                ? Arrays.stream(y)
                        .map(r -> (2 * Math.abs(r) + error(r)) * error(r))
                        .sum()
                : error(y[0]);
        if (shape.isConstrained()) {
            double miss = shape.equality() ? Math.abs(y[1] - shape.limit()) : y[1] - shape.limit();
            if (result.isFeasible() && miss > ERRORS * error(y[1])) {
                return Optional.of("feasible, but off by " + (float) miss + " with an error of " + (float) error(y[1]));
            }
            error += shape.multiplier() * error(y[1]);
        }
        if (result.status() == Status.UNBOUNDED) {
            return Optional.of("called unbounded");
        }
        double gain = value - shape.least();
        boolean holds = result.isFeasible()
                && gain
                        <= SHARE * Math.abs(shape.least())
                                + ERRORS * error
                                + (shape.least() == 0 ? VANISHED * shape.slope() : 0);
        return Optional.of("converged " + (float) gain + " above the minimum, with an error of " + (float) error)
                .filter(claim -> result.status() == Status.CONVERGED && !holds);
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%d: %s, n = %d, %s, least %.2g, slope %.2g",
                seed,
                shape.family(),
                n,
                precision,
                shape.least(),
                shape.slope());
    }
}

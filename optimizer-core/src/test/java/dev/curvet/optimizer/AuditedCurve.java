package dev.curvet.optimizer;

import static dev.curvet.optimizer.Functions.at;
import static dev.curvet.optimizer.Functions.square;

import dev.curvet.hessian.dense.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A common curve through data of any size from 1e-12 to 1e12, as a fit or as a scalar sum of squares. */
final class AuditedCurve implements Audited {
    private interface Formula {
        double of(double[] p, double t);
    }

    /** A curve, with its true variables and the powers of the two units that each has. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    private record Shape(String name, Formula formula, double[] truth, double[] ofY, double[] ofT) {}

    private static final List<Shape> SHAPES = List.of(
            new Shape(
                    "decay",
                    (p, t) -> p[0] * StrictMath.exp(-t / p[1]) + p[2],
                    at(3, 0.3, 1),
                    at(1, 0, 1),
                    at(0, 1, 0)),
            new Shape("growth", (p, t) -> p[0] * StrictMath.exp(p[1] * t), at(1, 2), at(1, 0), at(0, -1)),
            new Shape("saturation", (p, t) -> p[0] * t / (p[1] + t), at(2, 0.3), at(1, 0), at(0, 1)),
            new Shape(
                    "approach",
                    (p, t) -> p[0] - p[1] * StrictMath.exp(-p[2] * t),
                    at(30, 2, 4),
                    at(1, 1, 0),
                    at(0, 0, -1)),
            new Shape(
                    "logistic",
                    (p, t) -> p[0] / (1 + StrictMath.exp(-p[1] * (t - p[2]))),
                    at(2, 9, 0.5),
                    at(1, 0, 0),
                    at(0, -1, 1)),
            new Shape(
                    "peak",
                    (p, t) -> p[0] / (1 + square((t - p[1]) / p[2])) + p[3],
                    at(3, 0.5, 0.15, 1),
                    at(1, 0, 0, 1),
                    at(0, 1, 1, 0)),
            new Shape("parabola", (p, t) -> p[0] + t * (p[1] + t * p[2]), at(1, -2, 3), at(1, 1, 1), at(0, -1, -2)),
            new Shape(
                    "two decays",
                    (p, t) -> p[0] * StrictMath.exp(-p[1] * t) + p[2] * StrictMath.exp(-p[3] * t),
                    at(2, 12, 1, 1.5),
                    at(1, 0, 1, 0),
                    at(0, -1, 0, -1)));

    private final int seed;
    private final Precision precision;
    private final boolean asFit;
    private final Shape shape;
    private final double unit;
    private final double[] times;
    private final double[] data;
    private final double[] start;
    private final double scatter;
    private final double noise;

    /** Whether it is the model's values that lose precision, or else the outputs themselves. */
    private final boolean inModel;

    AuditedCurve(int seed, Precision precision, boolean asFit) {
        SplittableRandom random = new SplittableRandom(seed);
        this.seed = seed;
        this.precision = precision;
        this.asFit = asFit;
        shape = SHAPES.get(random.nextInt(SHAPES.size()));
        unit = StrictMath.pow(10, random.nextDouble(-12, 12));
        double span = StrictMath.pow(10, random.nextDouble(-2, 2));
        double[] truth = new double[shape.truth.length];
        Arrays.setAll(
                truth,
                i -> shape.truth[i]
                        * random.nextDouble(0.8, 1.25)
                        * StrictMath.pow(unit, shape.ofY[i])
                        * StrictMath.pow(span, shape.ofT[i]));
        int count = 8 + random.nextInt(20);
        times = IntStream.range(0, count)
                .mapToDouble(k -> span * (k + 0.3) / count)
                .toArray();
        scatter = random.nextInt(4) == 0 && precision != Precision.NOISY
                ? 0
                : StrictMath.pow(10, random.nextDouble(-3, -1.3));
        data = Arrays.stream(times)
                .map(t -> shape.formula.of(truth, t) + scatter * unit * random.nextGaussian())
                .toArray();
        noise = scatter * unit * StrictMath.pow(10, random.nextDouble(-3, -1));
        inModel = precision == Precision.NOISY || (asFit && random.nextBoolean());
        int kind = random.nextInt(3);
        double above = kind == 0 ? 1 : StrictMath.pow(10, random.nextDouble(13));
        start = IntStream.range(0, truth.length)
                .mapToDouble(i ->
                        kind == 2 ? 1 : truth[i] * random.nextDouble(0.6, 1.6) * StrictMath.pow(above, shape.ofY[i]))
                .toArray();
    }

    private double[] residuals(double[] p, DoubleUnaryOperator blur) {
        return IntStream.range(0, times.length)
                .mapToDouble(k -> data[k] - blur.applyAsDouble(shape.formula.of(p, times[k])))
                .toArray();
    }

    private double[] exact(double[] p) {
        return residuals(p, y -> y);
    }

    @Override
    public Result solve(Minimizer.Builder options) {
        Random random = new Random(seed);
        DoubleUnaryOperator blur = y -> precision.apply(y, noise, random);
        if (asFit) {
            return options.build()
                    .fit(
                            p -> inModel
                                    ? residuals(p, blur)
                                    : Arrays.stream(exact(p)).map(blur).toArray(),
                            start);
        }
        return options.build()
                .minimize(
                        p -> inModel
                                ? Polish.sumOfSquares(residuals(p, blur))
                                : blur.applyAsDouble(Polish.sumOfSquares(exact(p))),
                        start);
    }

    @Override
    public Optional<String> objection(Result result) {
        if (result.status() != Status.CONVERGED) {
            return Optional.of("a sum of squares is called unbounded")
                    .filter(claim -> result.status() == Status.UNBOUNDED);
        }
        double[] x = result.point();
        double[] polished = Polish.leastSquares(this::exact, x);
        double value = Polish.sumOfSquares(exact(x));
        double gain = value - Polish.sumOfSquares(exact(polished));
        boolean sameDigits = scatter == 0
                && IntStream.range(0, x.length).allMatch(i -> Math.abs(polished[i] - x[i]) <= SHARE * Math.abs(x[i]));
        return Optional.of("polishing gains " + (float) gain + " of " + (float) value + ", whose error is "
                        + (float) errorAt(x))
                .filter(claim -> gain > SHARE * value + ERRORS * errorAt(x) && !sameDigits);
    }

    private double errorAt(double[] x) {
        double[] residuals = exact(x);
        double[] errors = new double[residuals.length];
        Precision ofResiduals = asFit || inModel ? precision : Precision.EXACT;
        Arrays.setAll(
                errors, k -> ofResiduals.error(inModel ? data[k] - residuals[k] : residuals[k], terms(x, k), noise));
        double value = Polish.sumOfSquares(residuals);
        return Vectors.norm(IntStream.range(0, errors.length)
                        .mapToDouble(k -> 2 * residuals[k] * errors[k])
                        .toArray())
                + Polish.sumOfSquares(errors)
                + (asFit || inModel ? 0 : precision.error(value, value, 0));
    }

    /** The size of what is added up in a residual. */
    private double terms(double[] x, int k) {
        double here = shape.formula.of(x, times[k]);
        return Math.abs(data[k])
                + IntStream.range(0, x.length)
                        .mapToDouble(
                                i -> Math.abs(shape.formula.of(Vectors.with(x, i, x[i] * (1 + 1e-6)), times[k]) - here)
                                        / 1e-6)
                        .sum();
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%d: %s as a %s, %s%s, unit %.0e, scatter %.0e, from %.0e",
                seed,
                shape.name,
                asFit ? "fit" : "sum",
                precision,
                inModel ? " in the model" : "",
                unit,
                scatter,
                start[0]);
    }
}

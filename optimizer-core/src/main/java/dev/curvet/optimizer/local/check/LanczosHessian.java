package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.linalg.Pseudoinverse;
import dev.curvet.optimizer.local.state.AxisReading;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A Hessian in many variables from a few GSH columns, of n evaluations each. Lanczos's method chooses them, from the
 * gradient for the Newton step, and from a random vector for curvature that is negative.
 */
final class LanczosHessian {
    /** The columns from each of the two starts: enough for curvature that stands apart from the rest. */
    private static final int COLUMNS = 5;

    private final Sampler sampler;
    private final ToDoubleFunction<Sample> f;
    private final List<AxisReading> readings;
    private final int[] free;

    /** For each free axis, the share of its step at which its curvature is {@link #unit}. */
    private final double[] shares;

    private final double unit;
    private final double[][] hessian;
    private final List<double[]> columns = new ArrayList<>();
    private final List<double[]> products = new ArrayList<>();

    /** The centre, moved in from the boundary so that a column can point any way. */
    private final double[] base;

    private double[] baseSlopes = {};

    LanczosHessian(CurvatureFrame frame, Sampler sampler, ToDoubleFunction<Sample> f, double leastCurvature) {
        this.sampler = sampler;
        this.f = f;
        this.free = frame.freeAxes();
        this.hessian = frame.hessian(f);
        this.readings =
                Arrays.stream(free).mapToObj(k -> frame.axes().get(k).reading()).toList();
        double[] curvatures = Arrays.stream(free)
                .mapToDouble(k -> Math.max(Math.abs(hessian[k][k]), leastCurvature))
                .toArray();
        this.unit = free.length == 0 ? 1 : Arrays.stream(curvatures).sorted().toArray()[free.length / 2];
        this.shares = Arrays.stream(curvatures)
                .map(curvature -> Math.min(Math.sqrt(unit / curvature), 1))
                .toArray();
        this.base = sampler.center().point();
        readings.stream()
                .filter(reading -> !reading.centered())
                .forEach(reading -> Vectors.addScaled(base, 1, reading.step()));
    }

    /** Measures the columns, and goes on with the Hessian for each step of the frame. */
    Task<double[][]> run() {
        return slopesAt(base).then(slopes -> {
            baseSlopes = slopes;
            double[] random = new Random(0).doubles(free.length, -1, 1).toArray();
            return extend(gradient(), COLUMNS)
                    .andThen(() -> extend(random, 2 * COLUMNS - columns.size()).andThen(() -> Task.done(assemble())));
        });
    }

    /**
     * Returns whether a gentle valley may have escaped the columns: the Newton step within them leaves more of the
     * gradient than its error explains, and either makes it no smaller or starts from one that is small already.
     */
    boolean isInconclusive(double tolerance) {
        double[] left = gradient();
        double[][] span = columns.toArray(double[][]::new);
        double before = Vectors.norm(left);
        double[][] images = products.toArray(double[][]::new);
        if (Matrices.maxAbs(Matrices.dots(span, images)) > 0) {
            double[] step =
                    Matrices.times(Pseudoinverse.of(Matrices.dots(span, images)).matrix(), Matrices.times(span, left));
            Vectors.addScaled(left, -1, Matrices.times(step, images));
        }
        double error = Vectors.norm(IntStream.range(0, free.length)
                .mapToDouble(k -> shares[k] * readings.get(k).error(f))
                .toArray());
        return Vectors.norm(left) > error + tolerance * unit && (before < unit || Vectors.norm(left) > before);
    }

    private double[] gradient() {
        return IntStream.range(0, free.length)
                .mapToDouble(k -> shares[k] * readings.get(k).slope(f))
                .toArray();
    }

    private Task<Task.Unit> extend(double[] direction, int left) {
        double[] rest = direction.clone();
        for (int pass = 0; pass < 2; pass++) {
            columns.forEach(column -> Vectors.addScaled(rest, -Vectors.dot(column, rest), column));
        }
        if (left == 0 || !(Vectors.norm(rest) > 1e-3 * Vectors.norm(direction))) {
            return Task.done();
        }
        double[] column = Vectors.over(rest, Vectors.norm(rest));
        double[] point = base.clone();
        for (int k = 0; k < free.length; k++) {
            Vectors.addScaled(point, column[k] * shares[k], readings.get(k).step());
        }
        return slopesAt(point).then(slopes -> {
            double[] product = Vectors.minus(slopes, baseSlopes);
            if (!Vectors.isFinite(product)) {
                return Task.done();
            }
            columns.add(column);
            products.add(product);
            return extend(product, left - 1);
        });
    }

    private Task<double[]> slopesAt(double[] point) {
        List<double[]> points = new ArrayList<>();
        readings.forEach(reading -> points.add(Vectors.plus(point, 1, reading.step())));
        points.add(point);
        return sampler.evaluate(points).then(samples -> {
            double[] slopes = new double[free.length];
            Arrays.setAll(
                    slopes,
                    k -> shares[k] * (f.applyAsDouble(samples.get(k)) - f.applyAsDouble(samples.get(free.length))));
            return Task.done(slopes);
        });
    }

    /** Off the columns, the curvature is taken to be the same in all directions. */
    private double[][] assemble() {
        double[] diagonal = new double[free.length];
        Arrays.fill(diagonal, unit);
        double[][] even = Matrices.diagonal(diagonal);
        for (int k = 0; k < columns.size(); k++) {
            double[] row = Vectors.times(-unit, columns.get(k));
            for (int j = 0; j < columns.size(); j++) {
                Vectors.addScaled(row, Vectors.dot(columns.get(j), products.get(k)), columns.get(j));
            }
            for (int i = 0; i < free.length; i++) {
                Vectors.addScaled(even[i], columns.get(k)[i], row);
            }
        }
        for (int i = 0; i < free.length; i++) {
            for (int j = 0; j < free.length; j++) {
                hessian[free[i]][free[j]] = (even[i][j] + even[j][i]) / 2 / shares[i] / shares[j];
            }
        }
        return hessian;
    }
}

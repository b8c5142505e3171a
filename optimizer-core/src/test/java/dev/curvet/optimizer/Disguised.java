package dev.curvet.optimizer;

import dev.curvet.hessian.dense.Vectors;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;

/**
 * A seeded function whose only minimum is known, hidden by a rotation, a shear, an offset, units and an added constant.
 * Shear times offset stays below 1e11, beyond which doubles cannot place a point near the minimum at all.
 */
final class Disguised {
    private final SplittableRandom random;
    private final int n;
    private final int shape;
    private final double[][] rotation;
    private final boolean rotatesFirst;
    private final double shear;
    private final double offset;
    private final double constant;
    private final double[] units;
    private final double[] minimum;
    private final double[] start;

    Disguised(long seed) {
        this(seed, 20);
    }

    Disguised(long seed, int mostVariables) {
        random = new SplittableRandom(seed);
        n = 2 + (int) ((mostVariables - 1) * Math.pow(random.nextDouble(), 2));
        shape = random.nextInt(7);
        rotation = random.nextBoolean()
                ? randomRotation()
                : MatrixUtils.createRealIdentityMatrix(n).getData();
        rotatesFirst = random.nextBoolean();
        shear = random.nextBoolean() ? Math.pow(10, random.nextDouble(7)) : 0;
        offset = random.nextBoolean() ? Math.min(Math.pow(10, random.nextDouble(10)), 1e11 / Math.max(shear, 1)) : 1;
        constant = random.nextInt(3) == 0 ? random.nextGaussian() * Math.pow(10, random.nextDouble(6)) : 0;
        double decades = random.nextBoolean() ? 8 : 0.1;
        units = random.doubles(n, -decades, decades)
                .map(power -> Math.pow(10, power))
                .toArray();
        minimum = IntStream.range(0, n)
                .mapToDouble(i -> units[i] * offset * random.nextDouble(-1, 1))
                .toArray();
        double[] u = random.doubles(n, -2, 2).toArray();
        boolean inValley = shape >= 5 || random.nextBoolean();
        double[] y = inValley ? undisguise(u) : u;
        start = IntStream.range(0, n)
                .mapToDouble(i -> minimum[i] + units[i] * y[i])
                .toArray();
    }

    private double[][] randomRotation() {
        double[][] entries = new double[n][];
        Arrays.setAll(
                entries,
                i -> DoubleStream.generate(random::nextGaussian).limit(n).toArray());
        return new QRDecomposition(MatrixUtils.createRealMatrix(entries)).getQ().getData();
    }

    private double[] rotate(double[] y, boolean back) {
        double[] turned = new double[n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                turned[i] += (back ? rotation[j][i] : rotation[i][j]) * y[j];
            }
        }
        return turned;
    }

    private static double[] shear(double[] y, double factor) {
        double[] sheared = y.clone();
        sheared[0] += factor * y[1];
        return sheared;
    }

    private double[] undisguise(double[] u) {
        return rotatesFirst ? rotate(shear(u, -shear), true) : shear(rotate(u, true), -shear);
    }

    double[] start() {
        return start.clone();
    }

    double value(double[] x) {
        return constant + height(x);
    }

    boolean isShearedByAMillion() {
        return shear >= 1e6;
    }

    double[] minimum() {
        return minimum.clone();
    }

    /** Returns a move in the undisguised coordinates. */
    double[] plainMove(double[] move) {
        double[] y = new double[n];
        Arrays.setAll(y, i -> move[i] / units[i]);
        return rotatesFirst ? shear(rotate(y, false), shear) : rotate(shear(y, shear), false);
    }

    /** Returns a point in the undisguised coordinates, in which the minimum is 0. */
    double[] plain(double[] x) {
        return plainMove(Vectors.minus(x, minimum));
    }

    /** Returns how far apart neighbouring doubles are there. */
    double grain() {
        return Math.max(shear, 1) * Math.ulp(offset);
    }

    /** Returns the height above the minimum. */
    double height(double[] x) {
        double[] u = plain(x);
        double sum = 0;
        for (int i = 0; i < n; i++) {
            double t = u[i];
            sum += switch (shape) {
                case 0 -> t * t;
                case 1 -> Math.pow(1e4, i / (n - 1.0)) * t * t;
                case 2 -> t * t + t * t * t * t;
                case 3 -> t * t / (1 + Math.sqrt(1 + t * t)) + 0.01 * t * t;
                case 4 -> i == 1 ? t * t * t * t : t * t;
                case 5 -> Math.expm1(t) - t;
                default -> i % 2 == 0 ? t * t : 30 * Math.pow(t - u[i - 1] * u[i - 1], 2);
            };
        }
        return sum;
    }

    /** Returns whether a point is within a millionth of the minimum, on the scale of the undisguised function. */
    boolean isSolvedAt(double[] x) {
        return height(x) <= 1e-6 + 1e4 * Math.pow(grain(), 2) * n;
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "shape %d, n = %d, shear %.0e, offset %.0e, constant %.0e, first unit %.0e",
                shape,
                n,
                shear,
                offset,
                constant,
                units[0]);
    }
}

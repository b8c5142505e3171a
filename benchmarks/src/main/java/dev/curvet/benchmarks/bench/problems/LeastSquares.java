package dev.curvet.benchmarks.bench.problems;

import static dev.curvet.benchmarks.bench.problems.Sums.blocks;
import static dev.curvet.benchmarks.bench.problems.Sums.square;
import static dev.curvet.benchmarks.bench.problems.Sums.sum;
import static dev.curvet.benchmarks.bench.problems.Sums.vector;

import java.util.Arrays;

/**
 * The residuals of the Moré-Wild functions that are given by formulas alone. They use {@link StrictMath}, so
 * that a benchmark gives the same counts on every machine.
 */
final class LeastSquares {
    private static final double[][] HEART_TARGETS = {{-0.69, -0.044}, {-1.57, -1.31}, {-2.65, 2}, {-12.6, 9.48}};

    private LeastSquares() {}

    static double[] linearFullRank(double[] x, int m) {
        double shift = 2 * sum(x) / m + 1;
        return vector(m, i -> (i <= x.length ? x[i - 1] : 0) - shift);
    }

    static double[] linearRankOne(double[] x, int m) {
        double weighted = sum(1, x.length, j -> j * x[j - 1]);
        return vector(m, i -> i * weighted - 1);
    }

    static double[] linearWithZeroRows(double[] x, int m) {
        double weighted = sum(2, x.length - 1, j -> j * x[j - 1]);
        return vector(m, i -> i < m ? (i - 1) * weighted - 1 : -1);
    }

    /** The chained form, which in two variables is the classic one. */
    static double[] rosenbrock(double[] x) {
        return blocks(x.length - 1, 2, i -> new double[] {10 * (x[i + 1] - square(x[i])), 1 - x[i]});
    }

    static double[] helicalValley(double[] x) {
        return new double[] {10 * (x[2] - 10 * turns(x[0], x[1])), 10 * (StrictMath.hypot(x[0], x[1]) - 1), x[2]};
    }

    private static double turns(double x, double y) {
        if (x == 0) {
            return y == 0 ? 0 : 0.25;
        }
        return StrictMath.atan(y / x) / (2 * Math.PI) + (x < 0 ? 0.5 : 0);
    }

    /** Powell's singular function on each block of four variables. */
    static double[] powellSingular(double[] x) {
        return blocks(x.length / 4, 4, block -> {
            int i = 4 * block;
            return new double[] {
                x[i] + 10 * x[i + 1],
                Math.sqrt(5) * (x[i + 2] - x[i + 3]),
                square(x[i + 1] - 2 * x[i + 2]),
                Math.sqrt(10) * square(x[i] - x[i + 3])
            };
        });
    }

    static double[] freudensteinRoth(double[] x) {
        return new double[] {x[0] - 13 + ((5 - x[1]) * x[1] - 2) * x[1], x[0] - 29 + ((1 + x[1]) * x[1] - 14) * x[1]};
    }

    static double[] watson(double[] x) {
        return vector(31, i -> i <= 29 ? watsonResidual(x, i / 29.0) : i == 30 ? x[0] : x[1] - square(x[0]) - 1);
    }

    private static double watsonResidual(double[] coefficients, double t) {
        double value = 0;
        double slope = 0;
        for (int j = coefficients.length - 1; j >= 0; j--) {
            slope = slope * t + value;
            value = value * t + coefficients[j];
        }
        return slope - square(value) - 1;
    }

    static double box3d(double[] x, int i) {
        double t = i / 10.0;
        return StrictMath.exp(-t * x[0]) - StrictMath.exp(-t * x[1]) + (StrictMath.exp(-i) - StrictMath.exp(-t)) * x[2];
    }

    static double jennrichSampson(double[] x, int i) {
        return 2 + 2 * i - StrictMath.exp(i * x[0]) - StrictMath.exp(i * x[1]);
    }

    static double brownDennis(double[] x, int i) {
        double t = i / 5.0;
        return square(x[0] + t * x[1] - StrictMath.exp(t))
                + square(x[2] + x[3] * StrictMath.sin(t) - StrictMath.cos(t));
    }

    static double chebyquad(double[] x, int i) {
        double mean = sum(1, x.length, j -> chebyshev(i, 2 * x[j - 1] - 1)) / x.length;
        return i % 2 == 0 ? mean + 1.0 / (i * i - 1) : mean;
    }

    private static double chebyshev(int degree, double t) {
        double previous = 1;
        double current = t;
        for (int k = 1; k < degree; k++) {
            double next = 2 * t * current - previous;
            previous = current;
            current = next;
        }
        return current;
    }

    static double[] brownAlmostLinear(double[] x) {
        double shift = sum(x) - (x.length + 1);
        double product = Arrays.stream(x).reduce(1, (left, right) -> left * right);
        return vector(x.length, i -> i < x.length ? x[i - 1] + shift : product - 1);
    }

    static double[] bdqrtic(double[] x) {
        double last = 5 * square(x[x.length - 1]);
        return blocks(x.length - 4, 2, i -> {
            double band = square(x[i]) + 2 * square(x[i + 1]) + 3 * square(x[i + 2]) + 4 * square(x[i + 3]);
            return new double[] {3 - 4 * x[i], band + last};
        });
    }

    static double cube(double[] x, int i) {
        return i == 1 ? x[0] - 1 : 10 * (x[i - 1] - x[i - 2] * square(x[i - 2]));
    }

    static double mancino(double[] x, int i) {
        return 1400 * x[i - 1] + mancinoTerm(i, x.length, x[i - 1]);
    }

    static double mancinoTerm(int i, int n, double z) {
        return (i - 50) * square(i - 50)
                + sum(1, n, j -> {
                    double v = Math.sqrt(z * z + (double) i / j);
                    double log = StrictMath.log(v);
                    return v * (fifthPower(StrictMath.sin(log)) + fifthPower(StrictMath.cos(log)));
                });
    }

    private static double fifthPower(double value) {
        return value * square(square(value));
    }

    /** The dipole model of the heart: the real and imaginary parts of A P^k + B Q^k - D_k for k = 0 to 3. */
    static double[] heart8(double[] x) {
        double[] first = {x[0], x[2]};
        double[] second = {x[1], x[3]};
        double[] residuals = new double[2 * HEART_TARGETS.length];
        for (int k = 0; k < HEART_TARGETS.length; k++) {
            residuals[2 * k] = first[0] + second[0] - HEART_TARGETS[k][0];
            residuals[2 * k + 1] = first[1] + second[1] - HEART_TARGETS[k][1];
            first = complexProduct(first, x[4], x[6]);
            second = complexProduct(second, x[5], x[7]);
        }
        return residuals;
    }

    private static double[] complexProduct(double[] z, double real, double imaginary) {
        return new double[] {z[0] * real - z[1] * imaginary, z[0] * imaginary + z[1] * real};
    }
}

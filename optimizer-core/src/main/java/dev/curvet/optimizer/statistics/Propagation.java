package dev.curvet.optimizer.statistics;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * Some functions of the estimates with their standard errors, by the delta method.
 *
 * @param errors NaN for a function that depends on a variable whose own error is NaN
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and copied on the way out
public record Propagation(double[] values, double[] errors) {
    /** A difference's step, as a share of the variable's error or of its size, whichever is less. */
    private static final double STEP = 1e-4;

    /** It is longer where that would be lost in the rounding of a far larger error or size. */
    private static final double LEAST = 1e-6;

    /**
     * Differences the functions within the bounds. They are called 2 n + 1 times.
     *
     * @throws IllegalArgumentException if they do not always give the same number of values
     */
    public static Propagation of(UnaryOperator<double[]> functions, double[] x, double[][] covariance, Bounds bounds) {
        double[] values = call(functions, x, -1);
        double[][] known = Matrices.copy(covariance);
        Arrays.stream(known).forEach(row -> Arrays.setAll(row, j -> Double.isNaN(row[j]) ? 0 : row[j]));
        double[][] gradients = new double[values.length][x.length];
        for (int i = 0; i < x.length; i++) {
            double error = Math.sqrt(covariance[i][i]);
            if (error != 0) {
                double[] slopes = slopes(functions, x, values, i, step(x[i], error), bounds);
                for (int k = 0; k < values.length; k++) {
                    gradients[k][i] = Double.isNaN(error) && slopes[k] != 0 ? Double.NaN : slopes[k];
                }
            }
        }
        return new Propagation(
                values,
                Arrays.stream(gradients)
                        .mapToDouble(gradient -> Math.sqrt(Math.max(Matrices.form(known, gradient), 0)))
                        .toArray());
    }

    private static double step(double x, double error) {
        double size = Math.abs(x);
        if (!Double.isFinite(error)) {
            return STEP * Math.max(size, 1);
        }
        double least = Math.max(Math.min(LEAST * Math.max(size, error), error / 10), 4 * Math.ulp(x));
        return Math.max(STEP * Math.min(size, error), least);
    }

    /** Central differences, or one-sided ones where a bound is near or a function is not defined on the other side. */
    private static double[] slopes(
            UnaryOperator<double[]> functions, double[] x, double[] values, int i, double step, Bounds bounds) {
        double above = Math.min(x[i] + step, bounds.upper(i));
        double below = Math.max(x[i] - step, bounds.lower(i));
        double[] high = call(functions, Vectors.with(x, i, above), values.length);
        double[] low = call(functions, Vectors.with(x, i, below), values.length);
        double[] slopes = new double[values.length];
        Arrays.setAll(slopes, k -> {
            boolean up = Double.isFinite(high[k]);
            boolean down = Double.isFinite(low[k]);
            return ((up ? high[k] : values[k]) - (down ? low[k] : values[k]))
                    / ((up ? above : x[i]) - (down ? below : x[i]));
        });
        return slopes;
    }

    private static double[] call(UnaryOperator<double[]> functions, double[] x, int count) {
        double[] values = functions.apply(x.clone());
        if (values == null || (count >= 0 && values.length != count)) {
            throw new IllegalArgumentException(
                    values == null
                            ? "curve returned null"
                            : "curve returned " + count + " values at first, and then " + values.length);
        }
        return values.clone();
    }
}

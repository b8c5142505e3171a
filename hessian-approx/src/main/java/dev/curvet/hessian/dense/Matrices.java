package dev.curvet.hessian.dense;

import static dev.curvet.hessian.dense.Vectors.addScaled;
import static dev.curvet.hessian.dense.Vectors.dot;

import java.util.Arrays;

/** Kernels on matrices. Products skip the zeros of their left factor, so a diagonal one costs O(n^2). */
public final class Matrices {
    private Matrices() {}

    public static double[][] diagonal(double[] entries) {
        double[][] matrix = new double[entries.length][entries.length];
        for (int i = 0; i < entries.length; i++) {
            matrix[i][i] = entries[i];
        }
        return matrix;
    }

    public static double[] diagonalOf(double[][] a) {
        double[] entries = new double[a.length];
        Arrays.setAll(entries, i -> a[i][i]);
        return entries;
    }

    public static boolean isDiagonal(double[][] a) {
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < a.length; j++) {
                if (i != j && a[i][j] != 0) {
                    return false;
                }
            }
        }
        return true;
    }

    public static double maxAbs(double[][] a) {
        double largest = 0;
        for (double[] row : a) {
            largest = Math.max(largest, Vectors.maxAbs(row));
        }
        return largest;
    }

    public static double[][] times(double factor, double[][] a) {
        double[][] product = new double[a.length][];
        Arrays.setAll(product, i -> Vectors.times(factor, a[i]));
        return product;
    }

    public static double[][] over(double[][] a, double divisor) {
        double[][] quotient = new double[a.length][];
        Arrays.setAll(quotient, i -> Vectors.over(a[i], divisor));
        return quotient;
    }

    /** {@code A x}. */
    public static double[] times(double[][] a, double[] x) {
        double[] product = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            product[i] = dot(a[i], x);
        }
        return product;
    }

    /** {@code x' A}: the rows of A, of which there is at least one, combined with the weights x. */
    public static double[] times(double[] x, double[][] a) {
        double[] product = new double[a[0].length];
        for (int k = 0; k < x.length; k++) {
            if (x[k] != 0) {
                addScaled(product, x[k], a[k]);
            }
        }
        return product;
    }

    /** {@code A B}. */
    public static double[][] times(double[][] a, double[][] b) {
        double[][] product = new double[a.length][];
        Arrays.setAll(product, i -> times(a[i], b));
        return product;
    }

    public static double[][] transpose(double[][] a) {
        double[][] transposed = new double[a[0].length][a.length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < transposed.length; j++) {
                transposed[j][i] = a[i][j];
            }
        }
        return transposed;
    }

    /** {@code M H M'} for a symmetric H. */
    public static double[][] congruence(double[][] m, double[][] h) {
        return times(m, transpose(times(m, h)));
    }

    /** {@code x' H x}. */
    public static double form(double[][] h, double[] x) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * dot(h[i], x);
        }
        return sum;
    }

    /** Adds {@code factor * x x'} to the target, in place. */
    public static void addOuter(double[][] target, double factor, double[] x) {
        for (int i = 0; i < x.length; i++) {
            addScaled(target[i], factor * x[i], x);
        }
    }
}

package dev.curvet.hessian.dense;

import static dev.curvet.hessian.dense.Vectors.addScaled;
import static dev.curvet.hessian.dense.Vectors.dot;

import java.util.Arrays;

/** Kernels on matrices. Products skip the zeros of their left factor, so a diagonal one costs O(n^2). */
public final class Matrices {
    private Matrices() {}

    /** A matrix of zeros. The JVM makes one row by row several times faster than at once. */
    public static double[][] zeros(int rows, int columns) {
        double[][] matrix = new double[rows][];
        for (int i = 0; i < rows; i++) {
            matrix[i] = new double[columns];
        }
        return matrix;
    }

    public static double[][] diagonal(double[] entries) {
        double[][] matrix = zeros(entries.length, entries.length);
        for (int i = 0; i < entries.length; i++) {
            matrix[i][i] = entries[i];
        }
        return matrix;
    }

    public static double[] diagonalOf(double[][] a) {
        double[] entries = new double[a.length];
        for (int i = 0; i < entries.length; i++) {
            entries[i] = a[i][i];
        }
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
        for (int i = 0; i < product.length; i++) {
            product[i] = Vectors.times(factor, a[i]);
        }
        return product;
    }

    public static double[][] over(double[][] a, double divisor) {
        double[][] quotient = new double[a.length][];
        for (int i = 0; i < quotient.length; i++) {
            quotient[i] = Vectors.over(a[i], divisor);
        }
        return quotient;
    }

    /** {@code A x}. */
    public static double[] times(double[][] a, double[] x) {
        return times(a, a.length, x);
    }

    /** The first entries of {@code A x}, four at a time so that each load of x serves four sums. */
    public static double[] times(double[][] a, int count, double[] x) {
        double[] product = new double[count];
        int i = 0;
        for (; i + 4 <= count; i += 4) {
            double[] a0 = a[i], a1 = a[i + 1], a2 = a[i + 2], a3 = a[i + 3];
            double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
            for (int k = 0; k < x.length; k++) {
                s0 += a0[k] * x[k];
                s1 += a1[k] * x[k];
                s2 += a2[k] * x[k];
                s3 += a3[k] * x[k];
            }
            product[i] = s0;
            product[i + 1] = s1;
            product[i + 2] = s2;
            product[i + 3] = s3;
        }
        for (; i < count; i++) {
            product[i] = dot(a[i], x);
        }
        return product;
    }

    /** {@code A B'}: the dot product of each row of A with each row of B. */
    public static double[][] dots(double[][] a, double[][] b) {
        return dots(a, b, false);
    }

    /** The lower triangle of {@code A A'}, in rows that may run an entry past the diagonal. */
    public static double[][] gram(double[][] a) {
        return dots(a, a, true);
    }

    private static double[][] dots(double[][] a, double[][] b, boolean lower) {
        double[][] product = new double[a.length][];
        for (int i = a.length % 2; i < a.length; i += 2) {
            int count = lower ? i + 2 : b.length;
            product[i] = new double[count];
            product[i + 1] = new double[count];
            dotsOfTwo(a[i], a[i + 1], b, product[i], product[i + 1]);
        }
        if (a.length % 2 == 1) {
            product[0] = times(b, lower ? 1 : b.length, a[0]);
        }
        return product;
    }

    /** Eight sums at a time, so that each load serves several. A last block that is short repeats its last row. */
    private static void dotsOfTwo(double[] x, double[] y, double[][] b, double[] withX, double[] withY) {
        int last = withX.length - 1;
        for (int j = 0; j <= last; j += 4) {
            int j1 = Math.min(j + 1, last), j2 = Math.min(j + 2, last), j3 = Math.min(j + 3, last);
            double[] b0 = b[j], b1 = b[j1], b2 = b[j2], b3 = b[j3];
            double x0 = 0, x1 = 0, x2 = 0, x3 = 0, y0 = 0, y1 = 0, y2 = 0, y3 = 0;
            for (int k = 0; k < x.length; k++) {
                x0 += x[k] * b0[k];
                x1 += x[k] * b1[k];
                x2 += x[k] * b2[k];
                x3 += x[k] * b3[k];
                y0 += y[k] * b0[k];
                y1 += y[k] * b1[k];
                y2 += y[k] * b2[k];
                y3 += y[k] * b3[k];
            }
            withX[j] = x0;
            withX[j1] = x1;
            withX[j2] = x2;
            withX[j3] = x3;
            withY[j] = y0;
            withY[j1] = y1;
            withY[j2] = y2;
            withY[j3] = y3;
        }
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
        for (int i = 0; i < product.length; i++) {
            product[i] = times(a[i], b);
        }
        return product;
    }

    /** {@code A B} for a dense A, and a B of at least one long row. */
    public static double[][] combinations(double[][] a, double[][] b) {
        double[][] product = zeros(a.length, b[0].length);
        for (int i = 0; i < product.length; i++) {
            Vectors.addRows(product[i], 1, a[i], b, b.length);
        }
        return product;
    }

    public static double[][] transpose(double[][] a) {
        double[][] transposed = zeros(a[0].length, a.length);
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
        return dot(x, times(h, x));
    }

    /** Adds {@code factor * x x'} to the target, in place. */
    public static void addOuter(double[][] target, double factor, double[] x) {
        for (int i = 0; i < x.length; i++) {
            addScaled(target[i], factor * x[i], x);
        }
    }

    /** Returns a deep copy. */
    public static double[][] copy(double[][] a) {
        double[][] copy = new double[a.length][];
        for (int i = 0; i < copy.length; i++) {
            copy[i] = a[i].clone();
        }
        return copy;
    }

    /** Returns diag(left) A diag(right). */
    public static double[][] scaled(double[] left, double[][] a, double[] right) {
        double[][] product = zeros(left.length, right.length);
        for (int i = 0; i < left.length; i++) {
            for (int j = 0; j < right.length; j++) {
                product[i][j] = left[i] * a[i][j] * right[j];
            }
        }
        return product;
    }

    /** Returns the largest absolute entry of each column of a finite matrix. */
    public static double[] largestOfColumns(double[][] a) {
        double[] largest = new double[a[0].length];
        for (double[] row : a) {
            for (int j = 0; j < largest.length; j++) {
                largest[j] = Math.max(largest[j], Math.abs(row[j]));
            }
        }
        return largest;
    }

    /** Returns the Frobenius norm. */
    public static double norm(double[][] a) {
        double[] norms = new double[a.length];
        Arrays.setAll(norms, i -> Vectors.norm(a[i]));
        return Vectors.norm(norms);
    }
}

package dev.curvet.hessian.linalg;

import java.util.Arrays;

/** Elementary operations on vectors, and on matrices kept as arrays of rows. None changes its arguments. */
public final class Matrices {
    private Matrices() {}

    /** Returns a deep copy. */
    public static double[][] copy(double[][] a) {
        double[][] copy = new double[a.length][];
        Arrays.setAll(copy, i -> a[i].clone());
        return copy;
    }

    /** Returns the square matrix with a given diagonal. */
    public static double[][] diagonal(double[] entries) {
        double[][] matrix = new double[entries.length][entries.length];
        for (int i = 0; i < entries.length; i++) {
            matrix[i][i] = entries[i];
        }
        return matrix;
    }

    /** Returns A', where A has at least one row. */
    public static double[][] transpose(double[][] a) {
        double[][] transpose = new double[a[0].length][a.length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < transpose.length; j++) {
                transpose[j][i] = a[i][j];
            }
        }
        return transpose;
    }

    /** Returns AB. */
    public static double[][] times(double[][] a, double[][] b) {
        double[][] product = new double[a.length][];
        Arrays.setAll(product, i -> combine(a[i], b));
        return product;
    }

    /** Returns Av. */
    public static double[] times(double[][] a, double[] v) {
        double[] product = new double[a.length];
        Arrays.setAll(product, i -> dot(a[i], v));
        return product;
    }

    /** Returns the weighted sum of some rows. A row with zero weight is not read, so sparse weights are cheap. */
    public static double[] combine(double[] weights, double[][] rows) {
        double[] sum = new double[rows[0].length];
        for (int i = 0; i < weights.length; i++) {
            double weight = weights[i];
            if (weight != 0) {
                double[] row = rows[i];
                for (int j = 0; j < sum.length; j++) {
                    sum[j] += weight * row[j];
                }
            }
        }
        return sum;
    }

    /** Returns u'v. */
    public static double dot(double[] u, double[] v) {
        double sum = 0;
        for (int i = 0; i < u.length; i++) {
            sum += u[i] * v[i];
        }
        return sum;
    }

    /** Returns u - v. */
    public static double[] minus(double[] u, double[] v) {
        double[] difference = new double[u.length];
        for (int i = 0; i < u.length; i++) {
            difference[i] = u[i] - v[i];
        }
        return difference;
    }

    /** Returns a multiple of a vector. */
    public static double[] scaled(double factor, double[] v) {
        double[] multiple = new double[v.length];
        for (int i = 0; i < v.length; i++) {
            multiple[i] = factor * v[i];
        }
        return multiple;
    }

    /** Returns a multiple of a matrix. */
    public static double[][] scaled(double factor, double[][] a) {
        double[][] multiple = new double[a.length][];
        Arrays.setAll(multiple, i -> scaled(factor, a[i]));
        return multiple;
    }

    /** Returns diag(left) A diag(right). */
    public static double[][] scaled(double[] left, double[][] a, double[] right) {
        double[][] product = new double[left.length][right.length];
        for (int i = 0; i < left.length; i++) {
            for (int j = 0; j < right.length; j++) {
                product[i][j] = left[i] * a[i][j] * right[j];
            }
        }
        return product;
    }

    /** Returns the largest absolute entry, or NaN if there is a NaN. */
    public static double largest(double[] v) {
        double largest = 0;
        for (double entry : v) {
            double size = Math.abs(entry);
            if (size > largest || Double.isNaN(size)) {
                largest = size;
            }
        }
        return largest;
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

    /** Returns the Euclidean norm, without overflow or underflow on the way. */
    public static double norm(double[] v) {
        double largest = largest(v);
        if (largest == 0 || !Double.isFinite(largest)) {
            return largest;
        }
        double sum = 0;
        for (double entry : v) {
            sum += (entry / largest) * (entry / largest);
        }
        return largest * Math.sqrt(sum);
    }

    /** Returns the Frobenius norm. */
    public static double norm(double[][] a) {
        return norm(Arrays.stream(a).mapToDouble(Matrices::norm).toArray());
    }
}

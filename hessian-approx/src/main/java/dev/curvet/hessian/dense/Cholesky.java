package dev.curvet.hessian.dense;

import static dev.curvet.hessian.dense.Vectors.dot;

import org.jspecify.annotations.Nullable;

/** The factor L of {@code A = L L'}. */
public final class Cholesky {
    /** Rows of L, each with the reciprocal of its pivot in the pivot's place. */
    private final double[][] rows;

    private Cholesky(double[][] rows) {
        this.rows = rows;
    }

    /** Factors {@code A + shift I} from A's lower triangle, or returns null if that is not positive definite. */
    public static @Nullable Cholesky of(double[][] a, double shift) {
        double[][] rows = new double[a.length][];
        for (int i = 0; i < a.length; i++) {
            double[] row = new double[i + 1];
            substitute(rows, a[i], row, i);
            double pivot = a[i][i] + shift - dot(row, row, i);
            if (!(pivot > 0 && pivot < Double.POSITIVE_INFINITY)) {
                return null;
            }
            row[i] = 1 / Math.sqrt(pivot);
            rows[i] = row;
        }
        return new Cholesky(rows);
    }

    /** Factors a finite A with the least shift, from a positive one up, that makes it definite. */
    public static Cholesky regularized(double[][] a, double leastShift) {
        for (double shift = leastShift; shift < Double.POSITIVE_INFINITY; shift *= 100) {
            Cholesky factor = of(a, shift);
            if (factor != null) {
                return factor;
            }
        }
        throw new IllegalArgumentException("the matrix is not finite");
    }

    /** Solves {@code L y = b}. */
    public double[] forward(double[] b) {
        double[] y = new double[rows.length];
        substitute(rows, b, y, rows.length);
        return y;
    }

    /** Solves {@code L' x = y}. */
    public double[] backward(double[] y) {
        double[] x = y.clone();
        for (int i = rows.length - 1; i >= 0; i--) {
            double[] row = rows[i];
            double entry = x[i] * row[i];
            x[i] = entry;
            for (int j = 0; j < i; j++) {
                x[j] -= entry * row[j];
            }
        }
        return x;
    }

    /** Solves {@code A x = b}. */
    public double[] solve(double[] b) {
        return backward(forward(b));
    }

    public double logDeterminant() {
        return -2 * Vectors.logProduct(Matrices.diagonalOf(rows));
    }

    private static void substitute(double[][] rows, double[] b, double[] y, int length) {
        for (int j = 0; j < length; j++) {
            double[] row = rows[j];
            y[j] = (b[j] - dot(row, y, j)) * row[j];
        }
    }
}

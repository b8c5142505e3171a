package dev.curvet.hessian.dense;

import static dev.curvet.hessian.dense.Vectors.dot;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The factor L of {@code A = L L'}. Rows and right-hand sides go four at a time, which is twice as fast. */
public final class Cholesky {
    private static final int BLOCK = 4;

    /** Rows of L, each with the reciprocal of its pivot in the pivot's place. */
    private final double[][] rows;

    private Cholesky(double[][] rows) {
        this.rows = rows;
    }

    /** Factors {@code A + shift I} from A's lower triangle, or returns null if that is not positive definite. */
    public static @Nullable Cholesky of(double[][] a, double shift) {
        double[][] rows = new double[a.length][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = Arrays.copyOf(a[i], i + 1);
        }
        int done = 0;
        for (int i = 0; i < a.length; i++) {
            if (i % BLOCK == a.length % BLOCK) {
                substituteFour(rows, rows, i, i);
                done = i;
            }
            double[] row = rows[i];
            substitute(rows, row, done, i);
            double pivot = row[i] + shift - dot(row, row, i);
            if (!(pivot > 0 && pivot < Double.POSITIVE_INFINITY)) {
                return null;
            }
            row[i] = 1 / Math.sqrt(pivot);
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
        double[] y = b.clone();
        substitute(rows, y, 0, rows.length);
        return y;
    }

    /** Replaces each b by the solution of {@code L y = b}. */
    public void forwardInPlace(double[][] sides) {
        int k = 0;
        for (; k + BLOCK <= sides.length; k += BLOCK) {
            substituteFour(rows, sides, k, rows.length);
        }
        for (; k < sides.length; k++) {
            substitute(rows, sides[k], 0, rows.length);
        }
    }

    /** Replaces B by the solution of {@code L Y = B}. With many short sides as its columns, that works on long rows. */
    public void forwardColumns(double[][] b) {
        for (int i = 0; i < rows.length; i++) {
            Vectors.addRows(b[i], -1, rows[i], b, i);
            Vectors.scale(b[i], rows[i][i]);
        }
    }

    /** Replaces Y by the solution of {@code L' X = Y}. */
    public void backwardColumns(double[][] y) {
        double[][] solved = new double[rows.length][];
        double[] column = new double[rows.length];
        for (int done = 0; done < rows.length; done++) {
            int i = rows.length - 1 - done;
            for (int k = 0; k < done; k++) {
                column[k] = rows[rows.length - 1 - k][i];
            }
            Vectors.addRows(y[i], -1, column, solved, done);
            Vectors.scale(y[i], rows[i][i]);
            solved[done] = y[i];
        }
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

    private static void substitute(double[][] rows, double[] y, int from, int to) {
        for (int j = from; j < to; j++) {
            double[] row = rows[j];
            y[j] = (y[j] - dot(row, y, j)) * row[j];
        }
    }

    /** Substitutes the first entries of four vectors, two entries at a time, so that each load serves several sums. */
    private static void substituteFour(double[][] rows, double[][] sides, int first, int length) {
        double[] a = sides[first];
        double[] b = sides[first + 1];
        double[] c = sides[first + 2];
        double[] d = sides[first + 3];
        for (int k = first; k < first + BLOCK; k++) {
            substitute(rows, sides[k], 0, length % 2);
        }
        for (int j = length % 2; j < length; j += 2) {
            double[] p = rows[j];
            double[] q = rows[j + 1];
            double ap = a[j], bp = b[j], cp = c[j], dp = d[j];
            double aq = a[j + 1], bq = b[j + 1], cq = c[j + 1], dq = d[j + 1];
            for (int k = 0; k < j; k++) {
                ap -= a[k] * p[k];
                bp -= b[k] * p[k];
                cp -= c[k] * p[k];
                dp -= d[k] * p[k];
                aq -= a[k] * q[k];
                bq -= b[k] * q[k];
                cq -= c[k] * q[k];
                dq -= d[k] * q[k];
            }
            a[j] = ap * p[j];
            b[j] = bp * p[j];
            c[j] = cp * p[j];
            d[j] = dp * p[j];
            a[j + 1] = (aq - a[j] * q[j]) * q[j + 1];
            b[j + 1] = (bq - b[j] * q[j]) * q[j + 1];
            c[j + 1] = (cq - c[j] * q[j]) * q[j + 1];
            d[j + 1] = (dq - d[j] * q[j]) * q[j + 1];
        }
    }
}

package dev.curvet.optimizer.lattice;

import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import java.util.Arrays;

/** A basis of the integer vectors that is short and nearly orthogonal in some metric (Lenstra, Lenstra and Lovász, 1982). */
final class BasisReduction {
    /** Two vectors are swapped if that shortens the first one's orthogonal part to this share of its square. */
    private static final double LOVASZ = 0.99;

    /** Rounding could keep the swaps going, so there are at most this many for each entry of the metric. */
    private static final int MOST_TURNS = 60;

    /** Beyond this, products of entries would no longer be exact. */
    private static final double LARGEST_ENTRY = 1e7;

    private final double[][] basis;

    /** Gram and Schmidt's coefficients, and the squared lengths of the orthogonal parts. */
    private final double[][] shares;

    private final double[] squares;

    private BasisReduction(double[][] metric) {
        int n = metric.length;
        double[] ones = new double[n];
        Arrays.fill(ones, 1);
        basis = Matrices.diagonal(ones);
        shares = Matrices.diagonal(ones);
        squares = new double[n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                double rest = metric[i][j];
                for (int k = 0; k < j; k++) {
                    rest -= shares[i][k] * shares[j][k] * squares[k];
                }
                if (j < i) {
                    shares[i][j] = rest / squares[j];
                } else {
                    squares[i] = Math.max(rest, 1e-14 * Math.abs(metric[i][i]) + 1e-300);
                }
            }
        }
    }

    /** Returns the basis, one vector a row, for a positive definite metric. The shortest tend to come first. */
    static double[][] of(double[][] metric) {
        BasisReduction reduction = new BasisReduction(metric);
        int n = metric.length;
        for (int k = 1, turn = 0; k < n && turn < MOST_TURNS * n * n; turn++) {
            reduction.shorten(k);
            k = reduction.swaps(k) ? Math.max(k - 1, 1) : k + 1;
        }
        return reduction.basis;
    }

    private void shorten(int k) {
        for (int j = k - 1; j >= 0; j--) {
            double times = Math.rint(shares[k][j]);
            if (times != 0 && Math.abs(times) * Vectors.maxAbs(basis[j]) < LARGEST_ENTRY) {
                Vectors.addScaled(basis[k], -times, basis[j]);
                Vectors.addScaled(shares[k], -times, shares[j]);
            }
        }
    }

    /** Swaps a vector with the one before it if that helps, and returns whether it did. */
    private boolean swaps(int k) {
        double share = shares[k][k - 1];
        double square = squares[k] + share * share * squares[k - 1];
        if (!(square < LOVASZ * squares[k - 1])) {
            return false;
        }
        double[] vector = basis[k];
        basis[k] = basis[k - 1];
        basis[k - 1] = vector;
        for (int j = 0; j < k - 1; j++) {
            double entry = shares[k][j];
            shares[k][j] = shares[k - 1][j];
            shares[k - 1][j] = entry;
        }
        shares[k][k - 1] = share * (squares[k - 1] / square);
        squares[k] *= squares[k - 1] / square;
        squares[k - 1] = square;
        for (int i = k + 1; i < squares.length; i++) {
            double entry = shares[i][k];
            shares[i][k] = shares[i][k - 1] - share * entry;
            shares[i][k - 1] = entry + shares[k][k - 1] * shares[i][k];
        }
        return true;
    }
}

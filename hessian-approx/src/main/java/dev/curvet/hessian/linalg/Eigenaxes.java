package dev.curvet.hessian.linalg;

import dev.curvet.hessian.dense.Matrices;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.RawStore;

/**
 * The eigenvalues of a symmetric matrix, in no promised order, and its unit eigenvectors as rows.
 *
 * @param values the eigenvalues
 * @param axes the eigenvector of each
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
public record Eigenaxes(double[] values, double[][] axes) {
    /** Decomposes a finite symmetric matrix of any magnitude. */
    public static Eigenaxes of(double[][] symmetric) {
        int n = symmetric.length;
        double size = Matrices.maxAbs(symmetric);
        if (!Double.isFinite(size)) {
            throw new IllegalArgumentException("the matrix is not finite");
        }
        RawStore store = RawStore.wrap(Matrices.over(symmetric, size > 0 ? size : 1));
        Eigenvalue<Double> decomposition = Eigenvalue.R064.make(store, true);
        decomposition.decompose(store);
        MatrixStore<Double> d = decomposition.getD();
        MatrixStore<Double> v = decomposition.getV();
        double[] values = new double[n];
        double[][] axes = new double[n][n];
        for (int k = 0; k < n; k++) {
            values[k] = size * d.doubleValue(k, k);
            for (int i = 0; i < n; i++) {
                axes[k][i] = v.doubleValue(i, k);
            }
        }
        return new Eigenaxes(values, axes);
    }
}

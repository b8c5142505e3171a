package dev.curvet.hessian.linalg;

import dev.curvet.hessian.dense.Jacobi;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;

/**
 * The eigenvalues and eigenvectors of a symmetric matrix.
 *
 * @param values the eigenvalues
 * @param vectors the unit eigenvector of each, one a row
 */
@SuppressWarnings("ArrayRecordComponent") // an internal carrier that is never compared
public record Spectrum(double[] values, double[][] vectors) {
    /** Up to this size, plane rotations serve the solver's nearly diagonal matrices, and spare it ojAlgo's start-up. */
    private static final int SMALL = 24;

    /** Decomposes a finite matrix of any magnitude, quickly if it is small and nearly diagonal, in no promised order.
     * The vectors are orthonormal to rounding, and rebuild the matrix to about 1e-7. */
    public static Spectrum of(double[][] symmetric) {
        return within(1e-7, symmetric);
    }

    /** The same, leaving out the couplings below a share of the two eigenvalues that they join, which is quicker. */
    public static Spectrum within(double tolerance, double[][] symmetric) {
        double size = Matrices.maxAbs(symmetric);
        double[][] scaled = Matrices.over(symmetric, size > 0 ? size : 1);
        if (scaled.length <= SMALL && Double.isFinite(size)) {
            double[][] vectors = Jacobi.diagonalize(scaled, tolerance);
            return new Spectrum(Vectors.times(size, Matrices.diagonalOf(scaled)), vectors);
        }
        Spectrum unit = Decompositions.spectrum(scaled);
        return new Spectrum(Vectors.times(size, unit.values), unit.vectors);
    }
}

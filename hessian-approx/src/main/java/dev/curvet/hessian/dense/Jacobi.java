package dev.curvet.hessian.dense;

import java.util.Arrays;

/** Diagonalizes a symmetric matrix by plane rotations, which takes few sweeps when it is nearly diagonal already. */
public final class Jacobi {
    private static final int MAX_SWEEPS = 30;

    private Jacobi() {}

    /**
     * Rotates a matrix whose largest entry is about 1, in place, until no entry off its diagonal is above a tolerance,
     * relative to the two diagonal entries that it couples. Returns the axes as rows.
     */
    public static double[][] diagonalize(double[][] a, double tolerance) {
        double[] ones = new double[a.length];
        Arrays.fill(ones, 1);
        double[][] axes = Matrices.diagonal(ones);
        boolean rotated = true;
        for (int sweep = 0; rotated && sweep < MAX_SWEEPS; sweep++) {
            rotated = false;
            for (int p = 0; p < a.length; p++) {
                for (int q = p + 1; q < a.length; q++) {
                    if (a[p][q] * a[p][q] > tolerance * tolerance * Math.abs(a[p][p] * a[q][q]) + 1e-36) {
                        annul(a, axes, p, q);
                        rotated = true;
                    }
                }
            }
        }
        return axes;
    }

    private static void annul(double[][] a, double[][] axes, int p, int q) {
        double coupling = a[p][q];
        double half = (a[q][q] - a[p][p]) / 2;
        double tangent = coupling / (half + Math.copySign(Math.sqrt(half * half + coupling * coupling), half));
        double cosine = 1 / Math.sqrt(1 + tangent * tangent);
        double first = a[p][p] - tangent * coupling;
        double second = a[q][q] + tangent * coupling;
        rotate(a[p], a[q], cosine, tangent * cosine);
        rotate(axes[p], axes[q], cosine, tangent * cosine);
        a[p][p] = first;
        a[q][q] = second;
        a[p][q] = 0;
        a[q][p] = 0;
        for (int k = 0; k < a.length; k++) {
            a[k][p] = a[p][k];
            a[k][q] = a[q][k];
        }
    }

    private static void rotate(double[] x, double[] y, double cosine, double sine) {
        for (int k = 0; k < x.length; k++) {
            double old = x[k];
            x[k] = cosine * old - sine * y[k];
            y[k] = sine * old + cosine * y[k];
        }
    }
}

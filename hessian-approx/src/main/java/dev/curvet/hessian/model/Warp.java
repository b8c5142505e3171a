package dev.curvet.hessian.model;

import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import java.util.Arrays;

/**
 * Fits the square root of the height above some floor, where that explains the samples better than the values do. Far
 * from a minimum, sums of squares grow like quartics, and their roots are nearly quadratic. The warp has slope 1 at the
 * centre, so the fit keeps the units of the values.
 *
 * @param depth how far the floor lies below the centre's value; infinite for no warp
 * @param solution the fit to the warped differences
 */
record Warp(double depth, KernelSystem.Solution solution) {
    /** The depths tried, in lower quartiles of the differences. Finer steps gain nothing. */
    private static final double[] DEPTHS = {Double.POSITIVE_INFINITY, 16, 2, 0.25};

    /** The share of the warp's curvature that a step respects. With none, steps aim at the floor and overshoot. */
    private static final double UNWARPED = 0.45;

    /** Chooses the depth by maximum likelihood, as Box and Cox (1964) choose a power. No difference is negative. */
    static Warp likeliest(KernelSystem system, double[] differences, int dimension) {
        int m = differences.length;
        double[] sorted = differences.clone();
        Arrays.sort(sorted);
        if (m <= dimension + 1 || !(sorted[m / 4] > 1e-100) || sorted[0] < 0) {
            return new Warp(Double.POSITIVE_INFINITY, system.solve(differences)[0]);
        }
        double[] depths = Vectors.times(sorted[m / 4], DEPTHS);
        double[][] warped = Matrices.zeros(depths.length, m);
        double[] likelihoods = new double[depths.length];
        double[] roots = new double[m];
        for (int k = 0; k < depths.length; k++) {
            for (int i = 0; i < m; i++) {
                roots[i] = Math.sqrt(1 + differences[i] / depths[k]);
                warped[k][i] = 2 * differences[i] / (1 + roots[i]);
            }
            likelihoods[k] = -2 * Vectors.logProduct(roots) / m;
        }
        KernelSystem.Solution[] solutions = system.solve(warped);
        Arrays.setAll(likelihoods, k -> likelihoods[k] - StrictMath.log(solutions[k].misfit()));
        int best = Vectors.argMax(likelihoods);
        return new Warp(depths[best], solutions[best]);
    }

    /** The Hessian on which to step, from that of the warped fit. */
    double[][] unwarp(double[][] hessian) {
        double[][] unwarped = Matrices.times(1, hessian);
        Matrices.addOuter(unwarped, UNWARPED / (2 * depth), solution.gradient());
        return unwarped;
    }
}

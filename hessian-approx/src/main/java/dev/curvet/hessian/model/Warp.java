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
    /** The depths tried span this factor on each side of the lower quartile of the differences. */
    private static final double SPAN = 16;

    private static final double SPACING = 4;

    /** The share of the warp's curvature that a step respects. With none, steps aim at the floor and overshoot. */
    private static final double UNWARPED = 0.7;

    private static final double PEN = 0;

    /** Chooses the depth by maximum likelihood, as Box and Cox (1964) choose a power. */
    static Warp likeliest(KernelSystem system, double[] differences, int dimension) {
        int m = differences.length;
        Warp best = new Warp(Double.POSITIVE_INFINITY, system.solve(differences));
        double[] sorted = differences.clone();
        Arrays.sort(sorted);
        if (m <= dimension + 1 || !(sorted[m / 4] > 0)) {
            return best;
        }
        double least = StrictMath.log(best.solution.misfit()) - PEN / (m - dimension);
        double[] warped = new double[m];
        double[] roots = new double[m];
        for (double share = 1 / SPAN; share <= SPAN; share *= SPACING) {
            double depth = share * sorted[m / 4];
            for (int i = 0; i < m; i++) {
                roots[i] = Math.sqrt(1 + differences[i] / depth);
                warped[i] = 2 * differences[i] / (1 + roots[i]);
            }
            KernelSystem.Solution solution = system.solve(warped);
            double cost = StrictMath.log(solution.misfit()) + 2 * Vectors.logProduct(roots) / m;
            if (cost < least) {
                least = cost;
                best = new Warp(depth, solution);
            }
        }
        return best;
    }

    /** The Hessian on which to step, from that of the warped fit. */
    double[][] unwarp(double[][] hessian) {
        double[][] unwarped = Matrices.times(1, hessian);
        Matrices.addOuter(unwarped, UNWARPED / (2 * depth), solution.gradient());
        return unwarped;
    }
}

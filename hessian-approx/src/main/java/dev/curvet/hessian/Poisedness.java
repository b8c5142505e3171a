package dev.curvet.hessian;

import dev.curvet.hessian.check.Checks;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.linalg.Pseudoinverse;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Tests whether points determine a quadratic. For minimal poised sets see {@link Stencil#isMinimalPoised}. */
public final class Poisedness {
    /** The test factorizes a matrix of order (n + 1)(n + 2)/2, in O(n^6) time: minutes beyond this. */
    private static final int MOST_VARIABLES = 60;

    private Poisedness() {}

    /**
     * Tests whether exactly one quadratic takes any given values at some points. There must be (n + 1)(n + 2)/2 of
     * them, and they must not all lie on a quadric, to within rounding. The answer does not depend on the origin or on
     * the variables' units.
     *
     * @param points the points, in at most 60 variables
     * @return whether they are poised for quadratic interpolation
     */
    public static boolean forQuadraticInterpolation(List<double[]> points) {
        double[][] all = Checks.rectangular(
                "points", Objects.requireNonNull(points, "points is null").toArray(double[][]::new));
        int n = all[0].length;
        if (all.length != pointsOfQuadratic(n)) {
            return false;
        }
        Checks.between("the number of variables", n, 1, MOST_VARIABLES);
        double[][] offsets =
                Arrays.stream(all).map(point -> Vectors.minus(point, all[0])).toArray(double[][]::new);
        double[] widths = Matrices.largestOfColumns(offsets);
        double[] sizes = Matrices.largestOfColumns(all);
        double rounding = 0;
        for (int i = 0; i < n; i++) {
            rounding = Math.max(rounding, Math.ulp(sizes[i]) / widths[i]);
        }
        if (!(rounding < 1)) {
            return false;
        }
        double[][] system =
                Arrays.stream(offsets).map(offset -> monomials(offset, widths)).toArray(double[][]::new);
        // The set is poised if rounding its points cannot make the system singular.
        Pseudoinverse inverse = Pseudoinverse.of(system);
        return inverse.rank() == all.length && 4 * rounding * Matrices.norm(inverse.matrix()) < 1;
    }

    /** The number of coefficients of a quadratic. */
    static long pointsOfQuadratic(int dimension) {
        return (dimension + 1L) * (dimension + 2L) / 2;
    }

    private static double[] monomials(double[] offset, double[] widths) {
        double[] z = new double[offset.length + 1];
        Arrays.setAll(z, i -> i == 0 ? 1 : offset[i - 1] / widths[i - 1]);
        double[] products = new double[(int) pointsOfQuadratic(offset.length)];
        int next = 0;
        for (int i = 0; i < z.length; i++) {
            for (int j = 0; j <= i; j++) {
                products[next++] = z[i] * z[j];
            }
        }
        return products;
    }
}

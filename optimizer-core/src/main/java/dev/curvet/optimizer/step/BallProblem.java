package dev.curvet.optimizer.step;

import static dev.curvet.hessian.dense.Vectors.dot;
import static dev.curvet.hessian.dense.Vectors.norm;

import dev.curvet.hessian.dense.Cholesky;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.linalg.Spectrum;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The global minimum of {@code g'z + z'Hz/2} over {@code |z| <= 1}, by Newton's method on the secular equation (Moré
 * and Sorensen, 1983). A definite H takes Cholesky factors only; any other is diagonalized first.
 */
final class BallProblem {
    /** How near the sphere a boundary solution must come; Newton's method is quadratic, so this costs little. */
    private static final double ACCURACY = 1e-9;

    /** Curvature below this share of the problem's size is rounding. */
    private static final double FLAT = 1e-15;

    private static final int MAX_ITERATIONS = 60;

    private BallProblem() {}

    /** Solves the problem for finite coefficients. */
    static double[] solve(double[] gradient, double[][] hessian) {
        double size = Math.max(Vectors.maxAbs(gradient), Matrices.maxAbs(hessian));
        if (size == 0) {
            return new double[gradient.length];
        }
        double[] g = Vectors.over(gradient, size);
        double[][] h = Matrices.over(hessian, size);
        if (Matrices.isDiagonal(h)) {
            return solveDiagonal(g, Matrices.diagonalOf(h));
        }
        double[] z = solveDefinite(g, h);
        if (z != null) {
            return z;
        }
        Spectrum eigen = Spectrum.of(h);
        return Matrices.times(solveDiagonal(Matrices.times(eigen.vectors(), g), eigen.values()), eigen.vectors());
    }

    private static double @Nullable [] solveDefinite(double[] g, double[][] h) {
        double shift = 0;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            Cholesky factor = Cholesky.of(h, shift);
            if (factor == null) {
                return null;
            }
            double[] z = Vectors.times(-1, factor.solve(g));
            double length = norm(z);
            if (length <= 1 + ACCURACY) {
                boolean overshot = shift > 0 && length < 1 - 1e3 * ACCURACY;
                return overshot ? null : Vectors.over(z, Math.max(1, length));
            }
            double ratio = length / norm(factor.forward(z));
            shift += (length - 1) * ratio * ratio;
        }
        return null;
    }

    private static double[] solveDiagonal(double[] g, double[] curvature) {
        int lowest = Vectors.argMax(Vectors.times(-1, curvature));
        // Measuring from the lowest curvature keeps the digits of a shift that is barely above it.
        double lift = curvature[lowest] > 0 ? 0 : -curvature[lowest];
        double[] lifted = Arrays.stream(curvature).map(c -> c + lift).toArray();
        double shift = lifted[lowest] > FLAT ? 0 : FLAT;
        double[] z = newtonPoint(g, lifted, shift);
        if (norm(z) <= 1) {
            if (lift > FLAT) { // the hard case: the gradient says nothing of the axis that curves down most
                double rest = dot(z, z) - z[lowest] * z[lowest];
                z[lowest] = Math.copySign(Math.sqrt(Math.max(0, 1 - rest)), z[lowest]);
            }
            return z;
        }
        for (int iteration = 0; iteration < MAX_ITERATIONS && norm(z) > 1 + ACCURACY; iteration++) {
            double slope = 0;
            for (int i = 0; i < z.length; i++) {
                slope += z[i] * z[i] / (lifted[i] + shift);
            }
            shift += (norm(z) - 1) * dot(z, z) / slope;
            z = newtonPoint(g, lifted, shift);
        }
        return Vectors.over(z, Math.max(1, norm(z)));
    }

    private static double[] newtonPoint(double[] g, double[] curvature, double shift) {
        double[] z = new double[g.length];
        for (int i = 0; i < z.length; i++) {
            z[i] = -g[i] / (curvature[i] + shift);
        }
        return z;
    }
}

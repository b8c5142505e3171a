package dev.curvet.optimizer.local.hidden;

import static dev.curvet.hessian.dense.Vectors.dot;

import dev.curvet.hessian.dense.Cholesky;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the analytic centre of the cone {@code {w : w'row > 0 for every row}}. A test on the plane that it stands for
 * cuts the cone about in half, whichever way the test comes out; one on the plane of widest margin need not.
 */
final class AnalyticCenter {
    /** The barrier is rounded off by each of these in turn, so that Newton's method may start outside the cone. */
    private static final double[] ROUNDINGS = {1e-2, 1e-4, 1e-6, 1e-8, 1e-11, 1e-14};

    private static final int NEWTON_STEPS = 15;

    private AnalyticCenter() {}

    /** Returns the centre, or null if the cone is empty or too thin to find. The rows are unit vectors. */
    static double @Nullable [] center(double[][] rows) {
        double[] w = new double[rows[0].length];
        for (double rounding : ROUNDINGS) {
            w = minimize(rows, w, rounding);
            if (Arrays.stream(Matrices.times(rows, w)).allMatch(margin -> margin > Math.sqrt(rounding))) {
                return w;
            }
        }
        return null;
    }

    /** Minimizes the sum over the rows of {@code barrier(w'row) + |w|^2/2}. */
    private static double[] minimize(double[][] rows, double[] from, double rounding) {
        double[] w = from;
        double[] ridge = new double[w.length];
        Arrays.fill(ridge, rows.length);
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double[] margins = Matrices.times(rows, w);
            double[][] hessian = Matrices.diagonal(ridge);
            double[] descent = Vectors.times(-rows.length, w);
            for (int k = 0; k < rows.length; k++) {
                double push = push(margins[k], rounding);
                Vectors.addScaled(descent, push, rows[k]);
                Matrices.addOuter(hessian, push / Math.sqrt(margins[k] * margins[k] + 4 * rounding), rows[k]);
            }
            double[] move = Cholesky.regularized(hessian, 1e-9).solve(descent);
            if (dot(move, descent) < 0.01) {
                break;
            }
            w = Vectors.plus(w, length(w, move, margins, Matrices.times(rows, move), rounding), move);
        }
        return w;
    }

    /** The longest of 2, 1, 1/2, ... at which the sum is still falling. */
    private static double length(double[] w, double[] move, double[] margins, double[] changes, double rounding) {
        double length = 2;
        for (; length > 1e-12; length /= 2) {
            double slope = margins.length * (dot(w, move) + length * dot(move, move));
            for (int k = 0; k < margins.length; k++) {
                slope -= changes[k] * push(margins[k] + length * changes[k], rounding);
            }
            if (slope <= 0) {
                break;
            }
        }
        return length;
    }

    /** Minus the barrier's slope: 1/margin well inside, growing linearly outside. */
    private static double push(double margin, double rounding) {
        double root = Math.sqrt(margin * margin + 4 * rounding);
        return margin > 0 ? 2 / (margin + root) : (root - margin) / (2 * rounding);
    }
}

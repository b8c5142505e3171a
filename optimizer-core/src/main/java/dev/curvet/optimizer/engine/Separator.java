package dev.curvet.optimizer.engine;

import java.util.Random;

import static dev.curvet.hessian.dense.Vectors.dot;

import dev.curvet.hessian.dense.Cholesky;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the analytic centre of the cone {@code {w : w'row > 0 for every row}}. A test on the plane that it stands for
 * cuts the cone about in half, whichever way the test comes out; one on the plane of widest margin need not.
 */
final class Separator {
    private static final double EARLY = 1;
    private static final double WALK = 1;
    /** The barrier is rounded off by each of these in turn, so that Newton's method may start outside the cone. */
    private static final double[] ROUNDINGS = {1, 1e-2, 1e-4, 1e-6, 1e-8, 1e-10, 1e-12};

    private static final int NEWTON_STEPS = 12;

    private Separator() {}

    /** Returns the centre if the cone has one, and otherwise some w that a row rejects. The rows are unit vectors. */
    static double[] center(List<double[]> rows) {
        double[] w = new double[rows.get(0).length];
        for (double rounding : ROUNDINGS) {
            for (int step = 0; step < NEWTON_STEPS; step++) {
                double[] next = newtonStep(rows, w, rounding);
                if (next == w) {
                    break;
                }
                w = next; }
 double[] found = w; if (rounding < EARLY && rows.stream().allMatch(row -> dot(row, found) > 3 * Math.sqrt(rounding))) { break; } }
        return w;
    }

    /**
     * Returns a random point of the cone, by a few steps of hit-and-run from its centre, in directions that follow its
     * shape. Steps on such planes try the tilts that no sample has ruled out yet.
     */
    static double[] draw(List<double[]> rows, double[] center, Random random) {
        double[][] hessian = ridge(rows);
        rows.forEach(row -> Matrices.addOuter(hessian, 1 / (dot(row, center) * dot(row, center)), row));
        Cholesky shape = Cholesky.regularized(hessian, 1e-9);
        double[] w = center;
        for (int step = 0; step < WALK * center.length; step++) {
            double[] direction = shape.backward(random.doubles(w.length, -1, 1).toArray());
            double most = 0.5 / Vectors.norm(direction);
            double least = -most;
            for (double[] row : rows) {
                double limit = -dot(row, w) / dot(row, direction);
                most = limit > 0 ? Math.min(most, limit) : most;
                least = limit < 0 ? Math.max(least, limit) : least;
            }
            w = Vectors.plus(w, least + (most - least) * (0.01 + 0.98 * random.nextDouble()), direction);
            w = Vectors.over(w, Vectors.norm(w));
        }
        return w;
    }

    private static double[][] ridge(List<double[]> rows) {
        double[] entries = new double[rows.get(0).length];
        Arrays.fill(entries, rows.size());
        return Matrices.diagonal(entries);
    }

    /** A damped step on {@code sum(barrier(w'row)) + |w|^2 m/2}, or w itself at the minimum. */
    private static double[] newtonStep(List<double[]> rows, double[] w, double rounding) {
        double[][] hessian = ridge(rows);
        double[] descent = Vectors.times(-rows.size(), w);
        for (double[] row : rows) {
            double margin = dot(row, w);
            double root = Math.sqrt(margin * margin + 4 * rounding);
            double slack = margin > 0 ? (margin + root) / 2 : 2 * rounding / (root - margin);
            Vectors.addScaled(descent, 1 / slack, row);
            Matrices.addOuter(hessian, 1 / (slack * root), row);
        }
        double[] move = Cholesky.regularized(hessian, 1e-9).solve(descent);
        double decrement = Math.sqrt(Math.abs(dot(move, descent)));
        return decrement > 0.05 ? Vectors.plus(w, decrement < 0.5 ? 1 : 1 / (1 + decrement), move) : w;
    }
}

package dev.curvet.hessian.model;

import static dev.curvet.hessian.dense.Vectors.dot;

import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** A BFGS matrix, rebuilt from its recent secant pairs on a diagonal that the newest pair rescales. */
final class SecantMatrix {
    /** Older pairs describe places that the run has left. */
    private static final int MEMORY = 40;

    private static final double GAM = 0;

    private final Deque<double[][]> pairs = new ArrayDeque<>();
    private final double[] base;
    private double[][] matrix;

    /** Starts as a diagonal matrix with positive entries. */
    SecantMatrix(double[] diagonal) {
        base = diagonal;
        matrix = Matrices.diagonal(diagonal);
    }

    double[][] matrix() {
        return matrix;
    }

    /** Takes a step and the change of the gradient along it. A pair without positive curvature is skipped. */
    void add(double[] step, double[] change) {
        double[] weighted = new double[base.length];
        Arrays.setAll(weighted, i -> change[i] / base[i]);
        double curvature = dot(step, change);
        double size = dot(weighted, change) / curvature;
        if (!(curvature > 0 && size > 0 && size < Double.POSITIVE_INFINITY)) {
            return;
        }
        if (GAM > 0) {
            Arrays.setAll(weighted, i -> step[i] * base[i]);
            size = StrictMath.pow(size, 1 - GAM) * StrictMath.pow(curvature / dot(weighted, step), GAM);
        }
        pairs.addLast(new double[][] {step, change});
        if (pairs.size() > MEMORY) {
            pairs.removeFirst();
        }
        matrix = Matrices.diagonal(Vectors.times(size, base));
        pairs.forEach(pair -> update(pair[0], pair[1]));
    }

    /** Multiplies the curvature along a step, until the next pair comes. */
    void stiffen(double[] step, double factor) {
        update(step, Vectors.times(factor, Matrices.times(matrix, step)));
    }

    private void update(double[] step, double[] change) {
        double[] predicted = Matrices.times(matrix, step);
        double[] removed = Vectors.over(predicted, Math.sqrt(dot(step, predicted)));
        double[] added = Vectors.over(change, Math.sqrt(dot(step, change)));
        if (Vectors.isFinite(removed) && Vectors.isFinite(added)) {
            for (int i = 0; i < matrix.length; i++) {
                Vectors.addScaled(matrix[i], -removed[i], removed);
                Vectors.addScaled(matrix[i], added[i], added);
            }
        }
    }
}

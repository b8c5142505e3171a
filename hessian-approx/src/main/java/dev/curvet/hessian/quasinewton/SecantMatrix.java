package dev.curvet.hessian.quasinewton;

import static dev.curvet.hessian.dense.Vectors.dot;

import dev.curvet.hessian.dense.Cholesky;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.linalg.Decompositions;
import dev.curvet.hessian.linalg.Spectrum;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** A BFGS matrix, rebuilt from its recent secant pairs on a measured Hessian, or on a diagonal that the newest pair rescales. */
public final class SecantMatrix {
    /** The matrix keeps this many pairs for each variable, and at least the number below. */
    private static final int PAIRS_A_VARIABLE = 3;

    private static final int LEAST_PAIRS = 40;

    /** Rebuilds grow rarer as pairs pile up, so that they average this many updates an iteration. */
    private static final int UPDATES = 12;

    /** A curvature that is not positive is raised to at least this share of the median. */
    private static final double FLOOR = 0.01;

    /** No eigenvalue is left below this share of the largest entry, which is about their accuracy. */
    private static final double FLATTEST = 1e-10;

    private final Deque<double[][]> pairs = new ArrayDeque<>();
    private final double[] base;

    /** The Hessian that the matrix starts from in place of its diagonal, if one was measured. */
    private double @Nullable [][] measured;

    private double[][] matrix;
    private int sinceRebuild;

    /** Starts from the curvature along each variable or, lacking that, so that the first step fills the region. */
    public SecantMatrix(double[] curvatures, double[] gradient) {
        int n = curvatures.length;
        double median = Arrays.stream(curvatures).map(Math::abs).sorted().toArray()[n / 2];
        double least = median > 0 ? FLOOR * median : Vectors.norm(gradient) / Math.sqrt(n);
        base = new double[n];
        Arrays.setAll(
                base,
                i -> Math.max(curvatures[i] > 0 ? curvatures[i] : Math.max(-curvatures[i], least), Double.MIN_NORMAL));
        matrix = Matrices.diagonal(base);
    }

    /** Starts from a Hessian, with its eigenvalues made positive. Returns null if it is zero or not finite. */
    public static @Nullable SecantMatrix from(double[][] hessian) {
        double largest = Matrices.maxAbs(hessian);
        if (!(largest >= Double.MIN_NORMAL && largest < Double.POSITIVE_INFINITY)) {
            return null;
        }
        double[][] positive = Cholesky.of(hessian, 0) != null ? hessian : absolute(hessian, largest);
        return startingFrom(positive);
    }

    /** Starts afresh from this matrix with each row and column times a positive factor, unless that overflows. */
    public SecantMatrix rescaled(double[] factors) {
        double[][] scaled = Matrices.scaled(factors, matrix, factors);
        return Double.isFinite(Matrices.maxAbs(scaled)) ? startingFrom(scaled) : this;
    }

    private static SecantMatrix startingFrom(double[][] positive) {
        SecantMatrix result = new SecantMatrix(Matrices.diagonalOf(positive), new double[positive.length]);
        result.measured = positive;
        result.matrix = Matrices.copy(positive);
        return result;
    }

    private static double[][] absolute(double[][] hessian, double largest) {
        Spectrum spectrum = Decompositions.spectrum(Matrices.over(hessian, largest));
        double[][] sum = Matrices.zeros(hessian.length, hessian.length);
        for (int k = 0; k < sum.length; k++) {
            Matrices.addOuter(sum, Math.max(Math.abs(spectrum.values()[k]), FLATTEST), spectrum.vectors()[k]);
        }
        return Matrices.times(largest, sum);
    }

    public double[][] matrix() {
        return matrix;
    }

    /** Takes a step and the change of the gradient along it, unless their product is at most a given error. */
    public void add(double[] step, double[] change, double error) {
        double size = growth(step, change);
        if (!(dot(step, change) > error && size > 0 && size < Double.POSITIVE_INFINITY)) {
            return;
        }
        pairs.addLast(new double[][] {step, change});
        if (pairs.size() > Math.max(LEAST_PAIRS, PAIRS_A_VARIABLE * base.length)) {
            pairs.removeFirst();
        }
        if (++sinceRebuild * UPDATES < pairs.size()) {
            update(step, change);
            return;
        }
        sinceRebuild = 0;
        matrix = measured == null ? Matrices.diagonal(Vectors.times(size, base)) : Matrices.copy(measured);
        pairs.forEach(pair -> update(pair[0], pair[1]));
    }

    /** The geometric mean of Barzilai and Borwein's two factors, which err on opposite sides. */
    private double growth(double[] step, double[] change) {
        double[] stiff = new double[base.length];
        double[] soft = new double[base.length];
        Arrays.setAll(stiff, i -> change[i] / Math.sqrt(base[i]));
        Arrays.setAll(soft, i -> step[i] * Math.sqrt(base[i]));
        return Vectors.norm(stiff) / Vectors.norm(soft);
    }

    /** Multiplies the curvature along a step, until the next pair comes. */
    public void stiffen(double[] step, double factor) {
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

package dev.curvet.benchmarks.bench.problems;

import dev.curvet.benchmarks.TestProblem;
import dev.curvet.hessian.Bounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * An invertible map U S V' of the variables, with U and V orthogonal and S diagonal. Variables that have a bound are only
 * stretched, so that a box stays a box, and integers are left alone.
 */
final class LinearMap {
    private final double[] stretches;

    /** The variables that the rotations mix. */
    private final int[] free;

    private final double[][] left;
    private final double[][] right;

    private LinearMap(double[] stretches, int[] free, Random random) {
        this.stretches = stretches;
        this.free = free;
        this.left = rotation(free.length, random);
        this.right = rotation(free.length, random);
    }

    static LinearMap identity(int n) {
        return new LinearMap(Sums.vector(n, i -> 1), new int[0], new Random(0));
    }

    /** With singular values that are evenly spaced in their logarithms, around 1. */
    static LinearMap random(TestProblem problem, double condition, Random random) {
        Bounds bounds = problem.bounds();
        int[] integers = problem.integers();
        int n = bounds.dimension();
        List<Integer> ranks = new ArrayList<>(IntStream.range(0, n).boxed().toList());
        Collections.shuffle(ranks, random);
        double[] stretches = ranks.stream()
                .mapToDouble(rank -> StrictMath.pow(condition, rank / Math.max(n - 1.0, 1) - 0.5))
                .toArray();
        Arrays.stream(integers).forEach(i -> stretches[i] = 1);
        int[] free = IntStream.range(0, n)
                .filter(i -> Arrays.binarySearch(integers, i) < 0)
                .filter(i -> Double.isInfinite(bounds.lower(i)) && Double.isInfinite(bounds.upper(i)))
                .toArray();
        return new LinearMap(stretches, free, random);
    }

    private static double[][] rotation(int size, Random random) {
        if (size == 0) {
            return new double[0][];
        }
        RealMatrix normal = MatrixUtils.createRealMatrix(size, size);
        for (int i = 0; i < size; i++) {
            normal.setRow(i, Sums.vector(size, j -> random.nextGaussian()));
        }
        return new QRDecomposition(normal).getQ().getData();
    }

    double[] times(double[] y) {
        double[] turned = rotate(right, true, y);
        return rotate(left, false, Sums.vector(y.length, i -> turned[i - 1] * stretches[i - 1]));
    }

    double[] transposeTimes(double[] x) {
        double[] turned = rotate(left, true, x);
        return rotate(right, false, Sums.vector(x.length, i -> turned[i - 1] * stretches[i - 1]));
    }

    double[] inverse(double[] x) {
        double[] turned = rotate(left, true, x);
        return rotate(right, false, Sums.vector(x.length, i -> turned[i - 1] / stretches[i - 1]));
    }

    /** The factor on a variable that has a bound. */
    double stretch(int variable) {
        return stretches[variable];
    }

    private double[] rotate(double[][] rotation, boolean back, double[] x) {
        double[] rotated = x.clone();
        for (int i = 0; i < free.length; i++) {
            int row = i;
            rotated[free[i]] =
                    Sums.sum(0, free.length - 1, j -> (back ? rotation[j][row] : rotation[row][j]) * x[free[j]]);
        }
        return rotated;
    }
}

package dev.curvet.benchmarks.bench.problems;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** Sums and vectors over an index that counts from 1, so that the functions read as they were published. */
final class Sums {
    private Sums() {}

    /** The terms from first to last, both included, added in that order. */
    static double sum(int first, int last, IntToDoubleFunction term) {
        double total = 0;
        for (int i = first; i <= last; i++) {
            total += term.applyAsDouble(i);
        }
        return total;
    }

    static double sum(double[] x) {
        return sum(1, x.length, i -> x[i - 1]);
    }

    static double sumOfSquares(int count, IntToDoubleFunction residual) {
        return sum(1, count, i -> square(residual.applyAsDouble(i)));
    }

    static double sumOfSquares(double... residuals) {
        return sumOfSquares(residuals.length, i -> residuals[i - 1]);
    }

    static double square(double value) {
        return value * value;
    }

    static double[] vector(int length, IntToDoubleFunction entry) {
        double[] vector = new double[length];
        Arrays.setAll(vector, i -> entry.applyAsDouble(i + 1));
        return vector;
    }

    /** So many blocks of one size, end to end. Their index counts from 0. */
    static double[] blocks(int count, int size, IntFunction<double[]> block) {
        double[] vector = new double[count * size];
        for (int i = 0; i < count; i++) {
            System.arraycopy(block.apply(i), 0, vector, i * size, size);
        }
        return vector;
    }

    /**
     * The sum of the squares, with those after the first few added block by block. Solvers' paths, and so stored results,
     * depend on the rounding that this order gives.
     */
    static double sumOfSquaresInBlocks(double[] residuals, int first, int size) {
        double total = sumOfSquares(first, i -> residuals[i - 1]);
        for (int from = first; from < residuals.length; from += size) {
            int before = from - 1;
            total += sumOfSquares(size, i -> residuals[before + i]);
        }
        return total;
    }
}

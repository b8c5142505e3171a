package dev.curvet.benchmarks.problems;

import java.util.Arrays;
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
}

package dev.curvet.optimizer;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Objectives whose minima are known in closed form, in any number of variables. */
final class Functions {
    private Functions() {}

    static double square(double x) {
        return x * x;
    }

    /** The minimum of {@link #bowl}: 1, 2, 1, 2, and so on. */
    static double[] bottom(int n) {
        return IntStream.range(0, n).mapToDouble(i -> 1 + i % 2).toArray();
    }

    static double bowl(double... x) {
        return IntStream.range(0, x.length)
                .mapToDouble(i -> square(x[i] - 1 - i % 2))
                .sum();
    }

    static double rosenbrock(double... x) {
        return IntStream.range(1, x.length)
                .mapToDouble(i -> 100 * square(x[i] - square(x[i - 1])) + square(1 - x[i - 1]))
                .sum();
    }

    static double sum(double[] x) {
        return Arrays.stream(x).sum();
    }

    static double[] filled(int n, double value) {
        double[] x = new double[n];
        Arrays.fill(x, value);
        return x;
    }

    static double[] at(double... x) {
        return x;
    }

    static Problem inCube(double[] start, double lower, double upper) {
        return Problem.startingAt(start).withBounds(filled(start.length, lower), filled(start.length, upper));
    }
}

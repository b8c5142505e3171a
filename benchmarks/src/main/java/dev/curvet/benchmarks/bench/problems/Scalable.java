package dev.curvet.benchmarks.bench.problems;

import static dev.curvet.benchmarks.bench.problems.Sums.square;
import static dev.curvet.benchmarks.bench.problems.Sums.sum;
import static dev.curvet.benchmarks.bench.problems.Sums.sumOfSquares;
import static dev.curvet.benchmarks.bench.problems.Sums.vector;

import dev.curvet.benchmarks.TestProblem;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Ten classic functions that exist in any dimension. A problem is named after both, as in {@code tridia-48}. */
public enum Scalable {
    ROSENBROCK,
    ARWHEAD,
    TRIDIA,
    BROYDEN,
    PENALTY1,
    LIARWHD,
    BDQRTIC,
    VARDIM,
    ENGVAL1,
    POWELLSG;

    /** The classic starts are symmetric, which flatters some solvers, so entry i is moved by this times sin(i). */
    private static final double START_RIPPLE = 0.1;

    /** Every function that exists in n variables. */
    public static List<TestProblem> problems(int n) {
        return Arrays.stream(values())
                .filter(function -> function.existsIn(n))
                .map(function -> function.problem(n))
                .toList();
    }

    /** The name without a dimension. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean existsIn(int n) {
        return switch (this) {
            case BDQRTIC -> n >= 5;
            case POWELLSG -> n >= 4 && n % 4 == 0;
            default -> n >= 2;
        };
    }

    public TestProblem problem(int n) {
        if (!existsIn(n)) {
            throw new IllegalArgumentException(label() + " does not exist in " + n + " variables");
        }
        double[] start = vector(n, i -> classicStart(i, n) + START_RIPPLE * StrictMath.sin(i));
        return TestProblem.of(label() + "-" + n, this::value, start);
    }

    private double classicStart(int i, int n) {
        return switch (this) {
            case ROSENBROCK, BROYDEN -> -1;
            case ARWHEAD, TRIDIA, BDQRTIC -> 1;
            case PENALTY1 -> i;
            case LIARWHD -> 4;
            case VARDIM -> 1 - (double) i / n;
            case ENGVAL1 -> 2;
            case POWELLSG -> new double[] {3, -1, 0, 1}[(i - 1) % 4];
        };
    }

    private double value(double[] x) {
        int n = x.length;
        return switch (this) {
            case ROSENBROCK -> Sums.sumOfSquaresInBlocks(LeastSquares.rosenbrock(x), 0, 2);
            case ARWHEAD -> sum(1, n - 1, i -> quarticPair(x[i - 1], x[n - 1]));
            case TRIDIA -> square(x[0] - 1) + sum(2, n, i -> i * square(2 * x[i - 1] - x[i - 2]));
            case BROYDEN -> sumOfSquares(n, i -> broyden(i > 1 ? x[i - 2] : 0, x[i - 1], i < n ? x[i] : 0));
            case PENALTY1 -> 1e-5 * squaredDistanceToOnes(x) + square(sumOfSquares(x) - 0.25);
            case LIARWHD -> 4 * sumOfSquares(n, i -> square(x[i - 1]) - x[0]) + squaredDistanceToOnes(x);
            case BDQRTIC -> Sums.sumOfSquaresInBlocks(LeastSquares.bdqrtic(x), 0, 2);
            case VARDIM -> vardim(x);
            case ENGVAL1 -> sum(1, n - 1, i -> quarticPair(x[i - 1], x[i]));
            case POWELLSG -> Sums.sumOfSquaresInBlocks(LeastSquares.powellSingular(x), 0, 4);
        };
    }

    private static double quarticPair(double own, double other) {
        return square(square(own) + square(other)) - 4 * own + 3;
    }

    private static double broyden(double previous, double own, double next) {
        return (3 - 2 * own) * own - previous - 2 * next + 1;
    }

    private static double vardim(double[] x) {
        double weighted = square(sum(1, x.length, i -> i * (x[i - 1] - 1)));
        return squaredDistanceToOnes(x) + weighted + square(weighted);
    }

    private static double squaredDistanceToOnes(double[] x) {
        return sumOfSquares(x.length, i -> x[i - 1] - 1);
    }
}

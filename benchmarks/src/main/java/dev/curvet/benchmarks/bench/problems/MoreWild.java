package dev.curvet.benchmarks.bench.problems;

import static dev.curvet.benchmarks.bench.problems.Sums.vector;

import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.io.CsvTable;
import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Objective;
import dev.curvet.hessian.VectorObjective;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The 53 problems of Moré and Wild, "Benchmarking derivative-free optimization algorithms" (2009). */
final class MoreWild {
    /** The box is lopsided, so that the start is not its centre. */
    private static final double ROOM_BELOW = 0.6;

    private static final double ROOM_ABOVE = 0.9;

    /** An integer runs from 0 to twice this, where it starts. Each step moves its variable by a share of its size. */
    private static final int MIDDLE = 20;

    private static final double SPACING = 0.137;

    private static final List<String> FUNCTIONS = List.of(
            "linear, full rank",
            "linear, rank 1",
            "linear, zero rows",
            "Rosenbrock",
            "helical valley",
            "Powell singular",
            "Freudenstein-Roth",
            "Bard",
            "Kowalik-Osborne",
            "Meyer",
            "Watson",
            "Box 3-D",
            "Jennrich-Sampson",
            "Brown-Dennis",
            "Chebyquad",
            "Brown almost-linear",
            "Osborne 1",
            "Osborne 2",
            "BDQRTIC",
            "cube",
            "Mancino",
            "HEART8");

    private static final List<CsvTable.Row> INSTANCES = Resources.rows("more-wild-instances.csv", "problem");

    private MoreWild() {}

    /** The i-th residual of a sum of squares, with i from 1. */
    private interface Residual {
        double at(double[] x, int i);
    }

    /** The function behind a name, and its start if that is not the usual one. */
    static Optional<String> function(String problem) {
        return INSTANCES.stream()
                .filter(row -> row.text("problem").equals(problem))
                .findFirst()
                .map(row -> {
                    int factor = row.integer("start_factor");
                    return FUNCTIONS.get(row.integer("function") - 1) + (factor == 1 ? "" : " from " + factor + " x0");
                });
    }

    /** The sums of squares. */
    static List<TestProblem> scalar() {
        return instances(false);
    }

    /** The same problems, with their residuals in view. */
    static List<TestProblem> fits() {
        return instances(true);
    }

    private static List<TestProblem> instances(boolean fits) {
        return INSTANCES.stream().map(row -> instance(row, fits)).toList();
    }

    /** The residuals' absolute values, joined into the one value that a solver sees. */
    static List<TestProblem> ofAbsoluteResiduals(DoubleBinaryOperator join) {
        return fits().stream()
                .map(fit -> TestProblem.of(
                        fit.name(),
                        x -> Arrays.stream(fit.outputs().values(x))
                                .map(Math::abs)
                                .reduce(0, join),
                        fit.start()))
                .toList();
    }

    /** The sums of squares, with the first variable and those at a stride from it turned into integers. */
    static List<TestProblem> onLattice(int stride) {
        return scalar().stream().map(problem -> onLattice(problem, stride)).toList();
    }

    private static TestProblem onLattice(TestProblem problem, int stride) {
        double[] x0 = problem.start();
        int n = x0.length;
        IntPredicate whole = i -> (i - 1) % stride == 0;
        double[] spacing = vector(n, i -> SPACING * (x0[i - 1] == 0 ? 1 : Math.abs(x0[i - 1])));
        Objective objective = k -> problem.objective()
                .value(vector(n, i -> whole.test(i) ? x0[i - 1] + spacing[i - 1] * (k[i - 1] - MIDDLE) : k[i - 1]));
        return TestProblem.of(problem.name(), objective, vector(n, i -> whole.test(i) ? MIDDLE : x0[i - 1]))
                .withBounds(Bounds.of(
                        vector(n, i -> whole.test(i) ? 0 : Double.NEGATIVE_INFINITY),
                        vector(n, i -> whole.test(i) ? 2 * MIDDLE : Double.POSITIVE_INFINITY)))
                .withIntegers(
                        IntStream.range(0, n).filter(i -> whole.test(i + 1)).toArray());
    }

    static List<TestProblem> boxed(List<TestProblem> problems) {
        return problems.stream().map(MoreWild::boxed).toList();
    }

    private static TestProblem boxed(TestProblem problem) {
        double[] start = problem.start();
        double[] width = vector(start.length, i -> Math.max(Math.abs(start[i - 1]), 1));
        return problem.withBounds(Bounds.of(
                vector(start.length, i -> start[i - 1] - ROOM_BELOW * width[i - 1]),
                vector(start.length, i -> start[i - 1] + ROOM_ABOVE * width[i - 1])));
    }

    private static TestProblem instance(CsvTable.Row row, boolean fit) {
        int function = row.integer("function");
        int m = row.integer("m");
        double[] classic = start(function, row.integer("n"));
        double factor = row.number("start_factor");
        double[] start = vector(classic.length, i -> factor * classic[i - 1]);
        VectorObjective residuals = residuals(function, m);
        int unpaired = unpaired(function, m);
        return fit
                ? TestProblem.ofResiduals(row.text("problem"), residuals, start)
                : TestProblem.of(
                        row.text("problem"), x -> Sums.sumOfSquaresInBlocks(residuals.values(x), unpaired, 2), start);
    }

    /** How many squares the scalar form adds one by one, before those that it adds in pairs. */
    private static int unpaired(int function, int m) {
        return switch (function) {
            case 11 -> m - 2;
            case 19, 22 -> 0;
            default -> m;
        };
    }

    private static VectorObjective residuals(int function, int m) {
        return switch (function) {
            case 1 -> x -> LeastSquares.linearFullRank(x, m);
            case 2 -> x -> LeastSquares.linearRankOne(x, m);
            case 3 -> x -> LeastSquares.linearWithZeroRows(x, m);
            case 4 -> LeastSquares::rosenbrock;
            case 5 -> LeastSquares::helicalValley;
            case 6 -> LeastSquares::powellSingular;
            case 7 -> LeastSquares::freudensteinRoth;
            case 8 -> each(m, DataFits::bard);
            case 9 -> each(m, DataFits::kowalikOsborne);
            case 10 -> each(m, DataFits::meyer);
            case 11 -> LeastSquares::watson;
            case 12 -> each(m, LeastSquares::box3d);
            case 13 -> each(m, LeastSquares::jennrichSampson);
            case 14 -> each(m, LeastSquares::brownDennis);
            case 15 -> each(m, LeastSquares::chebyquad);
            case 16 -> LeastSquares::brownAlmostLinear;
            case 17 -> each(m, DataFits::osborne1);
            case 18 -> each(m, DataFits::osborne2);
            case 19 -> LeastSquares::bdqrtic;
            case 20 -> each(m, LeastSquares::cube);
            case 21 -> each(m, LeastSquares::mancino);
            case 22 -> LeastSquares::heart8;
            default -> throw new IllegalArgumentException("there is no function " + function);
        };
    }

    private static VectorObjective each(int m, Residual residual) {
        return x -> vector(m, i -> residual.at(x, i));
    }

    private static double[] start(int function, int n) {
        return switch (function) {
            case 1, 2, 3, 8, 19 -> vector(n, i -> 1);
            case 4 -> new double[] {-1.2, 1};
            case 5 -> new double[] {-1, 0, 0};
            case 6 -> new double[] {3, -1, 0, 1};
            case 7 -> new double[] {0.5, -2};
            case 9 -> new double[] {0.25, 0.39, 0.415, 0.39};
            case 10 -> new double[] {0.02, 4000, 250};
            case 11, 16, 20 -> vector(n, i -> 0.5);
            case 12 -> new double[] {0, 10, 20};
            case 13 -> new double[] {0.3, 0.4};
            case 14 -> new double[] {25, 5, -5, -1};
            case 15 -> vector(n, i -> i / (n + 1.0));
            case 17 -> new double[] {0.5, 1.5, 1, 0.01, 0.02};
            case 18 -> new double[] {1.3, 0.65, 0.65, 0.7, 0.6, 3, 5, 7, 2, 4.5, 5.5};
            case 21 -> vector(n, i -> -8.710996e-4 * LeastSquares.mancinoTerm(i, n, 0));
            case 22 -> new double[] {-0.3, -0.39, 0.3, -0.344, -1.2, 2.69, 1.59, -1.5};
            default -> throw new IllegalArgumentException("there is no function " + function);
        };
    }
}

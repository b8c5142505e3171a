package dev.curvet.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.hessian.Objective;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.VectorObjective;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Small problems with discrete variables whose answers are known. */
class DiscreteCasesTest {
    static final double INF = Double.POSITIVE_INFINITY;
    private static final Minimizer DEFAULT = Minimizer.builder().build();
    private static final double[] E12 = {1, 1.2, 1.5, 1.8, 2.2, 2.7, 3.3, 3.9, 4.7, 5.6, 6.8, 8.2};
    private static final double[] PULSE = {1.52, 3.23, 3.07, 2.06, 1.12, 0.54, 0.25, 0.10};

    static double[] vector(double... entries) {
        return entries;
    }

    static double square(double x) {
        return x * x;
    }

    /** Returns the points of a run, after checking that none comes twice. */
    static List<double[]> points(Result result) {
        List<double[]> points = result.history().stream().map(Sample::point).toList();
        assertThat(points.stream().map(Arrays::toString))
                .hasSize(result.evaluations())
                .doesNotHaveDuplicates();
        return points;
    }

    private static void assertEndsAt(Result result, int mostEvaluations, double... point) {
        assertThat(result.status()).as(result.toString()).isEqualTo(Status.CONVERGED);
        assertThat(result.point()).containsExactly(point, within(1e-4));
        assertThat(points(result)).hasSizeLessThanOrEqualTo(mostEvaluations);
    }

    @Test
    void aSmallSpaceEndsOnceItIsExhausted() {
        Result result = DEFAULT.minimize(
                x -> square(x[0] - 2.2) + square(x[1] - 0.4) + x[0] * x[1],
                Problem.startingAt(vector(1, 1))
                        .withBounds(vector(1, 0), vector(3, 1))
                        .withIntegers(0, 1));
        assertEndsAt(result, 6, 2, 0);
        assertThat(result.reason()).contains("All 6 ");
    }

    @Test
    void boundsMoveInToWholeNumbersOrAreRefused() {
        Objective f = x -> square(x[0] - 0.2) + square(x[1] - 9);
        Problem problem = Problem.startingAt(vector(3.4, 0.2)).withIntegers(0, 1);
        Result result = DEFAULT.minimize(f, problem.withBounds(vector(1.5, -2.5), vector(4.5, 3.7)));
        assertEndsAt(result, 18, 2, 3);
        assertThat(points(result).get(0)).containsExactly(3, 0);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DEFAULT.minimize(f, problem.withBounds(vector(1.2, -2.5), vector(1.8, 3.7))))
                .withMessage("lower[0] is 1.2 and upper[0] is 1.8, which leaves no whole number");
    }

    @Test
    void aContinuousVariableFollowsAnInteger() {
        Result result = DEFAULT.minimize(
                x -> square(x[0] - 2.6) + 10 * square(x[1] - 2 * x[0]) + square(x[1] - 5),
                Problem.startingAt(vector(0, 0)).withIntegers(0));
        assertEndsAt(result, 200, 3, 65.0 / 11);
    }

    @Test
    void aNarrowValleyIsFollowedPastPlainNeighbours() {
        Objective f = x -> 20 * square(2 * x[0] - 3 * x[1]) + square(x[0] + x[1] - 9);
        Problem problem = Problem.startingAt(vector(3, 2)).withIntegers(0, 1);
        assertEndsAt(DEFAULT.minimize(f, problem), 150, 6, 4);
        assertEndsAt(Minimizer.builder().lookFar(false).build().minimize(f, problem), 50, 6, 4);
    }

    @Test
    void stepsAreTheDoublesNearestTheirDecimals() {
        Result result = DEFAULT.minimize(
                x -> square(x[0] - 1024.37), Problem.startingAt(vector(1024.1)).withStep(0, 0.1));
        assertEndsAt(result, 80, 1024.4);
        assertThat(result.toString()).contains("[1024.4]");
        assertThat(points(result)).allMatch(x -> BigDecimal.valueOf(x[0]).scale() <= 1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {5, 1, 7.5})
    void everyCallKeepsToAnEqualityOverIntegers(double start) {
        Result result = DEFAULT.minimize(
                x -> 4 / x[0] + 9 / x[1] + 25 / x[2] + 2 / x[3],
                Problem.startingAt(vector(start, start, start, start))
                        .withBounds(vector(1, 1, 1, 1), vector(INF, INF, INF, INF))
                        .withLinearConstraints(new double[][] {{1, 1, 1, 1}}, vector(20), vector(20))
                        .withIntegers(0, 1, 2, 3));
        assertEndsAt(result, 250, 4, 5, 9, 2);
        assertThat(points(result)).allMatch(x -> Arrays.stream(x).sum() == 20);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 3.3, 8.2})
    void valuesComeFromAList(double start) {
        Result result = DEFAULT.minimize(
                x -> square(Math.log(x[0] * x[1] / 10)) + square(Math.log(x[0] / (2 * x[1]))),
                Problem.startingAt(vector(start, start)).withValues(0, E12).withValues(1, E12));
        assertEndsAt(result, 144, 4.7, 2.2);
        assertThat(points(result)).allSatisfy(x -> assertThat(E12).contains(x));
    }

    @Test
    void aFitsErrorsAreConditionalOnItsInteger() {
        VectorObjective residuals = x -> IntStream.rangeClosed(1, 8)
                .mapToDouble(t -> x[0] * Math.pow(t, x[1]) * Math.exp(-x[2] * t) - PULSE[t - 1])
                .toArray();
        Problem problem = Problem.startingAt(vector(1, 1, 1)).withNames("a", "k", "b");
        Result result = DEFAULT.fit(
                residuals,
                problem.withBounds(vector(-INF, 1, -INF), vector(INF, 5, INF)).withIntegers(1));
        Result fixed = DEFAULT.fit(residuals, problem.withBounds(vector(-INF, 3, -INF), vector(INF, 3, INF)));
        assertEndsAt(result, 400, 5.22044, 3, 1.27457);
        assertThat(result.fitStatistics().orElseThrow().standardErrors().orElseThrow())
                .containsExactly(
                        fixed.fitStatistics().orElseThrow().standardErrors().orElseThrow(), within(1e-6));
        assertThat(result.discreteVariables()).containsExactly(1);
        assertThat(result.toString()).contains("k = 3, discrete").contains("conditional on");
    }

    @Test
    void theBestCategoryMayLookPoorAtFirst() {
        double[][] terms = {{3, 1, 0}, {1, 4, 5}, {2, 2, 2}};
        Result result = DEFAULT.minimize(
                x -> {
                    double[] own = terms[(int) x[0]];
                    return own[0] + own[1] * square(x[1] - own[2]) + square(x[2] - x[1]) + square(x[2]) / 10;
                },
                Problem.startingAt(vector(0, 0, 0)).withCategories(0, 3));
        assertEndsAt(result, 250, 2, 44.0 / 23, 40.0 / 23);
        assertThat(result.value()).isCloseTo(2.347826, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aPressureVesselHasPlatesOfStockThickness(boolean linear) {
        VectorObjective vessel = x -> {
            double a = x[0];
            double b = x[1];
            double r = x[2];
            double length = x[3];
            double[] outputs = {
                0.6224 * a * r * length + 1.7781 * b * r * r + 3.1661 * a * a * length + 19.84 * a * a * r,
                Math.PI * r * r * (length + 4 * r / 3),
                a - 0.0193 * r,
                b - 0.00954 * r
            };
            return Arrays.copyOf(outputs, linear ? 2 : 4);
        };
        Problem problem = Problem.startingAt(vector(1.125, 0.625, 50, 120))
                .withBounds(vector(0.0625, 0.0625, 10, 10), vector(2, 2, 200, 200))
                .withStep(0, 0.0625)
                .withStep(1, 0.0625);
        Result result = DEFAULT.minimizeConstrained(
                vessel,
                linear
                        ? problem.withConstraints(vector(1296000), vector(INF))
                                .withLinearConstraints(
                                        new double[][] {{1, 0, -0.0193, 0}, {0, 1, -0.00954, 0}},
                                        vector(0, 0),
                                        vector(INF, INF))
                        : problem.withConstraints(vector(1296000, 0, 0), vector(INF, INF, INF)));
        assertEndsAt(result, 800, 0.8125, 0.4375, 42.0984, 176.6366);
        assertThat(result.value()).isCloseTo(6059.714, within(1e-3));
        assertThat(result.isFeasible()).isTrue();
    }
}

package dev.curvet.optimizer;

import static dev.curvet.optimizer.Functions.at;
import static dev.curvet.optimizer.Functions.bottom;
import static dev.curvet.optimizer.Functions.bowl;
import static dev.curvet.optimizer.Functions.filled;
import static dev.curvet.optimizer.Functions.rosenbrock;
import static dev.curvet.optimizer.Functions.square;
import static dev.curvet.optimizer.Functions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.hessian.Objective;
import dev.curvet.hessian.model.ModelFactory;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Objectives that fail, or return a penalty, here and there or in a whole region. */
class FailuresTest {
    private static Result minimize(Objective f, double[] start, int batchSize, int budget) {
        return Minimizer.builder()
                .batchSize(batchSize)
                .maxEvaluations(budget)
                .build()
                .minimize(f, start);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e10, 1e150, 1e300, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NaN})
    void aBadRegionNearTheMinimumIsAvoided(double bad) {
        for (int n : new int[] {2, 8, 20}) {
            double[] start = IntStream.range(0, n).mapToDouble(i -> 2 - i % 2).toArray();
            Result result = minimize(x -> sum(x) > 1.5 * n + 0.5 ? bad : bowl(x), start, n == 8 ? 4 : 1, 200 * n);
            assertThat(result.point()).containsExactly(bottom(n), within(1e-6));
            assertThat(result.status()).isEqualTo(Status.CONVERGED);
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 1, NaN, 500", "2, 1, 1e10, 500", "2, 4, NaN, 500", "6, 1, NaN, 1000", "6, 8, 1e300, 3000"})
    void aMinimumOnAFlatEdgeIsFoundAndCalledStalled(int n, int batchSize, double bad, int budget) {
        Result result = minimize(x -> sum(x) > n ? bad : bowl(x), new double[n], batchSize, budget);
        assertThat(result.value()).isCloseTo(n / 4.0, within(1e-4));
        assertThat(result.status()).isIn(Status.STALLED, Status.BUDGET_EXHAUSTED);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4})
    void aMinimumOnACurvedEdgeIsFound(int n) {
        Objective f = x -> Arrays.stream(x).map(Functions::square).sum() > 1 ? Double.NaN : bowl(x);
        Result result = minimize(f, filled(n, -0.1), 1, 500 * n);
        assertThat(result.value()).isCloseTo(square(Math.sqrt(2.5 * n) - 1), within(1e-4));
        assertThat(result.reason()).contains("edge");
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "2, 4", "10, 1", "24, 8"})
    void aStartThatFailsIsLeft(int n, int batchSize) {
        Objective f = x -> IntStream.range(0, n)
                .mapToDouble(i -> i % 2 == 1 ? square(x[i] - 2) : x[i] > 0 ? x[i] - Math.log(x[i]) : Double.NaN)
                .sum();
        assertThat(minimize(f, new double[n], batchSize, 200 * n).point()).containsExactly(bottom(n), within(1e-5));
    }

    @Test
    void aStartOnAPenaltyIsLeft() {
        Result result = minimize(x -> x[0] < 0.9 ? 1e10 : bowl(x), at(0, 0), 1, 300);
        assertThat(result.point()).containsExactly(bottom(2), within(1e-6));
    }

    @Test
    void failureEverywhereEndsSoon() {
        Result result = Minimizer.create().minimize(x -> Double.NaN, at(0, 0));
        assertThat(result.status()).isEqualTo(Status.NO_FINITE_VALUE);
        assertThat(result.evaluations()).isLessThan(60);
    }

    @ParameterizedTest
    @MethodSource("dev.curvet.optimizer.EfficiencyTest#models")
    void everyModelGetsPastScatteredFailures(ModelFactory model) {
        Random random = new Random(5);
        Objective f = x -> random.nextDouble() < 0.1 ? Double.NaN : rosenbrock(x);
        Result result = Minimizer.builder().model(model).build().minimize(f, at(-1.2, 1));
        assertThat(result.value()).isLessThan(1e-8);
        assertThat(result.failedEvaluations()).isPositive();
    }

    @Test
    void domainsThatAreOrderedOrSmallAreFound() {
        double[] inside = {0.02, 0.05, 0.1, 0.13, 0.2, 0.22};
        Objective f = x ->
                IntStream.range(0, 6).mapToDouble(i -> square(x[i] - inside[i])).sum();
        Objective ordered = x -> IntStream.range(1, 6).allMatch(i -> x[i] > x[i - 1]) ? f.value(x) : Double.NaN;
        Objective simplex = x -> sum(x) < 1 && Arrays.stream(x).allMatch(p -> p > 0) ? f.value(x) : Double.NaN;
        assertThat(minimize(ordered, new double[6], 1, 2000).point()).containsExactly(inside, within(1e-6));
        assertThat(minimize(simplex, new double[6], 1, 2000).point()).containsExactly(inside, within(1e-6));
    }
}

package dev.curvet.optimizer;

import static dev.curvet.optimizer.Functions.at;
import static dev.curvet.optimizer.Functions.bottom;
import static dev.curvet.optimizer.Functions.bowl;
import static dev.curvet.optimizer.Functions.inCube;
import static dev.curvet.optimizer.Functions.square;
import static dev.curvet.optimizer.Functions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.hessian.Objective;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.ModelFactory;
import dev.curvet.hessian.model.Models;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Ceilings on evaluations and rounds, about half as much again as is needed. */
class EfficiencyTest {
    static Stream<ModelFactory> models() {
        return Stream.of(Models.reuse(), Models.secant(), Models.gsh(), Models.gcsh());
    }

    static Stream<Arguments> ceilings() {
        return Stream.of(
                Arguments.of(Models.reuse(), 170),
                Arguments.of(Models.secant(), 320),
                Arguments.of(Models.gsh(), 320),
                Arguments.of(Models.gcsh(), 350));
    }

    private static double coupled(double[] x) {
        return bowl(x) + square(square(x[0] - x[x.length - 1] + 1)) + square(sum(x) - 1.5 * x.length) / x.length;
    }

    @ParameterizedTest
    @MethodSource("ceilings")
    void everyModelSolvesRosenbrock(ModelFactory model, int ceiling) {
        Result result = Minimizer.builder().model(model).build().minimize(Functions::rosenbrock, at(-1.2, 1));
        assertThat(result.point()).containsExactly(at(1, 1), within(1e-4));
        assertThat(result.status()).as(result.reason()).isEqualTo(Status.CONVERGED);
        assertThat(result.models()).containsExactly(model.name());
        assertThat(result.evaluations()).isLessThan(ceiling);
    }

    @ParameterizedTest
    @MethodSource("models")
    void everyModelFollowsABound(ModelFactory model) {
        Problem problem = Problem.startingAt(at(-1.2, 1)).withBounds(at(Double.NEGATIVE_INFINITY, -2), at(0.5, 2));
        Result result = Minimizer.builder().model(model).build().minimize(Functions::rosenbrock, problem);
        assertThat(result.point()[0]).isEqualTo(0.5);
        assertThat(result.point()[1]).isCloseTo(0.25, within(1e-6));
    }

    @Test
    void hundredsOfVariablesInABoxTakeAFewGradients() {
        int n = 300;
        Objective chain = x -> bowl(x)
                + IntStream.range(1, n)
                        .mapToDouble(i -> square(x[i] - x[i - 1]) / 10)
                        .sum();
        Result result = Minimizer.create().minimize(chain, inCube(new double[n], 0, 1.5));
        assertThat(result.point()[101]).isEqualTo(1.5);
        assertThat(result.point()[100]).isCloseTo(13 / 12.0, within(1e-6));
        assertThat(result.status()).as(result.reason()).isEqualTo(Status.CONVERGED);
        assertThat(result.evaluations()).isLessThan(50 * n);
    }

    @ParameterizedTest
    @CsvSource({"6, 4, 1.8", "6, 64, 5", "20, 8, 3.5", "20, 500, 15"})
    void widerRoundsAreFewer(int n, int batchSize, double speedUp) {
        Minimizer.Builder builder = Minimizer.builder().targetValue(1e-8);
        Result serial = builder.build().minimize(EfficiencyTest::coupled, new double[n]);
        Result wide = builder.batchSize(batchSize).build().minimize(EfficiencyTest::coupled, new double[n]);
        assertThat(wide.status()).isEqualTo(Status.TARGET_REACHED);
        assertThat(wide.rounds() * speedUp).isLessThan(serial.rounds());
    }

    @Test
    void earlierEvaluationsStandInForTheFirstStencil() {
        Minimizer toTarget = Minimizer.builder().targetValue(1e-8).build();
        Result cold = toTarget.minimize(EfficiencyTest::coupled, new double[6]);
        List<Sample> earlier = cold.history().subList(0, cold.evaluations() - 5);

        Result warm = toTarget.minimize(
                EfficiencyTest::coupled, Problem.startingAt(new double[6]).withEarlierEvaluations(earlier));

        assertThat(warm.status()).isEqualTo(Status.TARGET_REACHED);
        assertThat(warm.evaluations()).isLessThan(cold.evaluations() / 2);
        assertThat(warm.history()).doesNotContainAnyElementsOf(earlier);
    }

    @Test
    void aLooserToleranceCostsLess() {
        Objective quartic = x -> square(bowl(x));
        Result fine = Minimizer.create().minimize(quartic, new double[3]);
        Result rough = Minimizer.builder().tolerance(1e-2).build().minimize(quartic, new double[3]);
        assertThat(rough.point()).containsExactly(bottom(3), within(0.05));
        assertThat(rough.status()).isEqualTo(Status.CONVERGED);
        assertThat(rough.evaluations()).isLessThan(fine.evaluations());
    }

    @Test
    void aWarmStartFromAFinishedRunOnlyChecksIt() {
        Result cold = Minimizer.create().minimize(Functions::rosenbrock, new double[17]);
        Result warm = Minimizer.create()
                .minimize(
                        Functions::rosenbrock,
                        Problem.startingAt(new double[17]).withEarlierEvaluations(cold.history()));
        assertThat(warm.status()).as(warm.reason()).isEqualTo(Status.CONVERGED);
        assertThat(warm.evaluations()).isLessThan(cold.evaluations() / 2);
    }
}

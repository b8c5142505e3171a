package dev.curvet.optimizer;

import static dev.curvet.optimizer.Spy.BOWL;
import static dev.curvet.optimizer.Spy.ROSENBROCK;
import static dev.curvet.optimizer.Spy.VALLEY;
import static dev.curvet.optimizer.Spy.assertSameRun;
import static dev.curvet.optimizer.Spy.solutionOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.hessian.Objective;
import dev.curvet.hessian.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

class MinimizerTest {
    private final Minimizer minimizer = Minimizer.create();

    @Test
    void oneMinimizerGivesTheSameBitsOnEightThreads() throws Exception {
        Callable<Result> solve = () -> minimizer.minimize(ROSENBROCK, new double[] {-1, 1, -1, 1});
        Result alone = solve.call();
        ExecutorService pool = Executors.newFixedThreadPool(8);

        List<Future<Result>> results = pool.invokeAll(Collections.nCopies(8, solve));

        pool.shutdown();
        for (Future<Result> result : results) {
            assertSameRun(result.get(), alone);
        }
    }

    @Test
    void aSolveCanBeNestedInAnObjective() {
        Objective outer = x -> {
            Objective inner = y -> (y[0] - x[0]) * (y[0] - x[0]) + y[0] * y[0];
            return (x[0] - 1) * (x[0] - 1)
                    + minimizer.minimize(inner, new double[1]).value();
        };

        assertThat(minimizer.minimize(outer, new double[1]).point()[0]).isCloseTo(2.0 / 3, within(1e-6));
    }

    @Test
    void anObjectiveMayOverwriteOrKeepItsArgument() {
        List<double[]> kept = new ArrayList<>();
        Objective vandal = x -> {
            double value = ROSENBROCK.value(x);
            kept.add(x);
            kept.forEach(point -> Arrays.fill(point, Double.NaN));
            return value;
        };

        assertSameRun(minimizer.minimize(vandal, VALLEY), minimizer.minimize(ROSENBROCK, VALLEY));
    }

    @Test
    void maximizingMirrorsMinimizingAndKeepsTheUsersSign() {
        Spy hill = new Spy(x -> -ROSENBROCK.value(x));
        Result lowest = Minimizer.builder().targetValue(0.01).build().minimize(ROSENBROCK, VALLEY);

        Result highest = Minimizer.builder().targetValue(-0.01).build().maximize(hill, VALLEY);

        assertThat(highest.status()).isEqualTo(Status.TARGET_REACHED);
        assertThat(solutionOf(highest)).isEqualTo(Sample.of(lowest.point(), -lowest.value()));
        assertThat(highest.history()).hasSize(lowest.evaluations()).isEqualTo(hill.calls());
    }

    @Test
    void underNoiseAMaximumIsAnEvaluatedPointWithAValueInTheUsersSign() {
        Random random = new Random(1);
        Spy noisy = new Spy(x -> 7 - BOWL.value(x) + 0.01 * random.nextGaussian());

        Result result = Minimizer.builder()
                .absoluteNoise(0.01)
                .maxEvaluations(200)
                .build()
                .maximize(noisy, new double[2]);

        assertThat(result.value()).isCloseTo(7, within(0.05));
        assertThat(result.noiseLevel()).isPresent();
        assertThat(noisy.calls()).anyMatch(call -> Arrays.equals(call.point(), result.point()));
    }

    @Test
    void aWarmStartSavesEvaluationsAndRepeatsNone() {
        Result cold = Minimizer.builder().targetValue(1e-8).build().minimize(ROSENBROCK, VALLEY);
        List<Sample> earlier = cold.history().subList(0, 3 * cold.evaluations() / 4);
        Spy spy = new Spy(ROSENBROCK);

        Result warm =
                Minimizer.builder().targetValue(1e-8).build().minimize(spy, VALLEY.withEarlierEvaluations(earlier));

        assertThat(warm.status()).isEqualTo(Status.TARGET_REACHED);
        assertThat(warm.history()).isEqualTo(spy.calls()).doesNotContainAnyElementsOf(earlier);
        assertThat(warm.evaluations()).isLessThan(cold.evaluations());
    }

    @Test
    void anEarlierEvaluationCanBeTheResultUnlessItIsOutsideTheBox() {
        Sample inside = Sample.of(new double[] {0.5, 2}, 0.25);
        Sample outside = Sample.of(new double[] {1, 2}, 0);
        Problem problem = VALLEY.withBounds(new double[] {-5, -5}, new double[] {0.5, 5})
                .withEarlierEvaluations(List.of(outside, inside));

        Result result = Minimizer.builder().maxEvaluations(1).build().minimize(BOWL, problem);

        assertThat(solutionOf(result)).isEqualTo(inside);
    }

    @Test
    void aHistoryLimitKeepsTheLatestAndChangesNothingElse() {
        Result whole = minimizer.minimize(ROSENBROCK, VALLEY);
        int count = whole.evaluations();
        for (int limit : new int[] {0, 1, 7}) {
            Result limited = Minimizer.builder().historyLimit(limit).build().minimize(ROSENBROCK, VALLEY);

            assertThat(limited.history()).isEqualTo(whole.history().subList(count - limit, count));
            assertThat(limited.toString()).isEqualTo(whole.toString());
        }
    }

    @Test
    void theSummaryGivesTheEssentialsAndAbridgesALongPoint() {
        Result result = Minimizer.builder().maxEvaluations(1).build().minimize(ROSENBROCK, new double[30]);

        assertThat(result.toString()).contains("BUDGET_EXHAUSTED", result.reason(), "29.0", "and 18 more]");
    }
}

package dev.curvet.optimizer;

import static dev.curvet.optimizer.Functions.square;
import static dev.curvet.optimizer.Spy.BOWL;
import static dev.curvet.optimizer.Spy.assertSameRun;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.hessian.Curvature;
import dev.curvet.hessian.Hessians;
import dev.curvet.hessian.Objective;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CurvatureAtSolutionTest {
    private static final Problem ORIGIN = Problem.startingAt(new double[2]);

    private final Minimizer.Builder builder = Minimizer.builder().curvature(true);

    @Test
    void theCovarianceOfATridiagonalQuadraticIsMeasuredAfresh() {
        Objective quadratic = x -> IntStream.range(0, 6)
                .mapToDouble(i -> (x[i] - 1) * (x[i] - (i > 0 ? x[i - 1] : 1)))
                .sum();
        Result plain = Minimizer.create().minimize(quadratic, new double[6]);
        Spy spy = new Spy(quadratic);

        Result result = builder.build().minimize(spy, new double[6]);

        Curvature curvature = result.curvature().orElseThrow();
        double[][] covariance = curvature.covariance().orElseThrow();
        assertThat(IntStream.range(0, 6).mapToDouble(i -> 7 * covariance[i][i]).toArray())
                .containsExactly(new double[] {6, 10, 12, 12, 10, 6}, within(1e-6));
        assertThat(plain.curvature()).isEmpty();
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.history()).isEqualTo(spy.calls()).hasSize(plain.evaluations() + curvature.evaluations());
        assertThat(Spy.solutionOf(result)).isEqualTo(spy.lowest());
    }

    @Test
    void maximizingALikelihoodGivesTheTextbookStandardErrors() {
        double[] data = {4.9, 5.6, 4.4, 5.1, 6.0, 4.7, 5.3, 5.2};
        double mean = Arrays.stream(data).average().orElseThrow();
        double deviation =
                Math.sqrt(Arrays.stream(data).map(y -> (y - mean) * (y - mean)).sum() / data.length);
        Objective logLikelihood = p -> Arrays.stream(data)
                .map(y -> -Math.log(p[1]) - Math.pow((y - p[0]) / p[1], 2) / 2)
                .sum();

        Result fit = builder.build().maximize(logLikelihood, new double[] {4, 1});

        assertThat(fit.point()).containsExactly(new double[] {mean, deviation}, within(1e-6));
        assertThat(fit.curvature().flatMap(Curvature::standardErrors).orElseThrow())
                .containsExactly(new double[] {deviation / Math.sqrt(8), deviation / Math.sqrt(16)}, within(1e-6));
        assertThat(fit.toString()).contains("standard errors");
    }

    @Test
    void itStaysInTheBoxAndKeepsTheUsersVariables() {
        Spy spy = new Spy(x -> BOWL.value(x) + x[2] * x[1]);
        Problem problem = Problem.startingAt(new double[] {0, 0, 1})
                .withBounds(new double[] {-5, -5, 1}, new double[] {0.5, 5, 1});

        Curvature curvature = builder.build().minimize(spy, problem).curvature().orElseThrow();

        assertThat(spy.calls()).allMatch(call -> problem.bounds().contains(call.point()));
        assertThat(curvature.variablesAtBound()).containsExactly(0, 2);
        assertThat(curvature.standardErrors().orElseThrow()[1]).isCloseTo(Math.sqrt(0.5), within(1e-6));
    }

    @Test
    void withEveryVariableFixedTheHessianIsZero() {
        Result result = builder.build().minimize(BOWL, ORIGIN.withBounds(new double[2], new double[2]));

        assertThat(result.curvature().orElseThrow().hessian()).isDeepEqualTo(new double[2][2]);
    }

    @Test
    void itIsMeasuredExactlyWhenTheBudgetHasRoom() {
        int search = Minimizer.create().minimize(BOWL, ORIGIN).evaluations();
        int least = Hessians.leastEvaluations(2);
        for (int left = 0; left < 50; left++) {
            Spy spy = new Spy(BOWL);

            Result result = builder.maxEvaluations(search + left).build().minimize(spy, ORIGIN);

            assertThat(spy.calls()).hasSizeLessThanOrEqualTo(search + left);
            assertThat(result.status()).isEqualTo(Status.CONVERGED);
            assertThat(result.curvature().isPresent()).isEqualTo(left >= least);
            assertThat(result.reason().contains("not measured")).isEqualTo(left < least);
        }
    }

    @Test
    void aClearlyBetterPointInTheStencilSendsTheSearchOn() {
        int search = Minimizer.create().minimize(BOWL, ORIGIN).evaluations();
        AtomicInteger calls = new AtomicInteger();
        Objective trapdoor = x -> calls.incrementAndGet() > search ? square(BOWL.value(x) - 1) - 2 : BOWL.value(x);

        Result result = builder.build().minimize(trapdoor, ORIGIN);

        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.value()).isCloseTo(-2, within(1e-9));
        assertThat(result.curvature().orElseThrow().center()).containsExactly(result.point(), within(0.1));
    }

    @Test
    void itIsBatchedAndResumedLikeTheRest(@TempDir Path folder) {
        Result whole = builder.batchSize(5).build().minimize(BOWL, ORIGIN);
        Spy spy = new Spy(BOWL);
        Minimizer journalled = builder.journal(folder.resolve("fit.csv")).build();
        try (Search search = journalled.start(ORIGIN)) {
            while (spy.calls().size() < whole.evaluations() - 10) {
                assertThat(search.ask()).hasSizeLessThanOrEqualTo(5);
                search.tell(SearchTest.valuesAt(search.ask(), spy));
            }
        }

        Result resumed = journalled.minimize(spy, ORIGIN);

        assertSameRun(resumed, whole);
        assertThat(spy.calls()).isEqualTo(whole.history());
        assertThat(resumed.curvature().orElseThrow().hessian())
                .isDeepEqualTo(whole.curvature().orElseThrow().hessian());
    }
}

package dev.curvet.hessian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

/** The ways to drive an estimate, its options, and what it refuses. */
class HessianSearchTest {
    private static final Ridges F = Ridges.random(new Random(1), Ridges.Profile.SINE, 3);
    private static final double[] X = {0.3, -1, 2};
    private static final Bounds NONE = Bounds.none(3);
    private static final HessianOptions DEFAULTS = HessianOptions.defaults();

    @Test
    void askAndTellGivesTheSameBitsAndSurvivesMisuse() {
        HessianSearch search = Hessians.start(X, NONE);
        assertThatIllegalStateException().isThrownBy(search::result);
        while (!search.isDone()) {
            assertThatIllegalStateException().isThrownBy(() -> search.tell(1));
            List<double[]> points = search.ask();
            assertThat(search.ask()).containsExactlyElementsOf(points);
            assertThatIllegalArgumentException().isThrownBy(() -> search.tell(new double[points.size() + 1]));
            search.tell(points.stream().mapToDouble(F::value).toArray());
        }
        assertThatIllegalStateException().isThrownBy(search::ask);
        assertThat(search.result().hessian())
                .isDeepEqualTo(Hessians.estimate(F, X).hessian());
    }

    @Test
    void anExecutorGivesTheSameBits() {
        ExecutorService pool = Executors.newFixedThreadPool(3);
        try {
            assertThat(Hessians.estimate(F, X, NONE, DEFAULTS, pool).hessian())
                    .isDeepEqualTo(Hessians.estimate(F, X).hessian());
        } finally {
            pool.shutdownNow();
        }
    }

    @Test
    void noPointIsPaidForTwiceAndTheFunctionMayOverwriteItsArgument() {
        SampleStore store = SampleStore.create();
        Objective vandal = x -> {
            assertThat(store.add(Sample.of(x, 0))).isTrue();
            double value = F.value(x);
            Arrays.fill(x, Double.NaN);
            return value;
        };
        assertThat(Hessians.estimate(vandal, X).hessian())
                .isDeepEqualTo(Hessians.estimate(F, X).hessian());
    }

    @Test
    void aStoreKeepsWhatAnExceptionWouldLose() {
        SampleStore store = SampleStore.create();
        Objective crashing = x -> {
            if (store.size() == 20) {
                throw new ArithmeticException("crash");
            }
            return F.value(x);
        };
        assertThatThrownBy(() -> Hessians.estimate(store.remembering(crashing), X))
                .hasMessage("crash");
        assertThat(store.size()).isEqualTo(20);
        assertThat(Hessians.estimate(store.remembering(F), X).evaluations()).isEqualTo(store.size());
    }

    @Test
    void typicalSizesMakeTheLeastBudgetServe() {
        double[] nearZero = {1e-17, 0, -1e-15};
        HessianOptions frugal = DEFAULTS.withMaxEvaluations(Hessians.leastEvaluations(3));
        Curvature c = Hessians.estimate(F, nearZero, NONE, frugal.withTypicalSizes(1, 1, 1));
        Oracles.assertClose(c.hessian(), F.hessian(nearZero), 1e-6);
        assertThat(Hessians.estimate(F, nearZero, NONE, frugal).error()).isGreaterThan(1);
    }

    @Test
    void theNoiseIsMeasured() {
        Random random = new Random(2);
        Curvature c = Hessians.estimate(x -> F.value(x) + 1e-5 * random.nextGaussian(), X);
        assertThat(c.noiseLevel()).isCloseTo(1e-5, withinPercentage(60));
    }

    @Test
    void theCovarianceOfManyVariablesIsTheInverseHessian() {
        int n = 70;
        Objective chain = x -> {
            double sum = 0;
            for (int i = 0; i <= n; i++) {
                sum += Math.cosh((i < n ? x[i] : 0) - (i > 0 ? x[i - 1] : 0));
            }
            return sum;
        };
        Curvature c = Hessians.estimate(chain, new double[n]);
        RealMatrix inverse = Oracles.matrix(new double[n][n]);
        for (int i = 1; i <= n; i++) {
            for (int j = 1; j <= n; j++) {
                inverse.setEntry(i - 1, j - 1, Math.min(i, j) * (n + 1.0 - Math.max(i, j)) / (n + 1));
            }
        }
        Oracles.assertClose(c.covariance().orElseThrow(), inverse, 1e-5);
        assertThat(c.evaluations()).isLessThanOrEqualTo(Hessians.usualEvaluations(n));
    }

    @Test
    void badInputIsRefusedByName() {
        Bounds unit = Bounds.of(new double[3], new double[] {1, 1, 1});
        assertThatNullPointerException()
                .isThrownBy(() -> Hessians.estimate(null, X))
                .withMessage("f is null");
        assertThatNullPointerException()
                .isThrownBy(() -> Hessians.estimate(F, null))
                .withMessage("x is null");
        assertRefused(() -> Hessians.estimate(F, new double[0]), "x is empty");
        assertRefused(() -> Hessians.estimate(F, new double[] {0, Double.NaN}), "x[1] is NaN");
        assertRefused(() -> Hessians.start(X, Bounds.none(2)), "x has 3 entries but the bounds have 2");
        assertRefused(() -> Hessians.start(X, unit), "x[1] = -1.0 is outside");
        assertRefused(() -> Hessians.start(X, NONE, DEFAULTS.withMaxEvaluations(24)), "at least 25");
        assertRefused(() -> Hessians.start(X, NONE, DEFAULTS.withTypicalSizes(1, 1)), "typicalSizes has 2");
        assertRefused(() -> Hessians.start(new double[10_001], Bounds.none(10_001)), "10000");
        assertRefused(() -> DEFAULTS.withTypicalSizes(1, 0), "typicalSizes[1]");
        assertRefused(() -> DEFAULTS.withNoiseLevel(-1), "noiseLevel");
    }

    static void assertRefused(Runnable call, String message) {
        assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(message);
    }
}

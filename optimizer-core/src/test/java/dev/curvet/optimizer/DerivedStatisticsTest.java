package dev.curvet.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.curvet.hessian.VectorObjective;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;

/** What follows from a fit's Jacobian, against Commons Math's regressions and derivatives by hand. */
class DerivedStatisticsTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final Minimizer MINIMIZER = Minimizer.create();

    private static FitStatistics fit(Regression data, Problem problem) {
        return MINIMIZER.fit(data, problem).fitStatistics().orElseThrow();
    }

    private static void assertErrors(FitStatistics actual, FitStatistics expected, double percent) {
        double[] errors = expected.standardErrors().orElseThrow();
        for (int i = 0; i < errors.length; i++) {
            assertThat(actual.standardErrors().orElseThrow(() -> new AssertionError(actual))[i])
                    .isCloseTo(errors[i], withinPercentage(percent));
        }
    }

    @Test
    void aRatioHasTheErrorOfItsGradient() throws IOException, ClassNotFoundException {
        Regression data = Regression.parabola();
        double[] b = data.ordinary().estimateRegressionParameters();
        double[][] c = data.ordinary().estimateRegressionParametersVariance();
        double ratio = b[1] / b[2];
        double variance = data.ordinary().estimateErrorVariance()
                * (c[1][1] - 2 * ratio * c[1][2] + ratio * ratio * c[2][2])
                / (b[2] * b[2]);
        Result result = SerializationTest.copyOf(MINIMIZER.fit(data, data.problem()));
        Estimate estimate = result.propagate(p -> p[1] / p[2]).orElseThrow();
        assertThat(estimate.value()).isCloseTo(ratio, withinPercentage(1e-5));
        assertThat(estimate.standardError()).isCloseTo(Math.sqrt(variance), withinPercentage(1e-3));
    }

    @Test
    void propagationKeepsToBoundsAndNeedsACovariance() {
        Regression data = Regression.parabola();
        Result held =
                MINIMIZER.fit(data, data.problem().withBounds(new double[] {-9, -9, 0}, new double[] {9, 9, INFINITY}));
        assertThat(held.propagate(p -> 2 * p[0] + 0 * Math.sqrt(p[2]))
                        .orElseThrow()
                        .standardError())
                .isCloseTo(2 * held.standardErrors().orElseThrow()[0], withinPercentage(1e-4));
        assertThat(held.propagate(p -> p[0] + p[2]).orElseThrow().standardError())
                .isNaN();
        assertThat(MINIMIZER.minimize(Spy.BOWL, new double[2]).propagate(p -> p[0]))
                .isEmpty();
        Result curved = Minimizer.builder().curvature(true).build().minimize(Spy.BOWL, new double[2]);
        assertThat(curved.propagate(p -> p[0] + p[1]).orElseThrow()).hasToString("3.0 +- 1.0");
    }

    @Test
    void theJacobianIsInTheUsersUnitsWhateverHoldsTheFit() {
        Regression data = Regression.decay();
        Problem plain = data.problem();
        for (Problem problem : List.of(
                plain,
                plain.withLogScale(0, 1),
                plain.withSigmas(DoubleStream.generate(() -> 0.1).limit(20).toArray()),
                plain.withBounds(new double[] {0, 0, 1.2}, new double[] {9, 9, 9}),
                plain.withLinearConstraints(
                        new double[][] {{1, 0, 1}}, new double[] {-INFINITY}, new double[] {3.5}))) {
            Result result = MINIMIZER.fit(data, problem);
            double[] p = result.point();
            for (FitStatistics fit :
                    List.of(result.fitStatistics().orElseThrow(), MINIMIZER.fitStatisticsAt(data, problem, p))) {
                double[][] jacobian = fit.jacobian().orElseThrow();
                assertThat(jacobian).hasDimensions(20, 3);
                for (int k = 0; k < 20; k++) {
                    double e = Math.exp(-p[1] * data.x[k]);
                    assertThat(jacobian[k]).containsExactly(new double[] {-e, p[0] * data.x[k] * e, -1}, within(1e-4));
                }
            }
        }
    }

    @Test
    void aLineHasTheBandsAndCriteriaOfTheTextbook() {
        Regression data = new Regression((p, x) -> p[0] + p[1] * x, new double[] {1, 2}, 4, 12, 0.2, 1);
        SimpleRegression line = new SimpleRegression();
        for (int k = 0; k < 12; k++) {
            line.addData(data.x[k], data.y[k]);
        }
        FitStatistics fit = fit(data, data.problem());
        VectorObjective atSix = p -> new double[] {p[0] + 6 * p[1]};
        double t = new TDistribution(10).inverseCumulativeProbability(0.95);
        double leverage = 1.0 / 12 + Math.pow(6 - Arrays.stream(data.x).sum() / 12, 2) / line.getXSumSquares();
        double s = Math.sqrt(line.getMeanSquareError());
        assertThat(fit.confidenceBand(atSix, 0.9).orElseThrow().upper()[0])
                .isCloseTo(line.predict(6) + t * s * Math.sqrt(leverage), within(1e-6));
        assertThat(fit.predictionBand(atSix, 0.9).orElseThrow().lower()[0])
                .isCloseTo(line.predict(6) - t * s * Math.sqrt(1 + leverage), within(1e-6));
        double misfit = 12 * Math.log(line.getSumSquaredErrors() / 12);
        assertThat(new double[] {fit.reducedChiSquared(), fit.aic(), fit.bic()})
                .containsExactly(new double[] {s * s, misfit + 4, misfit + 2 * Math.log(12)}, within(1e-9));

        FitStatistics known = fit(
                data,
                data.problem()
                        .withSigmas(DoubleStream.generate(() -> 0.5).limit(12).toArray()));
        assertThat(known.chiSquared()).isCloseTo(4 * line.getSumSquaredErrors(), within(1e-9));
        assertThat(known.predictionBand(atSix, new double[] {2}, 0.95)
                        .orElseThrow()
                        .upper()[0])
                .isCloseTo(line.predict(6) + 1.959964 * Math.sqrt(4 + 0.25 * leverage), within(1e-5));
        assertThatIllegalStateException().isThrownBy(() -> known.predictionBand(atSix, 0.95));
    }

    @Test
    void errorsAtAPointCostOneJacobian() {
        Regression data = Regression.decay();
        AtomicInteger calls = new AtomicInteger();
        VectorObjective counted = p -> {
            calls.incrementAndGet();
            return data.values(p);
        };
        for (Problem problem : List.of(
                data.problem(),
                data.problem().withLogScale(1).withLoss(Loss.huber(0.1)),
                data.problem().withIntegers(2),
                data.problem().withLinearConstraints(new double[][] {{1, 0, 1}}, new double[] {3.5}, new double[] {9}),
                data.problem()
                        .withLinearConstraints(new double[][] {{1, 0, 1}}, new double[] {4.5}, new double[] {9}))) {
            Result result = MINIMIZER.fit(data, problem);
            calls.set(0);
            assertErrors(
                    MINIMIZER.fitStatisticsAt(counted, problem, result.point()),
                    result.fitStatistics().orElseThrow(),
                    0.01);
            assertThat(calls.get()).isLessThanOrEqualTo(5);
        }
    }

    @Test
    void errorsAtAPointFindStepsForRoughOutputsAndAwkwardVariables() {
        Regression data = Regression.decay();
        Result result = MINIMIZER.fit(data, data.problem());
        FitStatistics exact = result.fitStatistics().orElseThrow();
        double[] x = result.point();
        Random random = new Random(1);
        VectorObjective rounded = p ->
                Arrays.stream(data.values(p)).map(r -> Math.rint(r * 1e5) / 1e5).toArray();
        VectorObjective noisy = p -> Arrays.stream(data.values(p))
                .map(r -> r + 1e-4 * random.nextGaussian())
                .toArray();
        assertErrors(MINIMIZER.fitStatisticsAt(rounded, data.problem(), x), exact, 2);
        assertErrors(MINIMIZER.fitStatisticsAt(noisy, data.problem(), x), exact, 5);
        VectorObjective shifted = p -> data.values(new double[] {p[0], p[1] - 1e9 + x[1], p[2] + x[2]});
        assertErrors(MINIMIZER.fitStatisticsAt(shifted, data.problem(), new double[] {x[0], 1e9, 1e-17}), exact, 2);
    }

    @Test
    void errorsAtAPointSayWhyThereAreNone() {
        Regression data = new Regression((p, x) -> p[0] * p[1] * x + p[2], new double[] {1.3, 2.1, 3}, 4, 12, 0.2, 1);
        assertThat(MINIMIZER
                        .fitStatisticsAt(data, data.problem(), data.truth)
                        .whyNoCovariance()
                        .orElseThrow())
                .contains("only 2 of 3");
        assertThat(MINIMIZER
                        .fitStatisticsAt(p -> new double[] {Double.NaN}, data.problem(), data.truth)
                        .toString())
                .contains("fails at the point");
        Minimizer brief = Minimizer.builder().maxEvaluations(2).build();
        assertThat(brief.fitStatisticsAt(data, data.problem(), data.truth).toString())
                .contains("budget");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MINIMIZER.fitStatisticsAt(data, data.problem().withIntegers(0), data.truth))
                .withMessageContaining("point[0] is 1.3");
    }
}

package dev.curvet.optimizer;

import static dev.curvet.optimizer.Functions.at;
import static dev.curvet.optimizer.Functions.filled;
import static dev.curvet.optimizer.Functions.inCube;
import static dev.curvet.optimizer.Functions.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.VectorObjective;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.ModelFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits whose estimates and errors are known in closed form, or from SciPy's least_squares. */
class FitTest {
    private static final double[] Y = {1.1, 2.9, 5.2, 6.8, 9.1};
    private static final Problem ORIGIN = Problem.startingAt(new double[2]);

    private final Minimizer minimizer = Minimizer.create();

    private static VectorObjective line(double[] y) {
        return p -> IntStream.range(0, y.length)
                .mapToDouble(t -> y[t] - p[0] - p[1] * t)
                .toArray();
    }

    private static VectorObjective decay() {
        return p -> IntStream.rangeClosed(1, 5)
                .mapToDouble(t -> p[0] * Math.exp(-p[1] * t) - 3 * Math.exp(-t / 2.0))
                .toArray();
    }

    private Result assertFits(double[] expected, double tolerance, VectorObjective residuals, Problem problem) {
        Result result = minimizer.fit(residuals, problem);
        assertThat(result.point()).as(result.toString()).containsExactly(expected, within(tolerance));
        assertThat(result.status()).as(result.toString()).isEqualTo(Status.CONVERGED);
        assertThat(result.outputs()).isEqualTo(residuals.values(result.point()));
        assertThat(result.noiseLevel()).isEmpty();
        return result;
    }

    @Test
    void aLineHasTheTextbookErrors() {
        Result result = assertFits(at(1.04, 1.99), 1e-8, line(Y), ORIGIN);
        assertThat(result.value()).isCloseTo(0.107, within(1e-12));
        assertThat(result.standardErrors().orElseThrow()).containsExactly(at(0.146287, 0.0597216), within(1e-6));
        assertThat(result.covariance().orElseThrow()[0][1]).isCloseTo(-0.107 / 3 / 5, within(1e-8));
        assertThat(result.fitStatistics().orElseThrow().degreesOfFreedom()).isEqualTo(3);
        assertThat(result.toString()).contains("x[1] = 1.99", "+- 0.05972", "3 degrees of freedom");
        assertThat(result.evaluations()).isLessThan(45);
    }

    @Test
    void sigmasWeighTheResidualsAndFixTheErrors() {
        Result result =
                assertFits(at(1.047939, 1.953362), 1e-6, line(Y), ORIGIN.withSigmas(at(0.1, 0.1, 0.2, 0.2, 0.4)));
        assertThat(result.value()).isCloseTo(3.449566, within(1e-6));
        assertThat(result.standardErrors().orElseThrow()).containsExactly(at(0.0853727, 0.0596447), within(1e-6));
    }

    @Test
    void anInfiniteSigmaLeavesAResidualOutAndZeroIsRefused() {
        Result result =
                assertFits(at(1.09, 1.94), 1e-8, line(Y), ORIGIN.withSigmas(at(1, 1, 1, 1, Double.POSITIVE_INFINITY)));
        assertThat(result.fitStatistics().orElseThrow().degreesOfFreedom()).isEqualTo(2);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ORIGIN.withSigmas(at(1, 1, 0, 1, 1)))
                .withMessageContaining("sigmas[2]");
    }

    @Test
    void anEstimateOfZeroHasItsError() {
        double[] y = {1.1, 0.9, 1, 0.9, 1.1};
        Result result = assertFits(
                at(1, 0),
                1e-8,
                p -> IntStream.range(0, 5)
                        .mapToDouble(k -> y[k] - p[0] - p[1] * (k - 2))
                        .toArray(),
                ORIGIN);
        assertThat(result.standardErrors().orElseThrow()).containsExactly(at(0.0516398, 0.0365148), within(1e-6));
    }

    @Test
    void aLineAgainstUnixTimeHasTheErrorsOfTheClosedForm() {
        double[] y = IntStream.range(0, 20)
                .mapToDouble(k -> 3 + 0.12 * k + 0.05 * Math.sin(k * k))
                .toArray();
        SimpleRegression exact = new SimpleRegression();
        IntStream.range(0, 20).forEach(k -> exact.addData(1.7e9 + 60 * k, y[k]));

        Result result = minimizer.fit(
                p -> IntStream.range(0, 20)
                        .mapToDouble(k -> y[k] - p[0] - p[1] * (1.7e9 + 60 * k))
                        .toArray(),
                new double[2]);

        assertThat(result.point()[1]).as(result.toString()).isCloseTo(exact.getSlope(), withinPercentage(1e-3));
        assertThat(result.standardErrors().orElseThrow()[0])
                .isCloseTo(exact.getInterceptStdErr(), withinPercentage(0.1));
        assertThat(result.standardErrors().orElseThrow()[1]).isCloseTo(exact.getSlopeStdErr(), withinPercentage(0.1));
        assertThat(result.toString()).contains("correlated");
    }

    @Test
    void variablesThatOnlyTheirSumDeterminesAreFlat() {
        Result result = minimizer.fit(p -> line(Y).values(at(p[0], p[1] + p[2])), new double[3]);
        FitStatistics fit = result.fitStatistics().orElseThrow();

        assertThat(at(result.point()[0], result.point()[1] + result.point()[2]))
                .containsExactly(at(1.04, 1.99), within(1e-7));
        assertThat(result.covariance()).isEmpty();
        assertThat(fit.rank()).isEqualTo(2);
        assertThat(fit.whyNoCovariance().orElseThrow()).contains("2 of 3");
        assertThat(fit.flatDirections()).hasSize(1);
        assertThat(fit.flatDirections().get(0)).containsExactly(at(0, Math.sqrt(0.5), -Math.sqrt(0.5)), within(1e-5));
    }

    @Test
    void aProductIsFlatAlongItsHyperbola() {
        Result result = minimizer.fit(p -> line(Y).values(at(p[0], p[1] * p[2])), at(1, 1, 1));
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.fitStatistics().orElseThrow().rank()).isEqualTo(2);
    }

    @Test
    void aVariableAtABoundIsHeld() {
        Problem problem =
                Problem.startingAt(at(2, 0)).withBounds(at(1.5, -9), at(9, 9)).withSigmas(filled(5, 0.2));
        Result result = assertFits(at(1.5, 1.836667), 1e-6, line(Y), problem);
        assertThat(result.fitStatistics().orElseThrow().variablesAtBound()).containsExactly(0);
        assertThat(result.standardErrors().orElseThrow()[0]).isNaN();
        assertThat(result.standardErrors().orElseThrow()[1]).isCloseTo(0.0365148, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "100, -50"})
    void robustLossesDiscountAnOutlier(double a, double b) {
        VectorObjective spoilt = line(at(1.1, 2.9, 5.2, 30, 9.1));
        Problem problem = Problem.startingAt(at(a, b));
        assertFits(at(1.04, 2.091429), 1e-6, spoilt, problem.withLoss(Loss.huber(0.5)));
        assertFits(at(1.035406, 2.107558), 1e-6, spoilt, problem.withLoss(Loss.softL1(0.5)));
        Result cauchy = assertFits(at(1.044933, 2.020153), 1e-6, spoilt, problem.withLoss(Loss.cauchy(0.5)));
        assertThat(cauchy.value())
                .isCloseTo(
                        Arrays.stream(cauchy.outputs())
                                .map(r -> 0.25 * Math.log1p(4 * r * r))
                                .sum(),
                        within(1e-12));
    }

    /** For a location, the variance is the sum of the squared pulls over the square of the inliers' count. */
    @Test
    void aRobustLossHasHubersError() {
        double[] data = {0.1, -0.3, 0.4, 0.2, -0.2, 7, 0.05};
        Result result = minimizer.fit(
                p -> Arrays.stream(data).map(y -> y - p[0]).toArray(),
                Problem.startingAt(at(1)).withLoss(Loss.huber(1)));
        double pulls =
                Arrays.stream(result.outputs()).map(r -> Math.min(r * r, 1)).sum();

        assertThat(result.point()[0]).isCloseTo(1.25 / 6, within(1e-8));
        assertThat(result.standardErrors().orElseThrow()[0]).isCloseTo(Math.sqrt(pulls * 7 / 6) / 6, within(1e-6));
    }

    /** The oracle tries every line through two points, or every line that three points miss alike. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void lossesWithKinksAreSolvedExactly(int seed) {
        double[] y = new Random(seed).doubles(9 + 10L * seed, 0, 5).toArray();
        double[] best = filled(3, Double.POSITIVE_INFINITY);
        for (int i = 0; i < y.length; i++) {
            for (int j = 0; j < i; j++) {
                double slope = (y[i] - y[j]) / (i - j);
                double[] r = line(y).values(at(y[i] - slope * i, slope));
                best[0] = Math.min(best[0], Arrays.stream(r).map(Math::abs).sum());
                best[1] = Math.min(
                        best[1],
                        Arrays.stream(r).map(t -> t > 0 ? 0.8 * t : -0.2 * t).sum());
                best[2] = Math.min(
                        best[2],
                        (Arrays.stream(r).max().orElseThrow()
                                        - Arrays.stream(r).min().orElseThrow())
                                / 2);
            }
        }
        List<Loss> losses = List.of(Loss.absolute(), Loss.quantile(0.8), Loss.maximum());
        for (int k = 0; k < 3; k++) {
            Result result = minimizer.fit(line(y), ORIGIN.withLoss(losses.get(k)));
            assertThat(result.value()).as(losses.get(k) + " " + result).isCloseTo(best[k], within(1e-10));
            assertThat(result.status()).as(losses.get(k) + " " + result).isEqualTo(Status.CONVERGED);
            assertThat(result.fitStatistics().orElseThrow().whyNoCovariance().orElseThrow())
                    .contains("kinks");
            assertThat(result.evaluations()).isLessThan(70);
        }
    }

    @Test
    void lossesWithKinksFitCurvedModels() {
        for (Loss loss : List.of(Loss.absolute(), Loss.quantile(0.3), Loss.maximum())) {
            assertThat(assertFits(
                                    at(3, 0.5),
                                    1e-8,
                                    decay(),
                                    Problem.startingAt(at(1, 1)).withLoss(loss))
                            .evaluations())
                    .isLessThan(90);
        }
        // The larger of two paraboloids is least midway between them, where it curves along the ridge.
        VectorObjective two = x -> at(square(x[0] - 1) + square(x[1] - 2) + 1, square(x[0] + 1) + square(x[1] - 2) + 1);
        assertFits(at(0, 2), 1e-6, two, Problem.startingAt(at(3, 5)).withLoss(Loss.maximum()));
    }

    @Test
    void anArrayThatIsReusedIsCopied() {
        double[] shared = new double[2];
        VectorObjective equations = x -> {
            shared[0] = x[0] * x[1] - 6;
            shared[1] = x[0] - 2;
            return shared;
        };
        assertFits(at(2, 3), 1e-9, equations, Problem.startingAt(at(1, 1)));
    }

    @Test
    void asManyOrFewerEquationsThanVariablesHaveNoErrors() {
        Result solved = assertFits(at(1, 2), 0, x -> at(x[0] - 1, x[1] - 2), Problem.startingAt(at(1, 2)));
        Result under = minimizer.fit(x -> at(x[0] + x[1] - 3), new double[2]);

        assertThat(solved.standardErrors()).isEmpty();
        assertThat(solved.toString()).contains("no degree of freedom");
        assertThat(under.value()).isLessThan(1e-25);
        assertThat(under.status()).isEqualTo(Status.CONVERGED);
        assertThat(under.standardErrors()).isEmpty();
    }

    @Test
    void aStartWhereAVariableHasNoEffectIsLeft() {
        assertFits(at(3, 0.5), 1e-8, decay(), inCube(new double[2], 0, 10));
        Result cut = Minimizer.builder().maxEvaluations(5).build().fit(decay(), inCube(new double[2], 0, 10));
        assertThat(cut.evaluations()).isEqualTo(5);
        assertThat(cut.outputs()).isEqualTo(decay().values(cut.point()));
        assertThat(cut.history()).allMatch(sample -> sample.value() >= cut.value() && sample.outputCount() == 5);
        assertThat(cut.fitStatistics().orElseThrow().whyNoCovariance().orElseThrow())
                .contains("not converged");
    }

    @Test
    void oneEntryThatIsNotANumberFailsTheCall() {
        VectorObjective root = p -> IntStream.rangeClosed(1, 5)
                .mapToDouble(t -> p[1] * Math.sqrt(p[0] - t) - 2 * Math.sqrt(5.5 - t))
                .toArray();
        assertFits(at(5.5, 2), 1e-7, root, Problem.startingAt(at(20, 1)));
        assertThat(assertFits(at(5.5, 2), 1e-7, root, Problem.startingAt(at(4.5, 1)))
                        .history()
                        .get(0)
                        .failed())
                .isTrue();
    }

    @Test
    void outputsThatChangeTheirLengthEndTheRunWithItsResult() {
        for (double[] wrong : Arrays.asList(at(0, 0, 0, 0), null, at())) {
            assertThatThrownBy(() -> Minimizer.builder()
                            .exceptionsAsFailures(true)
                            .build()
                            .fit(p -> p[1] > 1.5 ? wrong : line(Y).values(p), ORIGIN))
                    .isInstanceOfSatisfying(MinimizationException.class, e -> {
                        assertThat(e)
                                .hasMessageContainingAll(wrong == null ? "null" : "has " + wrong.length, "must have 5");
                        assertThat(e.result().outputs())
                                .isEqualTo(line(Y).values(e.result().point()));
                    });
        }
    }

    @ParameterizedTest
    @MethodSource("dev.curvet.optimizer.EfficiencyTest#models")
    void aNamedModelServesThroughTheValue(ModelFactory model) {
        Result result = Minimizer.builder().model(model).build().fit(line(Y), ORIGIN);
        assertThat(result.models()).containsExactly(model.name());
        assertThat(result.standardErrors().orElseThrow()).containsExactly(at(0.146287, 0.0597216), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"false, 1", "true, 1", "false, 8"})
    void noiseInTheResidualsIsSmoothed(boolean declared, int batchSize) {
        for (int seed = 0; seed < 3; seed++) {
            Random random = new Random(seed);
            VectorObjective noisy = p -> Arrays.stream(decay().values(p))
                    .map(r -> r + 0.001 * random.nextGaussian())
                    .toArray();
            Result result = Minimizer.builder()
                    .absoluteNoise(declared ? 0.001 : 0)
                    .batchSize(batchSize)
                    .build()
                    .fit(noisy, at(1, 1));

            assertThat(result.point()).as(result.toString()).containsExactly(at(3, 0.5), within(0.01));
            assertThat(result.noiseLevel()).isPresent();
            assertThat(result.status()).as(result.toString()).isEqualTo(Status.CONVERGED);
        }
    }

    @Test
    void askAndTellAJournalAndAnExecutorGiveTheSameRun(@TempDir Path folder) throws IOException {
        Problem problem = Problem.startingAt(at(1, 1));
        Minimizer.Builder builder = Minimizer.builder().batchSize(4);
        Result whole = builder.build().fit(decay(), problem);
        Minimizer journalled = builder.journal(folder.resolve("fit.csv"))
                .executor(ForkJoinPool.commonPool())
                .build();
        try (Search search = journalled.startFit(problem)) {
            for (int round = 0; round < 4; round++) {
                List<double[]> points = search.ask();
                assertThatThrownBy(() -> search.tell(0, 1)).hasMessageContaining("tellOutputs");
                search.tellOutputs(points.stream().map(decay()::values).toArray(double[][]::new));
            }
            assertThat(search.ask()).isNotEmpty();
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> search.tellOutputs(0, at(1, 2)))
                    .withMessageContaining("must have 5");
        }
        Result resumed = journalled.fit(decay(), problem);

        Spy.assertSameRun(resumed, whole);
        assertThat(resumed.reusedEvaluations()).isBetween(4, 16);
        assertThat(Files.readAllLines(folder.resolve("fit.csv")).get(0)).contains("version=2");
    }

    @Test
    void aWarmStartServesAnotherLoss() {
        Problem problem = Problem.startingAt(at(1, 1));
        Result cold = minimizer.fit(decay(), problem);
        Result warm = assertFits(
                at(3, 0.5), 1e-8, decay(), problem.withLoss(Loss.huber(0.1)).withEarlierEvaluations(cold.history()));

        assertThat(warm.evaluations()).isLessThan(cold.evaluations() * 4 / 5);
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> minimizer.fit(decay(), problem.withEarlierEvaluations(List.of(Sample.of(at(1, 1), 3)))))
                .withMessageContaining("ofOutputs");
    }

    @Test
    void restartsFindTheRightFrequency() {
        VectorObjective wave = p -> IntStream.range(0, 12)
                .mapToDouble(t -> Math.sin(p[0] * t / 3) - Math.sin(7.0 * t / 3))
                .toArray();
        Result result = Minimizer.builder().restarts(1).build().fit(wave, inCube(at(1), 0, 9));
        assertThat(result.point()[0]).isCloseTo(7, within(1e-8));
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
    }

    @Test
    void manyVariablesTakeAFewJacobians() {
        int n = 60;
        VectorObjective broyden = x -> IntStream.range(0, n)
                .mapToDouble(i -> (3 - 2 * x[i]) * x[i] + 1 - (i > 0 ? x[i - 1] : 0) - (i < n - 1 ? 2 * x[i + 1] : 0))
                .toArray();
        Result result = minimizer.fit(broyden, filled(n, -1));
        assertThat(result.value()).isLessThan(1e-20);
        assertThat(result.status()).as(result.toString()).isEqualTo(Status.CONVERGED);
        assertThat(result.evaluations()).isLessThan(20 * n);
    }

    @Test
    void whatIsTooLargeOrOfAnotherKindIsRefusedBeforeAnyCall() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> minimizer.fit(x -> x, new double[1001]))
                .withMessageContaining("at most 1000");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> minimizer.fit(
                        x -> x, Problem.startingAt(new double[999]).withSigmas(filled(20_000, 1))))
                .withMessageContaining("at most 10000");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> minimizer.minimize(x -> x[0], ORIGIN.withLoss(Loss.absolute())))
                .withMessageContaining("only a fit");
        assertThatIllegalArgumentException().isThrownBy(() -> Loss.quantile(1)).withMessageContaining("p is 1.0");
        assertThatIllegalArgumentException().isThrownBy(() -> Loss.cauchy(0)).withMessageContaining("scale");
    }

    @Test
    void aRateThatHasRunOntoAPlateauIsBroughtBack() {
        double[] times = {1, 2, 3, 5, 7, 10};
        Result result = Minimizer.create()
                .fit(
                        p -> Arrays.stream(times)
                                .map(t -> p[0] * (1 - Math.exp(-p[1] * t)) - 200 * (1 - Math.exp(-0.5 * t)))
                                .toArray(),
                        at(1, 1));
        assertThat(result.point()).containsExactly(at(200, 0.5), within(1e-5));
    }

    @Test
    void manyVariablesAreDifferencedAwayFromWhereTheModelFails() {
        Result result = Minimizer.create()
                .fit(x -> x[7] > 2 ? filled(45, Double.NaN) : Vectors.minus(x, filled(45, 1)), filled(45, 2));
        assertThat(result.point()).containsExactly(filled(45, 1), within(1e-7));
        assertThat(result.evaluations()).isLessThan(15 * 46);
    }
}

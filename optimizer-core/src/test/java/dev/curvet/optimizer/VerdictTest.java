package dev.curvet.optimizer;

import static dev.curvet.optimizer.Functions.at;
import static dev.curvet.optimizer.Functions.filled;
import static dev.curvet.optimizer.Functions.inCube;
import static dev.curvet.optimizer.Functions.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.curvet.hessian.Objective;
import dev.curvet.hessian.VectorObjective;
import dev.curvet.hessian.dense.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Verdicts, feasibility and errors on inputs whose start or precision would mislead a yardstick that came along with the run. */
class VerdictTest {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private final Minimizer minimizer = Minimizer.create();

    private interface Curve {
        double of(double[] p, double t);
    }

    private static VectorObjective residuals(Curve curve, double[] times, double... data) {
        return p -> IntStream.range(0, times.length)
                .mapToDouble(k -> data[k] - curve.of(p, times[k]))
                .toArray();
    }

    private List<Result> asFitAndAsSum(VectorObjective residuals, double[] start) {
        return List.of(
                minimizer.fit(residuals, start),
                minimizer.minimize(p -> Polish.sumOfSquares(residuals.values(p)), start));
    }

    private static void assertFinds(double[] expected, double share, Result result) {
        assertThat(result.status()).as(result.toString()).isEqualTo(Status.CONVERGED);
        for (int i = 0; i < expected.length; i++) {
            assertThat(result.point()[i]).as(result.toString()).isCloseTo(expected[i], withinPercentage(100 * share));
        }
    }

    private static Problem atMost(double limit, double... start) {
        return Problem.startingAt(start).withConstraints(at(-NONE), at(limit));
    }

    @Test
    void smallDataMoveEveryVariable() {
        asFitAndAsSum(residuals((p, t) -> p[0] * t / (p[1] + t), at(2, 6, 18), 1e-9, 2e-9, 3e-9), at(1, 1))
                .forEach(result -> assertFinds(at(4e-9, 6), 1e-6, result));
    }

    @ParameterizedTest
    @ValueSource(doubles = {25, 30})
    void aStartFarUpDoesNotMakeTheRestNothing(double end) {
        asFitAndAsSum(residuals((p, t) -> p[0] * Math.exp(p[1] * t), at(0, end / 2, end), 5, 10, 20), at(1, 1))
                .forEach(result -> assertFinds(at(5, Math.log(4) / end), 1e-6, result));
    }

    private void assertSolvedOrRunningOff(double least, VectorObjective residuals, double[] start) {
        for (Result result : asFitAndAsSum(residuals, start)) {
            boolean solved = result.value() < least * (1 + 1e-6) + 1e-15;
            assertThat(result.status()).as(result.toString()).isEqualTo(solved ? Status.CONVERGED : Status.STALLED);
            assertThat(result.runawayVariables().isEmpty())
                    .as(result.toString())
                    .isEqualTo(solved);
        }
    }

    @Test
    void aCurveThatDegeneratesIsNoMinimum() {
        assertSolvedOrRunningOff(
                0,
                p -> Stream.of(at(50, 0), at(48, 14), at(48, -14))
                        .mapToDouble(on -> Math.hypot(on[0] - p[0], on[1] - p[1]) - p[2])
                        .toArray(),
                at(48.7, 0, 10));
        assertSolvedOrRunningOff(
                3.31791e-5,
                residuals(
                        (p, t) -> p[0] - p[1] * Math.exp(-p[2] * t),
                        at(0, 0.1, 0.2, 0.3, 1, 3),
                        992,
                        996,
                        998,
                        999,
                        1000,
                        1000),
                at(1, 1, 1));
        assertSolvedOrRunningOff(
                59.5501,
                residuals(
                        (p, t) -> p[0] / (1 + Math.exp(-p[1] * (t - p[2]))),
                        at(0, 5, 10, 15, 20, 25),
                        20,
                        120,
                        580,
                        1420,
                        1880,
                        1980),
                at(1, 1, 1));
    }

    @Test
    void aValleyThatLeadsOutwardNamesItsVariables() {
        Map<Objective, List<Integer>> valleys = Map.of(
                x -> 1 + square(x[0] - 0.3 * x[1]) + 1 / (1 + square(x[0])), List.of(0, 1),
                x -> 1 + square(x[1] - square(x[0])) + 1 / (1 + square(x[0])), List.of(0, 1),
                x -> square(x[0] * x[1] - 1) + square(x[1]), List.of(0),
                x -> 1 + Math.exp(-30 * x[0]) + square(x[1]), List.of(0));
        valleys.forEach((f, variables) -> {
            Result result = minimizer.minimize(f, at(1, 1));
            assertThat(result.status()).as(result.toString()).isEqualTo(Status.STALLED);
            assertThat(result.runawayVariables()).isEqualTo(variables);
            assertThat(result.evaluations()).isLessThan(1000);
        });
    }

    @Test
    void aFloorThatIsReachedIsAMinimum() {
        Result hinge = minimizer.minimize(x -> square(Math.max(0, 1 - x[0])) + square(x[1] - 2), at(0, 0));
        assertThat(hinge.status()).isEqualTo(Status.CONVERGED);
        assertThat(hinge.value()).isLessThan(1e-14);
    }

    @Test
    void aRootEndsAFitAtOnce() {
        VectorObjective arm = p -> at(
                Math.cos(p[0]) + Math.cos(p[0] + p[1]) + Math.cos(Functions.sum(p)) - 1.2,
                Math.sin(p[0]) + Math.sin(p[0] + p[1]) + Math.sin(Functions.sum(p)) - 1.5);
        for (Result result :
                List.of(minimizer.fit(p -> at(p[0] + 2 * p[1] - 16), at(1, 1)), minimizer.fit(arm, at(1, 1, 1)))) {
            assertThat(result.status()).isEqualTo(Status.CONVERGED);
            assertThat(result.value()).isLessThan(1e-25);
            assertThat(result.evaluations()).isLessThan(45);
        }
    }

    @Test
    void aNearlyPerfectFitHasAllItsDigits() {
        double[] truth = {0.0951, 1, 0.8607, 3, 1.5576, 5};
        Curve decays = (p, t) -> p[0] * Math.exp(-p[1] * t) + p[2] * Math.exp(-p[3] * t) + p[4] * Math.exp(-p[5] * t);
        double[] times = IntStream.range(0, 24).mapToDouble(k -> 0.05 * k).toArray();
        double[] data = Arrays.stream(times)
                .map(t -> Precision.printed(decays.of(truth, t), 13))
                .toArray();
        assertFinds(truth, 1e-7, minimizer.fit(residuals(decays, times, data), at(0.5, 0.7, 3.6, 4.2, 4, 6.3)));
    }

    @Test
    void anAdaptiveIntegratorsJumpsAreItsError() {
        double[] truth = {1.1, 0.4, 0.4, 0.1};
        for (int seed = 0; seed < (Boolean.getBoolean("curvet.scale") ? 100 : 10); seed++) {
            Random random = new Random(seed);
            double[] data = Arrays.stream(PredatorPrey.solve(truth, 1e-10))
                    .map(y -> y + 0.3 * random.nextGaussian())
                    .toArray();
            double[] start = Arrays.stream(truth)
                    .map(rate -> rate * random.nextDouble(0.8, 1.2))
                    .toArray();
            Result exact = minimizer.fit(p -> Vectors.minus(data, PredatorPrey.solve(p, 1e-10)), start);
            Result rough = minimizer.fit(p -> Vectors.minus(data, PredatorPrey.solve(p, 1e-3)), start);
            assertThat(rough.evaluations()).as(rough.toString()).isLessThanOrEqualTo(300);
            double[] errors = exact.standardErrors().orElseThrow();
            for (int i = 0; i < truth.length; i++) {
                assertThat(rough.point()[i]).isCloseTo(exact.point()[i], within(0.5 * errors[i]));
                assertThat(rough.standardErrors().orElseThrow()[i]).isCloseTo(errors[i], withinPercentage(20));
            }
        }
    }

    @Test
    void oneResidualThatCountsFarMoreDoesNotHideTheOthers() {
        assertFinds(
                at(3.97621, 0.687183),
                1e-5,
                minimizer.fit(
                        residuals((p, t) -> p[0] * Math.exp(-p[1] * t), at(0, 1, 2), 4, 2, 1.1),
                        Problem.startingAt(at(1, 1)).withSigmas(at(0.1, 1e-8, 0.1))));
    }

    @Test
    void aRobustErrorFollowsTheScatterAndNotTheScale() {
        Result median = minimizer.fit(
                residuals((p, t) -> p[0], new double[5], 1, 2, 4, 7, 9),
                Problem.startingAt(at(1)).withLoss(Loss.huber(0.01)));
        assertFinds(at(4), 1e-6, median);
        assertThat(median.standardErrors().orElseThrow()[0]).isBetween(1.5, 3.0);
    }

    @Test
    void mildNoiseLeavesAFitDetermined() {
        for (int seed = 0; seed < 10; seed++) {
            Random random = new Random(seed);
            Result result = minimizer.fit(
                    residuals(
                            (p, t) -> p[0] * Math.exp(-p[1] * t) + 0.03 * random.nextGaussian(),
                            at(0, 1, 2, 3),
                            4,
                            2.2,
                            0.9,
                            0.6),
                    at(1, 1));
            assertFinds(at(4.029, 0.665), 0.05, result);
            assertThat(result.standardErrors().orElseThrow()[0]).isCloseTo(0.150, withinPercentage(30));
            assertThat(result.standardErrors().orElseThrow()[1]).isCloseTo(0.051, withinPercentage(30));
        }
    }

    @Test
    void aTinyMinimumBesideABoundIsFound() {
        assertFinds(
                at(Math.exp(-16)),
                1e-5,
                minimizer.minimize(x -> x[0] == 0 ? 0 : x[0] * (15 + Math.log(x[0])), inCube(at(0.5), 0, 1)));
    }

    @Test
    void aPrintedConstraintIsMissedByNoMoreThanItsLastPlace() {
        Result result = minimizer.minimizeConstrained(
                x -> at(Functions.bowl(x), Math.rint(1e5 * (x[0] + x[1])) / 1e5), atMost(2, 0.5, 0.5));
        assertFinds(at(0.5, 1.5), 1e-3, result);
        assertThat(Functions.sum(result.point())).isLessThan(2 + 1e-5);
        assertThat(result.evaluations()).isLessThan(35);
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 100, 1e4, Double.POSITIVE_INFINITY})
    void aConstraintThatOnlyPassesOrFailsWorksAsFailuresDo(double steepness) {
        Result result = minimizer.minimizeConstrained(
                x -> at(x[0] + 2 * x[1], 1 / (1 + Math.exp(-steepness * (Vectors.dot(x, x) - 5 - 1e-300)))),
                atMost(0.5, 1, 1));
        assertThat(result.status()).isIn(Status.CONVERGED, Status.STALLED);
        assertThat(result.isFeasible()).isTrue();
        assertThat(result.value()).isCloseTo(-5, within(1e-5));
        assertThat(result.evaluations()).isLessThan(1100);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e6, 1e20, Double.NaN})
    void aSentinelInEveryOutputCountsAsAFailure(double sentinel) {
        Result result = minimizer.minimizeConstrained(
                x -> x[0] + x[1] > 2 ? at(sentinel, sentinel) : at(Functions.bowl(x), x[0] - 5), atMost(0, 0, 0));
        assertThat(result.value()).isCloseTo(0.5, within(1e-4));
    }

    @Test
    void anImpliedEqualityDoesNotBlockTheSearch() {
        assertFinds(
                at(1 / Math.sqrt(5), 2 / Math.sqrt(5)),
                1e-6,
                minimizer.minimizeConstrained(
                        x -> at(Functions.bowl(x), Vectors.dot(x, x), Vectors.norm(x)),
                        Problem.startingAt(at(2, 1)).withConstraints(at(1, 1), at(1, 1))));
    }

    @Test
    void declaredNoiseLeavesThatOfAConstraintToBeMeasured() {
        for (int seed = 0; seed < 5; seed++) {
            Random random = new Random(seed);
            Result result = Minimizer.builder()
                    .absoluteNoise(1e-3)
                    .build()
                    .minimizeConstrained(
                            x -> at(
                                    x[0] + x[1] + 1e-3 * random.nextGaussian(),
                                    Vectors.dot(x, x) + 1e-3 * random.nextGaussian()),
                            Problem.startingAt(at(1, 0.3)).withConstraints(at(2), at(2)));
            assertFinds(at(-1, -1), 0.05, result);
            assertThat(Vectors.dot(result.point(), result.point())).isCloseTo(2, within(4e-3));
        }
    }

    @Test
    void aLooserToleranceOrFewerDigitsCostNoMore() {
        VectorObjective beam = x -> at(
                Functions.sum(x),
                IntStream.range(0, 5)
                        .mapToDouble(i -> at(61, 37, 19, 7, 1)[i] / Math.pow(x[i], 3))
                        .sum());
        Problem problem = inCube(filled(5, 5), 0.5, 20).withConstraints(at(-NONE), at(1));
        List<Result> results = Stream.of(1e-8, 1e-4, 1e-2)
                .map(tolerance ->
                        Minimizer.builder().tolerance(tolerance).build().minimizeConstrained(beam, problem))
                .toList();
        Result printed = minimizer.minimizeConstrained(
                x -> Arrays.stream(beam.values(x))
                        .map(y -> Precision.printed(y, 6))
                        .toArray(),
                problem);
        assertThat(results)
                .extracting(Result::evaluations)
                .isSortedAccordingTo(Comparator.reverseOrder())
                .doesNotHaveDuplicates();
        assertThat(printed.evaluations()).isLessThan(results.get(0).evaluations() * 13 / 10);
        Stream.concat(results.stream(), Stream.of(printed))
                .forEach(result -> assertFinds(at(6.016, 5.309, 4.494, 3.501, 2.153), 5e-3, result));
    }

    @Test
    void aVariableAtAKinkHasNoErrorAndTheSummarySaysWhy() {
        Objective laplace =
                x -> 3 * Math.log(x[1]) + (Math.abs(1 - x[0]) + Math.abs(2 - x[0]) + Math.abs(4 - x[0])) / x[1];

        Result result = Minimizer.builder().curvature(true).build().minimize(laplace, at(1.5, 2));

        assertThat(result.point()).containsExactly(at(2, 1), within(1e-4));
        assertThat(result.curvature().orElseThrow().variablesAtKink()).containsExactly(0);
        assertThat(result.toString()).contains("at a kink");
    }

    @Test
    void anAmplitudeFarBelowItsStartIsNotTakenForZero() {
        VectorObjective diode = p -> IntStream.rangeClosed(1, 12)
                .mapToDouble(k -> 1e-14 * Math.expm1(k * 0.05 * 38) - p[0] * Math.expm1(k * 0.05 * 60 * p[1]))
                .toArray();

        Result result = Minimizer.create().fit(diode, Problem.startingAt(at(1, 1)));

        assertThat(result.status() != Status.CONVERGED || Math.abs(result.point()[1] - 38.0 / 60) < 1e-6)
                .as(result.toString())
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aValleyThatAProjectionFollowsToItsLevelEndIsNoMinimum(boolean lookFar) {
        // No saturation curve is convex, so the best of them is the straight line that they reach at infinity.
        for (int seed = 0; seed < 15; seed++) {
            Random random = new Random(seed);
            double[] y = IntStream.rangeClosed(1, 10)
                    .mapToDouble(i -> 0.3 * i + 0.02 * square(0.3 * i) + 0.05 * random.nextGaussian())
                    .toArray();
            Result fit = Minimizer.builder()
                    .lookFar(lookFar)
                    .build()
                    .fit(
                            p -> IntStream.range(0, 10)
                                    .mapToDouble(i -> y[i] - p[0] * 0.3 * (i + 1) / (p[1] + 0.3 * (i + 1)))
                                    .toArray(),
                            inCube(at(10, 5), 0, Double.POSITIVE_INFINITY));
            if (fit.point()[1] > 1e5) {
                assertThat(fit.status()).as("seed %d: %s", seed, fit).isEqualTo(Status.STALLED);
            }
        }
    }
}

package dev.curvet.optimizer;

import static dev.curvet.optimizer.Functions.at;
import static dev.curvet.optimizer.Functions.filled;
import static dev.curvet.optimizer.Functions.inCube;
import static dev.curvet.optimizer.Functions.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.curvet.hessian.Objective;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.VectorObjective;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Models;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What one search has learnt or paid for does no harm to the next, and what is never near costs next to nothing. */
class SharedStateTest {
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final double[] LOADS = at(61, 37, 19, 7, 1);

    private static double[] beam(double[] x) {
        return at(
                Arrays.stream(x).sum(),
                IntStream.range(0, 5)
                        .mapToDouble(i -> LOADS[i] / (x[i] * x[i] * x[i]))
                        .sum());
    }

    /** By Lagrange's rule each variable is in proportion to the fourth root of its load. */
    private static double lightestBeam(double limit) {
        return Math.pow(Arrays.stream(LOADS).map(load -> Math.pow(load, 0.25)).sum(), 4 / 3.0) / Math.cbrt(limit);
    }

    private static int callsUntil(Result result, Predicate<Sample> goodEnough) {
        return 1
                + IntStream.range(0, result.history().size())
                        .filter(k -> goodEnough.test(result.history().get(k)))
                        .findFirst()
                        .orElse(result.evaluations());
    }

    private static Result onWave(double steepness, long seed, int budget) {
        return Minimizer.builder()
                .restarts(seed)
                .maxEvaluations(budget)
                .build()
                .minimizeConstrained(
                        x -> at(
                                StrictMath.sin(3 * x[0]) + 0.1 * x[0] * x[0] + x[1],
                                StrictMath.exp(steepness * x[0]) * (x[1] - StrictMath.cos(2 * x[0]))),
                        Problem.startingAt(at(-0.5, 1))
                                .withBounds(at(-6, -3), at(6, 3))
                                .withConstraints(at(0), at(0)));
    }

    @ParameterizedTest
    @CsvSource({"0, 3", "2, 3", "2, 5"})
    void aLargerBudgetNeverGivesAWorseResult(double steepness, long seed) {
        Result before = onWave(steepness, seed, 60);
        for (int budget = 90; budget < 500; budget += budget / 2) {
            Result after = onWave(steepness, seed, budget);
            if (before.isFeasible()) {
                assertThat(after.isFeasible()).isTrue();
                assertThat(after.value()).as("at %d", budget).isLessThanOrEqualTo(before.value());
            }
            before = after;
        }
        assertThat(onWave(steepness, seed, 1500).value()).isCloseTo(-1.757, within(1e-3));
    }

    @Test
    void norDoesItOnSeededDesigns() {
        for (int seed : new int[] {0, 1, 2, 4, 12, 13, 14, 28, 29}) {
            Result before =
                    Audited.of(seed).solve(Minimizer.builder().restarts(seed).maxEvaluations(10));
            for (int budget = 17; budget < 300; budget += budget / 2) {
                Result after = Audited.of(seed)
                        .solve(Minimizer.builder().restarts(seed).maxEvaluations(budget));
                assertThat(!before.isFeasible() || (after.isFeasible() && after.value() <= before.value()))
                        .as("seed %d at %d", seed, budget)
                        .isTrue();
                before = after;
            }
        }
    }

    @Test
    void aConstraintThatIsNeverNearCostsNextToNothing() {
        Random random = new Random(1);
        double[] sums = new double[3];
        int count = 12;
        for (int k = 0; k < count; k++) {
            int n = 2 + k % 5;
            Objective f = k % 2 == 0
                    ? Functions::rosenbrock
                    : x -> IntStream.range(0, n)
                            .mapToDouble(i -> Math.pow(30, i) * square(x[i] + x[(i + 1) % n] / 2 - 1))
                            .sum();
            Problem free = Problem.startingAt(random.doubles(n, -2, 2).toArray());
            Minimizer minimizer = Minimizer.create();
            sums[0] += Math.log(minimizer.minimize(f, free).evaluations());
            sums[1] += Math.log(minimizer
                    .minimize(f, free.withLinearConstraints(new double[][] {filled(n, 1)}, at(-NONE), at(1e9)))
                    .evaluations());
            sums[2] += Math.log(minimizer
                    .minimizeConstrained(
                            x -> at(f.value(x), Vectors.dot(x, x)), free.withConstraints(at(-NONE), at(1e6)))
                    .evaluations());
        }
        assertThat(Math.exp((sums[1] - sums[0]) / count)).isLessThan(1.15);
        assertThat(Math.exp((sums[2] - sums[0]) / count)).isLessThan(1.15);
    }

    @Test
    void aConstraintThatIsFarAtFirstStillHoldsInTheEnd() {
        Objective f = x -> square(x[0] - 900) + square(x[1] - 700);
        Problem free = Problem.startingAt(at(1, 1));
        Result row = Minimizer.create()
                .minimize(f, free.withLinearConstraints(new double[][] {{1, 1}}, at(-NONE), at(1000)));
        Result output = Minimizer.create()
                .minimizeConstrained(x -> at(f.value(x), x[0] + x[1]), free.withConstraints(at(-NONE), at(1000)));
        for (Result result : List.of(row, output)) {
            assertThat(result.status()).isEqualTo(Status.CONVERGED);
            assertThat(result.point()).containsExactly(at(600, 400), within(1e-4));
            assertThat(result.evaluations()).isLessThan(80);
        }
    }

    @Test
    void theModelThatAFitNamesCostsWhatTheFitDid() {
        VectorObjective pairs = x -> IntStream.range(0, x.length)
                .mapToDouble(i -> i % 2 == 0 ? 10 * (x[i + 1] - x[i] * x[i]) : 1 - x[i - 1])
                .toArray();
        double[] start =
                IntStream.range(0, 44).mapToDouble(i -> i % 2 == 0 ? -1.2 : 1).toArray();
        Result usual = Minimizer.create().fit(pairs, start);
        Result named = Minimizer.builder().model(Models.secant()).build().fit(pairs, start);
        assertThat(usual.models()).containsExactly(Models.secant().name());
        assertThat(named.evaluations()).isEqualTo(usual.evaluations());
    }

    @Test
    void restartsTakeRoundsOfAnyWidth() {
        Result result = Minimizer.builder()
                .restarts(1)
                .batchSize(Integer.MAX_VALUE)
                .maxEvaluations(500)
                .build()
                .minimize(x -> square(x[0] - 1) + square(x[1] + 2), inCube(at(0, 0), -5, 5));
        assertThat(result.point()).containsExactly(at(1, -2), within(1e-6));
    }

    @Test
    void variablesThatAnEqualityTiesAreBothWithoutEffect() {
        Result result = Minimizer.create()
                .minimize(
                        x -> Math.cosh(x[0] - 1),
                        Problem.startingAt(at(0, 2, 4))
                                .withLinearConstraints(new double[][] {{0, 1, 1}}, at(6), at(6)));
        assertThat(result.ineffectiveVariables()).containsExactly(1, 2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.8, 1.3})
    void earlierEvaluationsDoNoHarmUnderAnotherLimit(double limit) {
        Result first = Minimizer.create()
                .minimizeConstrained(
                        SharedStateTest::beam, inCube(filled(5, 5), 0.5, 20).withConstraints(at(-NONE), at(1)));
        Problem next = inCube(first.point(), 0.5, 20).withConstraints(at(-NONE), at(limit));
        Predicate<Sample> near = sample ->
                Math.abs(sample.output(0) / lightestBeam(limit) - 1) < 1e-3 && sample.output(1) < 1.001 * limit;
        Result cold = Minimizer.create().minimizeConstrained(SharedStateTest::beam, next);
        Result warm = Minimizer.create()
                .minimizeConstrained(SharedStateTest::beam, next.withEarlierEvaluations(first.history()));
        assertThat(warm.status()).isEqualTo(Status.CONVERGED);
        assertThat(callsUntil(warm, near)).isLessThanOrEqualTo(callsUntil(cold, near));
    }

    @Test
    void anIdleRowDoesNotKeepAFitFromFindingItsAmplitudes() {
        double[] y = {34100, 23800, 17000, 12600, 9650, 7730, 6420, 5640};
        VectorObjective decay = p -> IntStream.range(0, y.length)
                .mapToDouble(k -> y[k] - p[0] * Math.exp(-5 * k / p[1]) - p[2])
                .toArray();
        Function<double[], Result> from = start -> Minimizer.create()
                .fit(
                        decay,
                        Problem.startingAt(start)
                                .withLinearConstraints(new double[][] {filled(3, 1)}, at(-NONE), at(1e9)));
        Result poor = from.apply(filled(3, 1));
        assertThat(poor.status()).isEqualTo(Status.CONVERGED);
        assertThat(poor.value()).isCloseTo(from.apply(at(15000, 12, 4000)).value(), withinPercentage(1e-4));
    }
}

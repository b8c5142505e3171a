package dev.curvet.optimizer;

import static dev.curvet.optimizer.Functions.at;
import static dev.curvet.optimizer.Functions.bowl;
import static dev.curvet.optimizer.Functions.filled;
import static dev.curvet.optimizer.Functions.inCube;
import static dev.curvet.optimizer.Functions.square;
import static dev.curvet.optimizer.Functions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.hessian.Objective;
import dev.curvet.hessian.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Coordinates, kinks and asymptotes on which a status is easily false. Each minimum is known in closed form. */
class TrueStatusTest {
    private final Minimizer minimizer = Minimizer.create();

    private Result assertConverges(Objective f, double[] start) {
        Result result = minimizer.minimize(f, start);
        assertThat(result.status()).as(result.toString()).isEqualTo(Status.CONVERGED);
        assertThat(result.noiseLevel()).isEmpty();
        return result;
    }

    private static int callsToReach(Result result, double value) {
        return 1
                + IntStream.range(0, result.evaluations())
                        .filter(k -> result.history().get(k).value() <= value)
                        .findFirst()
                        .orElse(Integer.MAX_VALUE - 1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e2, 1e4, 1e6, 9e7})
    void aShearedValleyIsFollowedToItsEnd(double shear) {
        Result result = assertConverges(x -> square(x[0] + shear * x[1]) + square(x[1] - 2), at(1, 1));
        assertThat(result.point()).containsExactly(at(-2 * shear, 2), within(1e-5 * shear));
        assertThat(result.point()[1]).isCloseTo(2, within(1e-5));
        assertThat(result.evaluations()).isLessThan(200);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-7, 1e-9})
    void oneGentleDirectionAmongManyIsNotMissed(double curvature) {
        Objective f = x -> {
            double mean = Functions.sum(x) / x.length;
            return curvature * square(mean - 10)
                    + IntStream.range(0, x.length)
                            .mapToDouble(i -> (1 + 2 * i) * square(x[i] - mean))
                            .sum();
        };

        Result result =
                assertConverges(f, IntStream.range(0, 45).mapToDouble(Math::sin).toArray());

        assertThat(result.point()).containsExactly(Functions.filled(45, 10), within(0.01));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.9, 1.8})
    void anObliqueValleyWithoutEndIsNoMinimum(double tilt) {
        Result straight = minimizer.minimize(x -> square(x[0] - tilt * x[1]) - 0.1 * x[0], at(1, 1));
        Result slow = minimizer.minimize(x -> square(x[0] - tilt * x[1]) - Math.log1p(square(x[0])), at(1, 1));

        assertThat(straight.status()).isEqualTo(Status.UNBOUNDED);
        assertThat(slow.status()).isIn(Status.STALLED, Status.UNBOUNDED);
        assertThat(slow.runawayVariables()).containsExactly(0, 1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {100, 1000})
    void aSteepKinkIsFollowedToTheMinimum(double slope) {
        Result result = minimizer.minimize(x -> Functions.bowl(x) + slope * Math.abs(x[0] + 2 * x[1] - 1), at(0, 0));

        assertThat(result.value()).isCloseTo(3.2, within(1e-6));
    }

    @Test
    void aVariableFarFromZeroIsResolvedAsFinelyAsTheFunctionAsks() {
        assertThat(assertConverges(x -> square(x[0] - 1e8 - 3), at(1e8)).point()[0])
                .isCloseTo(1e8 + 3, within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {2e6, 2e9, 2e12})
    void aNarrowPeakFarFromZeroIsClimbed(double center) {
        Result gauss = assertConverges(x -> -Math.exp(-square((x[0] - center) / 60) / 2), at(center + 50));
        Result lorentz = assertConverges(x -> -1 / (1 + square((x[0] - center) / 60)), at(center - 100));
        assertThat(gauss.point()[0]).isCloseTo(center, within(0.01));
        assertThat(lorentz.point()[0]).isCloseTo(center, within(0.01));
    }

    @Test
    void aNarrowFeatureIsNotNoise() {
        Result result = assertConverges(x -> -Math.exp(-square(x[0] - 1.7e9 - 1) / 2) + square(x[1] - 2), at(1.7e9, 1));
        assertThat(result.value()).isCloseTo(-1, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 6, 10})
    void kinksAcrossTheAxesAreFollowedAndAreNotNoise(int n) {
        Result result = minimizer.minimize(
                x -> Arrays.stream(x).map(t -> Math.abs(t - 1)).max().orElseThrow(), new double[n]);
        assertThat(result.value()).isLessThan(1e-5);
        assertThat(result.noiseLevel()).isEmpty();
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
    }

    @Test
    void aStartOnARidgeIsLeft() {
        Result result = minimizer.minimize(
                x -> 10 * (Math.abs(x[0] - 2 * x[1]) + Math.abs(x[1] - 3 * x[2])) + Math.abs(sum(x) - 10),
                new double[3]);
        assertThat(result.value()).isLessThan(1e-4);
        assertThat(result.point()).containsExactly(at(6, 3, 1), within(1e-3));
    }

    /** The absolute values of n + 2 random planes through one point, summed or maximized, and perhaps in a box. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
    void randomPolyhedraAreSolved(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = 2 + seed % 7;
        double[][] planes = Stream.generate(() -> random.doubles(n, -1, 1).toArray())
                .limit(n + 2L)
                .toArray(double[][]::new);
        double[] minimum = random.doubles(n, 0, 3).toArray();
        Objective f = x -> {
            DoubleStream heights = Arrays.stream(planes)
                    .mapToDouble(plane -> Math.abs(IntStream.range(0, n)
                            .mapToDouble(i -> plane[i] * (x[i] - minimum[i]))
                            .sum()));
            return seed + (seed % 2 == 0 ? heights.sum() : heights.max().orElseThrow());
        };
        Result result = minimizer.minimize(f, inCube(new double[n], seed % 3 == 0 ? 0 : -1e3, 1e3));
        assertThat(result.value()).as(result.toString()).isCloseTo(seed, within(1e-5));
        assertThat(result.noiseLevel()).isEmpty();
    }

    @Test
    void aDistantMinimumIsNotUnbounded() {
        assertThat(minimizer.minimize(x -> Math.abs(x[0] - 2e11), at(1)).point()[0])
                .isCloseTo(2e11, within(1e3));
        assertThat(minimizer.minimize(x -> Math.hypot(x[0] - 2e13, 1e12), at(1)).point()[0])
                .isCloseTo(2e13, within(1e7));
    }

    @Test
    void variablesThatRunOffAreNamed() {
        double[] t = {-2, -1, -0.5, 1, 1.5, 3};
        Objective separated = b -> Arrays.stream(t)
                .map(u -> Math.log1p(Math.exp(-Math.signum(u) * (b[0] + b[1] * u))))
                .sum();
        Objective naive = b -> Arrays.stream(t)
                .map(u -> Math.log(1 + Math.exp(-Math.signum(u) * (b[0] + b[1] * u))))
                .sum();
        for (Objective f : List.of(
                separated,
                naive,
                x -> Math.exp(-x[1]) + square(x[0] - 2),
                x -> 5 + 1 / (1 + Math.abs(x[1])) + square(x[0] - 2))) {
            Result result = minimizer.minimize(f, new double[2]);
            assertThat(result.status()).as(result.toString()).isEqualTo(Status.STALLED);
            assertThat(result.reason()).contains("runs off", "levels out");
            assertThat(result.runawayVariables()).contains(1);
            assertThat(result.evaluations()).isLessThan(300);
        }
        assertThat(minimizer.minimize(x -> Math.exp(-x[0]), at(0)).runawayVariables())
                .containsExactly(0);
    }

    @Test
    void aStartFarUpAnExponentialDoesNotRunOff() {
        assertThat(assertConverges(x -> Math.cosh(x[0] - 60), at(0)).point()[0]).isCloseTo(60, within(1e-6));
    }

    @Test
    void underRestartsTheStatusDescribesTheReturnedPoint() {
        Objective f =
                x -> square(x[0]) + square(x[1]) - 3 * Math.exp(-(square(x[0] - 0.3) + square(x[1] - 0.3)) / 0.005);
        for (int seed = 0; seed < 20; seed++) {
            Result result = Minimizer.builder().restarts(seed).build().minimize(f, inCube(at(-1, -1), -1.5, 1.5));
            assertThat(result.status()).isEqualTo(Status.CONVERGED);
            assertThat(result.value()).isCloseTo(result.value() < -1 ? -2.8202995 : 0, within(1e-7));
        }
    }

    @Test
    void aSlopeThatNoiseHidesIsNotConvergence() {
        for (int seed = 0; seed < 10; seed++) {
            Random random = new Random(seed);
            Result result =
                    minimizer.minimize(x -> 4e12 * square(x[0] / 2e11 - 1) + 1000 * random.nextGaussian(), at(1));
            assertThat(result.status() != Status.CONVERGED || Math.abs(result.point()[0] / 2e11 - 1) < 1e-3)
                    .as(result.toString())
                    .isTrue();
        }
    }

    @Test
    void aLongWayIsNotAnEndlessOne() {
        Result walled = minimizer.minimize(
                x -> -x[0],
                Problem.startingAt(at(1, 1))
                        .withLinearConstraints(
                                new double[][] {{1, 1e-3}, {0, 1}}, at(Double.NEGATIVE_INFINITY, 0), at(1e12, 1)));
        Result deep = minimizer.minimize(x -> 1e120 * (square(x[0] - 1) - 1), at(0));
        Result levelling = minimizer.minimize(x -> x[0] > 0 && x[0] < 1e32 ? 1 / x[0] : Double.NaN, at(1));

        assertThat(walled.point()[0]).isCloseTo(1e12, within(1.0));
        assertThat(walled.status()).isEqualTo(Status.CONVERGED);
        assertThat(deep.point()).containsExactly(at(1), within(1e-7));
        assertThat(deep.status()).isEqualTo(Status.CONVERGED);
        assertThat(levelling.status()).isEqualTo(Status.STALLED);
    }

    @Test
    void anIdleVariableOnABoundIsNamed() {
        Result result = minimizer.minimize(
                x -> Math.cosh(x[0] - 1), Problem.startingAt(at(0, 0)).withBounds(at(-9, 0), at(9, 1)));
        assertThat(result.ineffectiveVariables()).containsExactly(1);
    }

    @Test
    void variablesWithoutEffectAreNamed() {
        Objective shortScale = x -> square(x[0] - 2) + Math.log(1 + Math.exp(-1 / square(x[1])));
        assertThat(assertConverges(x -> bowl(x[0], x[1]), at(0, 0, 5)).ineffectiveVariables())
                .containsExactly(2);
        assertThat(assertConverges(shortScale, at(1, 0.01)).ineffectiveVariables())
                .containsExactly(1);
        assertThat(assertConverges(x -> square(x[0] + x[1] - 1), at(3, 4)).ineffectiveVariables())
                .isEmpty();
        assertThat(assertConverges(x -> bowl(x[0], x[1]), at(0, 0, 5)).toString())
                .contains("no effect");
    }

    @Test
    void anIllConditionedQuadraticTakesLittleMoreThanOneStencil() {
        Objective f = c -> IntStream.rangeClosed(0, 30)
                .mapToDouble(k -> square(IntStream.range(0, 8)
                                .mapToDouble(j -> c[j] * Math.pow(k / 15.0, j))
                                .sum()
                        - Math.cos(k / 5.0)))
                .sum();
        Result result = assertConverges(f, filled(8, 1));
        assertThat(result.value()).isCloseTo(1.5528751e-5, within(1e-11));
        assertThat(callsToReach(result, 1.5528751e-5 + 1e-10 * f.value(filled(8, 1))))
                .isLessThanOrEqualTo(110);
    }

    @Test
    void soDoesOneOnWhichBoundsAreActiveFromTheStart() {
        Objective f = x -> IntStream.range(0, 10)
                .mapToDouble(j -> x[j] * (x[j] - (j > 0 ? x[j - 1] : 0) - 0.01 * Math.sin(j + 1)))
                .sum();
        Result result = minimizer.minimize(f, inCube(new double[10], 0, Double.POSITIVE_INFINITY));
        assertThat(result.value()).isCloseTo(-2.880716e-4, within(1e-10));
        assertThat(callsToReach(result, -2.880716e-4 + 1e-10)).isLessThanOrEqualTo(90);
    }

    @Test
    void anEasyProblemIsCheckedOnce() {
        Objective f = x -> IntStream.range(0, 8)
                .mapToDouble(j -> (j + 1) * square(x[j] - 1))
                .sum();
        assertThat(assertConverges(f, new double[8]).evaluations()).isLessThanOrEqualTo(80);
    }

    @Test
    void lookingFarCanBeTurnedOff() {
        Objective wells = x -> square(square(x[0]) - 1) + 0.5 * x[0] + square(x[1] - 1);
        Result near = Minimizer.builder().lookFar(false).build().minimize(wells, at(1, 1));
        List<Sample> checks = near.history().subList(near.evaluations() - near.checkEvaluations(), near.evaluations());

        assertThat(near.status()).isEqualTo(Status.CONVERGED);
        assertThat(checks)
                .isNotEmpty()
                .allMatch(sample -> Math.hypot(sample.point()[0] - near.point()[0], sample.point()[1] - 1) < 0.1);
        assertThat(near.value()).isPositive();
        assertThat(minimizer.minimize(wells, at(1, 1)).value()).isNegative();
    }
}

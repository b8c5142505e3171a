package dev.curvet.optimizer;

import static dev.curvet.optimizer.Functions.at;
import static dev.curvet.optimizer.Functions.bottom;
import static dev.curvet.optimizer.Functions.bowl;
import static dev.curvet.optimizer.Functions.filled;
import static dev.curvet.optimizer.Functions.inCube;
import static dev.curvet.optimizer.Functions.rosenbrock;
import static dev.curvet.optimizer.Functions.square;
import static dev.curvet.optimizer.Functions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.curvet.hessian.Objective;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs that break other optimizers, one at a time and in rounds of four. */
@ParameterizedClass
@ValueSource(ints = {1, 4})
class AwkwardInputsTest {
    private final Minimizer minimizer;

    AwkwardInputsTest(int batchSize) {
        minimizer = Minimizer.builder().batchSize(batchSize).build();
    }

    private Result assertFinds(double[] expected, double tolerance, Objective f, Problem problem) {
        Result result = minimizer.minimize(f, problem);
        assertThat(result.point()).containsExactly(expected, within(tolerance));
        assertThat(result.status()).as(result.reason()).isEqualTo(Status.CONVERGED);
        assertThat(result.noiseLevel()).isEmpty();
        return result;
    }

    private Result assertFinds(double[] expected, double tolerance, Objective f, double[] start) {
        return assertFinds(expected, tolerance, f, Problem.startingAt(start));
    }

    @Test
    void aNarrowValleyAcrossTheAxes() {
        assertFinds(at(1, 1), 1e-6, x -> 1e8 * square(x[0] - x[1]) + square(x[0] + x[1] - 2), at(0, 0));
    }

    @Test
    void oneVariable() {
        assertFinds(at(Math.log(2)), 1e-7, x -> Math.exp(x[0]) - 2 * x[0], inCube(at(0), -1, 3));
    }

    @Test
    void aSolutionOnABoundIsExactlyOnIt() {
        Problem problem = Problem.startingAt(at(0.5, 0.9)).withBounds(at(0.3, -2), at(0.9, 5));
        Result result = assertFinds(at(0.9, 0.3), 1e-7, x -> -x[0] + square(x[1] - 0.3), problem);
        assertThat(result.point()[0]).isEqualTo(0.9);
        assertThat(result.history()).allMatch(sample -> sample.point()[0] >= 0.3 && sample.point()[0] <= 0.9);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 20})
    void aFunctionThatIsSteepAtItsBounds(int n) {
        Objective entropy = x -> Arrays.stream(x).map(p -> p * Math.log(p)).sum();
        double[] start =
                IntStream.range(0, n).mapToDouble(i -> 0.2 + i % 2 * 0.1).toArray();
        assertFinds(filled(n, 1 / Math.E), 1e-6, entropy, inCube(start, 1e-6, 1));
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 60})
    void aLinearFunctionEndsExactlyInItsCorner(int n) {
        double[] start =
                IntStream.range(0, n).mapToDouble(i -> i < n / 2 ? 0 : 1).toArray();
        assertFinds(filled(n, 1), 0, x -> -sum(x), inCube(start, 0, 1));
    }

    @Test
    void variablesOfVeryDifferentSizes() {
        Objective f = x -> square((x[0] - 3e-7) / 1e-7) + square((x[1] - 4e5) / 1e5);
        Result boxed = minimizer.minimize(f, Problem.startingAt(at(5e-7, 1e5)).withBounds(at(0, 0), at(1e-6, 1e6)));
        Result sized = minimizer.minimize(f, Problem.startingAt(at(0, 0)).withTypicalSizes(at(1e-7, 1e5)));
        Result unaided = minimizer.minimize(f, at(0, 0));
        for (Result result : List.of(boxed, sized, unaided)) {
            assertThat(result.point()[0]).isCloseTo(3e-7, withinPercentage(1e-4));
            assertThat(result.point()[1]).isCloseTo(4e5, withinPercentage(1e-4));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "2, 1e-12, Infinity",
        "30, 1e-12, Infinity",
        "2, 1e9, Infinity",
        "2, 0, 1e30",
        "2, 0, 1.7976931348623157e308"
    })
    void startsAndBoundsThatSayNothingOfTheScale(int n, double first, double bound) {
        double[] start = filled(n, first == 0 ? 0 : 1);
        start[0] = first;
        assertFinds(bottom(n), 1e-6, Functions::bowl, inCube(start, -bound, bound));
    }

    @Test
    void aVariableWithoutEffectDoesNotDrift() {
        Result easy = minimizer.minimize(x -> bowl(x[0], x[1]), at(0, 0, 5));
        Result hard = minimizer.minimize(x -> rosenbrock(x[0], x[1] - 1), at(-1.2, 2, 5));
        for (Result result : List.of(easy, hard)) {
            assertThat(Arrays.copyOf(result.point(), 2)).containsExactly(at(1, 2), within(1e-6));
            assertThat(result.status()).isEqualTo(Status.CONVERGED);
            assertThat(result.history()).allMatch(sample -> Math.abs(sample.point()[2] - 5) < 100);
        }
    }

    @Test
    void aVariableThatMattersOnlyLaterIsStillFound() {
        Objective decay = x -> IntStream.range(0, 6)
                .mapToDouble(t -> square(x[1] * Math.exp(-x[0] * t) - 3 * Math.exp(-0.4 * t)))
                .sum();
        assertFinds(at(0.4, 3), 1e-6, decay, at(1, 0));
    }

    @Test
    void aConstantConvergesAtTheStart() {
        assertThat(assertFinds(at(1, 2), 0, x -> 3, at(1, 2)).evaluations()).isLessThan(150);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 10, 20, 60})
    void aStartOnASaddleIsLeft(int n) {
        Objective saddle = x -> x[0] * x[1]
                + square(square(x[0]) + square(x[1])) / 4
                + IntStream.range(2, n).mapToDouble(i -> i * square(x[i])).sum();
        Result result = minimizer.minimize(saddle, new double[n]);
        assertThat(result.value()).isCloseTo(-0.25, within(1e-10));
        assertThat(result.status()).as(result.reason()).isEqualTo(Status.CONVERGED);
    }

    @Test
    void aSaddleInACornerIsLeft() {
        assertFinds(at(1, 1), 0, x -> -x[0] * x[1], inCube(at(0, 0), 0, 1));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 30})
    void aFunctionWithoutAMinimumIsUnbounded(int n) {
        for (Objective f : List.<Objective>of(Functions::sum, x -> -bowl(x), x -> bowl(x) - Math.exp(3 * x[0]))) {
            Result result = minimizer.minimize(f, new double[n]);
            assertThat(result.status()).as(result.reason()).isEqualTo(Status.UNBOUNDED);
            assertThat(result.value()).isFinite();
        }
    }

    @ParameterizedTest
    @CsvSource({"1e9, 1, 1e-3", "0, 1e-20, 1e-6", "0, 1e20, 1e-6", "0, 1e-250, 1e-6", "0, 1e250, 1e-6"})
    void valuesOfAnyOffsetAndMagnitude(double offset, double factor, double tolerance) {
        for (int n : new int[] {2, 20}) {
            assertFinds(bottom(n), tolerance, x -> offset + factor * bowl(x), new double[n]);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 6, 20})
    void valuesRoundedToTwoDecimals(int n) {
        assertThat(minimizer
                        .minimize(x -> Math.rint(100 * bowl(x)) / 100, new double[n])
                        .value())
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 6, 20, 24})
    void aKinkAtTheMinimum(int n) {
        Objective f = x -> IntStream.range(0, n)
                .mapToDouble(i -> Math.abs(x[i] - 1 - i % 2))
                .sum();
        assertThat(minimizer.minimize(f, new double[n]).value()).isLessThan(1e-5);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 45})
    void aSaddleAmongBoundsIsLeft(int n) {
        Objective inCorner = x -> Arrays.stream(x).map(Functions::square).sum() - 3 * x[0] * x[n - 1];
        assertThat(minimizer.minimize(inCorner, inCube(new double[n], 0, 1)).value())
                .isCloseTo(-1, within(1e-9));

        Objective others = x -> x[0] * x[1]
                + square(square(x[0]) + square(x[1])) / 4
                + Arrays.stream(x, 2, n).sum();
        double[] lower = IntStream.range(0, n).mapToDouble(i -> i < 2 ? -2 : 0).toArray();
        Problem held = Problem.startingAt(new double[n]).withBounds(lower, filled(n, 2));
        assertThat(minimizer.minimize(others, held).value()).isCloseTo(-0.25, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 8, 20})
    void anEndlessFallInOneVariableIsUnboundedAndNotNoise(int n) {
        Result result = minimizer.minimize(x -> bowl(Arrays.copyOf(x, n - 1)) - x[n - 1], new double[n]);
        assertThat(result.status()).as(result.reason()).isEqualTo(Status.UNBOUNDED);
        assertThat(result.noiseLevel()).isEmpty();
    }

    @Test
    void aNarrowValleyInManyVariables() {
        Objective f = x -> square(sum(x) - 20)
                + 1e8
                        * IntStream.range(1, 20)
                                .mapToDouble(i -> square(x[i] - x[i - 1]))
                                .sum();
        assertFinds(filled(20, 1), 1e-5, f, new double[20]);
    }

    @Test
    void aStartInAFlatTailIsNotNoise() {
        assertFinds(bottom(5), 1e-6, x -> -Math.exp(-bowl(x)), filled(5, -0.5));
    }
}

package dev.curvet.optimizer;

import static dev.curvet.optimizer.Functions.at;
import static dev.curvet.optimizer.Functions.filled;
import static dev.curvet.optimizer.Functions.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.hessian.Objective;
import dev.curvet.hessian.VectorObjective;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Minima on kinks, each known in closed form. */
class MinimumOnKinkTest {
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final Objective RIDGES =
            x -> 10 * (Math.abs(x[0] - 2 * x[1]) + Math.abs(x[1] - 3 * x[2])) + Math.abs(Functions.sum(x) - 10);

    private final Minimizer minimizer = Minimizer.builder().build();

    private static void assertOnKink(Result result, double[] minimum, double distance, int mostEvaluations) {
        assertThat(result.status()).as(result.toString()).isEqualTo(Status.CONVERGED);
        assertThat(result.reason()).contains("lies on a kink");
        assertThat(result.point()).containsExactly(minimum, within(distance));
        assertThat(result.evaluations()).isLessThanOrEqualTo(mostEvaluations);
        assertThat(result.noiseLevel()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 6, 10})
    void theLargestOfSomeAbsoluteValues(int n) {
        Objective f = x -> Arrays.stream(x).map(t -> Math.abs(t - 1)).max().orElseThrow();
        assertOnKink(minimizer.minimize(f, new double[n]), filled(n, 1), 1e-9, 250 * (n + 1));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 8})
    void aStartOnARidgeIsLeftInRoundsOfAnyWidth(int width) {
        Result result = Minimizer.builder().batchSize(width).build().minimize(RIDGES, new double[3]);
        assertOnKink(result, at(6, 3, 1), 1e-9, 1000);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e3, 1e5})
    void aSteepKinkWithABowlAlongIt(double slope) {
        Objective f = x -> square(x[0] - 1) + square(x[1] - 2) + (2 + slope) * Math.abs(x[0] + 2 * x[1] - 1);
        assertOnKink(minimizer.minimize(f, at(0, 0)), at(0.2, 0.4), 1e-4, 600);
    }

    @Test
    void aKinkThatBends() {
        Objective f = x -> 10 * Math.abs(x[1] - square(x[0])) + square(1 - x[0]);
        assertOnKink(minimizer.minimize(f, at(-1.2, 1)), at(1, 1), 1e-5, 900);
    }

    @Test
    void theNeighboursOfAnIntegerAreFollowedAlongTheirKinks() {
        Result result =
                minimizer.minimize(RIDGES, Problem.startingAt(at(1, 1, 1)).withIntegers(0));
        assertOnKink(result, at(6, 3, 1), 1e-8, 3500);
    }

    @Test
    void aMaximumOnAKink() {
        Result result = minimizer.maximize(x -> 5 - RIDGES.value(x), new double[3]);
        assertOnKink(result, at(6, 3, 1), 1e-7, 800);
        assertThat(result.value()).isCloseTo(5, within(1e-7));
    }

    @Test
    void printedValues() {
        Objective f = x -> Precision.printed(1 + Math.abs(x[0] - 2 * x[1]) + square(x[0] - 1), 6);
        assertOnKink(minimizer.minimize(f, at(3, -1)), at(1, 0.5), 1e-2, 600);
    }

    @Test
    void aCornerOfTheBoxInWhichAllPiecesTie() {
        Objective f = x -> Arrays.stream(x).map(t -> Math.abs(t - 1)).max().orElseThrow();
        Result result = minimizer.minimize(f, Functions.inCube(at(0, 0.1, 0.2, -0.3), -1, 0.5));
        assertThat(result.status()).as(result.toString()).isEqualTo(Status.CONVERGED);
        assertThat(result.point()).containsExactly(filled(4, 0.5), within(1e-8));
    }

    @Test
    void aKinkOfTheResidualsLeavesTheOtherError() {
        double[] y = at(0, -0.2, 1.1, 2);
        VectorObjective residuals = p -> IntStream.range(0, 4)
                .mapToDouble(t -> p[0] * Math.max(0, t - p[1]) - y[t])
                .toArray();

        Result result = minimizer.fit(residuals, Problem.startingAt(at(1, 0.5)));

        assertOnKink(result, at(1.02, 1), 1e-6, 300);
        FitStatistics fit = result.fitStatistics().orElseThrow();
        assertThat(fit.variablesAtKink()).containsExactly(1);
        // With the threshold held, this is a line through 0 at 1 and 2, and three degrees of freedom are left.
        assertThat(fit.standardErrors().orElseThrow()[0]).isCloseTo(Math.sqrt(0.048 / 3 / 5), within(1e-4));
        assertThat(fit.standardErrors().orElseThrow()[1]).isNaN();
        assertThat(result.toString()).contains("at a kink");
    }

    @Test
    void aFitWithNoMoveAlongItsKinksSaysWhyItHasNoErrors() {
        Result result = minimizer.fit(
                p -> at(1 + Math.abs(p[0] - p[1]), 1 + Math.abs(p[0] + p[1] - 2), 1), Problem.startingAt(at(3, 0.5)));

        assertOnKink(result, at(1, 1), 1e-7, 400);
        assertThat(result.fitStatistics().orElseThrow().whyNoCovariance().orElseThrow())
                .contains("kink");
    }

    @ParameterizedTest
    @ValueSource(doubles = {-NONE, 1})
    void aVertexOfAConstraintHasItsMultiplier(double lower) {
        Result result = minimizer.minimizeConstrained(
                x -> at(square(x[0] - 3) + square(x[1] - 0.5), Math.abs(x[0]) + Math.abs(x[1])),
                Problem.startingAt(at(0, 0)).withConstraints(at(lower), at(1)));

        assertOnKink(result, at(1, 0), 1e-8, 300);
        assertThat(result.isFeasible()).isTrue();
        assertThat(result.activeConstraints().get(0).multiplier()).isCloseTo(-4, within(1e-3));
    }

    @Test
    void aVariableThatRunsAlongAConstraintsKinkKeepsItsError() {
        Result result = Minimizer.builder()
                .curvature(true)
                .build()
                .minimizeConstrained(
                        x -> at(
                                square(x[0] - 3) + square(x[1] - 0.5) + square(x[2] - 1),
                                Math.abs(x[0]) + Math.abs(x[1])),
                        Problem.startingAt(new double[3]).withConstraints(at(-NONE), at(1)));

        assertThat(result.curvature().orElseThrow().variablesAtKink()).containsExactly(0, 1);
        assertThat(result.standardErrors().orElseThrow()[2]).isCloseTo(Math.sqrt(0.5), within(1e-3));
    }

    @Test
    void slopesThatBalanceAtAConcaveKinkAreNoMinimum() {
        Objective nesterov = x -> Math.abs(x[0] - 1) / 4 + Math.abs(x[1] - 2 * Math.abs(x[0]) + 1);
        assertOnKink(minimizer.minimize(nesterov, at(-1, 1)), at(1, 1), 1e-7, 900);
    }

    @Test
    void aValleyThatLevelsOutAlongAKinkIsNoMinimum() {
        Result result = minimizer.minimize(x -> 1 + Math.abs(x[0] - x[1]) + Math.exp(-x[0]), at(0, 1));
        assertThat(result.status()).as(result.toString()).isEqualTo(Status.STALLED);
        assertThat(result.runawayVariables()).containsExactly(0, 1);
    }

    @Test
    void aFallAlongAKinkIsUnbounded() {
        assertThat(minimizer
                        .minimize(x -> 3 * Math.abs(x[1] - 1) - x[0], at(0, 0))
                        .status())
                .isEqualTo(Status.UNBOUNDED);
    }

    @Test
    void aKinkThatIsRoundedOffIsNone() {
        Result result = minimizer.minimize(x -> Math.hypot(x[0] - 2 * x[1], 1e-3) + square(x[0] - 1), at(3, -1));
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.reason()).doesNotContain("kink");
        assertThat(result.point()).containsExactly(at(1, 0.5), within(1e-5));
    }
}

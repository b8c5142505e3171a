package dev.curvet.optimizer;

import static dev.curvet.optimizer.Functions.at;
import static dev.curvet.optimizer.Functions.bottom;
import static dev.curvet.optimizer.Functions.bowl;
import static dev.curvet.optimizer.Functions.filled;
import static dev.curvet.optimizer.Functions.inCube;
import static dev.curvet.optimizer.Functions.square;
import static dev.curvet.optimizer.Functions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.hessian.Objective;
import dev.curvet.hessian.VectorObjective;
import dev.curvet.hessian.model.Models;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Constrained problems whose solutions and multipliers are known in closed form, one at a time and in rounds of four. */
@ParameterizedClass
@ValueSource(ints = {1, 4})
class ConstraintsTest {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private final Minimizer.Builder builder;

    ConstraintsTest(int batchSize) {
        builder = Minimizer.builder().batchSize(batchSize);
    }

    private static Problem from(double... start) {
        return Problem.startingAt(start);
    }

    private static Result assertConverged(double[] expected, double tolerance, Result result) {
        assertThat(result.point()).as(result.toString()).containsExactly(expected, within(tolerance));
        assertThat(result.status()).as(result.toString()).isEqualTo(Status.CONVERGED);
        assertThat(result.isFeasible()).isTrue();
        assertThat(result.noiseLevel()).isEmpty();
        assertThat(result.history().stream().map(sample -> Arrays.toString(sample.point())))
                .doesNotHaveDuplicates();
        return result;
    }

    private Result assertFinds(double[] expected, VectorObjective function, Problem problem) {
        return assertConverged(expected, 1e-6, builder.build().minimizeConstrained(function, problem));
    }

    @Test
    void redundantEqualitiesHoldAtEveryCall() {
        Problem problem = from(3, 3).withLinearConstraints(new double[][] {{1, 1}, {2, 2}}, at(1, 2), at(1, 2));
        Result result = assertConverged(at(0, 1), 1e-7, builder.build().minimize(Functions::bowl, problem));

        assertThat(result.history().get(0).point()).containsExactly(at(0.5, 0.5), within(1e-15));
        assertThat(result.history()).allMatch(sample -> Math.abs(sum(sample.point()) - 1) < 1e-15);
        assertThat(result.activeConstraints())
                .extracting(ActiveConstraint::side)
                .containsExactly(ActiveConstraint.Side.EQUAL, ActiveConstraint.Side.EQUAL);
    }

    @Test
    void aPolytopeThatIsOnePointTakesOneCall() {
        Problem stated = from(0, 0)
                .withLinearConstraints(new double[][] {{1, 1}, {1, -1}}, at(3, 1), at(3, 1))
                .withConstraints(at(2), at(2));
        Problem implied = inCube(at(5, 5), 1, 9).withLinearConstraints(new double[][] {{1, 1}}, at(-NONE), at(2));

        assertThat(assertFinds(at(2, 1), x -> at(bowl(x), x[0] * x[1]), stated).evaluations())
                .isOne();
        assertThat(assertConverged(at(1, 1), 0, builder.build().minimize(Functions::bowl, implied))
                        .evaluations())
                .isOne();
        assertThat(builder.build()
                        .minimizeConstrained(x -> at(bowl(x), x[0] * x[1] + 1), stated)
                        .status())
                .isEqualTo(Status.STALLED);
    }

    @Test
    void inequalitiesThatImplyAnEqualityLeaveItsLine() {
        double[][] cycle = {{1, -1, 0}, {0, 1, -1}, {-1, 0, 1}};
        Result result = builder.build()
                .minimize(Functions::bowl, from(0, 5, 1).withLinearConstraints(cycle, new double[3], filled(3, NONE)));
        assertConverged(filled(3, 4 / 3.0), 1e-7, result);
    }

    @Test
    void aDegenerateCornerIsLeftOrKept() {
        double[][] pyramid = {{1, 0, -1}, {-1, 0, -1}, {0, 1, -1}, {0, -1, -1}, {1, 1, -2}};
        Problem problem = from(0, 0, 0).withLinearConstraints(pyramid, filled(5, -NONE), new double[5]);

        assertConverged(at(1, 1.5, 1.5), 1e-7, builder.build().minimize(Functions::bowl, problem));
        assertConverged(
                at(0, 0, 0), 1e-9, builder.build().minimize(x -> 3 * x[2] + x[0] - x[1] + square(x[0]), problem));
    }

    @Test
    void aConstraintWithoutSlopeAtTheStartIsMet() {
        Result result = assertFinds(
                at(-1, -2),
                x -> at(x[0] + 2 * x[1], square(x[0]) + square(x[1])),
                from(0, 0).withConstraints(at(5), at(5)));
        assertThat(result.violation()).isLessThan(1e-8);
        assertThat(result.activeConstraints().get(0).multiplier()).isCloseTo(-0.5, within(1e-5));
    }

    @Test
    void rowsThatContradictEachOtherAreNamed() {
        Problem rows = from(0, 0)
                .withLinearConstraints(new double[][] {{1, -1}, {1, 1}, {1, -1}}, at(2, -9, -NONE), at(NONE, 9, 1));
        Problem boxed = inCube(at(0, 0), 0, 1).withLinearConstraints(new double[][] {{1, 1}}, at(3), at(3));
        Objective never = x -> {
            throw new AssertionError("called");
        };

        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.build().minimize(never, rows))
                .withMessageContaining("rows [0, 2]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.build().minimize(never, boxed))
                .withMessageContaining("rows [0] within the bounds of variables [0, 1]");
    }

    @Test
    void constraintsThatCannotBeMetStallSoon() {
        Result result = builder.build()
                .minimizeConstrained(
                        x -> at(sum(x), square(x[0]) + square(x[1]), sum(x)),
                        from(0, 0).withConstraints(at(-NONE, 3), at(1, NONE)));

        assertThat(result.status()).as(result.toString()).isEqualTo(Status.STALLED);
        assertThat(result.isFeasible()).isFalse();
        assertThat(result.reason()).contains("No feasible point");
        assertThat(result.violation()).isBetween(1.0, 1.6);
        assertThat(result.evaluations()).isLessThan(450);
    }

    @Test
    void aThinSlabIsFollowed() {
        Result result = builder.build()
                .minimize(
                        Functions::bowl,
                        from(0.2, 0.21).withLinearConstraints(new double[][] {{-1, 1}}, at(0), at(0.02)));

        assertConverged(at(1.49, 1.51), 1e-7, result);
        assertThat(result.history())
                .allMatch(sample -> Math.abs(sample.point()[1] - sample.point()[0] - 0.01) <= 0.01 + 1e-14);
        assertThat(result.activeConstraints()).singleElement().satisfies(active -> {
            assertThat(active.side()).isEqualTo(ActiveConstraint.Side.UPPER);
            assertThat(active.multiplier()).isCloseTo(-0.98, within(1e-5));
        });
    }

    @Test
    void aBarrierIsNeverCalledOutsideItsSimplex() {
        Problem problem =
                inCube(at(0.4, 0.4), 0, NONE).withLinearConstraints(new double[][] {{1, 1}}, at(-NONE), at(1));
        Result result = builder.build()
                .minimize(x -> -Math.log(x[0]) - 2 * Math.log(x[1]) - 3 * Math.log(1 - x[0] - x[1]), problem);

        assertConverged(at(1 / 6.0, 1 / 3.0), 1e-6, result);
        assertThat(result.history())
                .allMatch(sample ->
                        sum(sample.point()) <= 1 + 1e-14 && problem.bounds().contains(sample.point()));
    }

    @Test
    void aCurvedConstraintInABoxHasItsMultiplierEitherWay() {
        Problem problem = inCube(at(3, 3), 0.1, 10).withConstraints(at(4), at(NONE));
        Result lowest = assertFinds(at(2, 2), x -> at(sum(x), x[0] * x[1]), problem);
        Result highest = assertConverged(
                at(2, 2), 1e-6, builder.build().maximizeConstrained(x -> at(-sum(x), x[0] * x[1]), problem));

        assertThat(lowest.activeConstraints().get(0).multiplier()).isCloseTo(0.5, within(1e-5));
        assertThat(highest.activeConstraints().get(0).multiplier()).isCloseTo(-0.5, within(1e-5));
        assertThat(highest.value()).isCloseTo(-4, within(1e-8));
        assertThat(lowest.toString()).contains("constraint 0 at its lower limit, multiplier 0.5");
    }

    @Test
    void aConstraintWithKinksIsFollowed() {
        Result result = builder.build()
                .minimizeConstrained(
                        x -> at(
                                x[0] + 2 * x[1] + 3 * x[2],
                                Arrays.stream(x).min().orElseThrow()),
                        from(0, 0, 0).withConstraints(at(-1), at(NONE)));
        assertThat(result.point()).as(result.toString()).containsExactly(filled(3, -1), within(1e-4));
        assertThat(result.isFeasible()).isTrue();
    }

    @Test
    void aConstraintsUnitsChangeNothing() {
        Problem problem = from(0, 0).withConstraints(at(0), at(NONE));
        DoubleFunction<Result> in = unit -> assertFinds(
                at(1 / Math.sqrt(5), 2 / Math.sqrt(5)),
                x -> at(1e8 * bowl(x), unit * (1 - square(x[0]) - square(x[1]))),
                problem);

        assertThat(in.apply(1e-8).violation()).isLessThan(1e-16);
        assertThat(in.apply(0x1p-40).point()).isEqualTo(in.apply(0x1p40).point());
    }

    @Test
    void aFeasibleStartGivesAFeasibleResultAtEveryBudget() {
        VectorObjective ring = x -> at(bowl(x), square(x[0]) + square(x[1]));
        Problem problem = from(2, 2).withConstraints(at(7), at(9));
        assertFinds(at(1.183216, 2.366432), ring, problem);
        for (int budget = 1; budget <= 50; budget++) {
            Result result = builder.maxEvaluations(budget).build().minimizeConstrained(ring, problem);
            assertThat(result.isFeasible()).isTrue();
            assertThat(result.outputs()[1]).isBetween(7 - 1e-7, 9 + 1e-7);
        }
    }

    @Test
    void theTargetTheListenerAndTheToleranceMindFeasibility() {
        VectorObjective disc = x -> at(bowl(x), square(x[0]) + square(x[1]));
        Problem problem = from(1, 2).withConstraints(at(-NONE), at(1));
        List<Progress> heard = new ArrayList<>();
        Result result = builder.targetValue(2).listener(heard::add).build().minimizeConstrained(disc, problem);

        assertThat(result.status()).isEqualTo(Status.TARGET_REACHED);
        assertThat(result.outputs()[1]).isLessThan(1 + 1e-8);
        assertThat(heard.get(0).isFeasible()).isFalse();
        assertThat(heard.get(0).bestViolation()).isEqualTo(4);
        assertThat(heard.get(heard.size() - 1).bestValue()).isEqualTo(result.value());
        assertThat(builder.feasibilityTolerance(4)
                        .build()
                        .minimizeConstrained(disc, problem)
                        .evaluations())
                .isLessThanOrEqualTo(4);
    }

    @Test
    void aWideToleranceIsNoObstacleToConvergence() {
        Result result = builder.feasibilityTolerance(1e-2)
                .build()
                .minimizeConstrained(
                        x -> at(bowl(x), square(x[0]) + square(x[1])),
                        from(0, 0).withConstraints(at(-NONE), at(1)));
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.violation()).isLessThanOrEqualTo(1e-2);
        assertThat(result.value()).isCloseTo(square(Math.sqrt(5) - 1), within(0.02));
    }

    @Test
    void aSaddleOnTheSurfaceIsLeft() {
        // On the unit circle, y^2 is highest at the start, where its slope along the circle is 0.
        Result result = builder.build()
                .minimizeConstrained(
                        x -> at(square(x[1]), square(x[0]) + square(x[1])),
                        from(0, 1).withConstraints(at(1), at(1)));
        assertConverged(at(Math.signum(result.point()[0]), 0), 1e-6, result);
    }

    @Test
    void moreConstraintsThanVariablesMeetAtAVertex() {
        VectorObjective polygon = x -> IntStream.rangeClosed(0, 12)
                .mapToDouble(k -> k == 0
                        ? -x[0] - Math.tan(Math.PI / 12) * x[1]
                        : Math.cos(k * Math.PI / 6) * x[0] + Math.sin(k * Math.PI / 6) * x[1])
                .toArray();
        Result result = assertFinds(
                at(1, Math.tan(Math.PI / 12)), polygon, from(-5, 4).withConstraints(filled(12, -NONE), filled(12, 1)));
        assertThat(result.activeConstraints())
                .extracting(ActiveConstraint::index)
                .containsExactly(0, 11);
    }

    @ParameterizedTest
    @CsvSource({"10, 400", "50, 2500"})
    void aBallInManyVariables(int n, int ceiling) {
        double[] expected =
                Arrays.stream(bottom(n)).map(t -> t / Math.sqrt(2.5 * n)).toArray();
        Result result = assertFinds(
                expected,
                x -> at(bowl(x), Arrays.stream(x).map(Functions::square).sum()),
                from(new double[n]).withConstraints(at(-NONE), at(1)));
        assertThat(result.evaluations()).isLessThan(ceiling);
    }

    /** Along the circle of radius sqrt 5, x + 2y has the curvature 1 at its minimum. */
    @Test
    void theCurvatureIsThatOnTheSurface() {
        builder.curvature(true);
        Result circle = assertFinds(
                at(-1, -2),
                x -> at(x[0] + 2 * x[1], square(x[0]) + square(x[1])),
                from(1, 0).withConstraints(at(5), at(5)));
        Result line = builder.build()
                .minimize(Functions::bowl, from(3, 3).withLinearConstraints(new double[][] {{1, 1}}, at(-NONE), at(1)));

        assertThat(circle.standardErrors().orElseThrow())
                .containsExactly(at(2 / Math.sqrt(5), 1 / Math.sqrt(5)), within(1e-4));
        assertThat(line.standardErrors().orElseThrow()).containsExactly(at(0.5, 0.5), within(1e-6));
        assertThat(line.history()).allMatch(sample -> sum(sample.point()) <= 1 + 1e-14);
    }

    /** With a + b = 3, the line is 3 + b (t - 1), whose slope has the error sigma over the root of 15. */
    @Test
    void aFitsErrorsAreThoseOnTheSurface() {
        double[] y = {1.1, 2.9, 5.2, 6.8, 9.1};
        VectorObjective residuals = p ->
                IntStream.range(0, 5).mapToDouble(t -> y[t] - p[0] - p[1] * t).toArray();
        VectorObjective both =
                p -> DoubleStream.concat(Arrays.stream(residuals.values(p)), DoubleStream.of(Math.exp(sum(p))))
                        .toArray();
        Problem problem = from(0, 0).withSigmas(filled(5, 0.2));

        for (Result result : List.of(
                builder.build().fit(residuals, problem.withLinearConstraints(new double[][] {{1, 1}}, at(3), at(3))),
                builder.build().fit(both, problem.withConstraints(at(-NONE), at(Math.exp(3)))))) {
            assertConverged(at(1, 2), 1e-7, result);
            assertThat(result.standardErrors().orElseThrow())
                    .containsExactly(filled(2, 0.2 / Math.sqrt(15)), within(1e-5));
            assertThat(result.fitStatistics().orElseThrow().degreesOfFreedom()).isEqualTo(4);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.01, 0, 0", "0.001, 0.001, 0", "0, 0, 0.1"})
    void noiseAndFailuresAreWeathered(double inObjective, double inConstraint, double failing) {
        Random random = new Random(4);
        VectorObjective disc = x -> random.nextDouble() < failing
                ? at(Double.NaN)
                : at(
                        bowl(x) + inObjective * random.nextGaussian(),
                        square(x[0]) + square(x[1]) + inConstraint * random.nextGaussian());
        Result result = builder.build().minimizeConstrained(disc, from(0, 0).withConstraints(at(-NONE), at(1)));

        assertThat(bowl(result.point())).as(result.toString()).isCloseTo(square(Math.sqrt(5) - 1), within(0.01));
        assertThat(Math.hypot(result.point()[0], result.point()[1])).isLessThan(1 + 3 * inConstraint + 1e-8);
        assertThat(result.isFeasible()).isTrue();
        assertThat(result.evaluations()).isLessThan(1000);
    }

    @Test
    void restartsFindTheBetterPartOfAFeasibleSetInTwo() {
        VectorObjective parts = x -> at(square(x[0] - 0.3) + square(x[1]), square(x[0]));
        Result result = builder.lookFar(false)
                .restarts(2)
                .build()
                .minimizeConstrained(parts, inCube(at(-3, 1), -4, 4).withConstraints(at(4), at(NONE)));
        assertConverged(at(2, 0), 1e-6, result);
    }

    @Test
    void aJournalAndAWarmStartAreTakenUp(@TempDir Path folder) {
        VectorObjective disc = x -> at(bowl(x), square(x[0]) + square(x[1]));
        Problem problem = from(3, 0).withConstraints(at(-NONE), at(1));
        Result whole = builder.build().minimizeConstrained(disc, problem);
        Result warm = assertFinds(whole.point(), disc, problem.withEarlierEvaluations(whole.history()));
        builder.journal(folder.resolve("disc.csv")).maxEvaluations(11).build().minimizeConstrained(disc, problem);

        Spy.assertSameRun(builder.maxEvaluations(3000).build().minimizeConstrained(disc, problem), whole);
        assertThat(warm.evaluations()).isLessThan(whole.evaluations());
    }

    @Test
    void whatCannotWorkIsRefusedBeforeAnyCall() {
        Problem limited = from(0, 0).withConstraints(at(0), at(1));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.build().minimize(Functions::bowl, limited))
                .withMessageContaining("minimizeConstrained");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> limited.withLinearConstraints(new double[][] {{1, Double.NaN}}, at(0), at(1)))
                .withMessageContaining("rows[0][1]");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        builder.build().startConstrained(from(new double[251]).withConstraints(at(0), at(1))))
                .withMessageContaining("at most 250");
        assertThatThrownBy(() -> builder.build().minimizeConstrained(x -> at(1, 2, 3), limited))
                .isInstanceOf(MinimizationException.class)
                .hasMessageContaining("has 3 outputs but must have 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.model(Models.gsh()).build().startConstrained(limited))
                .withMessageContaining("model is gsh");
    }

    /** The merit has no minimum if the penalty is too low, and the constraint's slope grows as the search runs off. */
    @Test
    void anInfeasibleWayDownIsNotUnbounded() {
        for (int k = 0; k < 10; k++) {
            Result result = Minimizer.create()
                    .minimizeConstrained(
                            x -> {
                                double r = Math.hypot(x[0], x[1]);
                                return at(
                                        x[2],
                                        x[2] - square(x[0] - r * Math.cos(r)) - 0.005 * r * r,
                                        x[2] - square(x[1] - r * Math.sin(r)) - 0.005 * r * r);
                            },
                            Problem.startingAt(at(1.4 + k / 10.0, -4.8, 1))
                                    .withConstraints(at(0, 0), filled(2, Double.POSITIVE_INFINITY)));

            assertThat(result.status()).isNotEqualTo(Status.UNBOUNDED);
            assertThat(result.value()).isBetween(-1e-6, result.status() == Status.CONVERGED ? 1e-6 : 1);
        }
    }

    @Test
    void constraintsWhoseSlopesVanishDoNotPassForAMinimum() {
        for (int k = 0; k < 20; k++) {
            Result result = Minimizer.create()
                    .minimizeConstrained(
                            x -> at(square(x[1] - 1), square(x[0]), x[0] * square(x[0])),
                            Problem.startingAt(at(1 + k / 7.0, -k / 5.0)).withConstraints(at(0, 0), at(0, 0)));
            assertThat(result.status() != Status.CONVERGED || Math.abs(result.point()[1] - 1) < 1e-3)
                    .as(result.toString())
                    .isTrue();
        }
    }
}

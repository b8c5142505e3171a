package dev.curvet.hessian.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Directions;
import dev.curvet.hessian.Objective;
import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.Stencil;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The models that lay the paper's stencils, driven by hand on a quadratic whose derivatives are known. */
class StencilModelsTest {
    private static final double[][] HESSIAN = {{4, 1, 0.5}, {1, 3, -1}, {0.5, -1, 2}};
    private static final QuadraticModel BOWL = QuadraticModel.of(new double[3], 5, new double[] {1, -3, 2}, HESSIAN);
    private static final QuadraticModel GUESS =
            QuadraticModel.of(new double[3], 0, new double[3], new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}});
    private static final double[] ONES = {1, 1, 1};
    private static final double[] START = {0.3, -0.7, 1.1};
    private static final Directions AXES = Directions.identity(3);
    private static final Bounds OPEN = Bounds.none(3);

    /** A model and the points that it last asked for. Its regions are unit balls, so fits are in the variables. */
    private static final class Driven {
        final LocalModel model;
        final Objective f;
        final Bounds box;
        final List<double[]> asked = new ArrayList<>();

        Driven(ModelFactory factory, Objective f, Bounds box, double[] start) {
            this.f = f;
            this.box = box;
            model = factory.create(regionAt(start), GUESS, Noise.NONE);
        }

        Region regionAt(double[] x) {
            return Region.around(Sample.of(x, f.value(x)), ONES, box);
        }

        /** In rounds of two, the model does not search along its steps in three variables. */
        QuadraticModel fitAt(double[] x) {
            Region region = regionAt(x);
            asked.clear();
            for (List<double[]> points = model.missing(region, 2);
                    !points.isEmpty();
                    points = model.missing(region, 2)) {
                points.forEach(point -> model.observe(Sample.of(point, f.value(point))));
                asked.addAll(points);
            }
            return model.fit(region);
        }
    }

    private static Driven fresh(Stencil stencil, Objective f, Bounds box, double[] start) {
        return new Driven(Models.stencil(n -> stencil, 1), f, box, start);
    }

    private static double[] gradientAt(double[] x) {
        double[] gradient = BOWL.gradient();
        Arrays.setAll(gradient, i -> gradient[i] + HESSIAN[i][0] * x[0] + HESSIAN[i][1] * x[1] + HESSIAN[i][2] * x[2]);
        return gradient;
    }

    private static void assertClose(double[][] actual, double[][] expected, double tolerance) {
        IntStream.range(0, 3).forEach(i -> assertThat(actual[i]).containsExactly(expected[i], within(tolerance)));
    }

    private static double[] center(int k) {
        return new double[] {Math.cos(k), Math.sin(2.0 * k), 1.0 / (k + 2)};
    }

    static Stream<Stencil> whole() {
        Directions slanted =
                Directions.ofColumns(new double[] {2, 1, 0}, new double[] {0, -1, 1}, new double[] {1, 0, 2});
        Directions many =
                Directions.ofColumns(ONES, new double[] {1, 0, 0}, new double[] {0, -1, 0}, new double[] {0, 0, 1});
        return Stream.of(
                Stencil.minimalPoised(AXES, 0),
                Stencil.minimalPoised(AXES.scaled(1e-7), 2),
                Stencil.fullCentered(AXES.scaled(300)),
                Stencil.fullCentered(slanted),
                Stencil.of(many, slanted),
                Stencil.of(slanted, List.of(AXES, many, slanted)).centered());
    }

    @ParameterizedTest
    @MethodSource("whole")
    void aWholeStencilCostsItsOwnPointsAndIsExact(Stencil stencil) {
        Driven driven = fresh(stencil, BOWL::valueAt, OPEN, START);

        QuadraticModel fit = driven.fitAt(START);

        assertThat(driven.asked).hasSize(stencil.size() - 1);
        assertThat(fit.gradient()).containsExactly(gradientAt(START), within(1e-7));
        assertClose(fit.hessian(), HESSIAN, 1e-3);
    }

    @ParameterizedTest
    @MethodSource("whole")
    void itStaysExactInAnyBox(Stencil stencil) {
        Random random = new Random(5);
        double[] gaps = {0, 1e-5, 3e-5, 7e-5, 1};
        for (int trial = 0; trial < 200; trial++) {
            double[] lower = new double[3];
            double[] upper = new double[3];
            Arrays.setAll(lower, i -> START[i] - gaps[random.nextInt(gaps.length)]);
            Arrays.setAll(upper, i -> Math.max(START[i] + gaps[random.nextInt(gaps.length)], lower[i] + 6e-5));
            Bounds box = Bounds.of(lower, upper);
            Driven driven = fresh(stencil, BOWL::valueAt, box, START);

            QuadraticModel fit = driven.fitAt(START);

            assertThat(driven.asked).allMatch(box::contains);
            assertThat(fit.gradient()).containsExactly(gradientAt(START), within(1e-6));
            assertClose(fit.hessian(), HESSIAN, 1e-2);
        }
    }

    @Test
    void aStencilComesAtEveryKthCentreAndGradientsAtTheOthers() {
        Driven driven = new Driven(Models.stencil(n -> Stencil.fullCentered(AXES), 3), BOWL::valueAt, OPEN, center(0));
        List<Integer> costs = new ArrayList<>();
        for (int k = 0; k < 7; k++) {
            QuadraticModel fit = driven.fitAt(center(k));
            costs.add(driven.asked.size());
            if (k >= 2) {
                assertClose(fit.hessian(), HESSIAN, 1e-3);
            }
        }
        assertThat(costs).containsExactly(3, 3, 12, 3, 3, 12, 3);
    }

    @Test
    void theBuiltInModelsSpendAThirdOfTheirRoundsOnStencils() {
        for (ModelFactory factory : List.of(Models.gsh(), Models.gcsh())) {
            Driven driven = new Driven(factory, BOWL::valueAt, OPEN, center(0));
            // A gradient takes 2 rounds, the GSH 5 and the GCSH 6.
            int period = factory.equals(Models.gsh()) ? 5 : 6;
            for (int k = 1; k < period; k++) {
                driven.fitAt(center(k));
                assertThat(driven.asked).hasSize(3);
            }
            assertClose(driven.fitAt(center(period)).hessian(), HESSIAN, 1e-3);
            assertThat(driven.asked).hasSize(factory.equals(Models.gsh()) ? 9 : 12);
        }
    }

    @Test
    void aFreshPartialStencilGivesItsPartAndAWholeGradient() {
        Bounds corner = Bounds.of(START, new double[] {9, 9, 9});
        for (Bounds box : List.of(OPEN, corner)) {
            QuadraticModel fit =
                    fresh(Stencil.diagonal(AXES), BOWL::valueAt, box, START).fitAt(START);

            assertClose(fit.hessian(), new double[][] {{4, 0, 0}, {0, 3, 0}, {0, 0, 2}}, 1e-3);
            assertThat(fit.gradient()).containsExactly(gradientAt(START), within(1e-7));
        }
        assertThat(fresh(Stencil.row(ONES, 1), BOWL::valueAt, OPEN, START)
                        .fitAt(START)
                        .gradient())
                .containsExactly(gradientAt(START), within(1e-7));
    }

    @Test
    void aReusedPartialStencilReplacesItsPartAndKeepsTheRest() {
        Driven rows = new Driven(Models.stencil(n -> Stencil.row(ONES, 1), 2), BOWL::valueAt, OPEN, center(0));
        Driven secant = new Driven(Models.secant(), BOWL::valueAt, OPEN, center(0));
        rows.fitAt(center(0));
        secant.fitAt(center(0));
        double[][] expected = secant.fitAt(center(1)).hessian();
        assertThat(expected[1][0]).isNotCloseTo(HESSIAN[1][0], within(0.005));
        for (int i = 0; i < 3; i++) {
            expected[1][i] = HESSIAN[1][i];
            expected[i][1] = HESSIAN[1][i];
        }

        assertClose(rows.fitAt(center(1)).hessian(), expected, 1e-3);
    }

    @Test
    void aTriangleOfEntriesGivesTheWholeHessian() {
        double[][] e = AXES.columns();
        Stencil triangle =
                Stencil.of(AXES, List.of(AXES, Directions.ofColumns(e[1], e[2]), Directions.ofColumns(e[2])));

        assertClose(fresh(triangle, BOWL::valueAt, OPEN, START).fitAt(START).hessian(), HESSIAN, 1e-3);
    }

    @Test
    void negativeCurvatureIsMadePositive() {
        Objective saddle = x -> x[0] * x[0] - 2 * x[1] * x[1] + 3 * x[2] * x[2];

        QuadraticModel fit =
                fresh(Stencil.fullCentered(AXES), saddle, OPEN, START).fitAt(START);

        assertClose(fit.hessian(), new double[][] {{2, 0, 0}, {0, 4, 0}, {0, 0, 6}}, 1e-3);
    }

    @Test
    void aFailedValueCostsAtMostOneCouplingAndLeavesTheGradient() {
        for (Stencil stencil : List.of(Stencil.minimalPoised(AXES, 0), Stencil.fullCentered(AXES))) {
            Driven sound = fresh(stencil, BOWL::valueAt, OPEN, START);
            sound.fitAt(START);
            for (double[] hole : sound.asked) {
                Objective f = x -> Arrays.equals(x, hole) ? Double.NaN : BOWL.valueAt(x);

                QuadraticModel fit = fresh(stencil, f, OPEN, START).fitAt(START);

                assertThat(fit.gradient()).containsExactly(gradientAt(START), within(1e-7));
                double[][] hessian = fit.hessian();
                assertThat(IntStream.range(0, 9)
                                .filter(k -> !(Math.abs(hessian[k / 3][k % 3] - HESSIAN[k / 3][k % 3]) < 1e-3))
                                .count())
                        .isLessThanOrEqualTo(2);
            }
        }
    }

    @Test
    void stepsStandOutOfSixDigits() {
        Objective printed =
                x -> new BigDecimal(BOWL.valueAt(x)).round(new MathContext(6)).doubleValue();
        Driven driven = fresh(Stencil.minimalPoised(AXES, 0), printed, OPEN, START);
        IntStream.range(0, 7).forEach(k -> driven.model.observe(Sample.of(center(k), printed.value(center(k)))));

        assertClose(driven.fitAt(START).hessian(), HESSIAN, 0.02);
    }

    @Test
    void aRoundIsFilledWithTheStencilThatTheStepWillNeed() {
        Driven driven = fresh(Stencil.fullCentered(AXES), BOWL::valueAt, OPEN, START);
        driven.fitAt(START);
        double[] step = {-0.4, 0.9, -0.6};

        List<double[]> round = new ArrayList<>(List.of(step));
        round.addAll(driven.model.companions(List.of(step), 20));
        round.forEach(x -> driven.model.observe(Sample.of(x, BOWL.valueAt(x))));

        assertThat(round).hasSize(13);
        assertThat(driven.fitAt(step).gradient()).containsExactly(gradientAt(step), within(1e-7));
        assertThat(driven.asked).isEmpty();
    }

    @Test
    void aStepTooLongToMeasureInRadiiStillHasCompanions() {
        Region speck = Region.around(Sample.of(new double[3], 5), new double[] {1, 1, 1e-320}, OPEN);
        LocalModel model = Models.gcsh().create(speck, GUESS, Noise.NONE);
        model.missing(speck, 40).forEach(x -> model.observe(Sample.of(x, BOWL.valueAt(x))));
        model.fit(speck);

        assertThat(model.companions(List.of(ONES), 39)).isNotEmpty();
    }

    @Test
    void badInputIsRefusedByName() {
        assertThatNullPointerException()
                .isThrownBy(() -> Models.stencil(null, 1))
                .withMessageContaining("stencils");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Models.stencil(n -> Stencil.diagonal(AXES), 0))
                .withMessageContaining("k is 0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Models.stencil(n -> null, 1).checkDimension(3))
                .withMessageContainingAll("stencils", "null");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> fresh(Stencil.diagonal(Directions.identity(2)), BOWL::valueAt, OPEN, START))
                .withMessageContainingAll("3 free variables", "in 2 variables");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Models.stencil(n -> Stencil.fullCentered(Directions.identity(n)), 1)
                        .checkDimension(220))
                .withMessageContaining("at most 45454 points");
    }

    @Test
    void anAdoptedQuadraticChangesAsTheOriginalDoes() {
        double[][] axes = {{1, 2, 0}, {0, -1, 3}, {0.5, 0, 1}};
        Region from = Region.around(Sample.of(START, 1), new double[] {2, 0.1, 5}, OPEN);
        Region to = Region.spannedBy(Sample.of(center(1), 7), axes, OPEN)
                .orElseThrow()
                .scaled(0.3);
        QuadraticModel original = QuadraticModel.of(center(2), 3, BOWL.gradient(), HESSIAN);

        QuadraticModel adopted = to.adopt(original, from);

        for (int k = 0; k < 12; k++) {
            double change = original.valueAt(from.toLocal(center(k))) - original.valueAt(from.toLocal(center(1)));
            assertThat(adopted.valueAt(to.toLocal(center(k)))).isCloseTo(7 + change, within(1e-8));
        }
        QuadraticModel small = QuadraticModel.of(new double[1], 0, new double[1], new double[1][1]);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> to.adopt(small, from))
                .withMessageContaining("model");
    }
}

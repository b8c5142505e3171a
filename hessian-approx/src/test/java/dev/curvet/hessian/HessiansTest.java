package dev.curvet.hessian;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.lang.Math.cos;
import static java.lang.Math.cosh;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Functions that defeat a fixed step, each with its Hessian worked out by hand. */
class HessiansTest {
    private static final Objective SADDLE = x -> exp(x[0]) + cos(x[1]) + x[0] * x[1];
    private static final double[][] SADDLE_HESSIAN = {{1, 1}, {1, -1}};

    @Test
    void variablesInVeryDifferentUnits() {
        Curvature c = Hessians.estimate(x -> bowl((x[0] - 2e-6) / 1e-6, (x[1] - 3000) / 1000), at(2e-6, 3000));
        assertEntries(c, new double[][] {{1e12, 500}, {500, 1e-6}}, 1e-8);
        assertThat(c.definiteness()).isEqualTo(Definiteness.POSITIVE_DEFINITE);
        assertThat(c.standardErrors().orElseThrow()[0]).isCloseTo(1.1547005e-6, withinPercentage(1e-5));
        assertThat(c.standardErrors().orElseThrow()[1]).isCloseTo(1154.7005, withinPercentage(1e-5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-15, 1e-12, 1e-9, 1e-6, 1e-3, 1e3, 1e6, 1e8})
    void aScaleThatThePointDoesNotShow(double scale) {
        double[][] exact = {{1 / (scale * scale), 0.5 / scale}, {0.5 / scale, 1}};
        assertEntries(Hessians.estimate(x -> bowl(x[0] / scale, x[1]), at(0, 0)), exact, 1e-7);
        double far = 1e7 * scale;
        assertEntries(Hessians.estimate(x -> bowl((x[0] - far) / scale, x[1]), at(far, 0)), exact, 1e-7);
    }

    @Test
    void aSingularityNearby() {
        Objective f = p -> -999 * log(p[0]) - log(1 - p[0]);
        double[][] exact = {{999 / (0.999 * 0.999) + 1 / pow(1 - 0.999, 2)}};
        assertEntries(Hessians.estimate(f, at(0.999)), exact, 1e-9);
        assertEntries(within(f, at(0.999), at(0), at(1)), exact, 1e-9);
        double near = 1 - 1e-9;
        double[][] steep = {{999 / (near * near) + 1 / pow(1 - near, 2)}};
        assertEntries(Hessians.estimate(f, at(near)), steep, 1e-7);
        assertEntries(within(f, at(near), at(0), at(1)), steep, 1e-7);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -0.0, 4.9e-324, 1e-300, 1e-25, 1e-17, -1e-12})
    void aPointAtOrNearZero(double a) {
        Curvature c = Hessians.estimate(SADDLE, at(a, 0));
        assertEntries(c, SADDLE_HESSIAN, 1e-8);
        assertThat(c.gradient()).containsExactly(at(1, 0), offset(1e-8));
        assertThat(c.definiteness()).isEqualTo(Definiteness.INDEFINITE);
        assertThat(c.covariance()).isEmpty();
        Objective cancelling = x -> (cosh(x[0]) - 1) + x[1] * x[1];
        assertEntries(Hessians.estimate(cancelling, at(a, 0)), new double[][] {{1, 0}, {0, 2}}, 1e-7);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e9, -1e12, 1e15})
    void aLargeConstant(double constant) {
        Objective f = x -> constant + x[0] * x[0] + x[0] * x[1] + 2 * x[1] * x[1];
        assertEntries(Hessians.estimate(f, at(0.3, 0.7)), new double[][] {{2, 1}, {1, 4}}, 1e-7);
    }

    @Test
    void aLargeConstantBesideAFunctionThatIsNoPolynomial() {
        assertEntries(Hessians.estimate(x -> 1e9 + SADDLE.value(x), at(0, 0)), SADDLE_HESSIAN, 1e-4);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1e-20, 1e20, 1e200})
    void anyScaleOfTheValues(double factor) {
        Curvature c = Hessians.estimate(x -> factor * bowl(x[0], x[1]), at(0, 0));
        assertEntries(c, new double[][] {{factor, factor / 2}, {factor / 2, factor}}, 1e-8);
        assertThat(c.definiteness()).isEqualTo(Definiteness.POSITIVE_DEFINITE);
    }

    @Test
    void aNarrowValleyAcrossTheAxes() {
        Curvature c = Hessians.estimate(
                x -> {
                    double s = x[0] + x[1];
                    double d = x[0] - x[1];
                    return s * s / 2 + 1e-4 * d * d / 2 + pow(s, 3) + pow(s, 4);
                },
                at(0, 0));
        assertEntries(c, new double[][] {{1.0001, 0.9999}, {0.9999, 1.0001}}, 1e-11);
        assertThat(c.standardErrors().orElseThrow()).containsExactly(at(50.0025, 50.0025), offset(1e-5));
    }

    @Test
    void aVariableAtItsBound() {
        Objective f = x -> pow(x[0] + 1, 2) / 2 + pow(x[1] - 2, 2) / 8;
        Curvature c = within(f, at(0, 2), at(0, NEGATIVE_INFINITY), at(POSITIVE_INFINITY, POSITIVE_INFINITY));
        assertEntries(c, new double[][] {{1, 0}, {0, 0.25}}, 1e-8);
        assertThat(c.variablesAtBound()).containsExactly(0);
        assertThat(c.standardErrors().orElseThrow()[0]).isNaN();
        assertThat(c.standardErrors().orElseThrow()[1]).isCloseTo(2, offset(1e-8));
    }

    @Test
    void aVariableAtItsBoundIsHeldForTheOthersErrors() {
        Objective f = x -> x[0] - x[0] * x[0] + x[0] * x[1] + 2 * x[1] * x[1];
        Curvature c = within(f, at(0, 0), at(0, -1), at(1, 1));
        assertThat(c.definiteness()).isEqualTo(Definiteness.INDEFINITE);
        assertThat(c.standardErrors().orElseThrow()[1]).isCloseTo(0.5, offset(1e-8));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-300, 1e-13, 1e-9, 1e-6, 1e-4, 1e-2})
    void aCornerAtAnyDistance(double gap) {
        assertEntries(within(SADDLE, at(0, 0), at(-gap, -5), at(5, gap)), SADDLE_HESSIAN, 1e-6);
        Objective failing = x -> x[0] < -gap || x[1] > gap ? NaN : SADDLE.value(x);
        assertEntries(Hessians.estimate(failing, at(0, 0)), SADDLE_HESSIAN, 1e-6);
    }

    @Test
    void anEvenFunctionAtItsBound() {
        assertEntries(within(x -> 30 + cos(3 * x[0]), at(0), at(0), at(9)), new double[][] {{-9}}, 1e-8);
    }

    @Test
    void failuresInSomeQuadrantsOnly() {
        assertEntries(Hessians.estimate(x -> x[0] * x[1] < 0 ? NaN : SADDLE.value(x), at(0, 0)), SADDLE_HESSIAN, 1e-6);
        assertEntries(Hessians.estimate(x -> x[0] + x[1] > 0 ? NaN : SADDLE.value(x), at(0, 0)), SADDLE_HESSIAN, 1e-6);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e10, 1e150, 1e300, Double.MAX_VALUE, POSITIVE_INFINITY})
    void aPenaltyInPlaceOfAFailure(double penalty) {
        assertEntries(Hessians.estimate(x -> x[0] > 1e-3 ? penalty : SADDLE.value(x), at(0, 0)), SADDLE_HESSIAN, 1e-6);
        assertEntries(Hessians.estimate(x -> x[0] > 0 ? penalty : SADDLE.value(x), at(0, 0)), SADDLE_HESSIAN, 1e-6);
    }

    @Test
    void aNarrowBoxCostsAccuracyAndSaysSo() {
        assertEntries(within(SADDLE, at(0, 0), at(-1e-4, 0), at(1e-4, 1e-3)), SADDLE_HESSIAN, 1e-5);
        Curvature hopeless = within(SADDLE, at(0, 0), at(-1e-300, -1), at(1e-300, 1));
        assertThat(hopeless.hessian()[1][1]).isCloseTo(-1, offset(1e-8));
        assertThat(hopeless.errors()[0][0]).isInfinite();
        assertThat(hopeless.definiteness()).isEqualTo(Definiteness.UNKNOWN);
    }

    @Test
    void aFixedVariableIsAConstant() {
        Curvature c = within(x -> bowl(x[0], x[2]) * x[1], at(0, 3, 0), at(-9, 3, -9), at(9, 3, 9));
        assertEntries(c, new double[][] {{3, 0, 1.5}, {0, 0, 0}, {1.5, 0, 3}}, 1e-8);
        assertThat(c.definiteness()).isEqualTo(Definiteness.POSITIVE_DEFINITE);
        assertThat(c.variablesAtBound()).containsExactly(1);
        assertThat(c.standardErrors().orElseThrow()).containsExactly(at(2 / 3.0, 0, 2 / 3.0), offset(1e-8));
        assertThat(within(SADDLE, at(1, 2), at(1, 2), at(1, 2)).evaluations()).isEqualTo(1);
    }

    @Test
    void aRedundantParameter() {
        Curvature c = Hessians.estimate(x -> pow(x[0] * x[1] - 2, 2), at(1, 2));
        assertEntries(c, new double[][] {{8, 4}, {4, 2}}, 1e-9);
        assertThat(c.rank()).isEqualTo(1);
        assertThat(c.definiteness()).isEqualTo(Definiteness.POSITIVE_SEMIDEFINITE);
        assertThat(c.flatDirections()).hasSize(1);
        assertThat(c.flatDirections().get(0)).containsExactly(at(1 / Math.sqrt(5), -2 / Math.sqrt(5)), offset(1e-8));
        assertThat(c.covariance()).isEmpty();
        assertThat(c.standardErrors()).isEmpty();
    }

    @Test
    void anIgnoredVariableIsFlatAndIsNotSentFar() {
        Objective f = x -> {
            assertThat(x[1]).isBetween(5 - 16 * 5.0, 5 + 16 * 5.0);
            return cosh(x[0] - 1);
        };
        Curvature c = Hessians.estimate(f, at(1, 5));
        assertThat(c.flatDirections()).hasSize(1);
        assertThat(c.flatDirections().get(0)).containsExactly(at(0, 1), offset(1e-9));
    }

    @Test
    void functionsWithoutCurvature() {
        for (Objective f : List.<Objective>of(x -> 0, x -> 7, x -> 0.1 * x[0] - x[1], x -> pow(x[0] - 1, 4) + 1)) {
            Curvature c = Hessians.estimate(f, at(1, 2));
            assertThat(c.definiteness()).isEqualTo(Definiteness.ZERO);
            assertThat(c.error()).isLessThan(1e-8);
        }
    }

    @Test
    void curvatureOffTheDiagonalAlone() {
        double[][] exact = {{0, 1}, {1, 0}};
        for (Objective f :
                List.<Objective>of(x -> x[0] * sin(x[1]), x -> 5 + sin(x[0] * x[1]), x -> 1e9 + x[0] * x[1])) {
            Curvature c = Hessians.estimate(f, at(0, 0));
            assertEntries(c, exact, 1e-7);
            assertThat(c.definiteness()).isEqualTo(Definiteness.INDEFINITE);
        }
    }

    @Test
    void aMaximum() {
        assertThat(Hessians.estimate(x -> -bowl(x[0], x[1]), at(0, 0)).definiteness())
                .isEqualTo(Definiteness.NEGATIVE_DEFINITE);
        assertThat(Hessians.estimate(x -> cos(x[0] + x[1]), at(0, 0)).definiteness())
                .isEqualTo(Definiteness.NEGATIVE_SEMIDEFINITE);
    }

    @Test
    void coarseValues() {
        double[][] exact = {{1, 0.5}, {0.5, 1}};
        assertEntries(Hessians.estimate(x -> (float) bowl(x[0] - 1, x[1] - 2), at(1, 2)), exact, 1e-4);
        assertEntries(Hessians.estimate(x -> Math.rint(1e6 * bowl(x[0], x[1])) / 1e6, at(0, 0)), exact, 1e-3);
        Objective cents = x -> Math.rint(100 * (pow(x[0] - 1, 2) + pow(x[1] - 2, 2))) / 100;
        assertEntries(Hessians.estimate(cents, at(1, 2)), new double[][] {{2, 0}, {0, 2}}, 1e-4);
    }

    @Test
    void aDeclaredRippleIsSmoothedOver() {
        Objective f = x -> x[0] * x[0] + 1e-6 * sin(1e5 * x[0]);
        assertEntries(Hessians.estimate(f, at(1)), new double[][] {{2 - 1e4 * sin(1e5)}}, 1e-5);
        HessianOptions noisy = HessianOptions.defaults().withNoiseLevel(1e-6);
        assertEntries(Hessians.estimate(f, at(1), Bounds.none(1), noisy), new double[][] {{2}}, 1e-6);
    }

    @Test
    void aKinkHasNoHessianAndTheErrorSaysSo() {
        Curvature c = Hessians.estimate(x -> Math.abs(x[0] - 1), at(1));
        assertThat(c.error()).isInfinite();
        assertThat(c.variablesAtKink()).containsExactly(0);
        assertThat(c.covariance()).isEmpty();
    }

    @Test
    void failureAtThePointOrAllAroundItEndsSoon() {
        Curvature nothing = Hessians.estimate(x -> NaN, at(1, 2));
        assertThat(nothing.evaluations()).isEqualTo(nothing.failures()).isLessThan(10);
        Curvature island = Hessians.estimate(x -> x[0] == 1 && x[1] == 2 ? 0 : NaN, at(1, 2));
        assertThat(island.evaluations()).isLessThan(120);
        for (Curvature c : List.of(nothing, island)) {
            assertThat(c.isFinite()).isFalse();
            assertThat(c.error()).isInfinite();
            assertThat(c.definiteness()).isEqualTo(Definiteness.UNKNOWN);
            assertThat(c.standardErrors()).isEmpty();
        }
    }

    private static double bowl(double u, double v) {
        return cosh(u) + cosh(v) + u * v / 2;
    }

    private static double[] at(double... x) {
        return x;
    }

    private static Curvature within(Objective f, double[] x, double[] lower, double[] upper) {
        Bounds box = Bounds.of(lower, upper);
        Objective guarded = point -> {
            assertThat(box.contains(point)).isTrue();
            return f.value(point);
        };
        return Hessians.estimate(guarded, x, box);
    }

    /** Each entry is accurate beside itself and its diagonal entries, and within its own error estimate. */
    private static void assertEntries(Curvature c, double[][] exact, double tolerance) {
        for (int i = 0; i < exact.length; i++) {
            for (int j = 0; j < exact.length; j++) {
                double size =
                        Math.abs(exact[i][j]) + Math.sqrt(Math.abs(exact[i][i])) * Math.sqrt(Math.abs(exact[j][j]));
                assertThat(Math.abs(c.hessian()[i][j] - exact[i][j]))
                        .as("error of entry %d, %d = %s, from %s", i, j, c.hessian()[i][j], c)
                        .isLessThanOrEqualTo(tolerance * (size == 0 ? 1 : size))
                        .isLessThanOrEqualTo(c.errors()[i][j] + 4 * Math.ulp(exact[i][j]));
            }
        }
    }
}

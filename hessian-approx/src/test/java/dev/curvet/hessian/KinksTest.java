package dev.curvet.hessian;

import static java.lang.Double.NaN;
import static java.lang.Math.abs;
import static java.lang.Math.cosh;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Points on a kink, or as near to one as a minimizer comes. */
class KinksTest {
    /** Laplace's negative log-likelihood of 1, 2 and 4, in its median and its scale. */
    private static final Objective LAPLACE =
            x -> 3 * log(x[1]) + (abs(1 - x[0]) + abs(2 - x[0]) + abs(4 - x[0])) / x[1];

    @ParameterizedTest
    @ValueSource(doubles = {0, 5e-15, -2.4e-13, 1e-10, -1e-8, 1e-7})
    void aKinkAcrossAnAxisLeavesTheOtherErrors(double miss) {
        Curvature c = Hessians.estimate(LAPLACE, at(2 + miss, 1));
        assertErrors(c, NaN, sqrt(1 / 3.0));
        assertThat(c.hessian()[0]).containsOnly(NaN);
        assertThat(c.errors()[0]).containsOnly(Double.POSITIVE_INFINITY);
        assertThat(c.definiteness()).isEqualTo(Definiteness.UNKNOWN);
        assertThat(c.toString()).contains("at a kink, which has no curvature: [0]");
    }

    @Test
    void kinksOfAnyStrengthInAnyUnits() {
        Random random = new Random(1);
        for (int trial = 0; trial < 50; trial++) {
            double unit = pow(10, random.nextDouble(-6, 6));
            double jump = pow(10, random.nextDouble(-3, 3));
            double slope = jump * random.nextDouble(-0.5, 0.5);
            Objective f = x -> {
                double u = x[0] / unit - 1;
                return jump * abs(u) + slope * u + cosh(u) + cosh(x[1]) + u * x[1] / 2;
            };
            assertErrors(Hessians.estimate(f, at(unit * (1 + pow(10, random.nextDouble(-17, -8))), 0)), NaN, 1);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1.5})
    void anInfiniteCurvatureCountsAsAKink(double power) {
        assertErrors(Hessians.estimate(x -> pow(abs(x[0] - 1), power) + cosh(x[1]), at(1, 0)), NaN, 1);
    }

    @Test
    void separateKinksEachHoldTheirVariable() {
        Objective lasso = x -> abs(x[0]) + abs(x[1]) + pow(x[0] + x[1] + x[2] - 1, 2) / 2;
        assertErrors(Hessians.estimate(lasso, at(0, 1e-12, 1)), NaN, NaN, 1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, -1, 0.01, -30})
    void anObliqueKinkSparesOnlyWhatIsNotCoupledToIt(double tilt) {
        Objective f = x -> abs(x[0] - 1 + tilt * (x[1] - 1))
                + pow(x[1] - x[2], 2)
                + cosh(x[2] - x[3])
                + pow(x[3] - 1, 2)
                + cosh(x[4]);
        assertErrors(Hessians.estimate(f, at(1 + 3e-8, 1, 1, 1, 0)), NaN, NaN, NaN, NaN, 1);
    }

    @Test
    void aKinkThatBendsAwayFromAnAxisIsOblique() {
        Objective f = x -> abs(x[1] - x[0] * x[0]) + x[0] * x[0] + cosh(x[2]);
        assertErrors(Hessians.estimate(f, new double[3]), NaN, NaN, 1);
    }

    @Test
    void withBoundsAndValleys() {
        Objective f =
                x -> abs(x[2] - 1) + x[3] + pow(x[0] + x[1] * (1e6 - 1), 2) / 2 + pow(x[0] + x[1] * (1e6 + 1), 2) / 2;
        Bounds box = Bounds.of(at(-1e9, -1e9, -9, 0), at(1e9, 1e9, 9, 9));
        Curvature c = Hessians.estimate(f, at(0, 0, 1, 0), box);
        assertThat(c.variablesAtKink()).containsExactly(2);
        assertThat(c.variablesAtBound()).containsExactly(3);
        assertThat(c.standardErrors().orElseThrow()[1]).isCloseTo(sqrt(0.5), withinPercentage(0.01));
    }

    @Test
    void onASurfaceTheVariablesThatCrossTheKinkLoseTheirErrors() {
        Curvature c = Hessians.estimate(LAPLACE, at(2, 1))
                .mapped(at(2, -2, 2), new double[][] {{1, 0}, {-1, 0}, {0, 2}}, Bounds.none(3), List.of());
        assertErrors(c, NaN, NaN, 2 * sqrt(1 / 3.0));
        assertThat(c.error()).isInfinite();
    }

    @Test
    void noCapGivesAnErrorAcrossAKink() {
        for (int cap = Hessians.leastEvaluations(2); cap < 130; cap++) {
            HessianOptions options = HessianOptions.defaults().withMaxEvaluations(cap);
            Curvature c = Hessians.estimate(LAPLACE, at(2, 1), Bounds.none(2), options);
            assertThat(c.evaluations()).isLessThanOrEqualTo(cap);
            c.standardErrors().ifPresent(errors -> assertThat(errors[0]).isNaN());
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-5, 1e-9})
    void aKinkThatIsRoundedOffHasACurvature(double width) {
        assertErrors(Hessians.estimate(x -> sqrt(pow(x[0] - 1, 2) + width * width), at(1)), sqrt(width));
    }

    @Test
    void soHasAPointSomeWayFromAKink() {
        assertErrors(Hessians.estimate(x -> abs(x[0] - 1e-4) + x[0] * x[0], at(0)), sqrt(0.5));
    }

    private static void assertErrors(Curvature c, double... expected) {
        assertThat(c.variablesAtKink())
                .as("%s", c)
                .isEqualTo(IntStream.range(0, expected.length)
                        .filter(i -> Double.isNaN(expected[i]))
                        .boxed()
                        .toList());
        double[] errors = c.standardErrors().orElseThrow();
        for (int i = 0; i < expected.length; i++) {
            if (Double.isNaN(expected[i])) {
                assertThat(errors[i]).isNaN();
            } else {
                assertThat(errors[i]).isCloseTo(expected[i], withinPercentage(0.01));
            }
        }
    }

    private static double[] at(double... x) {
        return x;
    }
}

package dev.curvet.hessian;

import static java.lang.Math.abs;
import static java.lang.Math.cosh;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Terms that round away at short steps, and the features that must not be taken for one. */
class LostTermsTest {
    private static final int TRIALS = Integer.getInteger("curvet.trials", 40);

    /** Functions of x with a large constant c, each with the curvature 4 at 0. */
    enum Kind {
        SUM((x, c) -> (c + x * x) - c + x * x),
        BESIDE_A_BEND((x, c) -> (c + x * x) - c + 2 * cosh(x)),
        ON_A_SLOPE((x, c) -> (c + 2 * exp(x)) - c + x * x),
        ROOT((x, c) -> 2 * sqrt(c) * (sqrt(c + x * x) - sqrt(c)) + x * x),
        LOGARITHM((x, c) -> c * log(1 + x * x / c) + x * x),
        FLOAT((x, c) -> (float) (c / 1e8 + x * x) + x * x);

        @SuppressWarnings("ImmutableEnumChecker") // a pure function
        final DoubleBinaryOperator f;

        Kind(DoubleBinaryOperator f) {
            this.f = f;
        }
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void theTermIsKept(Kind kind) {
        Bounds above = Bounds.of(new double[1], new double[] {Double.POSITIVE_INFINITY});
        powersOfTen(0, 10).forEach(c -> {
            Objective f = x -> kind.f.applyAsDouble(x[0], c);
            assertRight(Hessians.estimate(f, new double[1]), 0, 0, 4);
            assertRight(Hessians.estimate(f, new double[1], above), 0, 0, 4);
        });
    }

    @Test
    void aTermOffTheDiagonalIsKept() {
        powersOfTen(0, 10).forEach(c -> {
            Objective f = x -> (c + x[0] * x[1]) - c + x[0] * x[0] + x[1] * x[1];
            assertRight(Hessians.estimate(f, new double[2]), 0, 1, 1);
        });
    }

    @Test
    void underAnyCapTheValueIsNearOrTheErrorCoversIt() {
        for (int cap = Hessians.leastEvaluations(1); cap < 120; cap++) {
            Curvature c = Hessians.estimate(
                    x -> Kind.SUM.f.applyAsDouble(x[0], 1e4),
                    new double[1],
                    Bounds.none(1),
                    HessianOptions.defaults().withMaxEvaluations(cap));
            assertThat(abs(c.hessian()[0][0] - 4)).as("%s", c).isLessThanOrEqualTo(max(1e-5, c.error()));
        }
    }

    @Test
    void aTermThatTrulySetsInFurtherOutIsLeftOut() {
        powersOfTen(-5, -1).forEach(width -> {
            Curvature c = Hessians.estimate(x -> pow(max(0, abs(x[0]) - width), 2) + x[0] * x[0], new double[1]);
            assertThat(c.hessian()[0][0]).isCloseTo(2, withinPercentage(1e-6));
            assertThat(c.error()).isLessThan(1e-6);
        });
    }

    private static DoubleStream powersOfTen(double from, double to) {
        return IntStream.range(0, TRIALS).mapToDouble(k -> pow(10, from + (to - from) * k / TRIALS));
    }

    private static void assertRight(Curvature c, int i, int j, double exact) {
        assertThat(abs(c.hessian()[i][j] - exact)).as("%s", c).isLessThanOrEqualTo(max(1e-5 * exact, c.error()));
        assertThat(c.error()).as("%s", c).isLessThan(0.02 * exact);
    }
}

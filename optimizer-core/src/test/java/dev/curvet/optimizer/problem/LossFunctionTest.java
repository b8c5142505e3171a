package dev.curvet.optimizer.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LossFunctionTest {
    private static final double[] RESIDUALS = {-40, -1.3, -0.2, 0, 0.01, 0.45, 2.9, 700};

    /** SciPy's rho, of the squared residual in units of the scale. */
    private static double rho(LossFunction.LossKind kind, double z) {
        return switch (kind) {
            case HUBER -> z <= 1 ? z : 2 * Math.sqrt(z) - 1;
            case SOFT_L1 -> 2 * (Math.sqrt(1 + z) - 1);
            case CAUCHY -> Math.log(1 + z);
            default -> z;
        };
    }

    private static double derivative(DoubleUnaryOperator f, double r) {
        double h = 1e-6 * (0.1 + Math.abs(r));
        return (f.applyAsDouble(r + h) - f.applyAsDouble(r - h)) / (2 * h);
    }

    @ParameterizedTest
    @EnumSource(names = {"SQUARES", "HUBER", "SOFT_L1", "CAUCHY"})
    void aSmoothLossIsSciPysAndHasItsDerivatives(LossFunction.LossKind kind) {
        for (double s : new double[] {0.1, 1, 5}) {
            LossFunction loss = new LossFunction(kind, s);
            assertThat(loss.isSmooth()).isTrue();
            for (double r : RESIDUALS) {
                assertThat(loss.term(r)).isCloseTo(s * s * rho(kind, r * r / (s * s)), withinPercentage(1e-7));
                assertThat(loss.weight(r) * r).isCloseTo(derivative(loss::term, r), withinPercentage(1e-5));
                assertThat(loss.curvature(r)).isCloseTo(derivative(t -> loss.weight(t) * t, r), within(1e-7));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"HUBER", "SOFT_L1", "CAUCHY"})
    void aRobustLossNeitherCancelsNorOverflows(LossFunction.LossKind kind) {
        LossFunction loss = new LossFunction(kind, 1);

        assertThat(loss.term(1e-30)).isCloseTo(1e-60, withinPercentage(1e-10));
        assertThat(loss.term(-1e250))
                .isCloseTo(kind == LossFunction.LossKind.CAUCHY ? 500 * Math.log(10) : 2e250, withinPercentage(1e-10));
        assertThat(loss.curvature(1e250)).isCloseTo(0, within(1e-200));
    }

    @Test
    void theQuantileLossIsLeastAtThatQuantile() {
        LossFunction loss = new LossFunction(LossFunction.LossKind.QUANTILE, 0.8);

        Optional<Integer> best = IntStream.rangeClosed(0, 100)
                .boxed()
                .min(Comparator.comparingDouble(guess -> IntStream.rangeClosed(0, 100)
                        .mapToDouble(datum -> loss.term(datum - guess))
                        .sum()));

        assertThat(best).contains(80);
    }

    @ParameterizedTest
    @EnumSource(names = {"ABSOLUTE", "QUANTILE", "MAXIMUM"})
    void aLossWithAKinkIsItsTwoSlopes(LossFunction.LossKind kind) {
        LossFunction loss = new LossFunction(kind, 0.3);

        assertThat(loss.isSmooth()).isFalse();
        for (double r : RESIDUALS) {
            assertThat(loss.term(r)).isCloseTo(Math.max(r * loss.slopeBelow(), r * loss.slopeAbove()), within(0.0));
            assertThat(loss.weight(r)).isZero();
        }
    }
}

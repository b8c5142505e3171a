package dev.curvet.optimizer.local.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.hessian.Sample;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Differences along one axis, against polynomials whose coefficients are known. */
class AxisReadingTest {
    private static final double STEP = 0.25;

    private static AxisReading read(boolean centered, DoubleUnaryOperator f) {
        Function<double[], Sample> at = x -> Sample.ofOutputs(x, new double[] {f.applyAsDouble(x[0] - 5), 8 * x[0]});
        double[] x = {5};
        double[] step = {STEP};
        return new AxisReading(
                step,
                centered,
                at.apply(x),
                AxisReading.points(x, step, centered).stream().map(at).toList());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void isExactOnAParabola(boolean centered) {
        AxisReading reading = read(centered, t -> 7 + 3 * t + 5 * t * t / 2);

        double farthest = (centered ? 2 : 3) * STEP;
        assertThat(reading.slope(Sample::value)).isEqualTo(3 * STEP);
        assertThat(reading.curvature(Sample::value)).isEqualTo(5 * STEP * STEP);
        assertThat(reading.error(Sample::value)).isZero();
        assertThat(reading.change(Sample::value)).isEqualTo(3 * farthest + 5 * farthest * farthest / 2);
        assertThat(reading.outputSlopes()).containsExactly(3 * STEP, 8 * STEP);
        assertThat(reading.forward().point()).containsExactly(5 + STEP);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theErrorIsTheThirdDerivative(boolean centered) {
        assertThat(read(centered, t -> t + t * t - t * t * t).error(Sample::value))
                .isEqualTo(6 * STEP * STEP * STEP);
    }

    @Test
    void aKinkShowsAsMuchErrorAsCurvature() {
        AxisReading reading = read(true, Math::abs);

        assertThat(reading.error(Sample::value)).isPositive().isEqualTo(reading.curvature(Sample::value));
    }

    @Test
    void aOneSidedReadingNeverStepsBack() {
        assertThat(AxisReading.points(new double[] {5}, new double[] {STEP}, false))
                .allMatch(x -> x[0] > 5);
    }
}

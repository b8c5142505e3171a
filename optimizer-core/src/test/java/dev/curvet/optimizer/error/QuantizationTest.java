package dev.curvet.optimizer.error;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.hessian.Sample;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The unit of a rounded output, read off values whose rounding is known. */
class QuantizationTest {
    @Test
    void printedDigitsShowAtAnySize() {
        for (int decade = -12; decade <= 12; decade += 3) {
            double size = Math.pow(10, decade);
            assertThat(units(y -> printed(size * y)).map(unit -> unit / size))
                    .allMatch(unit -> Math.abs(unit / 1e-5 - 1) < 1e-6);
        }
    }

    @Test
    void soDoesAFloat() {
        assertThat(units(y -> (float) y)).containsOnly((double) Math.ulp(3f));
    }

    @Test
    void andAGridFromWhichDataWereSubtracted() {
        assertThat(units(y -> printed(y) - Math.E)).allMatch(unit -> Math.abs(unit / 1e-5 - 1) < 1e-6);
    }

    @Test
    void exactValuesHaveNoUnit() {
        assertThat(units(y -> y)).containsOnly(0.0);
    }

    @Test
    void norDoRoundValuesAtRoundPoints() {
        List<Sample> others = DoubleStream.of(1.25, 2.5, 7.75, 31, 170.5)
                .mapToObj(x -> Sample.of(new double[] {x}, x * x))
                .toList();

        assertThat(Quantization.units(Sample.of(new double[] {1}, 1), others, 1))
                .containsExactly(0);
    }

    private static double printed(double value) {
        return new BigDecimal(value).round(new MathContext(6)).doubleValue();
    }

    /** The units that twenty seeded sets of values between 3 and 3.9 show, as they are reported. */
    private static DoubleStream units(DoubleUnaryOperator reported) {
        Random random = new Random(1);
        return IntStream.range(0, 20).mapToDouble(set -> {
            List<Sample> samples = random.doubles(200)
                    .map(u -> Math.pow(u, 4))
                    .mapToObj(x -> Sample.of(new double[] {x}, reported.applyAsDouble(3 + Math.sin(x))))
                    .toList();
            return Quantization.units(samples.get(0), samples.subList(1, samples.size()), 1)[0];
        });
    }
}

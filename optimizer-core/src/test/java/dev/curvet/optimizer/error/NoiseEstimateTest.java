package dev.curvet.optimizer.error;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.curvet.hessian.model.Noise;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoiseEstimateTest {
    private final Random random = new Random(1);
    private final NoiseEstimate estimate = new NoiseEstimate();

    private void repeat(double... values) {
        estimate.add(Math.abs(NoiseEstimate.mean(values)), NoiseEstimate.scatter(values), values.length - 1);
    }

    private void observe(Noise truth, double level) {
        repeat(DoubleStream.generate(() -> level + truth.at(level) * random.nextGaussian())
                .limit(200)
                .toArray());
    }

    @Test
    void noiseThatWasMetFarAboveDoesNotHoldAtTheMinimum() {
        observe(new Noise(1e24, 0), 1e38);
        observe(new Noise(1e15, 0), 1e17);

        assertThat(estimate.noise().at(1e17)).isCloseTo(1e15, withinPercentage(20));
    }

    @ParameterizedTest
    @CsvSource({"1e-3, 0, 1", "0, 1e-3, 1", "0.1, 1e-3, 1", "1e-3, 0, 1e-200", "0.1, 1e-3, -1e200"})
    void recoversTheDeviationAtEveryLevel(double absolute, double relative, double unit) {
        Noise truth = new Noise(absolute * Math.abs(unit), relative);
        double[] levels =
                DoubleStream.of(1, 10, 100, 1e3, 1e4).map(level -> level * unit).toArray();

        Arrays.stream(levels).forEach(level -> observe(truth, level));

        Noise found = estimate.noise();
        assertThat(List.of(found.absolute() > 0, found.relative() > 0)).containsExactly(absolute > 0, relative > 0);
        for (double level : levels) {
            assertThat(found.at(level) / truth.at(level)).isCloseTo(1, within(0.1));
        }
    }

    @Test
    void oneSiteGivesTheSampleDeviation() {
        repeat(9, 10, 14);

        assertThat(estimate.noise().absolute()).isCloseTo(Math.sqrt((4 + 1 + 9) / 2.0), within(1e-12));
        assertThat(estimate.noise().relative()).isZero();
    }

    @Test
    void valuesThatDoNotScatterShowNoNoise() {
        repeat(2, 2, 2, 2);
        repeat(5);
        repeat(Double.NaN, Double.NaN);

        assertThat(estimate.noise()).isEqualTo(Noise.NONE);
    }

    @Test
    void oldSitesAreForgotten() {
        observe(new Noise(1, 0), 5);
        IntStream.range(0, 50).forEach(k -> observe(new Noise(1e-3, 0), 5));

        assertThat(estimate.noise().at(5)).isCloseTo(1e-3, withinPercentage(10));
    }
}

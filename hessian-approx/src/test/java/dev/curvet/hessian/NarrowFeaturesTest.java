package dev.curvet.hessian;

import static java.lang.Math.cosh;
import static java.lang.Math.exp;
import static java.lang.Math.log1p;
import static java.lang.Math.pow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Features far narrower than the first steps, and the rounding that must not be taken for one. */
class NarrowFeaturesTest {
    private static final int TRIALS = Integer.getInteger("curvet.trials", 100);
    private static final double DATE = 1.7e9;

    @ParameterizedTest
    @ValueSource(doubles = {1e4, 1000, 100, 30, 10, 3, 1, 0.1, 0.01})
    void aPeakOnAParabola(double width) {
        Objective f = x -> peak((x[0] - DATE) / width, 1e-4);
        double[] x = {DATE};
        assertCurvature(Hessians.estimate(f, x), 1.0001 / (width * width), 1e-7);
        Bounds above = Bounds.of(x, new double[] {Double.POSITIVE_INFINITY});
        assertThat(Hessians.estimate(f, x, above).hessian()[0][0])
                .isCloseTo(1.0001 / (width * width), withinPercentage(1e-3));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1e-10, 1e-11, 1e-12, 1e-15, 1e-19})
    void aFeatureAtZeroIsNotNoise(double width) {
        Curvature c = Hessians.estimate(x -> log1p(pow(x[0] / width, 2)) / 2, new double[1]);
        assertCurvature(c, 1 / (width * width), 1e-7);
        assertThat(c.noiseLevel()).isLessThan(1e-10);
        assertCurvature(Hessians.estimate(x -> peak(x[0] / width, 1e-4), new double[1]), 1.0001 / width / width, 1e-7);
    }

    @Test
    void peaksOfAnyWidthOnAnyParabola() {
        long covered = randoms()
                .filter(random -> {
                    double middle = logUniform(random, -3, 12);
                    double width = middle * logUniform(random, -11, -3);
                    double trend = logUniform(random, -6, 1);
                    double constant = logUniform(random, 0, 4);
                    double at = middle + width * (random.nextDouble() - 0.5);
                    double u = (at - middle) / width;
                    Curvature c =
                            Hessians.estimate(x -> constant + peak((x[0] - middle) / width, trend), new double[] {at});
                    double exact = ((1 - u * u) * exp(-u * u / 2) + trend) / (width * width);
                    assertThat(c.hessian()[0][0]).isCloseTo(exact, withinPercentage(1e-2));
                    assertThat(c.evaluations()).isLessThan(170);
                    return Math.abs(c.hessian()[0][0] - exact) <= c.error();
                })
                .count();
        assertThat(covered).isGreaterThanOrEqualTo(TRIALS * 95 / 100);
    }

    @Test
    void theOtherEntriesTakeTheShortStepsToo() {
        randoms().forEach(random -> {
            double width = DATE * logUniform(random, -11, -3);
            Objective f = x -> peak((x[0] - DATE) / width + x[1] / 2, 1e-4) + cosh(x[1]);
            double[][] hessian = Hessians.estimate(f, new double[] {DATE, 0}).hessian();
            assertThat(hessian[0][0]).isCloseTo(1.0001 / (width * width), withinPercentage(1e-3));
            assertThat(hessian[0][1]).isCloseTo(1.0001 / 2 / width, withinPercentage(1e-3));
            assertThat(hessian[1][1]).isCloseTo(1.0001 / 4 + 1, withinPercentage(1e-3));
        });
    }

    @Test
    void aPeakTooNarrowForTheStepsHasNoStandardError() {
        Curvature c = Hessians.estimate(x -> peak((x[0] - DATE) / 1e-5, 1e-4), new double[] {DATE});
        assertThat(c.standardErrors()).isEmpty();
    }

    @Test
    void aFeatureThatTheCapLeavesUnmeasuredHasNoStandardError() {
        for (int cap = Hessians.usualEvaluations(1); cap < 70; cap++) {
            HessianOptions options = HessianOptions.defaults().withMaxEvaluations(cap);
            Curvature c = Hessians.estimate(x -> peak(x[0] - DATE, 1e-4), new double[] {DATE}, Bounds.none(1), options);
            c.standardErrors().ifPresent(errors -> assertThat(errors[0]).isCloseTo(1, withinPercentage(5)));
        }
    }

    @Test
    void aVariableThatIsReadAsAFloat() {
        long covered = randoms()
                .filter(random -> {
                    double unit = logUniform(random, -3, 3);
                    double least = random.nextGaussian();
                    Objective f = x -> exp((float) x[0] / unit) - exp(least) * ((float) x[0] / unit);
                    Curvature c = Hessians.estimate(f, new double[] {least * unit});
                    double exact = exp(least) / (unit * unit);
                    assertThat(c.hessian()[0][0]).isCloseTo(exact, withinPercentage(0.1));
                    return Math.abs(c.hessian()[0][0] - exact) <= c.error();
                })
                .count();
        assertThat(covered).isGreaterThanOrEqualTo(TRIALS * 95 / 100);
    }

    private static double peak(double u, double trend) {
        return -exp(-u * u / 2) + trend * u * u / 2;
    }

    private static Stream<Random> randoms() {
        return IntStream.range(0, TRIALS).mapToObj(seed -> new Random(new SplittableRandom(seed).nextLong()));
    }

    private static double logUniform(Random random, double from, double to) {
        return pow(10, from + (to - from) * random.nextDouble());
    }

    private static void assertCurvature(Curvature c, double exact, double tolerance) {
        assertThat(Math.abs(c.hessian()[0][0] - exact))
                .as("error of %s", c)
                .isLessThanOrEqualTo(tolerance * exact)
                .isLessThanOrEqualTo(c.error());
    }
}

package dev.curvet.optimizer;

import static dev.curvet.optimizer.Functions.at;
import static dev.curvet.optimizer.Functions.filled;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On simulated data, the interval of 1.96 standard errors holds the truth 90 to 98% of the time. */
class CoverageTest {
    private static final int SETS = Boolean.getBoolean("curvet.scale") ? 1000 : 200;
    private static final double SCATTER = 0.1;
    private static final double[] TRUTH = {5, 0.7};

    /** Returns for each variable of each fit that has errors whether it is covered. */
    private static List<Boolean> coverage(int sets, Problem problem, Precision precision, double noise) {
        return IntStream.range(0, sets)
                .parallel()
                .boxed()
                .flatMap(seed -> {
                    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
                    double[] data = IntStream.range(0, 30)
                            .mapToDouble(k -> curve(TRUTH, k) + SCATTER * random.nextGaussian())
                            .toArray();
                    Result fit = Minimizer.create()
                            .fit(
                                    p -> IntStream.range(0, data.length)
                                            .mapToDouble(k -> data[k] - precision.apply(curve(p, k), noise, random))
                                            .toArray(),
                                    problem);
                    assertThat(fit.standardErrors().isPresent()
                                    || fit.fitStatistics()
                                            .orElseThrow()
                                            .whyNoCovariance()
                                            .isPresent())
                            .isTrue();
                    return fit.standardErrors().stream().flatMap(errors -> Stream.of(0, 1)
                            .map(i -> Math.abs(fit.point()[i] - TRUTH[i]) <= 1.96 * errors[i]));
                })
                .toList();
    }

    private static double curve(double[] p, int k) {
        return p[0] * Math.exp(-p[1] * k / 10);
    }

    private static void assertCovers(List<Boolean> covered, int sets) {
        assertThat(covered).hasSizeGreaterThan(2 * sets * 9 / 10);
        assertThat(100.0 * Collections.frequency(covered, true) / covered.size())
                .isBetween(90.0, 98.0);
    }

    private static Problem near() {
        return Problem.startingAt(at(4, 0.5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.1, 1, 10})
    void underRobustLosses(double share) {
        for (Loss loss : List.of(Loss.huber(share * SCATTER), Loss.softL1(share * SCATTER))) {
            assertCovers(coverage(SETS, near().withLoss(loss), Precision.EXACT, 0), SETS);
        }
        List<Boolean> cauchy =
                coverage(share < 1 ? 20 : SETS, near().withLoss(Loss.cauchy(share * SCATTER)), Precision.EXACT, 0);
        if (share < 1) {
            assertThat(cauchy).isEmpty();
        } else {
            assertCovers(cauchy, SETS);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"EXACT", "SIX_DIGITS", "FLOAT"})
    void withRoundedModels(Precision precision) {
        assertCovers(coverage(SETS, near(), precision, 0), SETS);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 1})
    @EnabledIfSystemProperty(named = "curvet.scale", matches = "true")
    void withNoisyModels(double share) {
        assertCovers(coverage(300, near(), Precision.NOISY, share * SCATTER), 300);
        assertCovers(coverage(300, near().withSigmas(filled(30, SCATTER)), Precision.NOISY, share * SCATTER), 300);
    }
}

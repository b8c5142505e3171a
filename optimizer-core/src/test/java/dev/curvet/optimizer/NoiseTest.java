package dev.curvet.optimizer;

import static dev.curvet.optimizer.Functions.at;
import static dev.curvet.optimizer.Functions.bowl;
import static dev.curvet.optimizer.Functions.rosenbrock;
import static dev.curvet.optimizer.Functions.square;
import static dev.curvet.optimizer.Functions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.curvet.hessian.Objective;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.ModelFactory;
import dev.curvet.hessian.model.Models;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Noise that is declared, and noise that must be detected. */
class NoiseTest {
    private static Objective noisy(Objective f, double absolute, double relative, long seed) {
        Random random = new Random(seed * 7919);
        return x -> f.value(x) * (1 + relative * random.nextGaussian()) + absolute * random.nextGaussian();
    }

    @ParameterizedTest
    @CsvSource({"2, 1, 500", "2, 8, 500", "6, 1, 1000"})
    void theAnswerIsWithinTheNoiseAndTheLevelIsReported(int n, int batchSize, int budget) {
        Minimizer minimizer =
                Minimizer.builder().maxEvaluations(budget).batchSize(batchSize).build();
        List<Result> results = IntStream.range(0, 10)
                .mapToObj(seed -> minimizer.minimize(noisy(Functions::bowl, 0.01, 0, seed), new double[n]))
                .toList();

        assertThat(results).filteredOn(result -> bowl(result.point()) <= 0.01).hasSizeGreaterThanOrEqualTo(9);
        assertThat(results).allSatisfy(result -> {
            assertThat(result.noiseLevel().orElseThrow()).isBetween(0.005, 0.02);
            double luckiest =
                    result.history().stream().mapToDouble(Sample::value).min().orElseThrow();
            assertThat(result.value()).isGreaterThan(luckiest);
        });
    }

    @Test
    void relativeNoiseDoesNotHideAMinimumOfZero() {
        Result result = Minimizer.create().minimize(noisy(Functions::rosenbrock, 0, 0.01, 1), at(-1.2, 1));
        assertThat(rosenbrock(result.point())).isLessThan(1e-8);
    }

    @Test
    void noiseThatIsTheSameAtTheSamePointIsDetectedToo() {
        Objective f = x -> bowl(x) + 0.01 * new SplittableRandom(Arrays.hashCode(x)).nextGaussian();
        Result result = Minimizer.create().minimize(f, new double[3]);
        assertThat(result.noiseLevel().orElseThrow()).isBetween(0.005, 0.02);
        assertThat(bowl(result.point())).isLessThan(0.01);
    }

    @Test
    void aDeclaredLevelIsReportedAtTheAnswer() {
        Result result = Minimizer.builder()
                .relativeNoise(1e-3)
                .build()
                .minimize(noisy(x -> 10 + bowl(x), 0, 1e-3, 2), new double[2]);
        assertThat(result.noiseLevel().orElseThrow()).isCloseTo(0.01, withinPercentage(1));
        assertThat(bowl(result.point())).isLessThan(0.01);
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
    }

    @Test
    void tinyDifferencesGiveWayToTheReuseModel() {
        Objective f = noisy(x -> bowl(x) + square(sum(x) - 30), 0, 1e-4, 3);
        Result result = Minimizer.builder().targetValue(1e-3).build().minimize(f, new double[20]);
        assertThat(result.models()).containsExactly("secant", "reuse");
        assertThat(result.status()).isEqualTo(Status.TARGET_REACHED);
        assertThat(result.evaluations()).isLessThan(1000);
    }

    @Test
    void withManyVariablesTheDifferencesWiden() {
        Result result = Minimizer.create().minimize(noisy(Functions::bowl, 1e-4, 0, 4), new double[64]);
        assertThat(result.models()).containsExactly("secant");
        assertThat(bowl(result.point())).isLessThan(1e-3);
    }

    /** With a matrix that noise has left too stiff, the secant model stays above 2 here. */
    @Test
    void modelsOfDifferencesFollowAValleyUnderRelativeNoise() {
        for (ModelFactory model : List.of(Models.secant(), Models.gsh())) {
            Minimizer minimizer = Minimizer.builder()
                    .model(model)
                    .bareLoop(true)
                    .maxEvaluations(400)
                    .build();
            double[] reached = IntStream.range(0, 9)
                    .mapToObj(seed -> minimizer.minimize(noisy(Spy.ROSENBROCK, 0, 0.01, seed), Spy.VALLEY))
                    .mapToDouble(result -> Spy.ROSENBROCK.value(result.point()))
                    .sorted()
                    .toArray();
            assertThat(reached[4]).as("the median of %s", model).isLessThan(1e-3);
        }
    }

    @Test
    void noiseOnALargeOffsetIsDetected() {
        Result result = Minimizer.create().minimize(noisy(x -> 1e8 + bowl(x), 0.01, 0, 5), new double[2]);
        assertThat(result.noiseLevel().orElseThrow()).isBetween(0.005, 0.02);
    }
}

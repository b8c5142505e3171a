package dev.curvet.optimizer;

import static dev.curvet.optimizer.Functions.at;
import static dev.curvet.optimizer.Functions.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.hessian.VectorObjective;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each kind of search, under seeded schedules, against an answer that is known. -Dcurvet.cases=N runs N / 100 seeds. */
class AsynchronousKindsTest {
    private static final double[] TIMES =
            IntStream.range(0, 20).mapToDouble(k -> 50.0 * k).toArray();

    private final Set<String> called = new HashSet<>();

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("curvet.cases", 200) / 100);
    }

    private static Minimizer.Builder workers(int seed) {
        return Minimizer.builder().batchSize(seed % 2 == 0 ? 8 : 3).asynchronous(true);
    }

    private Result converge(Search search, boolean several, VectorObjective f, int seed) {
        VectorObjective once = x -> {
            assertThat(called.add(Arrays.toString(x))).as("a new point").isTrue();
            return f.values(x);
        };
        Result result = new RandomSchedule(search, several, once, seed).finish();
        assertThat(result.status()).as(result.toString()).isEqualTo(Status.CONVERGED);
        return result;
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void discreteVariables(int seed) {
        Problem problem = Problem.startingAt(at(9, 0, 0, 3))
                .withIntegers(0)
                .withStep(3, 0.5)
                .withCategories(2, 3);
        VectorObjective f = x -> {
            assertThat(at(x[0] % 1, x[2] % 1, x[3] % 0.5)).containsExactly(at(0, 0, 0), within(0.0));
            return at(square(x[0] - 2.3) + square(x[1] - 0.3 * x[0]) + square(x[3] + 1.1) + (x[2] == 1 ? 0 : 1));
        };

        assertThat(converge(workers(seed).build().start(problem), false, f, seed)
                        .point())
                .containsExactly(at(2, 0.6, 1, -1), within(1e-5));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aSeparableFitFromOnes(int seed) {
        VectorObjective f = p -> Arrays.stream(TIMES)
                .map(t -> p[0] * Math.exp(-t / p[1]) + p[2] - 4e4 * Math.exp(-t / 300) - 900)
                .toArray();
        Search search = workers(seed).build().startFit(Problem.startingAt(at(1, 1, 1)));

        assertThat(converge(search, true, f, seed).point()).containsExactly(at(4e4, 300, 900), within(1e-2));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aLogScaleAndAWarmStart(int seed) {
        VectorObjective f = x -> at(square(Math.log(x[0] * 1e6)) + Math.cosh(x[1] - 1));
        Problem problem = Problem.startingAt(at(1, 3)).withLogScale(0);
        Result first =
                new RandomSchedule(workers(seed).maxEvaluations(15).build().start(problem), false, f, seed).finish();
        first.history().forEach(sample -> called.add(Arrays.toString(sample.point())));
        Search search = workers(seed).build().start(problem.withEarlierEvaluations(first.history()));

        assertThat(converge(search, false, f, seed).point()[0]).isCloseTo(1e-6, within(1e-11));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void restarts(int seed) {
        Search search = workers(seed).restarts(seed).build().start(Functions.inCube(at(1), -3, 3));
        VectorObjective wells = x -> at(square(x[0] * x[0] - 1) + 0.1 * (3 * x[0] - x[0] * x[0] * x[0]));

        assertThat(converge(search, false, wells, seed).point()[0]).isCloseTo(-1, within(1e-5));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void manyVariables(int seed) {
        Search search = workers(seed).build().start(Problem.startingAt(new double[20]));

        assertThat(converge(search, false, x -> at(Functions.bowl(x) + square(Functions.bowl(x))), seed)
                        .point())
                .containsExactly(Functions.bottom(20), within(1e-5));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noise(int seed) {
        Random random = new Random(seed);
        Search search = workers(seed).build().start(Problem.startingAt(at(4, -2)));
        Result result = RandomSchedule.of(search, x -> Functions.bowl(x) + 1e-3 * random.nextGaussian(), seed)
                .finish();

        assertThat(Functions.bowl(result.point())).isLessThan(3e-3);
        assertThat(result.noiseLevel().orElseThrow()).isBetween(3e-4, 3e-3);
    }

    @Test
    void aKink() {
        Search search = workers(0).build().start(Problem.startingAt(at(4, -2)));
        Result result = RandomSchedule.of(search, x -> Math.abs(x[0] + x[1] - 3) + square(x[0] - 1), 0)
                .finish();

        assertThat(result.value()).isLessThan(1e-7);
    }

    @Test
    void profilesAreThoseOfRoundsAndAreReplayed(@TempDir Path folder) {
        AtomicInteger calls = new AtomicInteger();
        VectorObjective f = p -> {
            calls.incrementAndGet();
            return Arrays.stream(TIMES)
                    .map(t -> p[0] * Math.exp(-t / p[1]) - 4 * Math.exp(-t / 300) + 0.3 * Math.sin(t))
                    .toArray();
        };
        Problem problem = Problem.startingAt(at(3, 200));
        Minimizer minimizer = workers(0).journal(folder.resolve("run.csv")).build();
        List<Interval> expected =
                Minimizer.create().profileFit(f, problem, Minimizer.create().fit(f, problem), 0.95);
        List<Interval> found = minimizer.profileFit(f, problem, minimizer.fit(f, problem), 0.95);
        calls.set(0);

        assertThat(minimizer.profileFit(f, problem, minimizer.fit(f, problem), 0.95))
                .hasToString(found.toString());
        assertThat(calls).hasValue(0);
        for (int i = 0; i < 2; i++) {
            double width = expected.get(i).upper() - expected.get(i).lower();
            assertThat(at(found.get(i).lower(), found.get(i).upper()))
                    .containsExactly(at(expected.get(i).lower(), expected.get(i).upper()), within(0.01 * width));
        }
    }
}

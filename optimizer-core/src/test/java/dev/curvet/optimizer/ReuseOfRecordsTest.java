package dev.curvet.optimizer;

import static dev.curvet.optimizer.Functions.at;
import static dev.curvet.optimizer.Functions.bowl;
import static dev.curvet.optimizer.Functions.filled;
import static dev.curvet.optimizer.Functions.square;
import static dev.curvet.optimizer.Functions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.hessian.Objective;
import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.model.LocalModel;
import dev.curvet.hessian.model.ModelFactory;
import dev.curvet.hessian.model.Noise;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.archive.SampleLog;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a journal or a warm start saves when the run cannot retrace it. */
class ReuseOfRecordsTest {
    private static final Objective WELLS = x -> square(square(x[0]) - 1) + 0.3 * x[0] + square(x[1]);

    @Test
    void aNewStartIsSearchedFromAndTheResultSaysWhatWasReused(@TempDir Path folder) {
        Minimizer minimizer = Minimizer.builder()
                .lookFar(false)
                .journal(folder.resolve("wells.csv"))
                .build();
        Result first = minimizer.minimize(WELLS, at(1.2, 1));
        Spy spy = new Spy(WELLS);
        Result second = minimizer.minimize(spy, at(-1.8, 1));

        assertThat(first.value()).isCloseTo(0.294, within(1e-3));
        assertThat(first.reusedEvaluations()).isZero();
        assertThat(spy.calls().get(0).point()).containsExactly(-1.8, 1);
        assertThat(second.value()).isCloseTo(-0.3054285, within(1e-7));
        assertThat(second.reusedEvaluations())
                .isEqualTo(first.evaluations())
                .isEqualTo(second.evaluations() - spy.calls().size());
    }

    @Test
    void aNewStartInAWorseBasinStillReturnsAPointThatWasChecked(@TempDir Path folder) {
        Minimizer minimizer = Minimizer.builder()
                .lookFar(false)
                .journal(folder.resolve("wells.csv"))
                .build();
        try (Search search = minimizer.start(Problem.startingAt(at(-1.1, 0.1)))) {
            search.tell(0, WELLS.value(search.ask().get(0)));
        }
        Result result = minimizer.minimize(WELLS, at(1.2, 1));

        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.value()).isCloseTo(-0.3054285, within(1e-7));
    }

    /** Another batch size stands in for another release: the record is not retraced. */
    @ParameterizedTest
    @CsvSource({"2, 0", "6, 0", "20, 0", "2, 0.01", "6, 0.001"})
    void aFinishedRunCostsAboutOneCheck(int n, double noise, @TempDir Path folder) {
        Random random = new Random(n);
        Objective f = x -> bowl(x) + square(bowl(x)) + square(sum(x) - 1.5 * n) + noise * random.nextGaussian();
        Minimizer.Builder builder = Minimizer.builder().journal(folder.resolve("run.csv"));
        builder.batchSize(3).build().minimize(f, new double[n]);
        Spy spy = new Spy(f);
        Result resumed = builder.batchSize(1).build().minimize(spy, new double[n]);

        assertThat(resumed.status()).isEqualTo(Status.CONVERGED);
        assertThat(bowl(resumed.point())).isLessThan(1e-12 + noise);
        assertThat(spy.calls().size() - resumed.checkEvaluations()).isLessThan(2 * n + 12);
        assertThat(resumed.checkEvaluations()).isLessThan((noise > 0 ? 2 : 1) * (n * n / 2 + 8 * n + 12));
    }

    @Test
    void aModelThatThrowsInAReplayIsWrappedWithTheRecord(@TempDir Path folder) {
        Minimizer.Builder builder =
                Minimizer.builder().journal(folder.resolve("run.csv")).maxEvaluations(30);
        Result first = builder.build().minimize(WELLS, at(1.5, 1));
        ModelFactory broken = new ModelFactory() {
            @Override
            public String name() {
                return "broken";
            }

            @Override
            public LocalModel create(Region region, QuadraticModel guess, Noise noise) {
                throw new ArithmeticException("singular");
            }
        };

        assertThatThrownBy(() -> builder.model(broken).build().minimize(WELLS, at(1.5, 1)))
                .isInstanceOfSatisfying(MinimizationException.class, e -> {
                    assertThat(e).hasCauseInstanceOf(ArithmeticException.class);
                    assertThat(e.result().value()).isEqualTo(first.value());
                });
    }

    /** Stored whole, the points would take 80 MB twice over, and the child has 64. */
    @Test
    void aLongHistoryServesAWarmStartInASmallHeap() throws IOException {
        List<String> command = new ArrayList<>(ChildJvm.command(Child.class));
        command.replaceAll(word -> word.startsWith("-Xmx") ? "-Xmx64m" : word);
        try (ChildJvm child = new ChildJvm(command)) {
            assertThat(child.await("made ")).isEqualTo("600");
        }
    }

    static final class Child {
        private Child() {}

        public static void main(String[] args) {
            SampleLog history = new SampleLog();
            for (int k = 0; k < 20_000; k++) {
                double[] point = filled(500, Math.floorDiv(k, 500) / 100.0);
                point[k % 500] += 1e-8;
                history.append(point, bowl(point));
            }
            Problem problem = Problem.startingAt(new double[500]).withEarlierEvaluations(history);
            System.out.println("made "
                    + Minimizer.builder()
                            .maxEvaluations(600)
                            .build()
                            .minimize(Functions::bowl, problem)
                            .evaluations());
        }
    }
}

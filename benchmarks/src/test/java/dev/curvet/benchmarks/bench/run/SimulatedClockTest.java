package dev.curvet.benchmarks.bench.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.Trial;
import dev.curvet.benchmarks.bench.problems.Disturbance;
import dev.curvet.benchmarks.bench.problems.Durations;
import dev.curvet.benchmarks.bench.problems.Instance;
import dev.curvet.benchmarks.bench.results.Improvement;
import dev.curvet.benchmarks.bench.results.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;

class SimulatedClockTest {
    private static final int WORKERS = 4;
    private static final int BUDGET = 40;

    /** On this problem every evaluation is an improvement, so each one's time is kept. */
    private static Attempt attempt(Durations durations, int workers, Consumer<Trial> body) throws InterruptedException {
        AtomicInteger calls = new AtomicInteger();
        TestProblem falling = TestProblem.of("falling", x -> -calls.incrementAndGet(), new double[1]);
        Instance instance = new Instance("s", falling, Disturbance.NONE).timedBy(durations);
        return Attempt.of(new Task(new Script("script", body), instance, 1, new Rules(workers, BUDGET / 2, 60)));
    }

    private static double[] times(Attempt attempt) {
        return attempt.improvements().stream().mapToDouble(Improvement::time).toArray();
    }

    private static void allInRounds(Trial trial) {
        trial.values(IntStream.range(0, BUDGET).mapToObj(k -> new double[] {k}).toList());
    }

    /** One worker shows the durations, which are the same for every solver. */
    private static double[] durations() throws InterruptedException {
        double[] ends = times(attempt(Durations.LOG_NORMAL, 1, SimulatedClockTest::allInRounds));
        return IntStream.range(0, BUDGET)
                .mapToDouble(k -> ends[k] - (k == 0 ? 0 : ends[k - 1]))
                .toArray();
    }

    @Test
    void logNormalDurationsHaveShapeOneAndMeanOne() {
        double[] draws = DoubleStream.generate(Durations.LOG_NORMAL.sequence(1))
                .limit(50_000)
                .toArray();
        assertThat(new DescriptiveStatistics(draws).getMean()).isCloseTo(1, within(0.03));
        assertThat(new DescriptiveStatistics(Arrays.stream(draws).map(Math::log).toArray()).getStandardDeviation())
                .isCloseTo(1, within(0.02));
    }

    @Test
    void aRoundLastsAsLongAsItsSlowestEvaluation() throws InterruptedException {
        double[] durations = durations();
        double[] expected = new double[BUDGET];
        double end = 0;
        for (int first = 0; first < BUDGET; first += WORKERS) {
            end += Arrays.stream(durations, first, first + WORKERS).max().orElseThrow();
            Arrays.fill(expected, first, first + WORKERS, end);
        }
        assertThat(times(attempt(Durations.LOG_NORMAL, WORKERS, SimulatedClockTest::allInRounds)))
                .containsExactly(expected, within(1e-12));
    }

    @Test
    void equalDurationsCountRoundsAndWithoutAClockThereIsNoTime() throws InterruptedException {
        assertThat(attempt(Durations.EQUAL, WORKERS, SimulatedClockTest::allInRounds)
                        .improvements())
                .hasSize(BUDGET)
                .allMatch(improvement -> improvement.time() == improvement.round());
        assertThat(times(attempt(Durations.UNTIMED, WORKERS, SimulatedClockTest::allInRounds)))
                .containsOnly(Double.NaN);
    }

    @Test
    void aTicketGoesToTheFirstWorkerThatIsFreeUntilTheBudgetIsSpent() throws InterruptedException {
        double[] durations = durations();
        double[] ends = new double[BUDGET];
        double[] freeAt = new double[WORKERS];
        for (int k = 0; k < BUDGET; k++) {
            Arrays.sort(freeAt);
            freeAt[0] += durations[k];
            ends[k] = freeAt[0];
        }
        AtomicInteger tickets = new AtomicInteger();
        List<Integer> told = new ArrayList<>();

        Attempt attempt = attempt(
                Durations.LOG_NORMAL,
                WORKERS,
                trial -> trial.serve(
                        () -> Optional.of(tickets.getAndIncrement()),
                        k -> new double[] {k},
                        (k, outputs) -> told.add(k)));

        assertThat(attempt.ending().outcome()).isEqualTo(Outcome.FINISHED);
        assertThat(tickets).hasValue(BUDGET);
        assertThat(times(attempt))
                .isSorted()
                .containsExactly(told.stream().mapToDouble(k -> ends[k]).toArray(), within(1e-12));
        assertThat(told).hasSize(BUDGET).doesNotHaveDuplicates();
    }

    @Test
    void aSolverThatWaitsForEachTicketIsSerial() throws InterruptedException {
        List<Integer> out = new ArrayList<>();
        Attempt attempt = attempt(
                Durations.EQUAL,
                WORKERS,
                trial -> trial.serve(
                        () -> out.isEmpty() && trial.evaluations() < 3 && out.add(0)
                                ? Optional.of(0)
                                : Optional.empty(),
                        k -> new double[] {k},
                        (k, outputs) -> out.clear()));
        assertThat(times(attempt)).containsExactly(1, 2, 3);
        assertThat(attempt.spending().rounds()).isEqualTo(3);
    }
}

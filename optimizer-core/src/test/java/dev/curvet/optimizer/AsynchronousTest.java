package dev.curvet.optimizer;

import static dev.curvet.optimizer.Functions.at;
import static dev.curvet.optimizer.Spy.ROSENBROCK;
import static dev.curvet.optimizer.Spy.VALLEY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.hessian.Objective;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.VectorObjective;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AsynchronousTest {
    @TempDir
    Path folder;

    private static Minimizer.Builder workers(int count) {
        return Minimizer.builder().batchSize(count).asynchronous(true);
    }

    private static List<String> points(List<Sample> samples) {
        return samples.stream().map(sample -> Arrays.toString(sample.point())).toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 8, 32})
    void anyOrderFindsTheMinimumAndPaysForNoPointTwice(int count) {
        for (int seed = 0; seed < 4; seed++) {
            Spy spy = new Spy(ROSENBROCK);
            RandomSchedule schedule = RandomSchedule.of(
                    workers(count).curvature(seed == 0).build().start(VALLEY), spy, seed);
            Result result = schedule.finish();

            assertThat(result.status()).isEqualTo(Status.CONVERGED);
            assertThat(result.point()).containsExactly(at(1, 1), within(1e-5));
            assertThat(result.history()).containsExactlyInAnyOrderElementsOf(spy.calls());
            assertThat(schedule.mostOut()).isLessThanOrEqualTo(count);
            if (seed == 0) {
                assertThat(result.curvature().orElseThrow().hessian()[0][0]).isCloseTo(802, within(0.1));
            } else {
                assertThat(points(spy.calls())).doesNotHaveDuplicates();
            }
        }
    }

    @Test
    void theSameOrderGivesTheSameRunAndOneWorkerThatOfRounds() {
        Minimizer minimizer = workers(8).build();

        Spy.assertSameRun(
                RandomSchedule.of(minimizer.start(VALLEY), ROSENBROCK, 5).finish(),
                RandomSchedule.of(minimizer.start(VALLEY), ROSENBROCK, 5).finish());
        Spy.assertSameRun(
                workers(1).build().minimize(ROSENBROCK, VALLEY),
                Minimizer.create().minimize(ROSENBROCK, VALLEY));
    }

    @Test
    void ticketsOfRoundsGiveTheRunOfRounds() {
        Minimizer minimizer = Minimizer.builder().batchSize(6).build();

        Spy.assertSameRun(
                RandomSchedule.of(minimizer.start(VALLEY), ROSENBROCK, 1).finish(),
                minimizer.minimize(ROSENBROCK, VALLEY));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5, 20, 21, 22, 40})
    void theSearchEndsWithoutATicketThatNeverComesBack(int lost) {
        Search search = workers(8).build().start(VALLEY);
        Deque<Ticket> out = new ArrayDeque<>();
        List<Ticket> kept = new ArrayList<>();
        while (!search.isDone()) {
            for (Optional<Ticket> next = search.next(); next.isPresent(); next = search.next()) {
                (next.get().number() == lost ? kept : out).add(next.get());
            }
            Ticket ticket = out.remove();
            search.tell(ticket, ROSENBROCK.value(ticket.point()));
        }
        Result result = search.result();
        search.tell(kept.get(0), -1);

        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.point()).containsExactly(at(1, 1), within(1e-5));
        Spy.assertSameRun(search.result(), result);
    }

    @Test
    void aLateSampleThatIsFarBetterIsSearchedFrom() {
        Search search = workers(4).lookFar(false).build().start(VALLEY);
        List<Ticket> out = new ArrayList<>();
        double[] well = null;
        while (!search.isDone()) {
            search.next().ifPresent(out::add);
            search.next().ifPresent(out::add);
            boolean checking = search.result().checkEvaluations() > 0;
            Ticket ticket = out.stream()
                    .filter(one -> (one.number() == 12) == checking)
                    .findFirst()
                    .orElse(out.get(0));
            out.remove(ticket);
            double[] x = ticket.point();
            well = ticket.number() == 12 ? x : well;
            double distance = well == null ? 1 : Math.hypot(x[0] - well[0] - 1e-4, x[1] - well[1]);
            search.tell(ticket, distance < 0.01 ? distance * distance * 1e4 - 5 : ROSENBROCK.value(x));
        }

        assertThat(search.result().status()).isEqualTo(Status.CONVERGED);
        assertThat(search.result().value()).isCloseTo(-5, within(1e-9));
    }

    @Test
    void aBudgetOrATargetWaitsForWhatIsOut() {
        Spy spy = new Spy(ROSENBROCK);
        Result spent = workers(8).maxEvaluations(37).build().minimize(spy, VALLEY);
        Result reached = workers(8).targetValue(1).build().minimize(ROSENBROCK, VALLEY);

        assertThat(spent.status()).isEqualTo(Status.BUDGET_EXHAUSTED);
        assertThat(spent.history()).hasSize(37).isEqualTo(spy.calls());
        assertThat(reached.status()).isEqualTo(Status.TARGET_REACHED);
        assertThat(reached.history().subList(0, reached.evaluations() - 8)).allMatch(sample -> sample.value() > 1);
    }

    @Test
    void aListenersStopKeepsTheValuesThatAreOnTheirWay() {
        Spy spy = new Spy(ROSENBROCK);
        Search search = workers(8)
                .listener(progress -> progress.evaluations() < 20)
                .build()
                .start(VALLEY);
        Result result = RandomSchedule.of(search, spy, 2).finish();

        assertThat(result.status()).isEqualTo(Status.STOPPED);
        assertThat(result.evaluations()).isEqualTo(spy.calls().size()).isBetween(21, 27);
    }

    @Test
    void aTicketIsToldOnceAndToItsOwnSearch() {
        Search search = workers(2).build().start(VALLEY);
        Ticket ticket = search.next().orElseThrow();
        assertThat(search.next()).isPresent();

        assertThat(search.next()).isEmpty();
        assertThatThrownBy(search::ask).hasMessageContaining("tickets");
        assertThatThrownBy(() -> workers(2).build().start(VALLEY).tell(ticket, 1))
                .hasMessageContaining("another search");
        assertThatThrownBy(() -> search.tellOutputs(ticket, at(1))).hasMessageContaining("one value");
        search.tell(ticket, 1);
        assertThatThrownBy(() -> search.tell(ticket, 1)).hasMessageContaining("has a value already");
        assertThat(search.result().evaluations()).isEqualTo(1);
    }

    @Test
    void onAnExecutorNoWorkerWaitsForACallThatHangs() throws InterruptedException {
        AtomicInteger calls = new AtomicInteger();
        CountDownLatch cancelled = new CountDownLatch(1);
        Objective f = x -> {
            try {
                if (calls.incrementAndGet() == 25) {
                    new CountDownLatch(1).await();
                }
            } catch (InterruptedException e) {
                cancelled.countDown();
            }
            return ROSENBROCK.value(x);
        };
        ExecutorService pool = Executors.newFixedThreadPool(4);
        try {
            Result result = workers(4).executor(pool).build().minimize(f, VALLEY);

            assertThat(result.status()).isEqualTo(Status.CONVERGED);
            assertThat(cancelled.await(1, TimeUnit.MINUTES)).isTrue();
        } finally {
            pool.shutdownNow();
        }
    }

    /** The search is dropped again and again, with a fit's outputs or a single value, amid any of its phases. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void aResumedSearchAsksAgainForJustWhatWasOut(int seed) {
        Path journal = folder.resolve("run.csv");
        Minimizer minimizer = workers(5).curvature(true).journal(journal).build();
        boolean fit = seed % 2 == 1;
        VectorObjective f = x -> fit ? at(10 * (x[1] - x[0] * x[0]), 1 - x[0], 0.1 * x[1]) : at(ROSENBROCK.value(x));
        List<String> out = List.of();
        int told = 0;
        for (int turn = 0; ; turn++) {
            try (Search search = fit ? minimizer.startFit(VALLEY) : minimizer.start(VALLEY)) {
                RandomSchedule schedule = new RandomSchedule(search, fit, f, 100 * seed + turn);
                List<String> again =
                        schedule.fill().stream().map(Ticket::toString).toList();

                assertThat(search.result().reusedEvaluations()).isEqualTo(told);
                if (search.isDone()) {
                    assertThat(search.result().status()).isEqualTo(Status.CONVERGED);
                    assertThat(RecordedRun.read(journal).samples())
                            .containsExactlyInAnyOrderElementsOf(search.result().history());
                    break;
                }
                if (turn > 0) {
                    assertThat(again).isEqualTo(out);
                }
                out = schedule.serve(17).fill().stream().map(Ticket::toString).toList();
                told = search.result().evaluations();
            }
        }
        assertThat(RecordedRun.read(journal).parts()).containsOnly(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aJournalGoesOnInRoundsOrWithout(boolean fit) throws IOException {
        Path journal = folder.resolve("run.csv");
        List<Sample> calls = new ArrayList<>();
        Objective f = x -> {
            calls.add(Sample.of(x, 0));
            return ROSENBROCK.value(x);
        };
        for (int turn = 1; turn <= 4; turn++) {
            Minimizer minimizer = workers(4)
                    .asynchronous(turn % 2 == 0)
                    .maxEvaluations(10 * turn)
                    .journal(journal)
                    .build();
            Result result = fit ? minimizer.fit(x -> at(f.value(x), 1), VALLEY) : minimizer.minimize(f, VALLEY);

            assertThat(result.reusedEvaluations()).isEqualTo(10 * turn - 10);
        }

        assertThat(points(calls)).hasSize(40).doesNotHaveDuplicates();
        assertThat(RecordedRun.read(journal)).hasToString("40 evaluations");
        assertThat(Files.readString(journal)).startsWith("#curvet-journal,version=" + (fit ? 2 : 1));
    }
}

package dev.curvet.optimizer;

import static dev.curvet.optimizer.Functions.at;
import static dev.curvet.optimizer.Spy.ROSENBROCK;
import static dev.curvet.optimizer.Spy.VALLEY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.hessian.Objective;
import dev.curvet.hessian.Sample;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutageTest {
    @TempDir
    Path folder;

    /** Rosenbrock's function, whose calls fail after some number. */
    private static Spy down(int after) {
        AtomicInteger calls = new AtomicInteger();
        return new Spy(x -> calls.incrementAndGet() > after ? Double.NaN : ROSENBROCK.value(x));
    }

    @ParameterizedTest
    @CsvSource({"1, false", "4, false", "8, false", "8, true"})
    void itStopsTheRunWhichLaterGoesOnAsIfNothingHadHappened(int workers, boolean asynchronous) {
        Path journal = folder.resolve("run.csv");
        Minimizer.Builder builder = Minimizer.builder().batchSize(workers).asynchronous(asynchronous);
        Result undisturbed = builder.build().minimize(ROSENBROCK, VALLEY);
        Minimizer minimizer = builder.journal(journal).build();

        for (int working : new int[] {15, 0}) {
            Spy spy = down(working);
            Result stopped = minimizer.minimize(spy, VALLEY);

            assertThat(stopped.status()).isEqualTo(Status.STOPPED);
            assertThat(stopped.isOutage()).isTrue();
            assertThat(spy.calls()).hasSizeLessThanOrEqualTo(working + 7 + 2 * (workers - 1));
            assertThat(RecordedRun.read(journal).samples()).hasSize(15).noneMatch(Sample::failed);
        }
        Spy.assertSameRun(minimizer.minimize(ROSENBROCK, VALLEY), undisturbed);
    }

    @ParameterizedTest
    @CsvSource({"1, false, false", "4, false, true", "8, true, false", "8, true, true"})
    void itCanBeWaitedOut(int workers, boolean asynchronous, boolean journal) {
        Minimizer.Builder builder = Minimizer.builder().batchSize(workers).asynchronous(asynchronous);
        Result undisturbed = builder.build().minimize(ROSENBROCK, VALLEY);
        AtomicInteger heard = new AtomicInteger();
        builder.listener(progress -> {
            heard.set(progress.evaluations());
            return true;
        });
        if (journal) {
            builder.journal(folder.resolve("run.csv"));
        }
        Result result = builder.outageWait(Duration.ofMillis(1600)).build().minimize(downUntilProbed(15), VALLEY);

        Spy.assertSameRun(result, undisturbed);
        assertThat(result.reusedEvaluations()).isZero();
        assertThat(heard).hasValue(result.evaluations());
    }

    /** Fails from some call on, until two calls have failed at points that had worked. */
    private static Objective downUntilProbed(int after) {
        Set<String> worked = new HashSet<>();
        AtomicInteger repeats = new AtomicInteger();
        return x -> {
            boolean down = worked.size() >= after && repeats.get() < 2;
            repeats.addAndGet(down && worked.contains(Arrays.toString(x)) ? 1 : 0);
            if (!down) {
                worked.add(Arrays.toString(x));
            }
            return down ? Double.NaN : ROSENBROCK.value(x);
        };
    }

    @Test
    void aWaitInVainEndsWithTheCause() {
        AtomicInteger calls = new AtomicInteger();
        Result result = Minimizer.builder()
                .exceptionsAsFailures(true)
                .outageWait(Duration.ofMillis(20))
                .build()
                .fit(
                        x -> {
                            if (calls.incrementAndGet() > 6) {
                                throw new IllegalStateException("no licence");
                            }
                            return at(10 * (x[1] - x[0] * x[0]), 1 - x[0]);
                        },
                        VALLEY);

        assertThat(result.status()).isEqualTo(Status.STOPPED);
        assertThat(result.reason()).contains("outage", "no licence");
        assertThat(result.value()).isLessThanOrEqualTo(24.2);
    }

    @Test
    void slowSuccessesThatFailuresOvertookAreKept() {
        Path journal = folder.resolve("run.csv");
        Minimizer minimizer = Minimizer.builder()
                .batchSize(8)
                .asynchronous(true)
                .journal(journal)
                .build();
        Spy spy = new Spy(ROSENBROCK);
        Search search = minimizer.start(VALLEY);
        List<Ticket> slow = RandomSchedule.of(search, spy, 3).serve(20).fill();
        slow.subList(2, slow.size()).forEach(ticket -> search.tell(ticket, Double.NaN));
        for (Optional<Ticket> next = search.next(); next.isPresent(); next = search.next()) {
            search.tell(next.get(), Double.NaN);
        }
        slow.subList(0, 2).forEach(ticket -> search.tell(ticket, spy.value(ticket.point())));

        assertThat(search.result().reason()).contains("outage");
        assertThat(RecordedRun.read(journal).samples()).containsExactlyInAnyOrderElementsOf(spy.calls());
        assertThat(minimizer.minimize(ROSENBROCK, VALLEY).status()).isEqualTo(Status.CONVERGED);
    }

    @Test
    void aJournalThatRecordedAnOutageAsFailuresGoesOn() {
        Minimizer.Builder builder = Minimizer.builder().journal(folder.resolve("run.csv"));
        Result spoilt = builder.outageAfter(0).build().minimize(down(15), VALLEY);
        Result resumed = builder.outageAfter(5).build().minimize(ROSENBROCK, VALLEY);

        assertThat(spoilt.failedEvaluations()).isGreaterThan(50);
        assertThat(resumed.reusedEvaluations()).isEqualTo(15);
        Spy.assertSameRun(resumed, Minimizer.create().minimize(ROSENBROCK, VALLEY));
    }

    @Test
    void failuresThatAreThePointsOwnCostFewProbesAndChangeNoOtherPoint() {
        Objective edge = x -> x[0] + x[1] > 1 ? Double.NaN : ROSENBROCK.value(x);
        Minimizer.Builder builder = Minimizer.builder().batchSize(4).maxEvaluations(150);
        Result unwatched = builder.outageAfter(0).build().minimize(edge, VALLEY);
        Minimizer minimizer =
                builder.outageAfter(2).journal(folder.resolve("run.csv")).build();
        Result watched = minimizer.minimize(edge, VALLEY);

        assertThat(watched.isOutage()).isFalse();
        assertThat(watched.status()).isEqualTo(unwatched.status());
        List<Sample> fresh = watched.history().stream().distinct().toList();
        assertThat(watched.evaluations() - fresh.size()).isBetween(1, 4);
        assertThat(unwatched.history()).startsWith(fresh.toArray(Sample[]::new));
        assertThat(minimizer.minimize(edge, VALLEY).reusedEvaluations()).isEqualTo(watched.evaluations());
    }
}

package dev.curvet.optimizer;

import static dev.curvet.optimizer.Spy.ROSENBROCK;
import static dev.curvet.optimizer.Spy.VALLEY;
import static dev.curvet.optimizer.Spy.solutionOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.curvet.hessian.Objective;
import dev.curvet.hessian.Sample;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoppingTest {
    private final Spy spy = new Spy(ROSENBROCK);

    @ParameterizedTest
    @CsvSource({"1,1", "3,1", "20,1", "1,8", "3,8", "20,8", "21,3"})
    void theBudgetHoldsExactly(int budget, int batchSize) {
        Result result = Minimizer.builder()
                .maxEvaluations(budget)
                .batchSize(batchSize)
                .build()
                .minimize(spy, VALLEY);

        assertThat(result.status()).isEqualTo(Status.BUDGET_EXHAUSTED);
        assertThat(result.evaluations()).isEqualTo(budget);
        assertThat(result.history()).hasSize(budget).isEqualTo(spy.calls());
        assertThat(solutionOf(result)).isEqualTo(spy.lowest());
    }

    @Test
    void aRunThatConvergesOnItsLastEvaluationSaysSo() {
        Result free = Minimizer.create().minimize(ROSENBROCK, VALLEY);

        Result tight =
                Minimizer.builder().maxEvaluations(free.evaluations()).build().minimize(ROSENBROCK, VALLEY);

        assertThat(tight.status()).isEqualTo(Status.CONVERGED);
        assertThat(tight.rounds()).isEqualTo(tight.evaluations());
    }

    @Test
    void aBudgetSpentOnFailuresLeavesTheStart() {
        Result result = Minimizer.builder().maxEvaluations(2).build().minimize(x -> Double.NEGATIVE_INFINITY, VALLEY);

        assertThat(result.status()).isEqualTo(Status.NO_FINITE_VALUE);
        assertThat(solutionOf(result)).isEqualTo(Sample.of(VALLEY.start(), Double.NaN));
        assertThat(result.failedEvaluations()).isEqualTo(2);
    }

    @Test
    void theFirstValueAtTheTargetIsTheLast() {
        Result result = Minimizer.builder().targetValue(0.5).build().minimize(spy, VALLEY);

        assertThat(result.status()).isEqualTo(Status.TARGET_REACHED);
        assertEndsAtFirstValueBelow(0.5, result);
    }

    @Test
    void aListenerStopsTheRunAtOnce() {
        List<Double> bestValues = new ArrayList<>();
        Listener listener = progress -> {
            bestValues.add(progress.bestValue());
            assertThat(progress.latest()).isEqualTo(spy.calls().get(progress.evaluations() - 1));
            assertThat(progress.bestPoint()).isEqualTo(spy.lowest().point());
            return progress.latest().value() >= 1;
        };

        Result result =
                Minimizer.builder().batchSize(4).listener(listener).build().minimize(spy, VALLEY);

        assertThat(result.status()).isEqualTo(Status.STOPPED);
        assertEndsAtFirstValueBelow(1, result);
        assertThat(bestValues).isSortedAccordingTo(Comparator.reverseOrder()).endsWith(result.value());
    }

    @Test
    void theTimeLimitEndsTheRun() {
        Duration limit = Duration.ofMillis(50);
        Objective slow = x -> {
            LockSupport.parkNanos(limit.toNanos());
            return spy.value(x);
        };

        Result result = Minimizer.builder().timeLimit(limit).build().minimize(slow, VALLEY);

        assertThat(result.status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(result.history()).isEqualTo(spy.calls());
    }

    @Test
    void anInterruptionEndsTheRunAndKeepsTheFlag() {
        Result result = Minimizer.create().minimize(onCall(8, Thread.currentThread()::interrupt), VALLEY);

        assertThat(Thread.interrupted()).isTrue();
        assertThat(result.status()).isEqualTo(Status.STOPPED);
        assertThat(result.history()).hasSize(8).isEqualTo(spy.calls());
    }

    @Test
    void anInterruptionWrappedInAnExceptionIsNotMistakenForAFailure() {
        Objective waiting = onCall(8, () -> {
            throw new IllegalStateException(new InterruptedException());
        });

        Result result = Minimizer.builder().exceptionsAsFailures(true).build().minimize(waiting, VALLEY);

        assertThat(Thread.interrupted()).isTrue();
        assertThat(result.status()).isEqualTo(Status.STOPPED);
        assertThat(result.evaluations()).isEqualTo(8);
    }

    @Test
    void anExceptionCarriesItsCauseAndTheBestResultSoFar() {
        RuntimeException cause = new ArithmeticException("mesh");
        Objective throwing = onCall(12, () -> {
            throw cause;
        });

        MinimizationException thrown = failureOf(Minimizer.create(), throwing);

        assertThat(thrown).hasCause(cause).hasMessageContaining("mesh");
        assertThat(thrown.result().status()).isEqualTo(Status.STOPPED);
        assertThat(thrown.result().evaluations()).isEqualTo(12);
        assertThat(solutionOf(thrown.result())).isEqualTo(spy.lowest());
    }

    @Test
    void onRequestAnExceptionIsAFailedEvaluationButAnErrorIsNot() {
        Minimizer tolerant = Minimizer.builder().exceptionsAsFailures(true).build();

        Result result = tolerant.minimize(
                onCall(12, () -> {
                    throw new ArithmeticException("mesh");
                }),
                VALLEY);
        MinimizationException thrown = failureOf(tolerant, onCall(12, () -> {
            throw new StackOverflowError();
        }));

        assertThat(result.failedEvaluations()).isEqualTo(1);
        assertThat(result.value()).isLessThan(1e-8);
        assertThat(thrown).hasCauseInstanceOf(StackOverflowError.class);
    }

    @Test
    void aListenerThatThrowsLosesNothing() {
        Listener broken = progress -> 1 / (progress.evaluations() - 9) < 2;

        MinimizationException thrown =
                failureOf(Minimizer.builder().listener(broken).build(), spy);

        assertThat(thrown).hasCauseInstanceOf(ArithmeticException.class);
        assertThat(thrown.result().history()).hasSize(9).isEqualTo(spy.calls());
    }

    private Objective onCall(int number, Runnable event) {
        AtomicInteger calls = new AtomicInteger();
        return x -> {
            if (calls.incrementAndGet() == number) {
                event.run();
            }
            return spy.value(x);
        };
    }

    private static MinimizationException failureOf(Minimizer minimizer, Objective objective) {
        return catchThrowableOfType(MinimizationException.class, () -> minimizer.minimize(objective, VALLEY));
    }

    private void assertEndsAtFirstValueBelow(double threshold, Result result) {
        List<Sample> calls = spy.calls();
        assertThat(calls).filteredOn(call -> call.value() < threshold).containsExactly(calls.get(calls.size() - 1));
        assertThat(solutionOf(result)).isEqualTo(spy.lowest());
    }
}

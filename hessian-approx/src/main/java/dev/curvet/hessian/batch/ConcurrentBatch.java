package dev.curvet.hessian.batch;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** One batch on its way through an executor. */
final class ConcurrentBatch {

    /** Enough to fill a large cluster, yet a stencil of a million points is never in memory at once. */
    private static final int MOST_OUTSTANDING = 4096;

    /** With a pause that starts at 2 ms and doubles, a point is given up after about a second. */
    private static final int MOST_ATTEMPTS = 10;

    /** How often to look at futures that cannot tell of their own end. */
    private static final long POLL_NANOS = MILLISECONDS.toNanos(2);

    /** How often to look otherwise, and to try an executor that keeps refusing. */
    private static final long RELAXED_POLL_NANOS = MILLISECONDS.toNanos(100);

    /** The pauses between looks for dropped tasks. The first is longer than a free thread takes to start one. */
    private static final long FIRST_LOOK_NANOS = MILLISECONDS.toNanos(10);

    private static final long LONGEST_LOOK_NANOS = SECONDS.toNanos(60);

    private final Executor executor;
    private final ExecutorState state;
    private final WaitLimits limits;
    private final Call call;
    private final IntSupplier count;
    private final IntFunction<double[]> points;
    private final Receiver receiver;

    private final Set<Attempt> outstanding = new LinkedHashSet<>();
    private final BlockingQueue<Attempt> finished = new LinkedBlockingQueue<>();
    private final Deque<Integer> retries = new ArrayDeque<>();
    private final Map<Integer, Integer> losses = new HashMap<>();
    private final Backoff silence = new Backoff(FIRST_LOOK_NANOS, LONGEST_LOOK_NANOS);
    private @Nullable Backoff refusals;
    private int nextIndex;
    private int delivered;
    private long pausedUntil = System.nanoTime();
    private boolean endsAreHeard;

    ConcurrentBatch(
            Executor executor,
            WaitLimits limits,
            Call call,
            IntSupplier count,
            IntFunction<double[]> points,
            Receiver receiver) {
        this.executor = executor;
        this.state = new ExecutorState(executor);
        this.limits = limits;
        this.call = call;
        this.count = count;
        this.points = points;
        this.receiver = receiver;
    }

    void run() {
        try {
            while (delivered < count.getAsInt() && receiver.patience() > 0) {
                if (Thread.currentThread().isInterrupted()) {
                    return;
                }
                if (finished.isEmpty() && canSubmit()) {
                    submit(retries.isEmpty() ? nextIndex++ : retries.remove());
                } else {
                    awaitOne();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            stop();
        }
    }

    private boolean canSubmit() {
        return (nextIndex < count.getAsInt() || !retries.isEmpty())
                && outstanding.size() < MOST_OUTSTANDING
                && System.nanoTime() - pausedUntil >= 0;
    }

    private void submit(int index) {
        Attempt attempt = new Attempt(index, call, points.apply(index), finished::add);
        try {
            attempt.submitTo(executor);
            if (outstanding.isEmpty()) {
                silence.reset();
            }
            outstanding.add(attempt);
        } catch (RuntimeException refusal) {
            if (outstanding.isEmpty()) {
                fail(attempt, refusal);
            } else {
                retryAfter(POLL_NANOS, index); // a full queue, which our own tasks will leave
            }
        }
    }

    private void awaitOne() throws InterruptedException {
        long poll = endsAreHeard && retries.isEmpty() ? RELAXED_POLL_NANOS : POLL_NANOS;
        Attempt attempt =
                finished.poll(Math.min(Math.min(poll, silence.remaining()), receiver.patience()), NANOSECONDS);
        if (attempt == null) {
            lookForSilentEnds();
            lookForDroppedTasks();
        } else if (attempt.isDone() && outstanding.remove(attempt)) {
            collect(attempt);
        }
        if (finished.isEmpty()) {
            receiver.flush();
        }
        if (attempt != null) {
            silence.reset(); // only now, since the receiver's time is not the executor's
        }
    }

    private void lookForSilentEnds() {
        boolean terminated = !outstanding.stream().allMatch(Attempt::reportsItsEnd) && state.isTerminated();
        for (Attempt attempt : outstanding) {
            endsAreHeard |= attempt.reportsItsEnd() || attempt.startedHere();
            if (attempt.isDone()) {
                finished.add(attempt);
            }
        }
        if (terminated && finished.isEmpty()) {
            throw new RejectedExecutionException("the executor was shut down with evaluations still in its queue");
        }
    }

    /** Tasks that are out of sight may be dropped, or waiting where that cannot be seen. What is done suits both. */
    private void lookForDroppedTasks() {
        if (!finished.isEmpty() || (silence.remaining() > 0 && !silence.hasLasted(limits.silence()))) {
            return;
        }
        silence.next();
        if (outstanding.isEmpty() || outstanding.stream().anyMatch(attempt -> attempt.isInSight(state))) {
            silence.extend();
        } else if (silence.hasLasted(limits.silence())) {
            giveUpOnSilentTasks();
        } else if (limits.silence() != WaitLimits.NONE || state.showsItsQueue()) {
            outstanding.stream().filter(attempt -> !attempt.wasSent()).forEach(attempt -> attempt.repeatOn(executor));
        }
    }

    /** Tasks that stayed here have been repeated in vain. Those that were sent away can only be replaced. */
    private void giveUpOnSilentTasks() {
        String why = "the executor took evaluations but ran none for " + silence.seconds() + " s";
        if (!outstanding.stream().allMatch(Attempt::wasSent)) {
            throw new RejectedExecutionException(why + ", so it drops tasks, is shut down, or is taken up by others");
        }
        List<Attempt> cancelled = cancelOutstanding();
        Withdrawal.of(cancelled);
        silence.reset();
        cancelled.forEach(attempt -> lose(attempt, new TimeoutException(why)));
    }

    private void collect(Attempt attempt) {
        try {
            Outcome outcome = attempt.outcome();
            if (outcome.interrupted() && !Thread.currentThread().isInterrupted()) {
                lose(attempt, new InterruptedException("the executor interrupted the evaluation"));
                return;
            }
            delivered++;
            losses.remove(attempt.index());
            refusals = null;
            receiver.accept(attempt.index(), outcome);
        } catch (ExecutionException lost) {
            fail(attempt, lost.getCause());
        }
    }

    /** A cluster refuses through the task's future, and a pool at once. */
    private void fail(Attempt attempt, @Nullable Throwable cause) {
        if (cause instanceof RejectedExecutionException refusal) {
            awaitRoom(attempt, refusal);
        } else {
            lose(attempt, cause);
        }
    }

    private void awaitRoom(Attempt attempt, RejectedExecutionException refusal) {
        if (outstanding.isEmpty() && state.isShutDown()) {
            throw new RejectedExecutionException("the executor is shut down", refusal);
        }
        if (refusals == null) {
            LoggerFactory.getLogger(ConcurrentBatch.class)
                    .info("Waiting for room in the executor: {}", refusal.toString());
            refusals = new Backoff(POLL_NANOS, RELAXED_POLL_NANOS);
        }
        if (state.isAtWork()) {
            refusals.extend();
        } else if (outstanding.isEmpty() && refusals.hasLasted(limits.refusal())) {
            throw new RejectedExecutionException(
                    "the executor refused every evaluation for " + refusals.seconds() + " s: " + refusal, refusal);
        }
        retryAfter(refusals.next(), attempt.index());
    }

    /** A cluster that has just lost a task is not asked whether it is shut down: it may be slow to answer. */
    private void lose(Attempt attempt, @Nullable Throwable cause) {
        int attempts = losses.merge(attempt.index(), 1, Integer::sum);
        if (!attempt.wasSent() && state.isShutDown()) {
            throw new RejectedExecutionException("the executor is shut down", cause);
        }
        if (attempts == MOST_ATTEMPTS) {
            throw new RejectedExecutionException(
                    "the executor lost one evaluation " + attempts + " times: " + cause, cause);
        }
        LoggerFactory.getLogger(ConcurrentBatch.class)
                .info("The executor lost an evaluation, which will be tried again: {}", String.valueOf(cause));
        retryAfter(MILLISECONDS.toNanos(1L << attempts), attempt.index());
    }

    private void retryAfter(long nanos, int index) {
        retries.add(index);
        pausedUntil = System.nanoTime() + nanos;
    }

    /** Cancels what has not finished, the latest first, so that a thread that is set free finds nothing to start. */
    private List<Attempt> cancelOutstanding() {
        List<Attempt> attempts = new ArrayList<>(outstanding);
        Collections.reverse(attempts);
        attempts.removeIf(attempt -> !attempt.cancel());
        attempts.forEach(outstanding::remove);
        return attempts;
    }

    /** Delivers what has finished before it waits for the executor to take back the rest. */
    private void stop() {
        List<Attempt> cancelled = cancelOutstanding();
        for (Attempt attempt : outstanding) {
            try {
                receiver.accept(attempt.index(), attempt.outcome());
            } catch (ExecutionException lost) {
                LoggerFactory.getLogger(ConcurrentBatch.class)
                        .debug("The executor lost an evaluation of a batch that has stopped", lost);
            }
        }
        receiver.flush();
        Withdrawal.of(cancelled);
    }
}

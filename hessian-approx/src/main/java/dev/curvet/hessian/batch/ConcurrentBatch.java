package dev.curvet.hessian.batch;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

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
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.IntFunction;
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

    /** How often to look otherwise, for the rare task that the executor drops without a word. */
    private static final long RELAXED_POLL_NANOS = MILLISECONDS.toNanos(100);

    private final Executor executor;
    private final Call call;
    private final int count;
    private final IntFunction<double[]> points;
    private final Receiver receiver;

    private final Set<Attempt> outstanding = new LinkedHashSet<>();
    private final BlockingQueue<Attempt> finished = new LinkedBlockingQueue<>();
    private final Deque<Integer> retries = new ArrayDeque<>();
    private final Map<Integer, Integer> losses = new HashMap<>();
    private int nextIndex;
    private int delivered;
    private long pausedUntil = System.nanoTime();
    private boolean endsAreHeard;

    ConcurrentBatch(Executor executor, Call call, int count, IntFunction<double[]> points, Receiver receiver) {
        this.executor = executor;
        this.call = call;
        this.count = count;
        this.points = points;
        this.receiver = receiver;
    }

    void run() {
        try {
            while (delivered < count && receiver.patience() > 0) {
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
            cancelOutstanding();
            receiver.flush();
        }
    }

    private boolean canSubmit() {
        return (nextIndex < count || !retries.isEmpty())
                && outstanding.size() < MOST_OUTSTANDING
                && System.nanoTime() - pausedUntil >= 0;
    }

    private void submit(int index) {
        Attempt attempt = new Attempt(index, call, points.apply(index), finished::add);
        try {
            attempt.submitTo(executor);
            outstanding.add(attempt);
        } catch (RuntimeException refusal) {
            if (outstanding.isEmpty()) {
                lose(index, refusal);
            } else {
                retryAfter(POLL_NANOS, index); // a full queue, which our own tasks will leave
            }
        }
    }

    private void awaitOne() throws InterruptedException {
        long wait = endsAreHeard && retries.isEmpty() ? RELAXED_POLL_NANOS : POLL_NANOS;
        Attempt attempt = finished.poll(Math.min(wait, receiver.patience()), NANOSECONDS);
        if (attempt == null) {
            lookForSilentEnds();
        } else if (outstanding.remove(attempt)) {
            collect(attempt);
        }
        if (finished.isEmpty()) {
            receiver.flush();
        }
    }

    private void lookForSilentEnds() {
        boolean reported = outstanding.stream().anyMatch(Attempt::reportsItsEnd);
        boolean terminated = !reported && executor instanceof ExecutorService service && service.isTerminated();
        endsAreHeard |= reported;
        for (Attempt attempt : outstanding) {
            endsAreHeard |= attempt.startedHere();
            if (attempt.isDone()) {
                finished.add(attempt);
            }
        }
        if (terminated && finished.isEmpty()) {
            throw new RejectedExecutionException("the executor was shut down with evaluations still in its queue");
        }
    }

    private void collect(Attempt attempt) {
        try {
            Outcome outcome = attempt.outcome();
            if (outcome.interrupted() && !Thread.currentThread().isInterrupted()) {
                lose(attempt.index(), new InterruptedException("the executor interrupted the evaluation"));
                return;
            }
            delivered++;
            receiver.accept(attempt.index(), outcome);
        } catch (ExecutionException lost) {
            lose(attempt.index(), lost.getCause());
        }
    }

    private void lose(int index, @Nullable Throwable cause) {
        int attempts = losses.merge(index, 1, Integer::sum);
        if (executor instanceof ExecutorService service && service.isShutdown()) {
            throw new RejectedExecutionException("the executor is shut down", cause);
        }
        if (attempts == MOST_ATTEMPTS) {
            throw new RejectedExecutionException(
                    "the executor refused or lost one evaluation " + attempts + " times: " + cause, cause);
        }
        LoggerFactory.getLogger(ConcurrentBatch.class)
                .info("The executor lost an evaluation, which will be tried again: {}", String.valueOf(cause));
        retryAfter(MILLISECONDS.toNanos(1L << attempts), index);
    }

    private void retryAfter(long nanos, int index) {
        retries.add(index);
        pausedUntil = System.nanoTime() + nanos;
    }

    /** Cancels the latest first, so that a thread that is set free finds nothing to start. */
    private void cancelOutstanding() {
        List<Attempt> attempts = new ArrayList<>(outstanding);
        Collections.reverse(attempts);
        attempts.removeIf(Attempt::cancel);
        Collections.reverse(attempts);
        for (Attempt attempt : attempts) {
            try {
                receiver.accept(attempt.index(), attempt.outcome());
            } catch (ExecutionException lost) {
                LoggerFactory.getLogger(ConcurrentBatch.class)
                        .debug("The executor lost an evaluation of a batch that has stopped", lost);
            }
        }
    }
}

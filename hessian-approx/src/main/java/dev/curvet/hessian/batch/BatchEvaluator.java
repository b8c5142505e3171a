package dev.curvet.hessian.batch;

import java.lang.reflect.UndeclaredThrowableException;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates batches of one function. Points are asked for only as they are needed, and the function gets a copy of
 * each. An evaluation that the executor loses is submitted again; one that the function fails is not.
 */
public final class BatchEvaluator {
    private final Call call;
    private final @Nullable Executor executor;

    /**
     * Makes an evaluator.
     *
     * @param function the function
     * @param executor where to evaluate, or null for the calling thread; it is never shut down
     * @param timeout how long an evaluation may run before its value is NaN, or null for no limit
     */
    public BatchEvaluator(PortableFunction function, @Nullable Executor executor, @Nullable Duration timeout) {
        this.call = new Call(function, timeout);
        this.executor = executor;
    }

    /**
     * Evaluates points 0 to {@code count - 1}, until the receiver's patience ends or the thread is interrupted, whose
     * flag is kept. Then what is outstanding is cancelled, and what has finished is still delivered.
     *
     * @throws RejectedExecutionException if the executor is shut down, or keeps losing an evaluation
     */
    public void evaluate(int count, IntFunction<double[]> points, Receiver receiver) {
        if (executor != null) {
            new ConcurrentBatch(executor, call, count, points, receiver).run();
            return;
        }
        Thread thread = Thread.currentThread();
        for (int i = 0; i < count && receiver.patience() > 0 && !thread.isInterrupted(); i++) {
            receiver.accept(i, call.at(points.apply(i)));
            receiver.flush();
        }
    }

    /**
     * Returns the values at points 0 to {@code count - 1}, or throws the first thing that the function threw.
     *
     * @throws CancellationException if the thread is interrupted, whose flag is kept
     * @throws RejectedExecutionException if the executor is shut down, or keeps losing an evaluation
     */
    public double[] values(int count, IntFunction<double[]> points) {
        AllValues all = new AllValues(count);
        evaluate(count, points, all);
        return all.orThrow();
    }

    private static final class AllValues implements Receiver {
        private final double[] values;
        private int received;
        private @Nullable Throwable thrown;

        AllValues(int count) {
            values = new double[count];
        }

        @Override
        public void accept(int index, Outcome outcome) {
            values[index] = outcome.value();
            received++;
            if (thrown == null) {
                thrown = outcome.thrown();
            }
        }

        @Override
        public long patience() {
            return thrown == null ? Long.MAX_VALUE : 0;
        }

        double[] orThrow() {
            if (thrown instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            if (thrown instanceof Error error) {
                throw error;
            }
            if (thrown != null) {
                throw new UndeclaredThrowableException(thrown);
            }
            if (received < values.length) {
                throw new CancellationException(
                        "interrupted after " + received + " of " + values.length + " evaluations");
            }
            return values;
        }
    }
}

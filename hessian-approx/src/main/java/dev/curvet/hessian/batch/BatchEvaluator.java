package dev.curvet.hessian.batch;

import java.lang.reflect.UndeclaredThrowableException;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates batches of one function. Points are asked for only as they are needed, and the function gets a copy of
 * each. An evaluation that the executor loses is submitted again; one that the function fails is not.
 */
public final class BatchEvaluator {
    private final Call call;
    private final @Nullable Executor executor;
    private final WaitLimits limits;

    /**
     * Makes an evaluator.
     *
     * @param function the function
     * @param executor where to evaluate, or null for the calling thread; it is never shut down
     * @param timeout how long an evaluation may run before its value is NaN, or null for no limit
     */
    public BatchEvaluator(PortableFunction function, @Nullable Executor executor, @Nullable Duration timeout) {
        this(new Call(x -> new double[] {function.value(x)}, timeout), executor);
    }

    private BatchEvaluator(Call call, @Nullable Executor executor) {
        this(call, executor, WaitLimits.forTimeout(call.timeout()));
    }

    BatchEvaluator(Call call, @Nullable Executor executor, WaitLimits limits) {
        this.call = call;
        this.executor = executor;
        this.limits = limits;
    }

    /** Makes an evaluator of a function with several outputs. The other arguments are those of the constructor. */
    public static BatchEvaluator ofOutputs(
            PortableVectorFunction function, @Nullable Executor executor, @Nullable Duration timeout) {
        return new BatchEvaluator(new Call(function, timeout), executor);
    }

    /**
     * Evaluates points 0 to {@code count - 1}, until the receiver's patience ends or the thread is interrupted, whose
     * flag is kept. Then what is outstanding is cancelled, and what has finished is still delivered.
     *
     * @throws RejectedExecutionException if the executor is shut down, or keeps refusing, dropping or losing evaluations
     */
    public void evaluate(int count, IntFunction<double[]> points, Receiver receiver) {
        evaluate(() -> count, points, receiver);
    }

    /** The same for a batch that may grow whenever the receiver is flushed. It ends when all so far are delivered. */
    public void evaluate(IntSupplier count, IntFunction<double[]> points, Receiver receiver) {
        if (executor != null) {
            new ConcurrentBatch(executor, limits, call, count, points, receiver).run();
            return;
        }
        Thread thread = Thread.currentThread();
        for (int i = 0; i < count.getAsInt() && receiver.patience() > 0 && !thread.isInterrupted(); i++) {
            receiver.accept(i, call.at(points.apply(i)));
            receiver.flush();
        }
    }

    /**
     * Returns the values at points 0 to {@code count - 1}, or throws the first thing that the function threw.
     *
     * @throws CancellationException if the thread is interrupted, whose flag is kept
     * @throws RejectedExecutionException if the executor is shut down, or keeps refusing, dropping or losing evaluations
     */
    public double[] values(int count, IntFunction<double[]> points) {
        double[] values = new double[count];
        evaluateAll(count, points, (outcome, index) -> values[index] = outcome.value());
        return values;
    }

    /**
     * Gives a sink the outcome at each of points 0 to {@code count - 1}, in any order and on this thread, or throws the
     * first thing that the function or the sink threw.
     *
     * @throws CancellationException if the thread is interrupted, whose flag is kept
     * @throws RejectedExecutionException if the executor is shut down, or keeps refusing, dropping or losing evaluations
     */
    public void evaluateAll(int count, IntFunction<double[]> points, ObjIntConsumer<Outcome> sink) {
        UntilThrown receiver = new UntilThrown(sink);
        evaluate(count, points, receiver);
        receiver.requireAll(count);
    }

    private static final class UntilThrown implements Receiver {
        private final ObjIntConsumer<Outcome> sink;
        private int received;
        private @Nullable Throwable thrown;

        UntilThrown(ObjIntConsumer<Outcome> sink) {
            this.sink = sink;
        }

        @Override
        public void accept(int index, Outcome outcome) {
            received++;
            if (thrown == null) {
                thrown = outcome.thrown();
            }
            try {
                if (thrown == null) {
                    sink.accept(outcome, index);
                }
            } catch (RuntimeException e) {
                thrown = e;
            }
        }

        @Override
        public long patience() {
            return thrown == null ? Long.MAX_VALUE : 0;
        }

        void requireAll(int count) {
            if (thrown instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            if (thrown instanceof Error error) {
                throw error;
            }
            if (thrown != null) {
                throw new UndeclaredThrowableException(thrown);
            }
            if (received < count) {
                throw new CancellationException("interrupted after " + received + " of " + count + " evaluations");
            }
        }
    }
}

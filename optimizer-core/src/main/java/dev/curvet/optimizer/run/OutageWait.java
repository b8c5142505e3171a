package dev.curvet.optimizer.run;

import dev.curvet.hessian.batch.BatchEvaluator;
import dev.curvet.hessian.batch.Outcome;
import dev.curvet.hessian.batch.Receiver;
import dev.curvet.hessian.dense.Vectors;
import java.time.Duration;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Waits for an outage to pass, and tries a point that has worked at growing intervals. Those calls are not recorded. */
final class OutageWait {
    private static final long FIRST_PAUSE = TimeUnit.SECONDS.toNanos(1);
    private static final long LONGEST_PAUSE = TimeUnit.MINUTES.toNanos(5);

    /** A short wait has shorter pauses, so that it holds at least this many. */
    private static final int LEAST_PAUSES = 16;

    private final BatchEvaluator evaluator;
    private final Duration limit;
    private final LongSupplier patience;
    private boolean works;

    /** Takes how long to wait, and what tells how many nanoseconds the whole run has left. */
    OutageWait(BatchEvaluator evaluator, Duration limit, LongSupplier patience) {
        this.evaluator = evaluator;
        this.limit = limit;
        this.patience = patience;
    }

    /** Returns whether the point has worked before the time was up, or the thread was interrupted. */
    boolean untilItWorks(double[] point) {
        Logs.run().warn("There is an outage; a point that has worked is tried again for up to {} s", limit.toSeconds());
        long startedAt = System.nanoTime();
        long allowed = TimeUnit.NANOSECONDS.convert(limit);
        long longest = Math.min(LONGEST_PAUSE, allowed / LEAST_PAUSES + 1);
        try {
            for (long pause = Math.min(FIRST_PAUSE, longest); !works; pause = Math.min(2 * pause, longest)) {
                long left = Math.min(allowed - (System.nanoTime() - startedAt), patience.getAsLong());
                if (left <= 0) {
                    return false;
                }
                TimeUnit.NANOSECONDS.sleep(Math.min(pause, left));
                attempt(point);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        } catch (RejectedExecutionException e) {
            Logs.run().warn("The executor takes no more evaluations", e);
            return false;
        }
        Logs.run().warn("The outage is over, and the calls that it spoilt are made again");
        return true;
    }

    private void attempt(double[] point) {
        evaluator.evaluate(1, k -> point, new Receiver() {
            @Override
            public void accept(int index, Outcome outcome) {
                double[] outputs = outcome.thrown() == null && outcome.returned() ? outcome.outputs() : null;
                works = outputs != null && Vectors.isFinite(outputs);
            }

            @Override
            public long patience() {
                return patience.getAsLong();
            }
        });
    }
}

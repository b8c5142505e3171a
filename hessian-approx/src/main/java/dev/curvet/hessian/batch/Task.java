package dev.curvet.hessian.batch;

import java.io.Serializable;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * One evaluation, as an executor sees it. In this JVM it reports through a future of our own, which tells of its end
 * at once and can be interrupted on any executor. A serialized copy has no such future, and returns its outcome.
 */
final class Task implements Callable<@Nullable Outcome>, Serializable {
    private static final long serialVersionUID = 1;

    private final Call call;
    private final double[] point;
    private final transient @Nullable FutureTask<Outcome> local;

    Task(Call call, double[] point, FutureTask<Outcome> local) {
        this.call = call;
        this.point = point;
        this.local = local;
    }

    @Override
    public @Nullable Outcome call() {
        if (local == null) {
            return call.at(point).portable();
        }
        local.run();
        if (local.isCancelled()) {
            Thread.interrupted(); // our interruption must not reach the thread's next task
        }
        return null;
    }
}

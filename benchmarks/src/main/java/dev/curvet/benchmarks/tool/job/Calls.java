package dev.curvet.benchmarks.tool.job;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.Program;
import dev.curvet.optimizer.Progress;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * The calls of one run. Workers make them, and each then waits to be judged, since only the run knows whether it counts
 * and whether it is the best.
 */
final class Calls {
    private static final int FAILURES_SHOWN = 3;

    private final Job job;
    private final Console console;
    private final BestFolder best;
    private final Queue<Finished> unjudged = new ConcurrentLinkedQueue<>();
    private @Nullable Progress lastReplayed;

    private int abandoned;
    private int failures;

    /** The run's best may go back to an earlier call, as it learns its tolerance for feasibility. */
    private boolean bestIsKept = true;

    private static final class Finished {
        private final double[] point;
        private final Program.Call call;

        Finished(double[] point, Program.Call call) {
            this.point = point;
            this.call = call;
        }
    }

    Calls(Job job, Console console) {
        this.job = job;
        this.console = console;
        this.best = new BestFolder(job.program(), job.identity());
    }

    /** Runs the program, on any thread. */
    double[] outputs(double[] point) {
        Program.Call call = job.program().call(point);
        unjudged.add(new Finished(point, call));
        return call.failure().isPresent() ? call.outputs() : job.observations().subtractFrom(call.outputs());
    }

    /** Returns whether the evaluation counts, which one that a stop cut short does not. */
    boolean hear(Progress progress) {
        if (progress.replayed()) {
            lastReplayed = progress;

            return true;
        }
        recoverBest();
        double[] point = progress.latest().point();
        for (Finished finished : unjudged) {
            if (Arrays.equals(finished.point, point)) {
                unjudged.remove(finished);
                judge(finished.call, progress);
                return true;
            }
        }
        boolean stopped = Thread.currentThread().isInterrupted();
        abandoned += stopped ? 1 : 0;
        return !stopped;
    }

    private void judge(Program.Call call, Progress progress) {
        Sample latest = progress.latest();
        if (call.failure().isPresent()) {
            showFailure(call);
        } else if (latest.value() == progress.bestValue() && Arrays.equals(latest.point(), progress.bestPoint())) {
            best.replaceWith(call, latest.point());
        } else {
            call.folder().ifPresent(job.program()::discard);
        }
        bestIsKept = best.isOf(progress.bestPoint());
    }

    private void showFailure(Program.Call call) {
        if (++failures <= FAILURES_SHOWN) {
            console.remark(call.toString().replace("\n", System.lineSeparator() + "  "));
        }
        if (failures == FAILURES_SHOWN) {
            console.remark("Further failures are only counted.");
        }
    }

    private void recoverBest() {
        if (lastReplayed != null && job.folders().isPresent()) {
            best.recover(job.folders().get(), lastReplayed.bestPoint());
        }
        lastReplayed = null;
    }

    /** Removes what calls left that the run never heard of, and returns the folder of the best. */
    Optional<Path> finish() {
        recoverBest();
        unjudged.forEach(finished -> finished.call.folder().ifPresent(job.program()::discard));
        return best.folder().filter(folder -> bestIsKept);
    }

    /** How many calls a stop cut short on the minimizer's own thread, which counts them as failed. */
    int abandoned() {
        return abandoned;
    }
}

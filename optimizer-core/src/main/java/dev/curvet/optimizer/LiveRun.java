package dev.curvet.optimizer;

import dev.curvet.hessian.Sample;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Run} in the world, where it has a journal, a listener and a clock. Any of them may ask it to stop. The
 * request waits for {@link #advance}, so that values which are already paid for can still be told.
 */
final class LiveRun implements AutoCloseable {
    private final long startedAt = System.nanoTime();
    private final @Nullable Duration timeLimit;
    private final Recorder recorder;
    private final Run run;
    private final int part;
    private @Nullable Monitor monitor;
    private @Nullable Verdict stopRequest;
    private @Nullable Throwable fault;

    private LiveRun(Plan plan, Recorder recorder) {
        Listener listener = plan.options().listener();
        this.monitor = listener == null ? null : new Monitor(listener, plan);
        this.timeLimit = plan.options().timeLimit();
        this.recorder = recorder;
        Resumption resumption = Resumption.from(plan, recorder.recorded());
        this.run = resumption.run();
        this.part = resumption.part();
    }

    /** Returns a run that is done, or has a round that awaits values. */
    static LiveRun open(Plan plan) {
        Recorder recorder = new Recorder(plan);
        try {
            LiveRun live = new LiveRun(plan, recorder);
            live.reportReplay(plan);
            live.advance();
            return live;
        } catch (RuntimeException | Error e) {
            recorder.close();
            throw e;
        }
    }

    private void reportReplay(Plan plan) {
        if (monitor == null) {
            return;
        }
        Inheritance replayed = new Inheritance(plan, recorder.recorded());
        int round = 0;
        for (int i = 0; i < replayed.samples().size(); i++) {
            Sample sample = replayed.samples().get(i);
            round += replayed.beginsRound(i) ? 1 : 0;
            report(sample.point(), sample.value(), round, true);
        }
    }

    boolean isDone() {
        return run.isDone();
    }

    Round round() {
        return run.round();
    }

    /** Takes the values of some points of the round. All are durable before the listener hears of any. */
    void tell(int[] indices, double[] values) {
        Round round = round();
        for (int k = 0; k < indices.length; k++) {
            run.tell(indices[k], values[k]);
            recorder.append(part, run.numberOf(indices[k]), run.rounds(), round.point(indices[k]), values[k]);
        }
        recorder.commit().ifPresent(this::requestStop);
        for (int k = 0; k < indices.length; k++) {
            report(round.point(indices[k]), values[k], run.rounds(), false);
        }
    }

    /** Counts a call that gave no value as failed, but leaves it out of the journal for a resumed run to make again. */
    void tellAborted(int index) {
        run.tell(index, Double.NaN);
        report(round().point(index), Double.NaN, run.rounds(), false);
    }

    private void report(double[] point, double value, int round, boolean replayed) {
        try {
            if (monitor != null && !monitor.report(point, value, round, replayed)) {
                requestStop(Verdict.stopped("The listener stopped the run."));
            }
        } catch (RuntimeException | Error e) {
            monitor = null;
            requestFailure("The listener threw " + e, e);
        }
    }

    void requestStop(Verdict why) {
        if (stopRequest == null) {
            stopRequest = why;
        }
    }

    /** Asks to end with an exception, which outranks a plain stop. */
    void requestFailure(String reason, Throwable cause) {
        if (fault == null) {
            fault = cause;
            stopRequest = Verdict.stopped(reason);
        }
    }

    /** Returns how many more nanoseconds evaluations may take. */
    long patience() {
        if (stopRequest != null) {
            return 0;
        }
        return timeLimit == null
                ? Long.MAX_VALUE
                : TimeUnit.NANOSECONDS.convert(timeLimit) - (System.nanoTime() - startedAt);
    }

    /**
     * Moves on to the next round if this one is complete, or ends the run if it must end.
     *
     * @throws MinimizationException if anything has failed
     */
    void advance() {
        try {
            if (stopRequest == null) {
                run.advance();
            }
        } catch (RuntimeException | Error e) {
            requestFailure("The algorithm failed with " + e, e);
        }
        if (!run.isDone() && patience() <= 0) {
            requestStop(new Verdict(Status.TIME_LIMIT, "The time limit of " + timeLimit + " has passed."));
            close();
        }
        if (run.isDone()) {
            recorder.close();
        }
        if (fault != null) {
            Result result = result();
            throw new MinimizationException(result.reason(), fault, result);
        }
    }

    Result result() {
        return run.result();
    }

    @Override
    public void close() {
        if (!run.isDone()) {
            run.stop(stopRequest != null ? stopRequest : Verdict.stopped("The search was closed."));
        }
        recorder.close();
    }
}

package dev.curvet.optimizer.run;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.local.state.Termination;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Run} in the world, where it has a journal, a listener and a clock. Any of them may ask it to stop. The
 * request waits for {@link #advance}, so that values which are already paid for can still be told.
 */
public final class LiveRun implements AutoCloseable {
    private final long startedAt = System.nanoTime();
    private final @Nullable Duration timeLimit;
    private final Recorder recorder;
    private final RunContext plan;
    private final OutputShape shape;
    private final Run run;
    private final int part;
    private @Nullable Monitor monitor;
    private @Nullable Termination stopRequest;
    private @Nullable Throwable fault;

    private LiveRun(RunContext plan, Recorder recorder) {
        this.plan = plan;
        this.timeLimit = plan.options().timeLimit();
        this.recorder = recorder;
        this.shape = new OutputShape(plan.problem(), plan.free().count());
        Replay replay = Replay.of(plan, recorder.recorded(), shape);
        this.run = replay.run();
        this.part = replay.part();
        RunListener listener = plan.options().listener();
        this.monitor = listener == null ? null : new Monitor(listener, plan, run.feasibility(), replay.all());
        reportReplay(replay.all());
        if (replay.fault() != null) {
            requestFailure("The algorithm failed with " + replay.fault(), replay.fault());
        }
    }

    /** Returns a run that is done, or has a round that awaits values. */
    public static LiveRun open(RunContext plan) {
        Recorder recorder = new Recorder(plan);
        try {
            LiveRun live = new LiveRun(plan, recorder);

            live.advance();
            return live;
        } catch (RuntimeException | Error e) {
            recorder.close();
            throw e;
        }
    }

    private void reportReplay(PaidSamples replayed) {
        for (int k = 0, round = 0; k < replayed.recordedCount() && monitor != null; k++) {
            round += replayed.beginsRound(k) ? 1 : 0;
            report(replayed.recorded(k), round, true);
        }
    }

    /** Returns whether the function returns an array. */
    public boolean hasOutputs() {
        return plan.problem().hasOutputs();
    }

    /**
     * Checks what some calls returned, all or none.
     *
     * @param names gives the name of each, for the message
     * @throws IllegalArgumentException if one is null, or has too few or too many outputs
     */
    public void requireOutputs(double[] @Nullable [] outputs, IntFunction<String> names) {
        for (OutputShape one : List.of(shape.copy(), shape)) {
            IntStream.range(0, outputs.length).forEach(k -> one.require(names.apply(k), outputs[k]));
        }
    }

    public boolean isDone() {
        return run.isDone();
    }

    public Round round() {
        return run.round();
    }

    /** Takes the values of some points of the round. All are durable before the listener hears of any. */
    public void tell(int[] indices, List<Sample> raw) {
        List<Sample> samples = raw.stream().map(plan::judge).toList();
        for (int k = 0; k < indices.length; k++) {
            run.tell(indices[k], samples.get(k));
            recorder.append(
                    part,
                    run.numberOf(indices[k]),
                    run.statistics().rounds(),
                    samples.get(k),
                    plan.violation(samples.get(k)));
        }
        recorder.commit().ifPresent(this::requestStop);
        for (int k = 0; k < indices.length; k++) {
            report(samples.get(k), run.statistics().rounds(), false);
        }
    }

    /** Counts a call that gave no value as failed, but leaves it out of the journal for a resumed run to make again. */
    void tellAborted(int index) {
        Sample failed = Sample.of(round().point(index), Double.NaN);
        run.tell(index, failed);
        report(failed, run.statistics().rounds(), false);
    }

    private void report(Sample sample, int round, boolean replayed) {
        try {
            if (monitor != null && !monitor.report(sample, round, replayed)) {
                requestStop(Termination.stopped("The listener stopped the run."));
            }
        } catch (RuntimeException | Error e) {
            monitor = null;
            requestFailure("The listener threw " + e, e);
        }
    }

    void requestStop(Termination why) {
        if (stopRequest == null) {
            stopRequest = why;
        }
    }

    /** Asks to end with an exception, which outranks a plain stop. */
    void requestFailure(String reason, Throwable cause) {
        if (fault == null) {
            fault = cause;
            stopRequest = Termination.stopped(reason);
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
     */
    public void advance() {
        try {
            if (stopRequest == null) {
                run.advance();
            }
        } catch (RuntimeException | Error e) {
            requestFailure("The algorithm failed with " + e, e);
        }
        if (!run.isDone() && patience() <= 0) {
            requestStop(
                    new Termination(Termination.Cause.TIME_LIMIT, "The time limit of " + timeLimit + " has passed."));
            close();
        }
        if (run.isDone()) {
            recorder.close();
        }
    }

    /** Returns what was thrown, if that ended the run. */
    public Optional<Throwable> fault() {
        return Optional.ofNullable(fault);
    }

    public RunSummary summary() {
        return run.summary();
    }

    @Override
    public void close() {
        if (!run.isDone()) {
            run.stop(stopRequest != null ? stopRequest : Termination.stopped("The search was closed."));
        }
        recorder.close();
    }
}

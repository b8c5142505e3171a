package dev.curvet.optimizer.run;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.journal.JournalEntry;
import dev.curvet.optimizer.local.state.Termination;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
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

    /** The points that were out when the recorded run stopped, and must go out again before any other. */
    private final Deque<Proposal> unsent = new ArrayDeque<>();

    private Run run;
    private int part;
    private OutageResponse response = OutageResponse.STOP;
    private @Nullable Monitor monitor;
    private @Nullable Termination stopRequest;
    private @Nullable Throwable fault;

    private LiveRun(RunContext plan, Recorder recorder) {
        this.plan = plan;
        this.timeLimit = plan.options().timeLimit();
        this.recorder = recorder;
        this.shape = new OutputShape(plan.problem(), plan.free().count());
        Replay replay = Replay.of(plan, recorder, shape);
        if (replay.endsInOutage(plan)) {
            Logs.run().warn("The journal ends in a row of failures, as from an outage; those calls are made again");
            recorder.retractOutage();
            recorder.commit().ifPresent(this::requestStop);
            replay = Replay.of(plan, recorder, shape);
        }
        this.run = replay.run();
        adopt(replay);
        RunListener listener = plan.options().listener();
        this.monitor = listener == null ? null : new Monitor(listener, plan, run.feasibility(), replay.all());
        reportReplay(replay.all());
    }

    private void adopt(Replay replay) {
        run = replay.run();
        part = recorder.numberOf(replay.part());
        unsent.clear();
        unsent.addAll(run.dispatcher().out().values());
        if (replay.fault() != null) {
            requestFailure("The algorithm failed with " + replay.fault(), replay.fault());
        }
    }

    /** Returns a run that is done, or has a point to evaluate. */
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

    public boolean isAsynchronous() {
        return plan.options().isAsynchronous();
    }

    void respondToOutages(OutageResponse next) {
        response = next;
    }

    /** Returns the next point for a worker, unless the run must stop, or must first hear of one that is out. */
    public Optional<Proposal> next() {
        if (run.isDone() || (stopRequest != null && isAsynchronous())) {
            return Optional.empty();
        }
        if (!unsent.isEmpty()) {
            return Optional.of(unsent.remove());
        }
        try {
            Optional<Proposal> proposal = run.dispatcher().issue();
            proposal.ifPresent(issued -> absorb());
            return proposal;
        } catch (RuntimeException | Error e) {
            requestFailure("The algorithm failed with " + e, e);
            return Optional.empty();
        }
    }

    /** Returns whether a point is out, and the run still wants its value. */
    public boolean awaits(Proposal proposal) {
        return !run.isDone() && proposal.equals(run.dispatcher().out().get(proposal.number()));
    }

    /** Takes the values of some points that it awaits. All are durable before the listener hears of any. */
    public void tell(List<Proposal> proposals, List<Sample> raw) {
        shape.warnOfHeap();
        List<Sample> samples = raw.stream().map(plan::judge).toList();
        for (int k = 0; k < samples.size(); k++) {
            Proposal proposal = proposals.get(k);
            run.tell(proposal, samples.get(k));
            recorder.append(new JournalEntry(
                    part,
                    proposal.number(),
                    proposal.round(),
                    isAsynchronous() ? run.dispatcher().issued() : 0,
                    samples.get(k),
                    plan.violation(samples.get(k))));
        }
        recorder.commit().ifPresent(this::requestStop);
        samples.forEach(sample -> report(sample, run.statistics().rounds(), false));
    }

    /** Counts a call that gave no value as failed, but leaves it out of the journal for a resumed run to make again. */
    void tellAborted(Proposal proposal) {
        Sample failed = Sample.of(proposal.point(), Double.NaN);
        run.tell(proposal, failed);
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

    /** Returns whether {@link #advance} would cost no value that is on its way. */
    public boolean canAdvance() {
        return isAsynchronous()
                ? stopRequest == null || run.dispatcher().out().size() == unsent.size()
                : run.dispatcher().canAdvance();
    }

    /** Lets the algorithm take in what has come back, unless the run must stop. */
    void absorb() {
        try {
            if (stopRequest == null) {
                run.advance();
            }
        } catch (RuntimeException | Error e) {
            requestFailure("The algorithm failed with " + e, e);
        }
    }

    /** Takes the failures of an outage back and, if it passes in time, goes on as if they had never been. */
    private void meetOutage() {
        recorder.retractOutage();
        recorder.commit().ifPresent(this::requestStop);
        if (!response.waitOut(run.watch().probe().orElseThrow())) {
            Termination outage = run.watch().termination();
            run.stop(response.cause().map(outage::adding).orElse(outage));
            return;
        }
        int reused = run.statistics().reused();
        Replay replay = Replay.of(plan, recorder, shape);
        adopt(replay);
        run.statistics().markAsReused(reused);
        if (monitor != null) {
            monitor.rewind(run.feasibility(), replay.all(), run.statistics().evaluations());
        }
        absorb();
    }

    /** Moves on as far as what has come back allows, or ends the run if it must end. */
    public void advance() {
        absorb();
        if (run.watch().isOutage() && (run.isDone() || patience() <= 0)) {
            meetOutage();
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
            // A target that is reached stays so, though the run has not waited for its last points.
            run.stop(run.dispatcher()
                    .ending()
                    .filter(ending -> fault == null && ending.cause() == Termination.Cause.TARGET_REACHED)
                    .orElse(stopRequest != null ? stopRequest : Termination.stopped("The search was closed.")));
        }
        recorder.close();
    }
}

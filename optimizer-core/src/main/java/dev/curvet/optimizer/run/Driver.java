package dev.curvet.optimizer.run;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.batch.BatchEvaluator;
import dev.curvet.hessian.batch.Outcome;
import dev.curvet.hessian.batch.Receiver;
import dev.curvet.optimizer.local.state.Termination;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.Level;

/** Answers a live run's rounds from an objective, and decides what each outcome means for the run. */
public final class Driver implements Receiver {
    private static final Termination INTERRUPTED = Termination.stopped("The thread was interrupted.");

    private final BatchEvaluator evaluator;
    private final boolean exceptionsAsFailures;
    private final LiveRun live;
    private int[] awaited = {};
    private int[] arrivedIndices = {};
    private final List<Sample> arrived = new ArrayList<>();
    private Level exceptionLevel = Level.WARN;

    public Driver(BatchEvaluator evaluator, Options options, LiveRun live) {
        this.evaluator = evaluator;
        this.exceptionsAsFailures = options.exceptionsAsFailures();
        this.live = live;
    }

    /** Evaluates what the round awaits, or as much as has finished when the run must stop. */
    public void evaluateRound() {
        Round round = live.round();
        awaited = round.untold();
        arrivedIndices = new int[awaited.length];

        try {
            evaluator.evaluate(awaited.length, k -> round.point(awaited[k]), this);
        } catch (RejectedExecutionException e) {
            live.requestFailure("Evaluating failed: " + e.getMessage(), e);
        }
        if (Thread.currentThread().isInterrupted()) {
            live.requestStop(INTERRUPTED);
        }
    }

    @Override
    public void accept(int k, Outcome outcome) {
        Throwable thrown = outcome.thrown();
        if (outcome.interrupted()) {
            live.requestStop(INTERRUPTED);
            live.tellAborted(awaited[k]);
        } else if (thrown == null && outcome.returned() && live.hasOutputs()) {
            holdOutputs(awaited[k], outcome.outputs());
        } else if (thrown == null) {
            hold(awaited[k], Sample.of(live.round().point(awaited[k]), outcome.value()));
        } else if (exceptionsAsFailures && thrown instanceof Exception) {
            Logs.run()
                    .atLevel(exceptionLevel)
                    .setCause(thrown)
                    .log("The objective threw, which counts as a failed evaluation");
            exceptionLevel = Level.DEBUG;
            hold(awaited[k], Sample.of(live.round().point(awaited[k]), Double.NaN));
        } else {
            live.requestFailure("The objective threw " + thrown, thrown);
            live.tellAborted(awaited[k]);
        }
    }

    private void holdOutputs(int index, double @Nullable [] outputs) {
        try {
            live.requireOutputs(new double[][] {outputs}, k -> "what the function returned");
            hold(index, Sample.ofOutputs(live.round().point(index), Objects.requireNonNull(outputs)));
        } catch (IllegalArgumentException e) {
            live.requestFailure("The run cannot go on: " + e.getMessage() + ".", e);
            live.tellAborted(index);
        }
    }

    private void hold(int index, Sample sample) {
        arrivedIndices[arrived.size()] = index;
        arrived.add(sample);
    }

    /** Tells together the values that arrived together, so that the journal waits for the disk once for all. */
    @Override
    public void flush() {
        List<Sample> samples = List.copyOf(arrived);
        arrived.clear();
        if (!samples.isEmpty()) {
            live.tell(Arrays.copyOf(arrivedIndices, samples.size()), samples);
        }
    }

    @Override
    public long patience() {
        return live.patience();
    }
}

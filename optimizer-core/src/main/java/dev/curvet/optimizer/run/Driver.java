package dev.curvet.optimizer.run;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.batch.BatchEvaluator;
import dev.curvet.hessian.batch.Outcome;
import dev.curvet.hessian.batch.Receiver;
import dev.curvet.optimizer.local.state.Termination;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.Level;

/** Answers a live run's points from an objective, and decides what each outcome means for the run. */
public final class Driver implements Receiver, OutageResponse {
    private static final Termination INTERRUPTED = Termination.stopped("The thread was interrupted.");

    private final BatchEvaluator evaluator;
    private final Options options;
    private final LiveRun live;
    private final Supplier<Optional<String>> lastFailure;

    /** The points that are with the evaluator, by its indices. */
    private final Map<Integer, Proposal> sent = new HashMap<>();

    private final List<Proposal> answered = new ArrayList<>();
    private final List<Sample> arrived = new ArrayList<>();
    private int count;
    private Level exceptionLevel = Level.WARN;
    private @Nullable Throwable lastThrown;

    /** Takes, besides, what may know why the last call failed though it did not throw. */
    public Driver(BatchEvaluator evaluator, Options options, LiveRun live, Supplier<Optional<String>> lastFailure) {
        this.lastFailure = lastFailure;
        this.evaluator = evaluator;
        this.options = options;
        this.live = live;
        live.respondToOutages(this);
    }

    /**
     * Evaluates a round, or as much as has finished when the run must stop. An asynchronous run has the next point
     * follow on each value, so this lasts until it ends.
     */
    public void evaluateRound() {
        sent.clear();
        count = 0;
        fill();
        try {
            evaluator.evaluate(
                    () -> count, k -> Objects.requireNonNull(sent.get(k)).point(), this);
        } catch (RejectedExecutionException e) {
            live.requestFailure("Evaluating failed: " + e.getMessage(), e);
        }
        if (Thread.currentThread().isInterrupted()) {
            live.requestStop(INTERRUPTED);
        }
    }

    private void fill() {
        for (Optional<Proposal> next = live.next(); next.isPresent(); next = live.next()) {
            sent.put(count++, next.get());
        }
    }

    @Override
    public void accept(int k, Outcome outcome) {
        Proposal proposal = Objects.requireNonNull(sent.remove(k));
        if (!live.awaits(proposal)) {
            return;
        }
        Throwable thrown = outcome.thrown();
        lastThrown = thrown;
        if (outcome.interrupted()) {
            live.requestStop(INTERRUPTED);
            live.tellAborted(proposal);
        } else if (thrown == null && outcome.returned() && live.hasOutputs()) {
            holdOutputs(proposal, outcome.outputs());
        } else if (thrown == null) {
            hold(proposal, Sample.of(proposal.point(), outcome.value()));
        } else if (options.exceptionsAsFailures() && thrown instanceof Exception) {
            Logs.run()
                    .atLevel(exceptionLevel)
                    .setCause(thrown)
                    .log("The objective threw, which counts as a failed evaluation");
            exceptionLevel = Level.DEBUG;
            hold(proposal, Sample.of(proposal.point(), Double.NaN));
        } else {
            live.requestFailure("The objective threw " + thrown, thrown);
            live.tellAborted(proposal);
        }
    }

    private void holdOutputs(Proposal proposal, double @Nullable [] outputs) {
        try {
            live.requireOutputs(new double[][] {outputs}, k -> "what the function returned");
            hold(proposal, Sample.ofOutputs(proposal.point(), Objects.requireNonNull(outputs)));
        } catch (IllegalArgumentException e) {
            live.requestFailure("The run cannot go on: " + e.getMessage() + ".", e);
            live.tellAborted(proposal);
        }
    }

    private void hold(Proposal proposal, Sample sample) {
        answered.add(proposal);
        arrived.add(sample);
    }

    /** Tells together the values that arrived together, so that the journal waits for the disk once for all. */
    @Override
    public void flush() {
        if (arrived.isEmpty()) {
            return;
        }
        List<Proposal> proposals = List.copyOf(answered);
        List<Sample> samples = List.copyOf(arrived);
        answered.clear();
        arrived.clear();
        live.tell(proposals, samples);
        if (live.isAsynchronous()) {
            live.absorb();
            fill();
        }
    }

    @Override
    public long patience() {
        return live.isDone() ? 0 : live.patience();
    }

    @Override
    public boolean waitOut(double[] point) {
        Duration limit = options.outageWait();
        return limit != null
                && live.patience() > 0
                && new OutageWait(evaluator, limit, live::patience).untilItWorks(point);
    }

    @Override
    public Optional<String> cause() {
        return Optional.ofNullable(lastThrown)
                .map(thrown -> "The objective threw " + thrown)
                .or(lastFailure);
    }
}

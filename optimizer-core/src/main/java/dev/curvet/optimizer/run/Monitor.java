package dev.curvet.optimizer.run;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.archive.Feasibility;
import java.util.stream.IntStream;

/** Keeps a listener informed. It has accounts of its own, because a replay is reported only once it has settled. */
final class Monitor {
    private final RunListener listener;
    private final RunContext plan;
    private Feasibility feasibility;
    private BestSample best;
    private int evaluations;

    Monitor(RunListener listener, RunContext plan, Feasibility feasibility, PaidSamples paid) {
        this.listener = listener;
        this.plan = plan;
        this.feasibility = feasibility;
        this.best = new BestSample(plan, feasibility, paid);
    }

    /** Goes on with a run that has been taken back to so many evaluations. */
    void rewind(Feasibility next, PaidSamples paid, int count) {
        feasibility = next;
        best = new BestSample(plan, next, paid);
        IntStream.range(0, paid.recordedCount()).forEach(k -> best.offer(paid.recorded(k), k + 1));
        evaluations = count;
    }

    /** Reports an evaluation, and returns whether the listener wants to go on. */
    boolean report(Sample sample, int round, boolean replayed) {
        best.offer(sample, ++evaluations);
        Sample leader = best.sample();
        return listener.hear(new RunListener.Standing(
                evaluations,
                plan.budget(),
                round,
                sample,
                leader,
                plan.violation(leader),
                feasibility.holds(leader),
                replayed));
    }
}

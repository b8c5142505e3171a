package dev.curvet.optimizer.run;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.merit.Merit;

/** Keeps a listener informed. It has accounts of its own, because a replay is reported only once it has settled. */
final class Monitor {
    private final RunListener listener;
    private final RunContext plan;
    private final Merit formulation;
    private final BestSample best;
    private int evaluations;

    Monitor(RunListener listener, RunContext plan, Merit formulation, PaidSamples paid) {
        this.listener = listener;
        this.plan = plan;
        this.formulation = formulation;
        this.best = new BestSample(plan, formulation, paid);
    }

    /** Reports an evaluation, and returns whether the listener wants to go on. */
    boolean report(Sample sample, int round, boolean replayed) {
        best.offer(sample, ++evaluations);
        Sample leader = best.sample();
        return listener.hear(new RunListener.Standing(
                evaluations, round, sample, leader, plan.violation(leader), formulation.isFeasible(leader), replayed));
    }
}

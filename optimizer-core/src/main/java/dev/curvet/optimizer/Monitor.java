package dev.curvet.optimizer;

import dev.curvet.hessian.Sample;

/** Keeps a listener informed. It has accounts of its own, because a replay is reported only once it has settled. */
final class Monitor {
    private final Listener listener;
    private final Best best;
    private int evaluations;

    Monitor(Listener listener, Plan plan) {
        this.listener = listener;
        this.best = plan.bestAtFirst();
    }

    /** Reports an evaluation, and returns whether the listener wants to go on. */
    boolean report(double[] point, double value, int round, boolean replayed) {
        evaluations++;
        best.offer(point, value, evaluations);
        return listener.onEvaluation(
                new Progress(evaluations, round, Sample.of(point, value), best.sample(), replayed));
    }
}

package dev.curvet.optimizer;

/** Watches a run, and can stop it. */
@FunctionalInterface
public interface Listener {
    /**
     * Hears of one evaluation. It is called on the thread that drives the run, in the order in which evaluations
     * finish. After a stop, it still hears of those that had finished already.
     *
     * @param progress the evaluation, and the run so far
     * @return true to go on, or false to end the run as {@link Status#STOPPED}
     */
    boolean onEvaluation(Progress progress);
}

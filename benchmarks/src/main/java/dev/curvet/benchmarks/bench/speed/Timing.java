package dev.curvet.benchmarks.bench.speed;

import java.util.List;

/**
 * One timed run, without the objective's time.
 *
 * @param elapsed the solver's time up to each evaluation, in seconds
 * @param reachedAt the first evaluation at or below the target, counted from 1, or 0 if there was none
 * @param cutShort whether the run was stopped for taking too long
 */
record Timing(List<Double> elapsed, int reachedAt, boolean cutShort) {
    static final double MICROSECONDS = 1e6;

    int evaluations() {
        return elapsed.size();
    }

    boolean reached() {
        return reachedAt > 0;
    }

    double seconds() {
        return secondsUpTo(evaluations());
    }

    double secondsToTarget() {
        return reached() ? secondsUpTo(reachedAt) : Double.NaN;
    }

    /** Over the first so many evaluations; NaN if there were fewer. */
    double microsecondsEach(int evaluations) {
        return evaluations <= evaluations() ? MICROSECONDS * secondsUpTo(evaluations) / evaluations : Double.NaN;
    }

    /** Over all the evaluations of several runs. */
    static double microsecondsEach(List<Timing> runs) {
        return MICROSECONDS
                * runs.stream().mapToDouble(Timing::seconds).sum()
                / runs.stream().mapToDouble(Timing::evaluations).sum();
    }

    /** A run that was cut short, without an opening that would weigh far more in it than in a whole run. */
    Timing steady(int opening) {
        if (!cutShort || evaluations() <= opening) {
            return this;
        }
        double before = secondsUpTo(opening);
        return new Timing(
                elapsed.stream().skip(opening).map(seconds -> seconds - before).toList(), 0, true);
    }

    private double secondsUpTo(int evaluation) {
        return evaluation == 0 ? 0 : elapsed.get(evaluation - 1);
    }
}

package dev.curvet.optimizer.run;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.archive.Feasibility;
import dev.curvet.optimizer.archive.SampleLog;

/** The accounts of a run: its counts, its best evaluation and its history. */
final class RunStatistics {
    /** The history keeps the outputs of the latest evaluations, up to this many numbers. */
    private static final long HISTORY_OUTPUTS = 5_000_000;

    private final BestSample best;
    private final SampleLog history;
    private int evaluations;
    private int failures;
    private int rounds;
    private int reused;

    /** Takes over the recorded evaluations. One beyond the budget is not counted, but may still be the best. */
    RunStatistics(RunContext plan, Feasibility feasibility, PaidSamples paid) {
        best = new BestSample(plan, feasibility, paid);
        history = new SampleLog(plan.options().historyLimit(), HISTORY_OUTPUTS);
        for (int k = 0; k < paid.recordedCount(); k++) {
            Sample sample = paid.recorded(k);
            if (evaluations < plan.budget()) {
                count(sample, evaluations + 1, rounds + (paid.beginsRound(k) ? 1 : 0));
                history.append(sample);
            } else {
                best.offer(sample, Long.MAX_VALUE);
            }
        }
        markAsReused(evaluations);
    }

    /** Counts an evaluation, whose number is its place in the order proposed. The history takes whole rounds. */
    void count(Sample sample, int number, int round) {
        best.offer(sample, number);
        evaluations++;
        failures += sample.failed() ? 1 : 0;
        rounds = Math.max(rounds, round);
    }

    /** Notes how many of the evaluations so far came from a journal. */
    void markAsReused(int count) {
        reused = Math.min(count, evaluations);
    }

    /** Compares an evaluation with the best again, which may have stopped being feasible since. */
    void reconsider(Sample sample) {
        best.offer(sample, Long.MAX_VALUE);
    }

    /** Returns the best evaluation, or the start with the value NaN if all have failed. */
    Sample best() {
        return best.sample();
    }

    SampleLog history() {
        return history;
    }

    int evaluations() {
        return evaluations;
    }

    int failures() {
        return failures;
    }

    int rounds() {
        return rounds;
    }

    int reused() {
        return reused;
    }
}

package dev.curvet.optimizer;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.history.SampleLog;

/** The accounts of a run: its counts, its best evaluation and its history. */
final class Tally {
    private final Best best;
    private final SampleLog history;
    private int evaluations;
    private int failures;
    private int rounds;

    Tally(Plan plan) {
        best = plan.bestAtFirst();
        history = new SampleLog(plan.options().historyLimit());
    }

    /** Counts an evaluation, whose number is its place in the order proposed. The history takes whole rounds. */
    void count(double[] point, double value, int number, boolean beginsRound) {
        best.offer(point, value, number);
        evaluations++;
        failures += Double.isFinite(value) ? 0 : 1;
        rounds += beginsRound ? 1 : 0;
    }

    /** Takes over a recorded evaluation. One beyond the budget is not counted, but may still be the best. */
    void inherit(Sample sample, boolean beginsRound, int budget) {
        if (evaluations < budget) {
            count(sample.point(), sample.value(), evaluations + 1, beginsRound);
            history.append(sample.point(), sample.value());
        } else {
            best.offer(sample.point(), sample.value(), Integer.MAX_VALUE);
        }
    }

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
}

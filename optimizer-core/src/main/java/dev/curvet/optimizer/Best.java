package dev.curvet.optimizer;

import dev.curvet.hessian.Sample;

/** The best evaluation seen. Of equals it keeps the first proposed, so the order of completion does not matter. */
final class Best {
    private final Sense sense;
    private Sample sample;
    private int number;

    Best(Sense sense, double[] start) {
        this.sense = sense;
        this.sample = Sample.of(start, Double.NaN);
    }

    void offer(double[] point, double value, int number) {
        boolean better = sample.failed()
                || sense.orient(value) < sense.orient(sample.value())
                || (value == sample.value() && number < this.number);
        if (better && Double.isFinite(value)) {
            this.sample = Sample.of(point, value);
            this.number = number;
        }
    }

    /** Returns the best evaluation, or the start with the value NaN if all have failed. */
    Sample sample() {
        return sample;
    }
}

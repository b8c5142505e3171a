package dev.curvet.optimizer.local.noise;

/**
 * How finely values can be told apart near a point.
 *
 * @param deviation the error of one value: the noise's deviation, or the objective's own rounding
 * @param grain the rise that comes of rounding a minimum to the nearest doubles
 * @param noisy whether the deviation is that of noise
 */
public record ValueError(double deviation, double grain, boolean noisy) {
    /** A difference of a few values is real once it is this many times the error of one. */
    private static final double SIGNIFICANT = 4;

    /** Returns the least difference of values that is real. */
    public double significant() {
        return SIGNIFICANT * deviation;
    }

    /** Returns the least gain that is real, and that a step can be placed finely enough to make. */
    public double leastGain() {
        return significant() + grain;
    }
}

package dev.curvet.optimizer.local.check;

import java.util.function.DoubleUnaryOperator;

/**
 * The one test of whether a point is a minimum: what a Newton step promised and gained, and so what may be left, against
 * the error of the values and the tolerance.
 *
 * @param promised the gain that the measured quadratic promised
 * @param curved the part of that which rests on its curvature
 * @param gained the gain that was made
 * @param curvatureError the error of the curvature, as a share of it
 * @param hidden the gain that the errors of the slopes may hide
 */
record Remainder(double promised, double curved, double gained, double curvatureError, double hidden) {
    /** Returns a bound on the gain that is left, given the least difference of values that is real. */
    double left(double significant) {
        return hidden + Math.min(size(), curvatureError * curvatureError * curved + leftByMiss(significant));
    }

    /** A cubic term that makes the step miss by m leaves a slope that is worth 9 m^2 / 4 of the gain. */
    private double leftByMiss(double significant) {
        double miss = Math.max(Math.abs(promised - gained) - significant - 2 * hidden, 0);
        return miss == 0 ? 0 : miss * Math.min(1, 2.25 * miss / curved);
    }

    double size() {
        return Math.max(promised, gained);
    }

    /**
     * Returns whether nothing that matters is left. The step must also have been so short that the quadratic still holds
     * at its end.
     *
     * @param value the value at the end of the step
     * @param spread gives how far from the minimum a gain reaches, as a share of the sizes and features
     */
    boolean isSettled(Accuracy accuracy, double value, DoubleUnaryOperator spread) {
        double left = left(accuracy.significant());
        boolean near = size() <= Math.max(accuracy.visible(), accuracy.tolerance() * Math.abs(value))
                || spread.applyAsDouble(size()) <= accuracy.nearness();
        // A step's miss shows what share of the function's features it has covered, whatever the variables' sizes.
        boolean resolved = gained <= Math.min(2 * promised, 1.1 * promised + 2 * hidden) + accuracy.significant()
                && ((left <= accuracy.tolerable(value) && spread.applyAsDouble(left) <= accuracy.resolution())
                        || (hasVanished(accuracy, value, spread)
                                && leftByMiss(accuracy.significant()) <= accuracy.nearness() / 10 * size()));

        // Where a value and all around it are 0 but for their error, a slight promise of less is that error's.
        boolean nil = Math.max(Math.abs(value), gained) <= accuracy.significant()
                && (accuracy.isErrorLimited(left) || promised <= 10 * hidden);
        return nil || (near && (left <= accuracy.significant() || resolved));
    }

    /**
     * Returns whether a value is 0 as far as can be told. One that is more than its error must be seen to fall toward 0,
     * and be so near it that all of it could be lost within the tolerance. A fit's Jacobian shows a root, so there what the
     * slopes may hide is no evidence of one.
     */
    boolean hasVanished(Accuracy accuracy, double value, DoubleUnaryOperator spread) {
        return Math.abs(value) <= accuracy.significant()
                || (size() + (accuracy.isFit() ? -hidden : hidden) >= Math.abs(value) / 2
                        && spread.applyAsDouble(Math.abs(value)) <= accuracy.resolution());
    }
}

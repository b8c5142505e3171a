package dev.curvet.hessian.adaptive;

import dev.curvet.hessian.linalg.Matrices;
import java.util.List;

/**
 * A quotient's value at one step.
 *
 * @param gain the deviation of the value for each unit of deviation in the function's values
 * @param rounding the deviation of the value from rounding the function's values to doubles
 * @param change the least difference from the centre's value that is not zero, or infinity if all are
 */
record Rung(int number, double length, double value, double gain, double rounding, double change) {
    /** The relative deviation of a value that has been rounded a few times. */
    private static final double ROUNDOFF = Math.ulp(1.0) / 2;

    static Rung measure(Quotient quotient, int number, Ledger ledger) {
        List<Quotient.Term> terms = quotient.terms(number);
        double center = ledger.value(Place.CENTER);
        double[] weights = new double[terms.size() + 1];
        double[] roundings = new double[terms.size() + 1];
        double sum = 0;
        double change = Double.POSITIVE_INFINITY;
        for (int i = 1; i < weights.length; i++) {
            double value = ledger.value(terms.get(i - 1).place());
            weights[i] = terms.get(i - 1).weight();
            weights[0] -= weights[i];
            roundings[i] = weights[i] * (ROUNDOFF * value);
            sum += weights[i] * (value - center);
            change = value == center ? change : Math.min(change, Math.abs(value - center));
        }
        roundings[0] = weights[0] * (ROUNDOFF * center);
        return new Rung(number, quotient.length(number), sum, Matrices.norm(weights), Matrices.norm(roundings), change);
    }

    boolean failed() {
        return !Double.isFinite(value + rounding);
    }

    /** Returns whether the steps changed nothing at all. */
    boolean isFlat() {
        return change == Double.POSITIVE_INFINITY;
    }

    double noise(double deviation) {
        return Math.max(gain * deviation, rounding);
    }
}

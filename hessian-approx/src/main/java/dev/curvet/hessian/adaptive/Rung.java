package dev.curvet.hessian.adaptive;

import dev.curvet.hessian.dense.Vectors;
import java.util.List;

/**
 * A quotient's value at one step.
 *
 * @param gain the deviation of the value for each unit of deviation in the function's values
 * @param rootGain the same, for a deviation equal to the root of each value
 * @param relativeGain the same, for each unit of relative deviation
 * @param blur the deviation of the value from the rounding of the points
 * @param leastChange the least absolute difference from the centre's value
 * @param isFlat whether the steps changed nothing at all
 */
record Rung(
        int number,
        double length,
        double value,
        double gain,
        double rootGain,
        double relativeGain,
        double blur,
        double leastChange,
        boolean isFlat) {

    /** A number that is not whole stands for a step between two rungs. */
    static Rung measure(Quotient quotient, double number, Ledger ledger) {
        List<Quotient.Term> terms = quotient.terms(number);
        double center = ledger.value(Place.CENTER);
        double[] weights = new double[terms.size() + 1];
        double[] products = new double[terms.size() + 1];
        double[] roots = new double[terms.size() + 1];
        double[] blurs = new double[terms.size() + 1];
        double sum = 0;
        double change = Double.POSITIVE_INFINITY;
        boolean flat = true;
        for (int i = 1; i < weights.length; i++) {
            double value = ledger.value(terms.get(i - 1).place());
            weights[i] = terms.get(i - 1).weight();
            weights[0] -= weights[i];
            products[i] = weights[i] * value;
            roots[i] = weights[i] * Math.sqrt(Math.abs(value));
            blurs[i] = weights[i] * quotient.blur(number, value - center);
            sum += weights[i] * (value - center);
            change = Math.min(change, Math.abs(value - center));
            flat &= value == center;
        }
        products[0] = weights[0] * center;
        return new Rung(
                (int) Math.floor(number),
                quotient.length(number),
                sum,
                Vectors.norm(weights),
                Vectors.norm(roots),
                Vectors.norm(products),
                Vectors.norm(blurs),
                change,
                flat);
    }

    boolean failed() {
        return !Double.isFinite(value + relativeGain + blur);
    }

    double deviation(Scatter noise) {
        return blur + Math.max(gain * noise.level(), Math.max(rootGain * noise.root(), relativeGain * noise.share()));
    }
}

package dev.curvet.optimizer.merit;

import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.problem.Limits;
import java.util.BitSet;

/**
 * How one search prices violations of the black-box constraints: by a factor times their sum, each divided by its
 * constraint's slope. This penalty is exact: once the factor exceeds the multipliers, it leaves a minimum where it is.
 */
public final class Penalty {
    /** A weight follows its slope once it is off by this factor. Were it always to move, the merit would have no minimum. */
    private static final double SLACK = 3;

    private final Limits limits;
    private final double[] weights;
    private final double[] roundings;
    private final BitSet setAside = new BitSet();
    private double factor;

    Penalty(Limits limits) {
        this.limits = limits;
        this.weights = new double[limits.count()];
        this.roundings = new double[limits.count()];
    }

    void adopt(Penalty other) {
        System.arraycopy(other.weights, 0, weights, 0, weights.length);
        System.arraycopy(other.roundings, 0, roundings, 0, roundings.length);
        setAside.clear();
        setAside.or(other.setAside);
        factor = other.factor;
    }

    /** Returns the factor on the weighted violations. */
    public double factor() {
        return factor;
    }

    void setFactor(double factor) {
        this.factor = factor;
    }

    /** Returns the weight of a constraint's violation, which is 0 until it has shown a slope. */
    public double weight(int j) {
        return setAside.get(j) ? 0 : weights[j];
    }

    /** Leaves a constraint out of the penalty, or takes it in again. */
    public void setAside(int j, boolean aside) {
        setAside.set(j, aside);
    }

    public boolean isSetAside(int j) {
        return setAside.get(j);
    }

    /** Returns how much a constraint changes near the centre when the variables are rounded. */
    public double rounding(int j) {
        return roundings[j];
    }

    /** Returns the weighted sum of the violations. */
    double infeasibility(double[] y) {
        int first = y.length - weights.length;
        double sum = 0;
        for (int j = 0; j < weights.length; j++) {
            sum += weight(j) * Math.abs(limits.excess(j, y[first + j]));
        }
        return sum;
    }

    /**
     * Takes how much a constraint changes near the centre.
     *
     * @param overScales its change over a move of the variables by their scales
     * @param overUlps the same by their rounding
     */
    void calibrate(int j, double value, double overScales, double overUlps) {
        roundings[j] = overUlps;
        if (overScales > 1e-300 && overScales < 1e300) {
            weights[j] = weights[j] == 0
                    ? 1 / overScales
                    : Vectors.clamp(weights[j], 1 / overScales / SLACK, SLACK / overScales);
        }
        // A violated constraint that has shown no slope yet gets the weight at which its violation is 1.
        double excess = Math.abs(limits.excess(j, value));
        weights[j] = weights[j] == 0 && excess > 1e-300 ? 1 / excess : weights[j];
    }
}

package dev.curvet.optimizer.problem;

import org.jspecify.annotations.Nullable;

/**
 * The number to minimize, as a function of the outputs that are not constraints: the first alone, or a loss of all.
 *
 * @param loss the loss of a fit, or null for an objective
 * @param sigmas each residual's standard deviation, or null if they are not known
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
public record Scalarization(Sense sense, @Nullable LossFunction loss, double @Nullable [] sigmas) {
    public static Scalarization of(Sense sense) {
        return new Scalarization(sense, null, null);
    }

    public boolean isFit() {
        return loss != null;
    }

    /** Returns whether the goal has kinks where residuals vanish or tie. */
    public boolean hasKinks() {
        return loss != null && !loss.isSmooth();
    }

    /** Returns the factor on an output: its sign, or one over its sigma. */
    public double factor(int i) {
        return sigmas == null ? sense.orient(1) : 1 / sigmas[i];
    }

    /** Returns the value to minimize, given the first so many outputs. */
    public double value(double[] y, int count) {
        if (loss == null) {
            return sense.orient(y[0]);
        }
        double total = 0;
        double lost = 0;
        boolean plain = sigmas == null && loss.kind() == LossFunction.LossKind.SQUARES;
        for (int i = 0; i < count; i++) {
            double term = plain ? y[i] * y[i] : loss.term(factor(i) * y[i]);
            if (loss.kind() == LossFunction.LossKind.MAXIMUM) {
                total = Math.max(total, term);
            } else {
                // Kahan's summation keeps the rounding of a long sum to that of one term.
                double sum = total + (term - lost);
                lost = (sum - total) - (term - lost);
                total = sum;
            }
        }
        return total;
    }

    /** Returns the derivative of the smooth part by one output. */
    public double slope(int i, double y) {
        return loss == null ? factor(i) : loss.weight(factor(i) * y) * factor(i) * factor(i) * y;
    }

    /** Returns the second derivative of the smooth part by one output or, if asked, a bound that is not negative. */
    public double curvature(int i, double y, boolean convex) {
        if (loss == null) {
            return 0;
        }
        return (convex ? loss.weight(factor(i) * y) : loss.curvature(factor(i) * y)) * factor(i) * factor(i);
    }
}

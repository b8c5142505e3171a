package dev.curvet.optimizer;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;

/** How a function's outputs reach the minimizer. */
enum Precision {
    EXACT,
    SIX_DIGITS,
    FLOAT,
    NOISY;

    /** Returns an output as it arrives, given the deviation that noise would have. */
    double apply(double value, double noise, Random random) {
        return switch (this) {
            case EXACT -> value;
            case SIX_DIGITS -> printed(value, 6);
            case FLOAT -> (float) value;
            case NOISY -> value + noise * random.nextGaussian();
        };
    }

    /** Returns the error of an output that is computed from terms of some size. */
    double error(double value, double terms, double noise) {
        return 2 * Math.ulp(terms)
                + switch (this) {
                    case EXACT -> 0;
                    case SIX_DIGITS -> 1e-5 * Math.abs(value);
                    case FLOAT -> Math.ulp((float) value);
                    case NOISY -> noise;
                };
    }

    static double printed(double value, int digits) {
        return Double.isFinite(value)
                ? new BigDecimal(value).round(new MathContext(digits)).doubleValue()
                : value;
    }
}

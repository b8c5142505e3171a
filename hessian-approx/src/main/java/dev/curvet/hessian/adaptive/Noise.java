package dev.curvet.hessian.adaptive;

/**
 * The standard deviation of a function's values: the larger of a fixed amount and a share of the value.
 *
 * @param level the fixed amount
 * @param share the share, which is never below that of rounding
 */
record Noise(double level, double share) {
    /** The relative deviation of a value that has been rounded a few times. */
    private static final double ROUNDOFF = Math.ulp(1.0) / 2;

    /** Long sums and mild cancellation can make this share of a value. */
    private static final double PLAUSIBLE_ROUNDING = 1e-11;

    Noise {
        share = Math.max(share, ROUNDOFF);
    }

    /** Returns whether the fixed amount is more than rounding plausibly makes in a value. */
    boolean exceedsRounding(double value) {
        return level > PLAUSIBLE_ROUNDING * Math.abs(value);
    }

    Noise atLeast(double least) {
        return new Noise(Math.max(level, least), share);
    }
}

package dev.curvet.hessian.model;

import dev.curvet.hessian.check.Checks;

/**
 * The random error of an objective's values, as standard deviations whose squares add.
 *
 * @param absolute the part that is the same everywhere
 * @param relative the part that is this share of the value
 */
public record Noise(double absolute, double relative) {
    /** Values that are exact but for rounding. */
    public static final Noise NONE = new Noise(0, 0);

    /**
     * Checks the parts.
     *
     * @param absolute the part that is the same everywhere
     * @param relative the part that is this share of the value
     * @throws IllegalArgumentException if one is negative or not finite
     */
    public Noise {
        Checks.nonNegative("absolute", absolute);
        Checks.nonNegative("relative", relative);
    }

    /** {@return whether there is any noise} */
    public boolean isPresent() {
        return absolute > 0 || relative > 0;
    }

    /**
     * {@return the standard deviation of a value}
     *
     * @param value the value
     */
    public double at(double value) {
        return relative == 0 ? absolute : StrictMath.hypot(absolute, relative * value);
    }
}

package dev.curvet.hessian.model;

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
        requireDeviation("absolute", absolute);
        requireDeviation("relative", relative);
    }

    private static void requireDeviation(String name, double deviation) {
        if (!(deviation >= 0 && deviation < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException(name + " is " + deviation + "; it must be finite and not negative");
        }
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

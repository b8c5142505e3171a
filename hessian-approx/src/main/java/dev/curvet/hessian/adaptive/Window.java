package dev.curvet.hessian.adaptive;

/**
 * Neighbouring rungs, extrapolated to step zero.
 *
 * @param low the number of the lowest rung
 * @param high the number of the highest rung
 * @param noise the deviation of the value from noise and rounding
 * @param truncation how much the highest rung changed the value, which is the error that it would have without it
 * @param discrepancy how far apart the values are without the highest rung and without the lowest
 */
record Window(int low, int high, double value, double noise, double truncation, double discrepancy) {
    /** How many deviations of noise an error estimate allows for; the deviation is itself known only roughly. */
    static final double DEVIATIONS = 3;

    /** How many deviations rounding can make, since it can be much larger a step away than where it was probed. */
    static final double MISSED_ROUNDING = 100;

    static Window of(Rung rung, Scatter noise) {
        double unknown = Double.POSITIVE_INFINITY;
        return new Window(rung.number(), rung.number(), rung.value(), rung.deviation(noise), unknown, unknown);
    }

    /** One step of Neville's scheme, from this window and the same a rung higher, whose span has the given ratio. */
    Window join(Window above, double ratio) {
        double weight = 1 / (ratio - 1);
        double gap = value - above.value;
        return new Window(
                low,
                above.high,
                value + weight * gap,
                (1 + weight) * noise + weight * above.noise,
                weight * Math.abs(gap),
                Math.abs(gap));
    }

    /** Returns this window with some discrepancies for its truncation, when the extrapolation is not to be trusted. */
    Window doubted(double discrepancies) {
        return new Window(low, high, value, noise, discrepancies * discrepancy, discrepancy);
    }

    /** Returns this window with all of its value taken for error. */
    Window coveringZero() {
        return new Window(low, high, value, noise, truncation + 2 * Math.abs(value), discrepancy);
    }

    /** Returns this window with an error that reaches another's value. */
    Window covering(Window other) {
        return new Window(low, high, value, noise, truncation + Math.abs(value - other.value), discrepancy);
    }

    /**
     * Returns this window, given the same with one more rung below. Its own last correction can be small by chance, but
     * what that rung changes beyond the noise is truncation too.
     */
    Window checkedBy(Window longer) {
        return longer.isQuiet()
                ? this
                : new Window(low, high, value, noise, Math.max(truncation, longer.discrepancy), discrepancy);
    }

    double error() {
        return truncation + DEVIATIONS * noise;
    }

    /** Returns whether the value is clearly not zero. */
    boolean isResolved() {
        return Math.abs(value) > 2 * error();
    }

    /** Returns whether noise alone can explain the discrepancy. */
    boolean isQuiet() {
        return discrepancy <= DEVIATIONS * noise;
    }

    /** Returns whether the discrepancy is too large even for rounding that the probe missed. */
    boolean isLoud() {
        return discrepancy > MISSED_ROUNDING * noise;
    }

    /** Returns whether another window's value is out of reach of this one's. */
    boolean contradicts(Window other) {
        return Math.abs(value - other.value) > 2 * (error() + other.error());
    }
}

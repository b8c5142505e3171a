package dev.curvet.benchmarks.plot;

/**
 * One axis of a plot.
 *
 * @param label the text beside it
 * @param base the base of its logarithmic scale, or 0 for a linear one
 * @param from its least value, or NaN to fit the data
 * @param to its greatest value, or NaN to fit the data
 */
public record Axis(String label, int base, double from, double to) {
    public static Axis linear(String label) {
        return new Axis(label, 0, Double.NaN, Double.NaN);
    }

    /** With ticks at powers of ten. Values that are not positive are left out. */
    public static Axis log10(String label) {
        return new Axis(label, 10, Double.NaN, Double.NaN);
    }

    /** With ticks at powers of two. Values that are not positive are left out. */
    public static Axis log2(String label) {
        return new Axis(label, 2, Double.NaN, Double.NaN);
    }

    public Axis between(double least, double greatest) {
        return new Axis(label, base, least, greatest);
    }

    /** Where a value lies along the axis; not finite if it has no place. */
    double position(double value) {
        return base == 0 ? value : Math.log(value) / Math.log(base);
    }

    double valueAt(double position) {
        return base == 0 ? position : Math.pow(base, position);
    }
}

package dev.curvet.optimizer.error;

import dev.curvet.hessian.Sample;
import java.util.Arrays;

/**
 * The error of each output at one place.
 *
 * @param scatter the standard deviation of its noise, its truncation and the rounding of its arithmetic
 * @param units the grid to which it is rounded in the end, or 0
 * @param noisy whether some output has noise
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
public record OutputErrors(double[] scatter, double[] units, boolean noisy) {
    /** A constraint may be missed by this many times its error. */
    private static final double FEW = 3;

    public double deviation(int output) {
        return Math.max(scatter[output], units[output] / 2);
    }

    /** Returns how far an output's value may miss limits that are some way apart. Rounded values can meet any that leave room. */
    public double allowance(int output, double value, double width) {
        double unit = Quantization.atMost(units[output], value);
        return FEW * Math.max(scatter[output], width < unit ? unit / 2 : 0);
    }

    /** Returns these errors with each scatter at least as large as one that was seen. */
    public OutputErrors atLeast(double[] seen) {
        return new OutputErrors(larger(scatter, seen), units, noisy);
    }

    /** Returns these errors with any grids that have shown since. */
    public OutputErrors withUnits(double[] shown) {
        double[] latest = new double[units.length];
        Arrays.setAll(latest, i -> shown[i] > 0 ? shown[i] : units[i]);
        return new OutputErrors(scatter, latest, noisy);
    }

    static double[] larger(double[] a, double[] b) {
        double[] larger = new double[a.length];
        Arrays.setAll(larger, i -> Math.max(a[i], b[i]));
        return larger;
    }

    /** Returns these errors without the grids that some samples differ by less than. */
    public OutputErrors refutedBy(Sample one, Sample other) {
        double[] left = units.clone();
        for (int i = 0; i < left.length; i++) {
            double difference = Math.abs(one.output(i) - other.output(i));
            left[i] = difference > 0 && difference < left[i] / 100 ? 0 : left[i];
        }
        return new OutputErrors(scatter, left, noisy);
    }
}

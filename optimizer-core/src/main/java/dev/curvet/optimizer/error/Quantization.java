package dev.curvet.optimizer.error;

import dev.curvet.hessian.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads the unit to which an output is rounded off its values, at no cost in evaluations. Printed digits leave values on
 * a decimal grid, and floats and cancellation on a binary one. Differences stay on the grid when a constant is
 * subtracted afterwards, as the data are in a residual.
 */
public final class Quantization {
    /** So many unrelated differences lie on a grid by chance less than once in a trillion times. */
    private static final int EVIDENCE = 3;

    /** No more samples than this many are read. */
    private static final int ENOUGH = 6;

    /** A difference may be off a decimal grid by this share of its unit, for the rounding of the subtraction. */
    private static final double OFF_GRID = 1e-5;

    /** Doubles hide a decimal grid that has more steps than this. */
    private static final double FINEST = 1e13;

    /** A move of no more digits than this gives round values even to an exact function. */
    private static final int ROUND_DIGITS = 8;

    private Quantization() {}

    /** Returns each output's unit near a sample, or 0 where none shows. The latest of the other samples count. */
    public static double[] units(Sample center, List<Sample> others) {
        int count = center.outputCount();
        double[][] values = new double[count][];
        int[] known = new int[count];
        for (int i = 0; i < count; i++) {
            values[i] = new double[1 + ENOUGH];
            values[i][known[i]++] = center.output(i);
        }
        double[] x = center.point();
        int wanting = count;
        for (int k = others.size() - 1; k >= 0 && wanting > 0; k--) {
            Sample other = others.get(k);
            boolean tells = !other.failed() && isGeneric(x, other.point());
            for (int i = 0; i < count && tells; i++) {
                if (known[i] <= ENOUGH && isUnrelated(other.output(i), values[i], known[i])) {
                    values[i][known[i]++] = other.output(i);
                    wanting -= known[i] > ENOUGH ? 1 : 0;
                }
            }
        }
        return IntStream.range(0, count)
                .mapToDouble(i -> known[i] > EVIDENCE ? unit(Arrays.copyOf(values[i], known[i])) : 0)
                .toArray();
    }

    /** Whether a value's difference from the first is no small multiple or share of another's, as those on a line are. */
    private static boolean isUnrelated(double value, double[] values, int count) {
        double difference = Math.abs(value - values[0]);
        for (int k = 1; k < count && difference > 0; k++) {
            double other = Math.abs(values[k] - values[0]);
            double ratio = Math.max(difference, other) / Math.min(difference, other);
            if (ratio < 4.5 && isMultiple(ratio, 0.5, 0.01)) {
                return false;
            }
        }
        return difference > 0;
    }

    /** Whether no variable moves by a round number. */
    private static boolean isGeneric(double[] x, double[] y) {
        for (int i = 0; i < x.length; i++) {
            double move = Math.abs(y[i] - x[i]);
            double rounding = Math.ulp(Math.max(Math.abs(x[i]), Math.abs(y[i])));
            if (move > 0) {
                double unit = Math.max(decade(move) / StrictMath.pow(10, ROUND_DIGITS - 1), decade(1e3 * rounding));
                if (move > unit && isMultiple(move, unit, 2 * rounding)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns the coarsest grid on which some distinct values lie, but for a common offset. */
    static double unit(double[] values) {
        double binary = Double.POSITIVE_INFINITY;
        double least = Double.POSITIVE_INFINITY;
        double largest = 0;
        for (int k = 1; k < values.length; k++) {
            double difference = Math.abs(values[k] - values[0]);
            boolean exact = values[k] - (values[k] - values[0]) == values[0];
            binary = Math.min(binary, lastBit(exact ? difference : values[0]));
            least = Math.min(least, difference);
            largest = Math.max(largest, difference);
        }
        if (!(largest < Double.POSITIVE_INFINITY)) {
            return 0;
        }
        // Every double lies on the grid of its own last bit.
        double ulp = Arrays.stream(values)
                .filter(value -> value != 0)
                .map(Math::ulp)
                .min()
                .orElse(0);

        for (double unit = decade(2 * least); unit > Math.max(binary, largest / FINEST); unit /= 10) {
            if (isGrid(unit, values)) {
                return Math.max(atMost(unit, values[0]), ofDigits(unit, 10, values));
            }
        }
        return binary > 4 * ulp ? Math.max(atMost(binary, values[0]), ofDigits(binary, 2, values)) : 0;
    }

    /** Returns a unit, or the last place of a printed value or a float that is finer, as those near 0 are. */
    static double atMost(double unit, double value) {
        double size = Math.abs(value);
        if (size == 0 || unit == 0) {
            return unit;
        }
        for (double place = decade(size); place > size / FINEST * 1e3; place /= 10) {
            if (isMultiple(size, place, 4 * Math.ulp(size))) {
                return Math.min(unit, place);
            }
        }
        return size == (float) size ? Math.min(unit, lastBit(size)) : size < 2 * OFF_GRID * unit ? 0 : unit;
    }

    /** Where all values have some number of digits, larger ones have a coarser grid. Returns that just above the first. */
    private static double ofDigits(double finest, int base, double[] values) {
        double share = 1;
        for (double value : values) {
            double place = finest;
            while (value != 0 && place < Math.abs(value) && isMultiple(value, base * place, OFF_GRID * finest)) {
                place *= base;
            }
            share = value == 0 ? share : Math.min(share, place / leading(Math.abs(value), base));
        }
        return values[0] == 0 || Math.abs(values[0]) < finest
                ? 0
                : share * leading((1 + 1e-3) * Math.abs(values[0]), base);
    }

    private static double leading(double size, int base) {
        return base == 10 ? decade(size) : Math.scalb(1.0, Math.getExponent(size));
    }

    private static boolean isGrid(double unit, double[] values) {
        for (int k = 1; k < values.length; k++) {
            if (!isMultiple(values[k] - values[0], unit, OFF_GRID * unit)) {
                return false;
            }
        }
        return true;
    }

    private static boolean isMultiple(double value, double unit, double tolerance) {
        return Math.abs(value - Math.rint(value / unit) * unit) <= tolerance;
    }

    private static double decade(double size) {
        return StrictMath.pow(10, Math.floor(StrictMath.log10(size)));
    }

    /** Returns the value of a number's lowest bit that is set. */
    public static double lastBit(double value) {
        return Math.scalb(Math.ulp(value), Long.numberOfTrailingZeros(Double.doubleToRawLongBits(value) | (1L << 52)));
    }
}

package dev.curvet.optimizer.error;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import java.util.ArrayList;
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

    /** The powers of ten from minus this to this, since working them out would take most of the time. */
    private static final int SPAN = 100;

    private static final double[] DECADES = IntStream.rangeClosed(-SPAN, SPAN)
            .mapToDouble(k -> StrictMath.pow(10, k))
            .toArray();

    /** If so many of a fit's residuals show only the rounding of arithmetic, the others are not searched for printed digits. */
    private static final int EXAMINED = 3;

    /** A binary grid below this share of the largest residual is that rounding. */
    private static final double ARITHMETIC = 1e-10;

    /** A value this many units from another may well have another unit. */
    private static final double AFAR = 3e4;

    private Quantization() {}

    /**
     * Returns each output's unit near a sample, or 0 where none shows. The latest of the other samples count.
     *
     * @param alike how many of the first outputs come of one computation, as a fit's residuals do
     */
    public static double[] units(Sample center, List<Sample> others, int alike) {
        Witnesses witnesses = new Witnesses(center.point(), others);
        if (!witnesses.has(EVIDENCE - 1)) {
            return new double[center.outputCount()];
        }
        double fine = ARITHMETIC * Vectors.maxAbs(Arrays.copyOf(center.outputs(), alike));
        boolean exact = alike > 5 * EXAMINED;
        for (int k = 0; k < EXAMINED && exact; k++) {
            double unit = read(center, witnesses, k * (alike - 1) / (EXAMINED - 1));
            exact = unit == 0 || (unit < fine && unit == lastBit(unit));
        }
        double[] units = new double[center.outputCount()];
        for (int i = 0; i < units.length; i++) {
            double unit = exact && i < alike ? lastBits(center, witnesses, i) : Double.NaN;
            unit = unit < fine ? unit : read(center, witnesses, i);
            units[i] = Double.isNaN(unit) ? 0 : unit;
        }
        return units;
    }

    /** Returns whether the units of many alike outputs have shown the rounding of arithmetic, and nothing coarser. */
    public static boolean showsOnlyArithmetic(Sample center, double[] units) {
        double coarsest = Vectors.maxAbs(units);
        return units.length > 5 * EXAMINED && coarsest > 0 && coarsest < ARITHMETIC * Vectors.maxAbs(center.outputs());
    }

    /** The samples that can tell of a grid, the latest first. They are picked out only as far as they are asked for. */
    private static final class Witnesses {
        private final double[] x;
        private final List<Sample> all;
        private final List<Sample> picked = new ArrayList<>();
        private int unseen;

        Witnesses(double[] x, List<Sample> all) {
            this.x = x;
            this.all = all;
            this.unseen = all.size();
        }

        boolean has(int k) {
            while (picked.size() <= k && unseen > 0) {
                Sample other = all.get(--unseen);
                if (!other.failed() && isGeneric(x, other.point())) {
                    picked.add(other);
                }
            }
            return k < picked.size();
        }

        double output(int k, int i) {
            return picked.get(k).output(i);
        }
    }

    /** Returns one output's unit, or NaN if too few of its values tell. */
    private static double read(Sample center, Witnesses witnesses, int i) {
        double[] values = new double[1 + ENOUGH];
        int known = 0;
        values[known++] = center.output(i);
        for (int k = 0; known <= ENOUGH && witnesses.has(k); k++) {
            if (isUnrelated(witnesses.output(k, i), values, known)) {
                values[known++] = witnesses.output(k, i);
            }
        }
        return known > EVIDENCE ? unit(Arrays.copyOf(values, known)) : Double.NaN;
    }

    /** Returns the binary grid that cancellation has left to an output which is otherwise exact. */
    private static double lastBits(Sample center, Witnesses witnesses, int i) {
        double value = center.output(i);
        double unit = value == 0 ? Double.POSITIVE_INFINITY : lastBit(value);
        for (int k = 0; k < ENOUGH && witnesses.has(k); k++) {
            double other = witnesses.output(k, i);
            double bit = other == 0 ? unit : lastBit(other);
            unit = bit < unit ? bit : unit;
        }
        return unit > 4 * Math.ulp(value) ? unit : 0;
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
                double unit = Math.max(decade(move) / DECADES[SPAN + ROUND_DIGITS - 1], decade(1e3 * rounding));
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
        double ulp = Double.POSITIVE_INFINITY;
        for (double value : values) {
            ulp = value == 0 ? ulp : Math.min(ulp, Math.ulp(value));
        }

        for (double unit = decade(2 * least); unit > Math.max(binary, largest / FINEST); unit /= 10) {
            if (isGrid(unit, values)) {
                // Values that all lie far from one which is below their unit have digits of their own.
                if (Math.abs(values[0]) < unit && least > AFAR * unit) {
                    return 0;
                }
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
        if (!(size >= DECADES[0] && size < DECADES[DECADES.length - 1])) {
            return StrictMath.pow(10, Math.floor(StrictMath.log10(size)));
        }
        int place = Math.max((int) (Math.getExponent(size) * 0.30103 + SPAN), 0);
        return size >= DECADES[place + 1]
                ? DECADES[place + 1]
                : size >= DECADES[place] ? DECADES[place] : DECADES[place - 1];
    }

    /** Returns the value of a number's lowest bit that is set. */
    public static double lastBit(double value) {
        long bits = Double.doubleToRawLongBits(value) | (1L << 52);
        return Math.ulp(value) * (bits & -bits);
    }
}

package dev.curvet.optimizer.lattice;

import dev.curvet.hessian.dense.Vectors;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The values that one discrete variable may take, numbered in rising order. Immutable. */
public final class Grid implements Serializable {
    private static final long serialVersionUID = 1;

    /** Within this many steps of 0, every multiple has a double of its own. */
    public static final long MOST_STEPS = 1_000_000_000_000_000L;

    /** A step with more digits than this, such as a third, was not written as a decimal. */
    private static final int DECIMAL_DIGITS = 15;

    /** Each category is a neighbour of every other, and must be tried. */
    public static final int MOST_CATEGORIES = 1000;

    public static final Grid INTEGERS = ofStep(1);

    private final double step;
    private final @Nullable BigDecimal decimal;
    private final double @Nullable [] listed;
    private final boolean ordered;
    private final long first;
    private final long last;

    private Grid(
            double step,
            @Nullable BigDecimal decimal,
            double @Nullable [] listed,
            boolean ordered,
            long first,
            long last) {
        this.step = step;
        this.decimal = decimal;
        this.listed = listed;
        this.ordered = ordered;
        this.first = first;
        this.last = last;
    }

    /** Returns the multiples of a positive step. */
    public static Grid ofStep(double step) {
        BigDecimal decimal = BigDecimal.valueOf(step).stripTrailingZeros();
        boolean exact = step == Math.rint(step) && step < MOST_STEPS;
        return new Grid(
                step,
                exact || decimal.precision() > DECIMAL_DIGITS ? null : decimal,
                null,
                true,
                -MOST_STEPS,
                MOST_STEPS);
    }

    /** Returns some distinct values, which rise. */
    public static Grid ofValues(double[] rising) {
        return new Grid(Double.NaN, null, rising, true, 0, rising.length - 1);
    }

    /** Returns the whole numbers from 0, as labels without an order. */
    public static Grid ofCategories(int count) {
        return new Grid(1, null, null, false, 0, count - 1);
    }

    /** Returns the part between two bounds, unless that is empty. */
    public Optional<Grid> within(double lower, double upper) {
        long below = floor(lower);
        long from = below >= first && value(below) == lower ? below : below + 1;
        long to = floor(upper);
        return from > to ? Optional.empty() : Optional.of(new Grid(step, decimal, listed, ordered, from, to));
    }

    public boolean isOrdered() {
        return ordered;
    }

    /** Returns whether the values are the multiples of a step. */
    boolean isEven() {
        return listed == null;
    }

    public long first() {
        return first;
    }

    public long last() {
        return last;
    }

    public long count() {
        return last - first + 1;
    }

    public double value(long index) {
        if (listed != null) {
            return listed[(int) index];
        }
        return decimal == null
                ? index * step
                : decimal.multiply(BigDecimal.valueOf(index)).doubleValue();
    }

    /** Returns the number of the greatest value that is at most x, or one less than the first if there is none. */
    long floor(double x) {
        if (listed != null) {
            int found = Arrays.binarySearch(listed, (int) first, (int) last + 1, x + 0.0);
            return found >= 0 ? found : -found - 2;
        }
        long index = (long) Vectors.clamp(Math.floor(x / step) + 1, (double) first, (double) last);
        while (index >= first && value(index) > x) {
            index--;
        }
        return index;
    }

    /** Returns the number of the value nearest x. Of two that are as near, it is the even one. */
    public long nearest(double x) {
        long below = floor(x);
        if (below < first || below == last) {
            return Math.max(below, first);
        }
        double lead = (x - value(below)) - (value(below + 1) - x);
        return lead < 0 || (lead == 0 && below % 2 == 0) ? below : below + 1;
    }

    public double round(double x) {
        return value(nearest(x));
    }

    /** Returns whether a value is as far from 0 as multiples of the step can be told apart. */
    public boolean isAtLimit(double x) {
        return listed == null && Math.abs(x) >= value(MOST_STEPS);
    }

    /** Returns a value as people write it: a whole one without a point, and any other so that it reads back exactly. */
    public static String numeral(double value) {
        return value == Math.rint(value) && Math.abs(value) <= MOST_STEPS
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    /** Returns what the values are, for a message. */
    public String describe() {
        if (listed != null) {
            return "listed value";
        }
        return !ordered ? "category" : step == 1 ? "whole number" : "multiple of " + step;
    }
}

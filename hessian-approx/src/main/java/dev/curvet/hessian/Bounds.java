package dev.curvet.hessian;

import dev.curvet.hessian.check.Checks;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;

/** A closed box. A side may be infinite, and equal sides fix a variable. Immutable. */
public final class Bounds implements Serializable {
    private static final long serialVersionUID = 1;

    private final double[] lower;
    private final double[] upper;

    private Bounds(double[] lower, double[] upper) {
        this.lower = lower;
        this.upper = upper;
    }

    /**
     * Makes a box from its corners, which are copied.
     *
     * @param lower the least value of each variable, or negative infinity
     * @param upper the greatest value of each variable, or positive infinity
     * @return the box
     * @throws IllegalArgumentException if the lengths differ, an entry is NaN, or a variable has no finite value
     */
    public static Bounds of(double[] lower, double[] upper) {
        double[] low = Objects.requireNonNull(lower, "lower is null").clone();
        double[] high = Objects.requireNonNull(upper, "upper is null").clone();
        if (low.length != high.length) {
            throw new IllegalArgumentException("lower has " + low.length + " entries but upper has " + high.length);
        }
        for (int i = 0; i < low.length; i++) {
            if (!(low[i] < Double.POSITIVE_INFINITY)) {
                throw new IllegalArgumentException(
                        "lower[" + i + "] is " + low[i] + "; it must be finite or -Infinity");
            }
            if (!(high[i] > Double.NEGATIVE_INFINITY)) {
                throw new IllegalArgumentException(
                        "upper[" + i + "] is " + high[i] + "; it must be finite or Infinity");
            }
            if (low[i] > high[i]) {
                throw new IllegalArgumentException(
                        "lower[" + i + "] = " + low[i] + " is above upper[" + i + "] = " + high[i]);
            }
        }
        return new Bounds(low, high);
    }

    /**
     * Makes the box that excludes nothing.
     *
     * @param dimension the number of variables
     * @return the box
     */
    public static Bounds none(int dimension) {
        Checks.atLeast("dimension", dimension, 0);
        double[] lower = new double[dimension];
        double[] upper = new double[dimension];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        return new Bounds(lower, upper);
    }

    /** {@return the number of variables} */
    public int dimension() {
        return lower.length;
    }

    /** {@return a copy of the lower corner} */
    public double[] lower() {
        return lower.clone();
    }

    /**
     * {@return one variable's lower bound}
     *
     * @param i the variable, from 0
     */
    public double lower(int i) {
        return lower[i];
    }

    /** {@return a copy of the upper corner} */
    public double[] upper() {
        return upper.clone();
    }

    /**
     * {@return one variable's upper bound}
     *
     * @param i the variable, from 0
     */
    public double upper(int i) {
        return upper[i];
    }

    /**
     * {@return whether a point lies in the box, which a point with a NaN never does}
     *
     * @param x the point
     */
    public boolean contains(double[] x) {
        requireDimension(x);
        for (int i = 0; i < x.length; i++) {
            if (!(lower[i] <= x[i] && x[i] <= upper[i])) {
                return false;
            }
        }
        return true;
    }

    /**
     * {@return the nearest point of the box, as a new array}
     *
     * @param x the point
     */
    public double[] clip(double[] x) {
        requireDimension(x);
        double[] clipped = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            clipped[i] = x[i] < lower[i] ? lower[i] : x[i] > upper[i] ? upper[i] : x[i];
        }
        return clipped;
    }

    private void requireDimension(double[] x) {
        if (Objects.requireNonNull(x, "x is null").length != lower.length) {
            throw new IllegalArgumentException("x has " + x.length + " entries but the bounds have " + lower.length);
        }
    }

    @Override
    public String toString() {
        return "Bounds[lower=" + Arrays.toString(lower) + ", upper=" + Arrays.toString(upper) + "]";
    }
}

package dev.curvet.hessian;

import java.util.Arrays;
import java.util.Objects;

/** Checks of arguments, with messages that name the argument and the index. */
final class Checks {
    private Checks() {}

    /** Returns a copy of a vector that has at least one entry, all of them finite. */
    static double[] finite(String name, double[] vector) {
        double[] copy = Objects.requireNonNull(vector, () -> name + " is null").clone();
        if (copy.length == 0) {
            throw new IllegalArgumentException(name + " is empty");
        }
        for (int i = 0; i < copy.length; i++) {
            if (!Double.isFinite(copy[i])) {
                throw new IllegalArgumentException(name + "[" + i + "] is " + copy[i] + "; it must be finite");
            }
        }
        return copy;
    }

    /** Returns a copy of a finite vector of a given length. */
    static double[] finite(String name, double[] vector, int length) {
        requireLength(name, vector, length);
        return finite(name, vector);
    }

    /** Returns a copy of at least one finite vector, all of one length. */
    static double[][] rectangular(String name, double[][] vectors) {
        if (Objects.requireNonNull(vectors, () -> name + " is null").length == 0) {
            throw new IllegalArgumentException(name + " is empty");
        }
        double[][] copy = new double[vectors.length][];
        copy[0] = finite(name + "[0]", vectors[0]);
        for (int i = 1; i < copy.length; i++) {
            copy[i] = finite(name + "[" + i + "]", vectors[i], copy[0].length);
        }
        return copy;
    }

    /** Returns a copy of some values in which every failure is NaN, so that none can cancel or pass for a number. */
    static double[] failuresAsNaN(double[] values) {
        return Arrays.stream(values)
                .map(v -> Double.isFinite(v) ? v : Double.NaN)
                .toArray();
    }

    static void requireLength(String name, double[] vector, int length) {
        if (Objects.requireNonNull(vector, () -> name + " is null").length != length) {
            throw new IllegalArgumentException(name + " has " + vector.length + " entries; it must have " + length);
        }
    }

    static void requireBetween(String name, int value, int least, int most) {
        if (value < least || value > most) {
            throw new IllegalArgumentException(name + " is " + value + "; it must be from " + least + " to " + most);
        }
    }

    static void requireNonNegative(String name, double value) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException(name + " is " + value + "; it must be finite and not negative");
        }
    }
}

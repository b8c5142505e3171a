package dev.curvet.hessian.check;

import java.util.Objects;
import java.util.function.DoublePredicate;

/** Checks of arguments, with messages that name the argument and the index. */
public final class Checks {
    private Checks() {}

    /** Refuses a value that does not meet a demand, such as "at least 1". */
    public static void require(boolean holds, String name, Object value, String demand) {
        if (!holds) {
            throw refusal(name, value, demand);
        }
    }

    public static int atLeast(String name, int value, int least) {
        require(value >= least, name, value, "at least " + least);
        return value;
    }

    public static int between(String name, int value, int least, int most) {
        require(least <= value && value <= most, name, value, "from " + least + " to " + most);
        return value;
    }

    public static double nonNegative(String name, double value) {
        require(value >= 0 && Double.isFinite(value), name, value, "finite and not negative");
        return value;
    }

    /** Returns a copy of a vector that has at least one entry, all of them finite. */
    public static double[] finite(String name, double[] vector) {
        return filled(name, finiteOrEmpty(name, vector));
    }

    /** Returns a copy of a finite vector of a given length. */
    public static double[] finite(String name, double[] vector, int length) {
        requireLength(name, vector, length);
        return finite(name, vector);
    }

    /** Returns a copy of a finite vector, which may have no entry. */
    public static double[] finiteOrEmpty(String name, double[] vector) {
        return each(name, vector, Double::isFinite, "finite");
    }

    /** Returns a copy of a vector that has at least one entry, all of them positive and finite. */
    public static double[] positive(String name, double[] vector) {
        return filled(name, each(name, vector, entry -> entry > 0 && Double.isFinite(entry), "positive and finite"));
    }

    /** Returns a copy of at least one finite vector, all of one length. */
    public static double[][] rectangular(String name, double[][] vectors) {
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

    public static void requireLength(String name, double[] vector, int length) {
        if (Objects.requireNonNull(vector, () -> name + " is null").length != length) {
            throw new IllegalArgumentException(name + " has " + vector.length + " entries; it must have " + length);
        }
    }

    private static double[] each(String name, double[] vector, DoublePredicate holds, String demand) {
        double[] copy = Objects.requireNonNull(vector, () -> name + " is null").clone();
        for (int i = 0; i < copy.length; i++) {
            if (!holds.test(copy[i])) {
                throw refusal(name + "[" + i + "]", copy[i], demand);
            }
        }
        return copy;
    }

    private static double[] filled(String name, double[] vector) {
        if (vector.length == 0) {
            throw new IllegalArgumentException(name + " is empty; it needs at least one entry");
        }
        return vector;
    }

    private static IllegalArgumentException refusal(String name, Object value, String demand) {
        return new IllegalArgumentException(name + " is " + value + "; it must be " + demand);
    }
}

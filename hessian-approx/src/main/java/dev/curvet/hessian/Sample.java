package dev.curvet.hessian;

import dev.curvet.hessian.check.Checks;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A point and the value that the objective gave there. Immutable. */
public final class Sample {
    private final double[] point;
    private final double value;
    private final int hash;

    private Sample(double[] point, double value) {
        this.point = point;
        this.value = value;
        this.hash = 31 * Arrays.hashCode(point) + Double.hashCode(value);
    }

    /**
     * Records an evaluation.
     *
     * @param point the point, which is copied; every entry must be finite
     * @param value the value, where NaN or an infinity marks a failed evaluation
     * @return the sample
     */
    public static Sample of(double[] point, double value) {
        return new Sample(Checks.finiteOrEmpty("point", point), value);
    }

    /** {@return a copy of the point} */
    public double[] point() {
        return point.clone();
    }

    /** {@return the value as the objective gave it} */
    public double value() {
        return value;
    }

    /** {@return whether the value is NaN or infinite} */
    public boolean failed() {
        return !Double.isFinite(value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Sample that
                && hash == that.hash
                && Arrays.equals(point, that.point)
                && Double.compare(value, that.value) == 0;
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return "f(" + Arrays.toString(point) + ") = " + value;
    }
}

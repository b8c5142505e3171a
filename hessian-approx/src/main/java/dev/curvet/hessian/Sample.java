package dev.curvet.hessian;

import dev.curvet.hessian.check.Checks;
import dev.curvet.hessian.dense.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A point, what the function gave there, and the one value that stands for it. Immutable. Its serialized form is for
 * transport within one version of Curvet, not for storage.
 */
public final class Sample implements Serializable {
    private static final long serialVersionUID = 1;

    private final double[] point;
    private final double value;

    /** Null if the value is the only output. */
    private final double @Nullable [] outputs;

    private final int pointHash;

    private Sample(double[] point, int pointHash, double value, double @Nullable [] outputs) {
        this.point = point;
        this.pointHash = pointHash;
        this.value = value;
        this.outputs = outputs;
    }

    /**
     * Records an evaluation of an {@link Objective}.
     *
     * @param point the point, which is copied; every entry must be finite
     * @param value the value, where NaN or an infinity marks a failed evaluation
     * @return the sample
     */
    public static Sample of(double[] point, double value) {
        double[] copy = Checks.finiteOrEmpty("point", point);
        return new Sample(copy, Arrays.hashCode(copy), value, null);
    }

    /**
     * Records an evaluation of a {@link VectorObjective}. Its value is the first output, or NaN if there is none or any
     * is not finite.
     *
     * @param point the point, which is copied; every entry must be finite
     * @param outputs the outputs, which are copied
     * @return the sample
     */
    public static Sample ofOutputs(double[] point, double[] outputs) {
        double[] copy = Checks.finiteOrEmpty("point", point);
        double[] all = Objects.requireNonNull(outputs, "outputs is null").clone();
        double value = all.length > 0 && Vectors.isFinite(all) ? all[0] : Double.NaN;
        return new Sample(copy, Arrays.hashCode(copy), value, all);
    }

    /**
     * {@return this sample with another value} A sample made {@linkplain #ofOutputs of outputs} keeps them.
     *
     * @param value the value, such as a loss of the outputs
     */
    public Sample withValue(double value) {
        return new Sample(point, pointHash, value, outputs);
    }

    /**
     * {@return the same value and outputs at another point, as after a change of coordinates}
     *
     * @param point the point, which is copied; every entry must be finite
     */
    public Sample withPoint(double[] point) {
        double[] copy = Checks.finiteOrEmpty("point", point);
        return new Sample(copy, Arrays.hashCode(copy), value, outputs);
    }

    /** {@return a copy of the point} */
    public double[] point() {
        return point.clone();
    }

    /** {@return the value: as an objective gave it, or what stands for several outputs, such as a fit's loss} */
    public double value() {
        return value;
    }

    /** {@return whether this sample was made {@linkplain #ofOutputs of outputs}, rather than of one value} */
    public boolean hasOutputs() {
        return outputs != null;
    }

    /** {@return a copy of the outputs, or the value alone if the sample was made of one} */
    public double[] outputs() {
        return outputs == null ? new double[] {value} : outputs.clone();
    }

    /** {@return the length of {@link #outputs}} */
    public int outputCount() {
        return outputs == null ? 1 : outputs.length;
    }

    /**
     * {@return one of the {@link #outputs}}
     *
     * @param index the output, from 0
     */
    public double output(int index) {
        Objects.checkIndex(index, outputCount());
        return outputs == null ? value : outputs[index];
    }

    /** {@return whether the value is NaN or infinite} */
    public boolean failed() {
        return !Double.isFinite(value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Sample that
                && pointHash == that.pointHash
                && Double.compare(value, that.value) == 0
                && Arrays.equals(point, that.point)
                && Arrays.equals(outputs, that.outputs);
    }

    @Override
    public int hashCode() {
        return 31 * pointHash + Double.hashCode(value);
    }

    @Override
    public String toString() {
        return "f(" + Arrays.toString(point) + ") = " + value;
    }
}

package dev.curvet.hessian;

import dev.curvet.hessian.check.Checks;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Supplier;

/** A Hessian and a gradient estimated from function values. Immutable. */
public sealed class HessianEstimate permits Curvature {
    private final double[] center;
    private final double value;
    private final double[] gradient;
    private final double[][] hessian;
    private final Supplier<double[]> modelGradient;
    private final Cost cost;

    /** How many evaluations an estimate took, and how many of the values that it met were not finite. */
    record Cost(int evaluations, int failures) implements Serializable {}

    HessianEstimate(Sample center, double[] gradient, double[][] hessian, Supplier<double[]> modelGradient, Cost cost) {
        this.center = center.point();
        this.value = center.value();
        this.gradient = gradient;
        this.hessian = hessian;
        this.modelGradient = modelGradient;
        this.cost = cost;
    }

    /** {@return a copy of the point at which the derivatives were estimated} */
    public final double[] center() {
        return center.clone();
    }

    /** {@return the function's value at the centre} */
    public final double value() {
        return value;
    }

    /**
     * {@return a copy of the gradient} From a stencil it is the generalized simplex gradient over S, centered if the
     * stencil is.
     */
    public final double[] gradient() {
        return gradient.clone();
    }

    /**
     * {@return a copy of the Hessian, as rows} From a stencil it is as the paper defines it, and so not symmetric in
     * general.
     */
    public final double[][] hessian() {
        return Matrices.copy(hessian);
    }

    /**
     * {@return the Hessian times a vector}
     *
     * @param vector the vector
     */
    public final double[] times(double[] vector) {
        return Matrices.times(hessian, Checks.finite("vector", vector, center.length));
    }

    /**
     * {@return the quadratic model about the centre, at no cost in evaluations} Its Hessian is the symmetric part of
     * this one, and its gradient is freed of the curvature that a forward difference takes in. On a minimal poised set
     * it is the quadratic that interpolates all the points.
     */
    public final QuadraticModel model() {
        return QuadraticModel.of(center, value, modelGradient.get(), hessian);
    }

    /** {@return the number of evaluations that were made or told; values found in a sample store do not count} */
    public final int evaluations() {
        return cost.evaluations();
    }

    /** {@return the number of values that were NaN or infinite} */
    public final int failures() {
        return cost.failures();
    }

    /** {@return whether every entry of the Hessian is finite, which failed evaluations can prevent} */
    public final boolean isFinite() {
        return Arrays.stream(hessian).allMatch(row -> Double.isFinite(Vectors.maxAbs(row)));
    }

    @Override
    public String toString() {
        return "HessianEstimate[hessian=" + Arrays.deepToString(hessian) + ", evaluations=" + evaluations()
                + ", failures=" + failures() + "]";
    }
}

package dev.curvet.optimizer.merit;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Packed;
import dev.curvet.hessian.dense.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A quadratic model of each output, in some local coordinates, and one more quadratic that adds to the goal. Hessians
 * are packed, as the rows of their lower triangles.
 *
 * @param values each output at the centre
 * @param jacobian a gradient for each output
 * @param hessians a packed Hessian for each output, or null where the model is linear
 * @param shared what the goal has besides, such as a Lagrangian's curvature that is not known output by output
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
public record OutputQuadratics(
        double[] values,
        double[][] jacobian,
        double[] @Nullable [] hessians,
        @Nullable QuadraticModel shared) {
    public static OutputQuadratics linear(double[] values, double[][] jacobian, @Nullable QuadraticModel shared) {
        return new OutputQuadratics(values, jacobian, new double[values.length][], shared);
    }

    public int dimension() {
        return jacobian[0].length;
    }

    boolean isLinear() {
        for (double[] hessian : hessians) {
            if (hessian != null) {
                return false;
            }
        }
        return true;
    }

    public boolean isFinite() {
        return Matrices.maxAbs(jacobian) < 1e150
                && Arrays.stream(hessians).allMatch(h -> h == null || Vectors.maxAbs(h) < 1e150)
                && (shared == null || Matrices.maxAbs(shared.hessian()) < 1e300);
    }

    public double[] valuesAt(double[] z) {
        double[] y = Matrices.times(jacobian, z);
        double[] products = isLinear() ? z : Packed.products(z);
        for (int i = 0; i < y.length; i++) {
            double[] hessian = hessians[i];
            y[i] = values[i] + (hessian == null ? y[i] : y[i] + Vectors.dot(hessian, products));
        }
        return y;
    }

    double[][] jacobianAt(double[] z) {
        double[][] rows = jacobian.clone();
        boolean moved = Vectors.maxAbs(z) > 0;
        for (int i = 0; i < rows.length && moved; i++) {
            double[] hessian = hessians[i];
            rows[i] = hessian == null ? rows[i] : Packed.timesPlus(hessian, z, rows[i]);
        }
        return rows;
    }

    /** Returns a weighted sum of the outputs' Hessians. */
    double[][] hessian(double[] weights) {
        double[] sum = new double[Packed.length(dimension())];
        for (int i = 0; i < weights.length; i++) {
            double[] hessian = hessians[i];
            if (hessian != null && weights[i] != 0) {
                Vectors.addScaled(sum, weights[i], hessian);
            }
        }
        return Packed.unpack(sum, dimension());
    }

    /** Returns how much one output can change within the unit ball. */
    double range(int i) {
        double[] hessian = hessians[i];
        return Vectors.norm(jacobian[i]) + (hessian == null ? 0 : Vectors.norm(hessian) / 2);
    }

    /** Returns the same functions of coordinates whose unit is some times as long. */
    public OutputQuadratics scaled(double factor) {
        double[] @Nullable [] grown = new double[hessians.length][];
        for (int i = 0; i < grown.length; i++) {
            double[] hessian = hessians[i];
            grown[i] = hessian == null ? null : Vectors.times(factor * factor, hessian);
        }
        QuadraticModel rest = shared == null
                ? null
                : QuadraticModel.of(
                        shared.center(),
                        0,
                        Vectors.times(factor, shared.gradient()),
                        Matrices.times(factor * factor, shared.hessian()));
        return new OutputQuadratics(values, Matrices.times(factor, jacobian), grown, rest);
    }

    /** Returns the same functions of other coordinates, whose axes are given as rows in these. */
    public OutputQuadratics along(double[][] axes) {
        double[] @Nullable [] turned = new double[hessians.length][];
        for (int i = 0; i < turned.length; i++) {
            double[] hessian = hessians[i];
            turned[i] = hessian == null ? null : Packed.congruence(axes, hessian);
        }
        QuadraticModel rest = shared == null
                ? null
                : QuadraticModel.of(
                        new double[axes.length],
                        0,
                        Matrices.times(axes, shared.gradient()),
                        Matrices.congruence(axes, shared.hessian()));
        return new OutputQuadratics(values, Matrices.dots(jacobian, axes), turned, rest);
    }
}

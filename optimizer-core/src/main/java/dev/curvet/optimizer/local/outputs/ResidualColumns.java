package dev.curvet.optimizer.local.outputs;

import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Packed;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.merit.OutputQuadratics;
import java.util.Arrays;

/**
 * A quadratic for each of many residuals, as a long row for each coefficient.
 *
 * @param slopes a row for each variable
 * @param curvatures a row for each entry of a packed Hessian
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
record ResidualColumns(double[] values, double[][] slopes, double[][] curvatures) {
    static ResidualColumns flat(double[] values, int dimension) {
        return new ResidualColumns(
                values,
                Matrices.zeros(dimension, values.length),
                Matrices.zeros(Packed.length(dimension), values.length));
    }

    /** Returns how many coefficients a quadratic has. */
    static int coefficients(int dimension) {
        return Packed.length(dimension + 1);
    }

    /** Returns the curvatures in other coordinates, whose axes are given as rows in these. */
    double[][] curvaturesAlong(double[][] axes) {
        return Matrices.combinations(Packed.congruenceMap(axes), curvatures);
    }

    /**
     * Returns as many quadratics as each has coefficients, whose squares add up to the same everywhere. They are the rows
     * of the triangle that Gram and Schmidt's method, as modified, makes of the coefficients.
     */
    OutputQuadratics compressed() {
        int n = slopes.length;
        int count = coefficients(n);
        double[][] rest = new double[count][];
        Arrays.setAll(rest, k -> (k < n ? slopes[k] : k == n ? values : curvatures[k - n - 1]).clone());
        double[] constants = new double[count];
        double[][] jacobian = new double[count][];
        double[][] hessians = new double[count][];
        for (int i = 0; i < count; i++) {
            double[] row = new double[count];
            row[i] = Vectors.norm(rest[i]);
            if (row[i] > 1e-300) {
                Vectors.scale(rest[i], 1 / row[i]);
                double[] shares = Matrices.times(Arrays.copyOfRange(rest, i + 1, count), rest[i]);
                for (int k = i + 1; k < count; k++) {
                    row[k] = shares[k - i - 1];
                    Vectors.addScaled(rest[k], -row[k], rest[i]);
                }
            }
            jacobian[i] = Arrays.copyOf(row, n);
            constants[i] = row[n];
            hessians[i] = Arrays.copyOfRange(row, n + 1, count);
        }
        return new OutputQuadratics(constants, jacobian, hessians, null);
    }

    /** Returns each residual's own quadratic, given its value and the weight that these carry. One of no weight is flat. */
    OutputQuadratics unweighted(double[] outputs, double[] weights) {
        double[][] jacobian = Matrices.transpose(slopes);
        double[][] hessians = Matrices.transpose(curvatures);
        for (int i = 0; i < weights.length; i++) {
            Vectors.scale(jacobian[i], weights[i] == 0 ? 0 : 1 / weights[i]);
            Vectors.scale(hessians[i], weights[i] == 0 ? 0 : 1 / weights[i]);
        }
        return new OutputQuadratics(outputs, jacobian, hessians, null);
    }
}

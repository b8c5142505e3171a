package dev.curvet.hessian;

import dev.curvet.hessian.check.Checks;
import dev.curvet.hessian.dense.Matrices;
import java.util.Arrays;
import java.util.Objects;

/**
 * The quadratic {@code c + g'd + d'Hd/2} of the offset {@code d = x - center}. It is kept about its centre because
 * coefficients about the origin cancel badly far from it. Immutable.
 */
public final class QuadraticModel {
    private final double[] center;
    private final double value;
    private final double[] gradient;
    private final double[][] hessian;

    private QuadraticModel(double[] center, double value, double[] gradient, double[][] hessian) {
        this.center = center;
        this.value = value;
        this.gradient = gradient;
        this.hessian = hessian;
    }

    /**
     * Makes a quadratic from its value and derivatives at one point. The arrays are copied.
     *
     * @param center the point
     * @param value the value there
     * @param gradient the gradient there
     * @param hessian a square matrix, of which the symmetric part is kept
     * @return the quadratic
     * @throws IllegalArgumentException if the sizes disagree
     */
    public static QuadraticModel of(double[] center, double value, double[] gradient, double[][] hessian) {
        int n = Objects.requireNonNull(center, "center is null").length;
        Checks.requireLength("gradient", gradient, n);
        if (Objects.requireNonNull(hessian, "hessian is null").length != n) {
            throw new IllegalArgumentException("hessian has " + hessian.length + " rows but center has " + n);
        }
        double[][] symmetric = Matrices.zeros(n, n);
        for (int i = 0; i < n; i++) {
            if (hessian[i] == null || hessian[i].length != n) {
                Checks.requireLength("hessian[" + i + "]", hessian[i], n);
            }
            for (int j = 0; j <= i; j++) {
                symmetric[i][j] = hessian[i][j] / 2 + hessian[j][i] / 2;
                symmetric[j][i] = symmetric[i][j];
            }
        }
        return new QuadraticModel(center.clone(), value, gradient.clone(), symmetric);
    }

    /** {@return a copy of the centre} */
    public double[] center() {
        return center.clone();
    }

    /** {@return the value at the centre} */
    public double value() {
        return value;
    }

    /** {@return a copy of the gradient at the centre} */
    public double[] gradient() {
        return gradient.clone();
    }

    /** {@return a copy of the symmetric Hessian} */
    public double[][] hessian() {
        return Matrices.copy(hessian);
    }

    /**
     * {@return the value at a point}
     *
     * @param x the point
     */
    public double valueAt(double[] x) {
        Checks.requireLength("x", x, center.length);
        double change = 0;
        for (int i = 0; i < x.length; i++) {
            double slope = gradient[i];
            for (int j = 0; j < x.length; j++) {
                slope += hessian[i][j] * (x[j] - center[j]) / 2;
            }
            change += slope * (x[i] - center[i]);
        }
        return value + change;
    }

    @Override
    public String toString() {
        return "QuadraticModel[center=" + Arrays.toString(center) + ", value=" + value + ", gradient="
                + Arrays.toString(gradient) + ", hessian=" + Arrays.deepToString(hessian) + "]";
    }
}

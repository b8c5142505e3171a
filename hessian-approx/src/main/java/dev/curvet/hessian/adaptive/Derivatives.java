package dev.curvet.hessian.adaptive;

import java.util.Arrays;

/** The derivatives found so far. What has not been measured is NaN with an infinite error; a fixed variable has 0. */
public final class Derivatives {
    private final double[] gradient;
    private final double[][] hessian;
    private final double[][] errors;
    private final double[] steps;

    Derivatives(int n, int[] movable) {
        gradient = new double[n];
        hessian = new double[n][n];
        errors = new double[n][n];
        steps = new double[n];
        for (int i : movable) {
            gradient[i] = Double.NaN;
            steps[i] = Double.NaN;
            Arrays.stream(movable).forEach(j -> put(i, j, Double.NaN, Double.POSITIVE_INFINITY));
        }
    }

    void put(AxisProfile profile) {
        int i = profile.axis().variable;
        gradient[i] = profile.slope();
        steps[i] = profile.axis().step(profile.curvature().low());
        put(i, i, profile.curvature().value(), profile.curvature().error());
    }

    void put(int i, int j, double value, double error) {
        hessian[i][j] = value + 0.0; // no negative zero
        hessian[j][i] = hessian[i][j];
        errors[i][j] = error;
        errors[j][i] = error;
    }

    /** Returns the gradient itself, not a copy. */
    public double[] gradient() {
        return gradient;
    }

    /** Returns the Hessian itself, not a copy. */
    public double[][] hessian() {
        return hessian;
    }

    /** Returns the estimated error of each entry, not a copy. */
    public double[][] errors() {
        return errors;
    }

    /** Returns the shortest step behind each diagonal entry, not a copy. */
    public double[] steps() {
        return steps;
    }
}

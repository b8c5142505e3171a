package dev.curvet.hessian.interpolation;

import static dev.curvet.hessian.dense.Vectors.dot;

import dev.curvet.hessian.dense.Cholesky;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import java.util.Arrays;

/**
 * Kernel interpolation with a free linear term, factored once for a set of offsets from a centre and then solved for
 * any differences from the centre's value. Given error variances, it smooths instead.
 */
public final class KernelSystem {
    /** Added to the unit diagonal, so that points which nearly coincide do not amplify rounding. */
    private static final double NUGGET = 3e-14;

    /** The same for the gradient, where the offsets do not span the space. */
    private static final double GRADIENT_NUGGET = 1e-15;

    private final Kernel kernel;

    /** For each offset, what scales its variance to 1. */
    private final double[] weights;

    private final Cholesky covariance;

    /** A row for each variable: the linear term's column, whitened. */
    private final double[][] linear;

    private final Cholesky normal;

    /** An offset's part in the predictive covariance: {@code k(a, b) - a.explained'b.explained + a.loose'b.loose}. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    public record Forecast(double[] offset, double priorValue, double[] explained, double[] loose) {}

    public KernelSystem(Kernel kernel) {
        this(kernel, new double[kernel.offsets().length], 0);
    }

    /** The variances of the errors at the offsets and at the centre are in the kernel's units. */
    public KernelSystem(Kernel kernel, double[] variances, double centerVariance) {
        this.kernel = kernel;
        double[][] offsets = kernel.offsets();
        int n = kernel.dimension();
        weights = new double[offsets.length];
        linear = Matrices.zeros(n, offsets.length);
        double[][] gram = Matrices.gram(offsets);
        double[] priorValues = kernel.priorValues();
        for (int i = 0; i < offsets.length; i++) {
            double own = kernel.between(gram[i][i], priorValues[i], priorValues[i]);
            weights[i] = 1 / Math.sqrt(own + variances[i] + centerVariance + 1e-300);
            toCovariances(gram[i], i, priorValues[i], centerVariance, weights[i]);
            gram[i][i] = 1;
            for (int k = 0; k < n; k++) {
                linear[k][i] = weights[i] * offsets[i][k];
            }
        }
        covariance = Cholesky.regularized(gram, NUGGET);
        covariance.forwardInPlace(linear);
        double[][] products = Matrices.gram(linear);
        normal = Cholesky.regularized(
                products, GRADIENT_NUGGET * Vectors.maxAbs(Matrices.diagonalOf(products)) + 1e-300);
    }

    /** Turns the first of an offset's dot products with the kernel's offsets into weighted covariances. */
    private void toCovariances(double[] row, int count, double priorValue, double shift, double weight) {
        double[] priorValues = kernel.priorValues();
        for (int j = 0; j < count; j++) {
            row[j] = (kernel.between(row[j], priorValue, priorValues[j]) + shift) * weight * weights[j];
        }
    }

    private double[] weighted(double[] entries) {
        for (int j = 0; j < entries.length; j++) {
            entries[j] *= weights[j];
        }
        return entries;
    }

    /** Fits each of several sets of differences. */
    public Solution[] solve(double[]... differences) {
        double[][] sides = new double[differences.length][];
        for (int k = 0; k < sides.length; k++) {
            sides[k] = weighted(Vectors.minus(differences[k], kernel.priorValues()));
        }
        covariance.forwardInPlace(sides);
        Solution[] solutions = new Solution[sides.length];
        Arrays.setAll(solutions, k -> new Solution(sides[k]));
        return solutions;
    }

    /**
     * Fits many sets of differences, given as the columns of a matrix, for a kernel without a prior. Returns their gradients
     * as columns, and leaves in the matrix what the gradients do not explain, whitened.
     */
    double[][] solveColumns(double[][] differences) {
        weighRows(differences);
        covariance.forwardColumns(differences);
        double[][] gradients = Matrices.combinations(linear, differences);
        normal.forwardColumns(gradients);
        normal.backwardColumns(gradients);
        double[] terms = new double[gradients.length];
        for (int j = 0; j < differences.length; j++) {
            for (int k = 0; k < terms.length; k++) {
                terms[k] = linear[k][j];
            }
            Vectors.addRows(differences[j], -1, terms, gradients, terms.length);
        }
        return gradients;
    }

    /** Turns what {@link #solveColumns} has left into the multipliers, in place. */
    void toMultipliers(double[][] left) {
        covariance.backwardColumns(left);
        weighRows(left);
    }

    private void weighRows(double[][] rows) {
        for (int j = 0; j < rows.length; j++) {
            Vectors.scale(rows[j], weights[j]);
        }
    }

    /** The determinants' part of minus twice the restricted log-likelihood. */
    public double logVolume() {
        return covariance.logDeterminant() + normal.logDeterminant() - 2 * Vectors.logProduct(weights);
    }

    public Forecast[] forecast(double[][] offsets) {
        double[] priorValues = kernel.priorValuesAt(offsets);
        double[][] explained = Matrices.dots(offsets, kernel.offsets());
        for (int k = 0; k < offsets.length; k++) {
            toCovariances(explained[k], weights.length, priorValues[k], 0, 1);
        }
        covariance.forwardInPlace(explained);
        double[][] loose = Matrices.dots(explained, linear);
        Arrays.setAll(loose, k -> Vectors.minus(offsets[k], loose[k]));
        normal.forwardInPlace(loose);
        Forecast[] forecasts = new Forecast[offsets.length];
        Arrays.setAll(forecasts, k -> new Forecast(offsets[k], priorValues[k], explained[k], loose[k]));
        return forecasts;
    }

    /** The predictive covariance, in units of the kernel's variance, without a prior, at a distance. */
    public double covariance(Forecast a, Forecast b, double distance) {
        double expected = kernel.between(dot(a.offset(), b.offset()), a.priorValue(), b.priorValue());
        return (expected - dot(a.explained(), b.explained()) + dot(a.loose(), b.loose()))
                / kernel.between(distance * distance, 0, 0);
    }

    Kernel kernel() {
        return kernel;
    }

    /** The fit to one set of differences. */
    public final class Solution {
        private final double[] gradient;
        private final double[] residual;

        private Solution(double[] whitened) {
            gradient = normal.solve(Matrices.times(linear, whitened));
            residual = whitened;
            for (int k = 0; k < gradient.length; k++) {
                Vectors.addScaled(residual, -gradient[k], linear[k]);
            }
        }

        private Solution(double[] gradient, double[] residual) {
            this.gradient = gradient;
            this.residual = residual;
        }

        /** The fit to these differences less a multiple of others. */
        Solution minus(double factor, Solution other) {
            return new Solution(
                    Vectors.plus(gradient, -factor, other.gradient), Vectors.plus(residual, -factor, other.residual));
        }

        /** The inner product, in the kernel's norm, of the changes that two sets of differences force. */
        double overlap(Solution other) {
            return dot(residual, other.residual);
        }

        public double[] gradient() {
            return gradient;
        }

        public double[][] hessian() {
            return kernel.hessian(multipliers());
        }

        /** The squared size of the change that the differences force, in the kernel's norm. */
        public double misfit() {
            return dot(residual, residual);
        }

        /** Each offset's multiplier, which times its error variance is the error that the fit sees in its value. */
        public double[] multipliers() {
            return weighted(covariance.backward(residual));
        }
    }
}

package dev.curvet.hessian.model;

import static dev.curvet.hessian.dense.Vectors.dot;

import dev.curvet.hessian.dense.Cholesky;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Kernel.Site;
import java.util.Arrays;

/**
 * Kernel interpolation with a free linear term, factored once for a set of offsets from a centre and then solved for
 * any differences from the centre's value. Given error variances, it smooths instead.
 */
final class KernelSystem {
    /** Added to the unit diagonal, so that points which nearly coincide do not amplify rounding. */
    private static final double NUGGET = 1e-12;

    /** The same for the gradient, where the offsets do not span the space. */
    private static final double GRADIENT_NUGGET = 1e-15;

    private final Kernel kernel;
    private final Site[] sites;
    private final double[] weights;
    private final Cholesky covariance;

    /** A row for each variable: the linear term's column, whitened. */
    private final double[][] linear;

    private final Cholesky normal;

    /** A site's part in the predictive covariance: {@code k(a, b) - a.explained'b.explained + a.loose'b.loose}. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    record Forecast(Site site, double[] explained, double[] loose) {}

    KernelSystem(Kernel kernel, Site[] sites) {
        this(kernel, sites, new double[sites.length], 0);
    }

    /** The variances of the errors at the sites and at the centre are in the kernel's units. */
    KernelSystem(Kernel kernel, Site[] sites, double[] variances, double centerVariance) {
        this.kernel = kernel;
        this.sites = sites;
        int m = sites.length;
        weights = new double[m];
        double[][] gram = new double[m][];
        for (int i = 0; i < m; i++) {
            weights[i] = 1 / Math.sqrt(kernel.between(sites[i], sites[i]) + variances[i] + centerVariance + 1e-300);
            gram[i] = new double[i + 1];
            for (int j = 0; j < i; j++) {
                gram[i][j] = (kernel.between(sites[i], sites[j]) + centerVariance) * weights[i] * weights[j];
            }
            gram[i][i] = 1;
        }
        covariance = Cholesky.regularized(gram, NUGGET);
        int n = kernel.dimension();
        linear = new double[n][];
        double[] column = new double[m];
        double[][] products = new double[n][];
        double trace = 0;
        for (int k = 0; k < n; k++) {
            for (int i = 0; i < m; i++) {
                column[i] = weights[i] * sites[i].offset()[k];
            }
            linear[k] = covariance.forward(column);
            products[k] = new double[k + 1];
            for (int j = 0; j <= k; j++) {
                products[k][j] = dot(linear[k], linear[j]);
            }
            trace += products[k][k];
        }
        normal = Cholesky.regularized(products, GRADIENT_NUGGET * trace + 1e-300);
    }

    Solution solve(double[] differences) {
        double[] y = new double[sites.length];
        for (int i = 0; i < y.length; i++) {
            y[i] = weights[i] * (differences[i] - sites[i].priorValue());
        }
        y = covariance.forward(y);
        double[] gradient = normal.solve(Matrices.times(linear, y));
        return new Solution(gradient, Vectors.minus(y, Matrices.times(gradient, linear)));
    }

    /** The determinants' part of minus twice the restricted log-likelihood. */
    double logVolume() {
        return covariance.logDeterminant() + normal.logDeterminant() - 2 * Vectors.logProduct(weights);
    }

    Forecast forecast(double[] z) {
        Site site = kernel.at(z);
        double[] k = new double[sites.length];
        for (int i = 0; i < k.length; i++) {
            k[i] = weights[i] * kernel.between(sites[i], site);
        }
        double[] explained = covariance.forward(k);
        return new Forecast(site, explained, normal.forward(Vectors.minus(z, Matrices.times(linear, explained))));
    }

    /** The predictive covariance, in units of the plain kernel's variance at a distance. */
    double covariance(Forecast a, Forecast b, double distance) {
        return (kernel.between(a.site(), b.site()) - dot(a.explained(), b.explained()) + dot(a.loose(), b.loose()))
                / kernel.polynomial(distance * distance);
    }

    /** The fit to one set of differences. */
    final class Solution {
        private final double[] gradient;
        private final double[] residual;

        private Solution(double[] gradient, double[] residual) {
            this.gradient = gradient;
            this.residual = residual;
        }

        double[] gradient() {
            return gradient;
        }

        double[][] hessian() {
            return kernel.hessian(sites, multipliers());
        }

        /** The squared size of the change that the differences force, in the kernel's norm. */
        double misfit() {
            return dot(residual, residual);
        }

        /** Each site's multiplier, which times its error variance is the error that the fit sees in its value. */
        double[] multipliers() {
            double[] multipliers = covariance.backward(residual);
            Arrays.setAll(multipliers, i -> multipliers[i] * weights[i]);
            return multipliers;
        }
    }
}

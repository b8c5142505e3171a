package dev.curvet.hessian.model;

import static dev.curvet.hessian.dense.Vectors.dot;

import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;

/**
 * What the reuse model expects of a function, beyond an unknown gradient and a prior Hessian, as a covariance: a change
 * of the Hessian that is small in the Frobenius norm, and higher terms that rival it at a given length.
 */
final class Kernel {
    /** In radii, the distance at which the higher terms rival the quadratic. */
    static final double LENGTH = 8;

    /** The variance of a change in the prior's overall size, against that of one entry. Curvature fades all at once. */
    private static final double RESCALING = 30;

    /** The extra variance of a diagonal entry. A region's axes follow the curvature, so that is where it changes. */
    private static final double DIAGONAL = 3;

    private static final double C3 = 1;
    private static final double C4 = 1;
    private static final double C5 = 1;

    private final double[][] prior;
    private final double inverseSquare;

    /** Takes the prior's quadratic form to its feature. */
    private final double priorWeight;

    /** An offset with what the kernel needs of it. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    record Site(double[] offset, double[] features, double priorValue) {}

    Kernel(double[][] prior, double length) {
        this.prior = prior;
        this.inverseSquare = 1 / (length * length);
        double[] rowNorms = new double[prior.length];
        for (int i = 0; i < prior.length; i++) {
            rowNorms[i] = Vectors.norm(prior[i]);
        }
        double size = Vectors.norm(rowNorms);
        this.priorWeight = size > 1e-200 ? Math.sqrt(RESCALING) * inverseSquare / size : 0;
    }

    int dimension() {
        return prior.length;
    }

    Site at(double[] z) {
        double[] features = new double[z.length + 1];
        double weight = Math.sqrt(DIAGONAL) * inverseSquare;
        for (int k = 0; k < z.length; k++) {
            features[k] = weight * z[k] * z[k];
        }
        double form = Matrices.form(prior, z);
        features[z.length] = priorWeight * form;
        return new Site(z, features, form / 2);
    }

    double between(Site a, Site b) {
        return polynomial(dot(a.offset(), b.offset())) + dot(a.features(), b.features());
    }

    /** The covariance, without the features, of two offsets with this dot product. */
    double polynomial(double product) {
        double t = product * inverseSquare;
        return t * t * (1 + t * (C3 + t * (C4 + C5 * t)));
    }

    /** The Hessian at 0 of the prior plus the kernel functions of some sites, each with its multiplier. */
    double[][] hessian(Site[] sites, double[] multipliers) {
        int n = prior.length;
        double[] features = new double[n + 1];
        for (int i = 0; i < sites.length; i++) {
            Vectors.addScaled(features, multipliers[i], sites[i].features());
        }
        double[][] hessian = Matrices.times(1 + 2 * priorWeight * features[n], prior);
        for (int k = 0; k < n; k++) {
            hessian[k][k] += 2 * Math.sqrt(DIAGONAL) * inverseSquare * features[k];
        }
        for (int i = 0; i < sites.length; i++) {
            Matrices.addOuter(hessian, 2 * multipliers[i] * inverseSquare * inverseSquare, sites[i].offset());
        }
        return hessian;
    }
}

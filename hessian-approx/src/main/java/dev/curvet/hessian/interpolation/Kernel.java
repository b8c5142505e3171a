package dev.curvet.hessian.interpolation;

import static dev.curvet.hessian.dense.Vectors.dot;

import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;

/**
 * What the reuse model expects of a function at some offsets, beyond an unknown gradient and a prior Hessian, as a
 * covariance: a change of the Hessian that is small in the Frobenius norm, cubic and quartic terms that rival it at a
 * given length, and a change in the prior's overall size.
 */
public final class Kernel {
    /** In radii, the distance at which the higher terms rival the quadratic. */
    public static final double LENGTH = 8;

    /** The variance of a change in the prior's size, against that of one entry. Curvature often fades all at once. */
    private static final double RESCALING = 60;

    private final double[][] offsets;
    private final double[][] prior;
    private final double inverseSquare;

    /** The prior's value at each offset. */
    private final double[] priorValues;

    /** Takes a value of the prior to its share of the covariance. */
    private final double priorWeight;

    public Kernel(double[][] offsets, double[][] prior, double length) {
        this.offsets = offsets;
        this.prior = prior;
        this.inverseSquare = 1 / (length * length);
        double size = Matrices.norm(prior);
        priorValues = size == 0 ? new double[offsets.length] : priorValuesAt(offsets);
        priorWeight = size > 1e-200 ? rescalingWeight(size) : 0;
    }

    /** Takes a value of a prior of some Frobenius norm to its share of the covariance. */
    double rescalingWeight(double size) {
        return 2 * Math.sqrt(RESCALING) * inverseSquare / size;
    }

    /** Returns what a unit multiplier at z adds to the Hessian, in units of z z'. */
    public double changeWeight() {
        return 2 * inverseSquare * inverseSquare;
    }

    public int dimension() {
        return prior.length;
    }

    public double[][] offsets() {
        return offsets;
    }

    public double[] priorValues() {
        return priorValues;
    }

    public double[] priorValuesAt(double[][] points) {
        double[][] products = Matrices.dots(points, prior);
        double[] values = new double[points.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = dot(points[i], products[i]) / 2;
        }
        return values;
    }

    /** The covariance of two offsets, from their dot product and the prior's values at them. */
    public double between(double product, double priorValue, double otherPriorValue) {
        double t = product * inverseSquare;
        return t * t * (1 + t) * (1 + t) + (priorWeight * priorValue) * (priorWeight * otherPriorValue);
    }

    /** The Hessian at 0 of the prior plus each offset's kernel function times its multiplier. */
    public double[][] hessian(double[] multipliers) {
        double[][] hessian = Matrices.times(1 + priorWeight * (priorWeight * dot(multipliers, priorValues)), prior);
        double[][] variables = Matrices.zeros(hessian.length, offsets.length);
        double[][] weighted = Matrices.zeros(hessian.length, offsets.length);
        for (int k = 0; k < hessian.length; k++) {
            for (int i = 0; i < offsets.length; i++) {
                variables[k][i] = offsets[i][k];
                weighted[k][i] = multipliers[i] * offsets[i][k];
            }
        }
        double[][] change = Matrices.dots(weighted, variables);
        for (int k = 0; k < hessian.length; k++) {
            Vectors.addScaled(hessian[k], changeWeight(), change[k]);
        }
        return hessian;
    }
}

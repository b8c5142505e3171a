package dev.curvet.hessian.interpolation;

import dev.curvet.hessian.dense.Vectors;

/**
 * The {@link OutputFit} of many outputs at once. Each matrix has a column for each output, so the work runs along long rows.
 *
 * @param gradients the gradients at the centre
 * @param priorFactors the factor on each prior Hessian
 * @param multipliers a row for each sample
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
public record ColumnFits(double[][] gradients, double[] priorFactors, double[][] multipliers) {
    /**
     * Fits the outputs, and uses up both matrices.
     *
     * @param system a system of at least one offset, whose kernel has no prior
     * @param rises the outputs' differences from the centre
     * @param priorValues their priors' values at each offset
     * @param priorSizes each prior's Frobenius norm, which is 0 only if its values are
     */
    public static ColumnFits of(KernelSystem system, double[][] rises, double[][] priorValues, double[] priorSizes) {
        int count = priorSizes.length;
        for (int j = 0; j < rises.length; j++) {
            Vectors.addScaled(rises[j], -1, priorValues[j]);
        }
        double[][] gradients = system.solveColumns(rises);
        double[][] ofPriors = system.solveColumns(priorValues);
        double[] overlaps = new double[count];
        double[] misfits = new double[count];
        for (int j = 0; j < rises.length; j++) {
            Vectors.addProducts(overlaps, rises[j], priorValues[j]);
            Vectors.addProducts(misfits, priorValues[j], priorValues[j]);
        }
        double stiffness = 1 / system.kernel().rescalingWeight(1);
        double[] shrinks = new double[count];
        double[] factors = new double[count];
        for (int i = 0; i < count; i++) {
            double firmness = stiffness * priorSizes[i];
            shrinks[i] = -overlaps[i] / (misfits[i] + firmness * firmness + Double.MIN_NORMAL);
            factors[i] = 1 - shrinks[i];
        }
        for (int k = 0; k < gradients.length; k++) {
            Vectors.addProducts(gradients[k], shrinks, ofPriors[k]);
        }
        for (int j = 0; j < rises.length; j++) {
            Vectors.addProducts(rises[j], shrinks, priorValues[j]);
        }
        system.toMultipliers(rises);
        return new ColumnFits(gradients, factors, rises);
    }
}

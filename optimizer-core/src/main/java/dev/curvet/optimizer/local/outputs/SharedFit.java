package dev.curvet.optimizer.local.outputs;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Packed;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.interpolation.ColumnFits;
import dev.curvet.hessian.interpolation.InterpolationSet;
import dev.curvet.hessian.interpolation.Kernel;
import dev.curvet.hessian.interpolation.KernelSystem;
import dev.curvet.hessian.interpolation.OutputFit;
import dev.curvet.optimizer.merit.OutputQuadratics;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One set of samples around a centre, to which any of the outputs can be fitted from one factorization. */
final class SharedFit {
    /** In radii, the distance at which cubic and quartic terms rival the quadratic. Outputs are tamer than their merit. */
    private static final double LENGTH = 80;

    /** A prior that predicts this many times the largest change seen comes from a far place. */
    private static final double STALE = 3e3;

    private final Sample center;
    private final List<Sample> samples;
    private final Kernel kernel;

    /** For each sample, the products whose dot product with a packed Hessian is its value there. */
    private final double[][] products;

    /** For each packed entry, what each sample's multiplier adds to it. */
    private final double[][] changes;

    SharedFit(Sample center, List<InterpolationSet.Neighbour> near, int dimension) {
        double[][] offsets = new double[near.size()][];
        this.center = center;
        this.samples = new ArrayList<>(near.size());
        for (InterpolationSet.Neighbour one : near) {
            offsets[samples.size()] = one.offset;
            samples.add(one.sample);
        }
        this.kernel = new Kernel(offsets, Matrices.zeros(dimension, dimension), LENGTH);
        this.products = new double[offsets.length][];
        this.changes = Matrices.zeros(Packed.length(dimension), offsets.length);
        for (int k = 0; k < offsets.length; k++) {
            double[] outer = Packed.outer(offsets[k]);
            for (int e = 0; e < outer.length; e++) {
                changes[e][k] = kernel.changeWeight() * outer[e];
            }
            products[k] = Packed.halveDiagonal(outer, dimension);
        }
    }

    Kernel kernel() {
        return kernel;
    }

    List<Sample> samples() {
        return samples;
    }

    double[] rises(int output) {
        double[] rises = new double[samples.size()];
        for (int k = 0; k < rises.length; k++) {
            rises[k] = samples.get(k).output(output) - center.output(output);
        }
        return rises;
    }

    /** Fits an output, given its prior Hessian if it has one. */
    OutputFit fit(KernelSystem system, int output, double @Nullable [] prior) {
        double[] rises = rises(output);
        double[] expected = prior == null ? rises : Matrices.times(products, prior);
        boolean credible = prior != null && Vectors.maxAbs(expected) < STALE * Vectors.maxAbs(rises);
        return OutputFit.of(
                system, rises, expected, prior != null && credible ? Math.sqrt(2) * Vectors.norm(prior) : 0);
    }

    /**
     * Fits many outputs, with a column for each in every matrix. It uses up the rises, and turns the packed priors into the
     * new Hessians. Returns the gradients.
     */
    double[][] fitColumns(KernelSystem system, double[][] rises, double[][] hessians) {
        double[][] expected = Matrices.combinations(products, hessians);
        double[] largestExpected = Matrices.largestOfColumns(expected);
        double[] largestRises = Matrices.largestOfColumns(rises);
        double[] sizes = new double[largestRises.length];
        for (double[] entries : hessians) {
            Vectors.addProducts(sizes, entries, entries);
        }
        for (int i = 0; i < sizes.length; i++) {
            boolean credible = largestExpected[i] < STALE * largestRises[i] && sizes[i] < Double.POSITIVE_INFINITY;
            sizes[i] = credible ? Math.sqrt(2 * sizes[i]) : 0;
            if (sizes[i] == 0) {
                clearColumn(expected, i);
                clearColumn(hessians, i);
            }
        }
        ColumnFits fits = ColumnFits.of(system, rises, expected, sizes);
        for (int e = 0; e < hessians.length; e++) {
            double[] entries = new double[sizes.length];
            Vectors.addRows(entries, 1, changes[e], fits.multipliers(), rises.length);
            Vectors.addProducts(entries, fits.priorFactors(), hessians[e]);
            hessians[e] = entries;
        }
        return fits.gradients();
    }

    private static void clearColumn(double[][] matrix, int column) {
        for (double[] row : matrix) {
            row[column] = 0;
        }
    }

    /** Writes a fit into an output's place in some models. */
    void store(OutputFit fit, int output, OutputQuadratics models) {
        models.jacobian()[output] = fit.gradient();
        double[] prior = models.hessians()[output];
        if (prior != null) {
            double[] hessian = Matrices.times(changes, fit.multipliers());
            if (fit.priorFactor() != 0) {
                Vectors.addScaled(hessian, fit.priorFactor(), prior);
            }
            models.hessians()[output] = hessian;
        }
    }
}

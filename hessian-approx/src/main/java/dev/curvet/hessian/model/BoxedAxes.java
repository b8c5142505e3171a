package dev.curvet.hessian.model;

import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Reflections;
import dev.curvet.hessian.dense.Vectors;

/**
 * Steps in a region's local coordinates, any two of which fit in the box together. A variable near a bound has a step
 * of its own that points inward, and the other steps leave it as it is and go either way.
 */
final class BoxedAxes {
    private final double[][] steps;

    /** The dual basis: row k times z is how many of step k there are in z. */
    private final double[][] duals;

    private final int inward;

    /** Lays steps of a length in radii, or less where the box is narrow. */
    BoxedAxes(Region region, double length) {
        int n = region.dimension();
        double[] x = region.center().point();
        steps = new double[n][];
        duals = new double[n][];
        Reflections held = new Reflections();
        for (int i = 0; i < n; i++) {
            double[] normal = region.normal(i);
            if (region.room(x, i) < 2 * length * region.extent(i) && held.add(normal)) {
                int k = held.rank() - 1;
                steps[k] = inwardStep(region, x, i, length);
                double[] dual = Vectors.over(normal, Vectors.dot(normal, steps[k]));
                duals[k] = Vectors.isFinite(dual) ? dual : new double[n];
            }
        }
        inward = held.rank();
        for (int k = inward; k < n; k++) {
            double[] unit = held.unrotate(Vectors.with(new double[n], k, 1));
            steps[k] = Vectors.times(length, unit);
            duals[k] = Vectors.over(unit, length);
            for (int j = 0; j < inward; j++) {
                Vectors.addScaled(duals[k], -Vectors.dot(unit, steps[j]) / length, duals[j]);
            }
        }
    }

    private static double[] inwardStep(Region region, double[] x, int i, double longest) {
        double above = region.bounds().upper(i) - x[i];
        double below = x[i] - region.bounds().lower(i);
        double[] axis = region.coordinateAxis(i);
        double length = Math.min(longest, Math.max(above, below) / 2 / region.offset(axis)[i]);
        return length > 0 ? Vectors.times(above > below ? length : -length, axis) : new double[x.length];
    }

    /** How many of the steps, the first ones, may only be taken forward. */
    int inward() {
        return inward;
    }

    /** The local coordinates that some number of each step leads to. */
    double[] combine(double[] counts) {
        return Matrices.times(counts, steps);
    }

    /** Takes a gradient with respect to the numbers of steps to the local coordinates. */
    double[] toLocal(double[] gradient) {
        return Matrices.times(gradient, duals);
    }

    double[][] toLocal(double[][] hessian) {
        return Matrices.congruence(Matrices.transpose(duals), hessian);
    }
}

package dev.curvet.optimizer.local.state;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;

/** Quadratics in a region's local coordinates. */
public final class Quadratics {
    /** Larger coefficients would overflow in a step's sums. */
    private static final double LARGEST = 1e300;

    private Quadratics() {}

    public static QuadraticModel diagonal(Region region, double[] slopes, double[] curvatures) {
        return QuadraticModel.of(
                new double[slopes.length], region.center().value(), slopes, Matrices.diagonal(curvatures));
    }

    /** What is known of a region before any sample. */
    public static QuadraticModel flat(Region region) {
        return diagonal(region, new double[region.dimension()], new double[region.dimension()]);
    }

    public static boolean isUsable(QuadraticModel model) {
        return Vectors.maxAbs(model.gradient()) < LARGEST && Matrices.maxAbs(model.hessian()) < LARGEST;
    }
}

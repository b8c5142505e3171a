package dev.curvet.optimizer.engine;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.linalg.Eigenaxes;
import dev.curvet.hessian.model.Region;
import java.util.Arrays;

/** A region, bent a little toward a model's curvature without changing its volume, and the model within it. */
record Bend(Region region, QuadraticModel model) {
    private static final double IDLE = 0.01;
    private static final double LONGEST = 0.5;
    /** The power of the curvature by which an axis shrinks, over n iterations. A power of 1/2 would equalize them. */
    private static final double RATE = 0.15;

    /** Curvature below this share of the largest is too uncertain to follow. */
    private static final double FLOOR = 1e-3;

    private static final double QP = 0.5;

    /** The model of a region of which nothing is known. */
static QuadraticModel flat(Region region) { double[] zero = new double[region.dimension()]; return QuadraticModel.of(zero, region.center().value(), zero, new double[zero.length][zero.length]); }

static boolean isUsable(QuadraticModel model) { return Vectors.maxAbs(model.gradient()) < 1e305 && Matrices.maxAbs(model.hessian()) < 1e305; }

/** Bends further after a wide round, which tells more. */
static Bend toward(QuadraticModel model, Region region, Context context) { int width = context.width();
        int n = region.dimension();
        Eigenaxes eigen = Eigenaxes.of(model.hessian());
        double[] slopes = Matrices.times(eigen.axes(), model.gradient());
        double largest = Vectors.maxAbs(eigen.values());
        if (!(largest > 1e-10 * Vectors.maxAbs(slopes))) {
            return new Bend(region, model);
        }
        double[] logs = new double[n];
        for (int k = 0; k < n; k++) {
            logs[k] = StrictMath.log(Math.max(Math.abs(eigen.values()[k]) / largest, FLOOR));
        }
        double mean = Arrays.stream(logs).average().orElseThrow();
        double rate = RATE * Math.min(StrictMath.pow(width, QP), n) / n;
        double[] stretches = new double[n];
        double[] curvatures = new double[n];
        for (int k = 0; k < n; k++) {
            stretches[k] = StrictMath.exp(rate * (mean - logs[k]));
            if (Math.abs(eigen.values()[k]) < IDLE * largest && Math.abs(slopes[k]) < IDLE * largest) {
 double length = context.scales().length(region, eigen.axes()[k]);
 stretches[k] = Math.min(stretches[k], Math.max(LONGEST / length, 0.1)); }
 slopes[k] *= stretches[k];
            curvatures[k] = eigen.values()[k] * stretches[k] * stretches[k];
        }
        return new Bend(
                region.bent(eigen.axes(), stretches),
                QuadraticModel.of(new double[n], model.value(), slopes, Matrices.diagonal(curvatures)));
    }
}

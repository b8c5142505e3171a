package dev.curvet.optimizer.local.trustregion;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.linalg.Spectrum;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.state.Quadratics;

/** A region, bent a little toward a model's curvature, and the model within it. */
public record ShapeUpdate(Region region, QuadraticModel model) {
    /** The power of the curvature by which an axis shrinks, over n iterations. A power of 1/2 would equalize them. */
    static final double RATE = 0.35;

    /** The same where several outputs are modelled, whose own curvature matters as much as their merit's. */
    static final double OUTPUTS_RATE = 0.07;

    /** Curvature below this share of the largest is too uncertain to follow. */
    private static final double FLOOR = 2e-3;

    /** Couplings below this share are dropped from the model, whose own error is larger. */
    private static final double UNCOUPLED = 1e-3;

    /** Keeps the region's volume. */
    public static ShapeUpdate toward(QuadraticModel model, Region region, double speed) {
        int n = region.dimension();
        Spectrum spectrum = Spectrum.within(UNCOUPLED, model.hessian());
        double[] slopes = Matrices.times(spectrum.vectors(), model.gradient());
        double[] curvatures = spectrum.values();
        double largest = Vectors.maxAbs(curvatures);
        if (!(largest > 0)) {
            return new ShapeUpdate(region, model);
        }
        double[] logs = new double[n];
        double mean = 0;
        for (int k = 0; k < n; k++) {
            logs[k] = StrictMath.log(Math.max(Math.abs(curvatures[k]) / largest, FLOOR));
            mean += logs[k] / n;
        }
        double rate = speed / n;
        double[] stretches = new double[n];
        for (int k = 0; k < n; k++) {
            stretches[k] = StrictMath.exp(rate * (mean - logs[k]));

            slopes[k] *= stretches[k];
            curvatures[k] *= stretches[k] * stretches[k];
        }
        Region bent = region.bent(spectrum.vectors(), stretches);
        return new ShapeUpdate(bent, Quadratics.diagonal(bent, slopes, curvatures));
    }
}

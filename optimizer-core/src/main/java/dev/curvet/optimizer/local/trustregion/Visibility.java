package dev.curvet.optimizer.local.trustregion;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import java.util.Arrays;

/**
 * How far a model's shape stands out from the noise, and what follows for the region.
 *
 * @param signal the model's change across the region
 * @param deviation that of the noise
 * @param reach the region's size, in scales
 */
record Visibility(double signal, double deviation, double reach) {
    /** The signal, in deviations, that the region tends to while steps cannot be judged. */
    private static final double VISIBLE = 30;

    /** The same, below which a poor step does not shrink it. */
    private static final double LEAST_VISIBLE = 5;

    /** A step that misses its prediction by fewer deviations than this says nothing against the model. */
    private static final double TOLERATED = 2;

    /** The most that one step which cannot be judged changes the region by. */
    private static final double DRIFT = 1.25;

    /** The widest that noise makes the region, in scales. */
    private static final double WIDEST = 3;

    static double signalOf(QuadraticModel model) {
        double[] curvatures = Matrices.diagonalOf(model.hessian());
        return Vectors.norm(model.gradient())
                + Arrays.stream(curvatures).map(Math::abs).average().orElseThrow() / 2;
    }

    /** Returns whether the noise explains all that came of a step. */
    boolean hides(StepOutcome outcome) {
        return Math.abs(outcome.miss()) < TOLERATED * deviation
                && (outcome.predicted() < deviation || outcome.isPoor());
    }

    Resize afterBlindStep() {
        double wanted = signal > 0 ? Math.sqrt(Math.sqrt(VISIBLE * deviation / signal)) : DRIFT;
        return Resize.afterRepairs(Vectors.clamp(wanted, 1 / DRIFT, reach < WIDEST ? DRIFT : 1));
    }

    /** Decides as without noise, but keeps the signal in sight. */
    Resize afterJudgedStep(StepOutcome outcome) {
        Resize exact = RadiusRule.afterValue(outcome, 1);
        double least = Math.min(1, Math.sqrt(LEAST_VISIBLE * deviation / signal));
        return new Resize(Math.max(exact.factor(), least), exact.ground());
    }
}

package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.state.Quadratics;
import dev.curvet.optimizer.local.state.ValueError;
import dev.curvet.optimizer.step.Regions;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a check found.
 *
 * @param region a region around the best sample, in the frame of the measured curvature, in which to go on
 * @param model the measured quadratic in that region's local coordinates, or a flat one if there is none
 * @param error the error of the values, as the check has come to know it
 * @param margin the gain up to which another sample is no better than a minimum
 * @param vanished whether a minimum's value is 0, as far as the tolerance can tell
 * @param valleys the directions along which the stencil does not hold the point in place
 * @param sensitivities the outputs' slopes and multipliers, at a minimum whose samples have outputs
 */
public record Finding(
        Verdict kind,
        Region region,
        QuadraticModel model,
        ValueError error,
        double margin,
        boolean vanished,
        Valleys valleys,
        @Nullable Sensitivities sensitivities) {
    /** The kinds of point. */
    public enum Verdict {
        MINIMUM,
        /** A lower point was found. */
        DESCENT,
        /** The slope jumps at or near the point. */
        KINK,
        /** The objective fails just beside the point. */
        EDGE,
        /** The stencil promises descent that no step delivers, or the noise hides the function. */
        UNCERTAIN
    }

    /** Returns a finding that holds no more than a place. */
    public static Finding withoutModel(Verdict kind, Region region, ValueError error) {
        return new Finding(kind, region, Quadratics.flat(region), error, error.leastGain(), false, Valleys.NONE, null);
    }

    public Sample center() {
        return region.center();
    }

    /** Returns the most that the measured curvature adds when one variable moves to the next double. */
    public double riseOverUlps() {
        double[] ulps = Arrays.stream(center().point()).map(Math::ulp).toArray();
        double[][] hessian = model.hessian();
        return Arrays.stream(Regions.variableAxes(region, ulps))
                .mapToDouble(move -> Matrices.form(hessian, move) / 2)
                .max()
                .orElseThrow();
    }
}

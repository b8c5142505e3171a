package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.state.Quadratics;
import dev.curvet.optimizer.step.Regions;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a check found.
 *
 * @param region a region around the best sample, in the frame of the measured curvature, in which to go on
 * @param model the measured quadratic in that region's local coordinates, or a flat one if there is none
 * @param hasFlatAxis whether the function showed no curvature along some axis
 * @param smooth whether the function was very nearly a quadratic on the whole stencil
 * @param surface the outputs' slopes and multipliers, at a minimum whose samples have outputs
 */
public record Finding(
        Kind kind,
        Region region,
        QuadraticModel model,
        boolean hasFlatAxis,
        boolean smooth,
        @Nullable Sensitivities surface) {
    /** The kinds of point. */
    public enum Kind {
        MINIMUM,
        /** A lower point was found. */
        DESCENT,
        /** The slope jumps at or near the point. */
        KINK,
        /** The objective fails just beside the point. */
        EDGE,
        /** The stencil promises descent that no step delivers, or the noise hides the function. */
        UNCERTAIN,
        /** The stencil lay along the wrong constraints, and has shown the right ones. */
        MISLAID
    }

    /** Returns a place that no check has judged yet, and from which the loop is to descend. */
    public static Finding unchecked(Region region, QuadraticModel model) {
        return new Finding(Kind.DESCENT, region, model, false, false, null);
    }

    static Finding mislaid(Region region) {
        return new Finding(Kind.MISLAID, region, Quadratics.flat(region), false, false, null);
    }

    /** Returns the most that the measured curvature adds when one variable moves to the next double. */
    public double riseOverUlps() {
        double[] ulps = Arrays.stream(region.center().point()).map(Math::ulp).toArray();
        double[][] hessian = model.hessian();
        return Arrays.stream(Regions.variableAxes(region, ulps))
                .mapToDouble(move -> Matrices.form(hessian, move) / 2)
                .max()
                .orElseThrow();
    }

    public Finding movedTo(Sample sample) {
        return new Finding(kind, region.movedTo(sample), model, hasFlatAxis, smooth, surface);
    }
}

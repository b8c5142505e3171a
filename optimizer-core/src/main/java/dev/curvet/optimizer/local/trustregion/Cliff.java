package dev.curvet.optimizer.local.trustregion;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.local.state.SearchState;
import java.util.Arrays;
import java.util.List;

/**
 * Notices that a fit's steps keep falling off one small jump of its residuals, as an adaptive integrator makes them.
 * The jump is then their error, and the loop need not creep along its edge for gains far below it.
 */
final class Cliff {
    /** A step has met something that its model lacks if it rises by this many times the gain that was predicted. */
    private static final double UNFORESEEN = 10;

    /** A jump is error only if it is below this share of the loss, and within this many scales of the centre. */
    private static final double SLIGHT = 0.03;

    private static final double CLOSE = 0.01;

    /** It is a jump if a sample this many times as far has the same residuals, to within a share of their change. */
    private static final double FARTHER = 2;

    private static final double ALIKE = 0.3;

    private Cliff() {}

    /** Takes a poor step, whose sample is the latest, and tells the run's error model of any jump. */
    static void notice(SearchState state, Sample center, StepOutcome outcome) {
        double rise = -outcome.gain();
        if (!state.merit().goal().isFit()
                || state.merit().hasKinks()
                || state.problem().bareLoop()
                || !(rise > UNFORESEEN * outcome.predicted() && rise < SLIGHT * center.value())) {
            return;
        }
        List<Sample> recent = state.history().recent();
        Sample landed = recent.get(recent.size() - 1);
        double[] x = center.point();
        double distance = state.scales().distance(x, landed.point());
        if (landed.failed() || distance > CLOSE) {
            return;
        }
        double[] jump = Vectors.minus(landed.outputs(), center.outputs());
        double size = Vectors.norm(jump);
        if (recent.stream()
                .anyMatch(other -> !other.failed()
                        && state.scales().distance(x, other.point()) > FARTHER * distance
                        && Vectors.norm(Vectors.minus(other.outputs(), landed.outputs())) < ALIKE * size)) {
            // Other jumps nearby fall on other residuals.
            double[] errors = new double[jump.length];
            Arrays.setAll(errors, i -> StrictMath.hypot(jump[i], size / Math.sqrt(jump.length)) / Math.sqrt(8));
            state.run().errors().noteJumps(center, errors);
        }
    }
}

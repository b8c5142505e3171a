package dev.curvet.optimizer.local.state;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.ModelFactory;
import dev.curvet.optimizer.domain.Domain;
import dev.curvet.optimizer.problem.OutputRoles;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Everything that decides an engine's points, already checked.
 *
 * @param start a point of the domain
 * @param domain where points may lie; no variable is fixed in it
 * @param hasLinearConstraints whether the user gave any, even if none is left in the domain
 * @param typicalSizes a positive size for each variable, or null to find them
 * @param earlier evaluations that are already paid for, all in the domain
 * @param inherited which of those the first search may begin from; the others only save calls
 * @param model the model to run, or null to choose and change it as the run goes
 * @param tolerance the final resolution, relative to each variable's features
 * @param batchSize the most points in a round
 * @param lookFar whether to look for lower values far from a minimum
 * @param scans whether to scan along each variable for another basin too
 * @param bareLoop whether only the model may move the search after the first stencil
 * @param restartSeed the seed for restarts, if they are wanted
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and private to one run
public record SearchProblem(
        double[] start,
        Domain domain,
        boolean hasLinearConstraints,
        OutputRoles roles,
        double @Nullable [] typicalSizes,
        List<Sample> earlier,
        IntPredicate inherited,
        @Nullable ModelFactory model,
        double tolerance,
        int batchSize,

        boolean lookFar,
        boolean scans,
        boolean bareLoop,
        OptionalLong restartSeed) {
    /** Up to this many variables, a whole GSH costs less than most runs. */
    private static final int MOST_FOR_WHOLE_HESSIAN = 40;

    /** About the fourth root of the machine's precision, at which second differences are truest. */
    private static final double STENCIL_SHARE = 1e-4;

    private static final double ROUGH = 1e-5;

    public int dimension() {
        return start.length;
    }

    /** Returns a problem that a search poses for itself: a rough one, in other variables or of other outputs. */
    public SearchProblem rough(
            double[] from, Domain within, OutputRoles outputs, double @Nullable [] sizes, double resolution) {
        return new SearchProblem(
                from,
                within,
                !within.rows().isEmpty(),
                outputs,
                sizes,
                List.of(),
                index -> false,
                model,
                resolution,
                batchSize,
                false,
                false,
                false,
                OptionalLong.empty());
    }

    public Bounds box() {
        return domain.box();
    }

    public boolean affordsWholeHessian() {
        return dimension() <= MOST_FOR_WHOLE_HESSIAN;
    }

    /** Returns whether there are constraints besides the box. */
    public boolean isConstrained() {
        return hasLinearConstraints || roles.isConstrained();
    }

    /** Returns whether the tolerance is so loose that a check may believe what agrees with the loop's model. */
    public boolean isRough() {
        return isRough(tolerance);
    }

    public static boolean isRough(double tolerance) {
        return tolerance >= ROUGH;
    }

    /** Returns a stencil's usual step, as a share of the function's features. */
    public double stencilShare() {
        return Math.min(STENCIL_SHARE, Math.sqrt(tolerance));
    }
}

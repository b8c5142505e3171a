package dev.curvet.optimizer.run;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.problem.Variables;
import dev.curvet.optimizer.profile.ProfileEnd.StopCause;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One variable's profile interval, as plain values in the user's variables and sign.
 *
 * @param held the discrete variables
 * @param better a point that is clearly better than the estimates, if any interval met one
 * @param evaluations those of all the intervals together
 * @param ending why their run ended
 */
public record Profile(
        Variables variables,
        int variable,
        double estimate,
        double level,
        double threshold,
        FoundEnd lower,
        FoundEnd upper,
        List<Integer> held,
        @Nullable Sample better,
        int evaluations,
        String ending)
        implements Serializable {
    /**
     * One end.
     *
     * @param outcome why it lies there, or null if the variable cannot move
     * @param point the farthest point that was found within the threshold
     * @param onBound whether that lies on the variable's own bound
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and copied on the way out
    public record FoundEnd(@Nullable StopCause outcome, double value, double[] point, boolean onBound)
            implements Serializable {}
}

package dev.curvet.optimizer.local;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.local.check.Finding;
import dev.curvet.optimizer.local.check.Sensitivities;
import dev.curvet.optimizer.local.state.Termination;
import dev.curvet.optimizer.local.state.Termination.Cause;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a search ended, and why.
 *
 * @param ineffective the variables that had no effect there
 * @param runaways the variables that run off
 * @param surface what the last check measured of the outputs, if the search converged and they are several
 */
public record Answer(
        Sample sample,
        Termination termination,
        List<Integer> ineffective,
        List<Integer> runaways,
        @Nullable Sensitivities surface) {
    public Answer(Sample sample, Cause cause, String reason) {
        this(sample, cause, reason, List.of());
    }

    Answer(Sample sample, Cause cause, String reason, List<Integer> runaways) {
        this(sample, new Termination(cause, reason), List.of(), runaways, null);
    }

    static Answer converged(Finding finding, String reason, List<Integer> ineffective, List<Integer> runaways) {
        return new Answer(
                finding.region().center(),
                new Termination(Cause.CONVERGED, reason),
                ineffective,
                runaways,
                finding.surface());
    }

    static Answer runningOff(Sample lowest, List<Integer> runaways) {
        return new Answer(
                lowest,
                Cause.STALLED,
                "A variable runs off while the value levels out, so the minimum may lie at infinity.",
                runaways);
    }

    public boolean is(Cause cause) {
        return termination.cause() == cause;
    }
}

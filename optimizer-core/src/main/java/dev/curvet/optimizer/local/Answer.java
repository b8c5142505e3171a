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
 * @param margin the gain up to which another sample is no better, as far as the search could tell
 * @param ineffective the variables that had no effect there
 * @param runaways the variables that run off
 * @param sensitivities what the last check measured of the outputs, if the search converged and they are several
 */
public record Answer(
        Sample sample,
        Termination termination,
        double margin,
        List<Integer> ineffective,
        List<Integer> runaways,
        @Nullable Sensitivities sensitivities) {
    public Answer(Sample sample, Cause cause, String reason) {
        this(sample, cause, reason, List.of());
    }

    Answer(Sample sample, Cause cause, String reason, List<Integer> runaways) {
        this(sample, new Termination(cause, reason), 0, List.of(), runaways, null);
    }

    static Answer converged(Finding finding, List<Integer> ineffective) {
        String reason = finding.error().noisy()
                ? "A fresh stencil found no descent that stands out from the noise."
                : "A fresh stencil found neither descent nor negative curvature.";
        return new Answer(
                finding.center(),
                new Termination(Cause.CONVERGED, reason),
                finding.margin(),
                ineffective,
                List.of(),
                finding.sensitivities());
    }

    /** Returns this answer with the reason of a minimum on a kink. */
    Answer onKink() {
        String reason =
                "The minimum lies on a kink, and fresh tangents around it show no descent across it or along it.";
        return new Answer(
                sample, new Termination(Cause.CONVERGED, reason), margin, ineffective, runaways, sensitivities);
    }

    static Answer runningOff(Sample lowest, List<Integer> runaways) {
        return new Answer(
                lowest,
                Cause.STALLED,
                "A variable runs off while the value levels out, so the minimum may lie at infinity.",
                runaways);
    }

    Answer with(double newMargin, List<Integer> newIneffective) {
        return new Answer(sample, termination, newMargin, newIneffective, runaways, sensitivities);
    }

    public boolean is(Cause cause) {
        return termination.cause() == cause;
    }
}

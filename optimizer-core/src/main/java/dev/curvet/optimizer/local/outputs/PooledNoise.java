package dev.curvet.optimizer.local.outputs;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.error.ErrorModel;
import dev.curvet.optimizer.problem.OutputRoles;
import java.util.stream.IntStream;

/** The noise of all outputs as one level, so that one smoothing fit serves them. Each output's weight brings it to that level. */
final class PooledNoise {
    private final ErrorModel errors;
    private final OutputRoles roles;

    PooledNoise(ErrorModel errors, OutputRoles roles) {
        this.errors = errors;
        this.roles = roles;
    }

    /** Returns the factor that brings a noisy output's deviation to about the {@linkplain #pooled pooled} one. */
    double weight(int output, Sample center) {
        return output < roles.goalCount(center)
                ? Math.abs(roles.goal().factor(output))
                : pooled(center) / errors.noise(output, center);
    }

    /** Returns the root mean square of the goal's weighted deviations at a sample, or 1 if only constraints are noisy. */
    double pooled(Sample sample) {
        double[] deviations = IntStream.range(0, roles.goalCount(sample))
                .mapToDouble(i -> errors.noise(i, sample) * roles.goal().factor(i))
                .toArray();
        return errors.goalNoise().isPresent()
                ? Math.max(Vectors.norm(deviations) / Math.sqrt(deviations.length), 1e-300)
                : 1;
    }
}

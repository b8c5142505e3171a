package dev.curvet.optimizer.outer.fit;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.error.OutputErrors;
import dev.curvet.optimizer.problem.LossFunction;
import dev.curvet.optimizer.problem.OutputRoles;
import dev.curvet.optimizer.problem.Scalarization;
import dev.curvet.optimizer.problem.Sense;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A fit's residuals in units of their sigmas, without those that are left out and without the constraints.
 *
 * @param used the outputs that count
 * @param factors one over each one's sigma
 * @param goal the loss of these residuals. Squares stand in for one with kinks, since they only serve to propose points.
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
record Residuals(int[] used, double[] factors, Scalarization goal) {
    static Residuals of(OutputRoles roles, Sample sample) {
        Scalarization given = roles.goal();
        int[] used = IntStream.range(0, roles.goalCount(sample))
                .filter(i -> given.factor(i) != 0)
                .toArray();
        LossFunction loss = given.hasKinks() ? new LossFunction(LossFunction.LossKind.SQUARES, 0) : given.loss();
        return new Residuals(
                used,
                Arrays.stream(used).mapToDouble(given::factor).toArray(),
                new Scalarization(Sense.MINIMIZE, loss, null));
    }

    int count() {
        return used.length;
    }

    LossFunction loss() {
        return Objects.requireNonNull(goal.loss());
    }

    /** Returns a sample's residuals, which are NaN if it has none. They may be finite where the loss overflows. */
    double[] at(Sample sample) {
        if (sample.hasOutputs() && sample.outputCount() > used[used.length - 1]) {
            return weigh(sample.outputs());
        }
        return Vectors.times(Double.NaN, factors);
    }

    double[] weigh(double[] outputs) {
        double[] weighted = new double[used.length];
        for (int k = 0; k < used.length; k++) {
            weighted[k] = factors[k] * outputs[used[k]];
        }
        return weighted;
    }

    double valueOf(double[] residuals) {
        return goal.value(residuals, residuals.length);
    }

    /** Returns a sample's loss, or infinity if it failed. */
    double valueAt(Sample sample) {
        return sample.failed() ? Double.POSITIVE_INFINITY : valueOf(at(sample));
    }

    /** Returns the norm of the residuals' errors. */
    double error(OutputErrors errors) {
        return Vectors.norm(IntStream.range(0, used.length)
                .mapToDouble(k -> factors[k] * errors.deviation(used[k]))
                .toArray());
    }
}

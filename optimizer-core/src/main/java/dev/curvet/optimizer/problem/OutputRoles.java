package dev.curvet.optimizer.problem;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import java.util.function.ToDoubleFunction;

/** What the function's outputs are for: the first make up the goal, and the rest are constraints. */
public record OutputRoles(Scalarization goal, Limits constraints) {
    public boolean isConstrained() {
        return constraints.count() > 0;
    }

    /** Returns how many of a sample's outputs make up the goal. */
    public int goalCount(Sample sample) {
        return sample.outputCount() - constraints.count();
    }

    /** Returns the value to minimize. */
    public double goalOf(double[] y) {
        return goal.value(y, y.length - constraints.count());
    }

    /** Returns an evaluation with the value that the user sees: the objective in its own sign, or the loss. */
    public Sample toReport(Sample sample) {
        if (!sample.hasOutputs()) {
            return sample;
        }
        double[] y = sample.outputs();
        boolean usable = y.length > constraints.count() && Vectors.isFinite(y);
        return sample.withValue(usable ? goal.sense().orient(goalOf(y)) : Double.NaN);
    }

    /** Returns one of the user's samples with the value to minimize. */
    public Sample toMinimize(Sample reported) {
        return reported.withValue(goal.sense().orient(reported.value()));
    }

    /** Returns the smooth part of the goal plus each output times its multiplier. */
    public ToDoubleFunction<Sample> lagrangian(double[] multipliers) {
        return sample -> {
            if (sample.failed()) {
                return Double.NaN;
            }
            double[] y = sample.outputs();
            return (goal.hasKinks() ? 0 : goalOf(y)) + Vectors.dot(multipliers, y);
        };
    }
}

package dev.curvet.optimizer.merit;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.problem.Scalarization;
import dev.curvet.optimizer.problem.Sense;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What a run minimizes: a goal of the outputs, under any black-box constraints. It ranks samples by one number, their
 * merit. Under constraints that number changes as the run learns their multipliers, so whoever keeps samples ranks
 * them again.
 */
public record Merit(Scalarization goal, BlackBoxConstraints constraints) {
    private static final double CLEARLY = 0.999;

    /** Returns the formulation of an objective without constraints. */
    public static Merit of(Sense sense) {
        return new Merit(Scalarization.of(sense), new BlackBoxConstraints(Bounds.none(0), OptionalDouble.empty()));
    }

    public boolean isConstrained() {
        return constraints.count() > 0;
    }

    /** Returns whether the merit has kinks that the formulation knows of. */
    public boolean hasKinks() {
        return isConstrained() || goal.hasKinks();
    }

    /** Returns an evaluation with the value that the user sees: the objective in its own sign, or the loss. */
    public Sample toReport(Sample sample) {
        if (!sample.hasOutputs()) {
            return sample;
        }
        double[] y = sample.outputs();
        boolean usable = y.length > constraints.count() && Vectors.isFinite(y);
        return sample.withValue(
                usable ? goal.sense().orient(goal.value(y, y.length - constraints.count())) : Double.NaN);
    }

    /** Returns one of the user's samples with its merit as the value. */
    public Sample toMinimize(Sample reported) {
        return isConstrained()
                ? rank(reported)
                : reported.withValue(goal.sense().orient(reported.value()));
    }

    /** Returns one of the engine's samples with the merit that it has now. */
    public Sample rank(Sample sample) {
        return !isConstrained() || sample.failed() ? sample : sample.withValue(merit(sample.outputs()));
    }

    /** Returns the value to minimize, without the penalty. */
    public double goalOf(double[] y) {
        return goal.value(y, y.length - constraints.count());
    }

    public double merit(double[] y) {
        double value = goalOf(y);
        return isConstrained() ? value + constraints.penalty() * constraints.infeasibility(y) : value;
    }

    public boolean isFeasible(Sample sample) {
        return !isConstrained() || (!sample.failed() && constraints.hold(sample));
    }

    /** Compares two of the user's samples that did not fail. Feasible ones come first, by value; then by violation. */
    public int compare(Sample a, Sample b) {
        boolean feasible = isFeasible(a);
        if (feasible != isFeasible(b)) {
            return feasible ? -1 : 1;
        }
        int order = feasible ? 0 : Double.compare(constraints.violation(a), constraints.violation(b));
        return order != 0
                ? order
                : Double.compare(
                        goal.sense().orient(a.value()) + 0.0, goal.sense().orient(b.value()) + 0.0);
    }

    /** Compares two of the engine's samples as {@link #compare} would the user's. */
    public int compareRanked(Sample a, Sample b) {
        return isConstrained() ? compare(toReport(a), toReport(b)) : Double.compare(a.value() + 0.0, b.value() + 0.0);
    }

    /** Returns whether a sample has a smaller weighted violation than another that did not fail. */
    public boolean isLessInfeasible(Sample a, Sample b) {
        return !a.failed() && constraints.infeasibility(a.outputs()) < constraints.infeasibility(b.outputs());
    }

    /** The same, by so much that a search which has stalled is worth another. */
    public boolean isClearlyLessInfeasible(Sample a, Sample b) {
        return !a.failed() && constraints.infeasibility(a.outputs()) < CLEARLY * constraints.infeasibility(b.outputs());
    }

    /** Returns the smooth part of the goal plus each output times its multiplier. */
    public ToDoubleFunction<Sample> lagrangian(double[] multipliers) {
        return sample -> {
            if (sample.failed()) {
                return Double.NaN;
            }
            double[] y = sample.outputs();
            return (goal.hasKinks() ? 0 : goal.value(y, y.length - constraints.count())) + Vectors.dot(multipliers, y);
        };
    }

    /** Returns whether one of the engine's samples is lower than another, and violates no constraint more. */
    public boolean dominates(Sample a, Sample b) {
        int first = b.outputCount() - constraints.count();
        return !a.failed()
                && a.value() < b.value()
                && IntStream.range(0, constraints.count())
                        .allMatch(j -> Math.abs(constraints.excess(j, a.output(first + j)))
                                <= Math.abs(constraints.excess(j, b.output(first + j))));
    }

    /** Returns each output's factor in a norm by which changes of different outputs can be compared. */
    public double[] outputWeights(int outputs) {
        int first = outputs - constraints.count();
        return IntStream.range(0, outputs)
                .mapToDouble(i ->
                        i < first ? Math.abs(goal.factor(i)) : constraints.penalty() * constraints.weight(i - first))
                .toArray();
    }
}

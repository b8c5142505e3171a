package dev.curvet.optimizer.merit;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.problem.Limits;
import dev.curvet.optimizer.problem.OutputRoles;
import dev.curvet.optimizer.problem.Scalarization;
import java.util.Arrays;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The one number by which a search ranks samples: the goal plus a {@link Penalty}. Under constraints it changes as the
 * search learns their multipliers, so whoever keeps samples ranks them again.
 *
 * @param barriers the constraints that only pass or fail. A sample that violates one counts as failed.
 */
public record Merit(OutputRoles roles, Penalty penalty, Set<Integer> barriers) {
    private static final double CLEARLY = 0.999;

    /** Returns a merit that has learnt nothing yet. */
    public static Merit of(OutputRoles roles, Set<Integer> barriers) {
        Penalty penalty = new Penalty(roles.constraints());
        barriers.forEach(j -> penalty.setAside(j, true));
        return new Merit(roles, penalty, barriers);
    }

    public Scalarization goal() {
        return roles.goal();
    }

    public Limits constraints() {
        return roles.constraints();
    }

    /** Returns whether some constraint has a penalty. */
    public boolean isConstrained() {
        return constraints().count() > barriers.size();
    }

    /** Returns whether the merit has kinks that the search knows of. */
    public boolean hasKinks() {
        return isConstrained() || goal().hasKinks();
    }

    /** Returns one of the engine's samples with the merit that it has now. */
    public Sample rank(Sample sample) {
        if (!roles.isConstrained() || sample.failed()) {
            return sample;
        }
        boolean barred = barriers.stream().anyMatch(j -> constraints().violation(j, sample) > 0);
        return sample.withValue(barred ? Double.NaN : of(sample.outputs()));
    }

    /** Returns a sample with another merit, and with the objective that gives it. A fit keeps its residuals. */
    public Sample smoothedTo(Sample sample, double value) {
        double[] y = sample.outputs();
        if (!goal().isFit()) {
            y[0] += goal().sense().orient(value - of(y));
        }
        return Sample.ofOutputs(sample.point(), y).withValue(value);
    }

    public double of(double[] y) {
        double value = roles.goalOf(y);
        return isConstrained() ? value + penalty.factor() * penalty.infeasibility(y) : value;
    }

    /** Returns whether a sample has a smaller weighted violation than another that did not fail. */
    public boolean isLessInfeasible(Sample a, Sample b) {
        return !a.failed() && penalty.infeasibility(a.outputs()) < penalty.infeasibility(b.outputs());
    }

    /** The same, by so much that a search which has stalled is worth another. */
    public boolean isClearlyLessInfeasible(Sample a, Sample b) {
        return !a.failed() && penalty.infeasibility(a.outputs()) < CLEARLY * penalty.infeasibility(b.outputs());
    }

    /** The same, by a factor of ten. */
    public boolean isFarLessInfeasible(Sample a, Sample b) {
        return !a.failed() && 10 * penalty.infeasibility(a.outputs()) < penalty.infeasibility(b.outputs());
    }

    /** Returns whether one of the engine's samples is lower than another, and violates no constraint more. */
    public boolean dominates(Sample a, Sample b) {
        return !a.failed()
                && a.value() < b.value()
                && IntStream.range(0, constraints().count())
                        .allMatch(j ->
                                constraints().violation(j, a) <= constraints().violation(j, b));
    }

    /** Returns each output's factor in a norm by which changes of different outputs can be compared. */
    public double[] outputWeights(int outputs) {
        int first = outputs - constraints().count();
        double[] weights = new double[outputs];
        Arrays.setAll(
                weights, i -> i < first ? Math.abs(goal().factor(i)) : penalty.factor() * penalty.weight(i - first));
        return weights;
    }

    /** Returns the error of a sample's merit, given that of each output. A constraint far within its limits adds none. */
    public double deviation(Sample sample, IntToDoubleFunction deviations, IntPredicate binds) {
        int first = roles.goalCount(sample);
        double[] parts = outputWeights(sample.outputCount());
        for (int i = 0; i < parts.length; i++) {
            double size = i < first || binds.test(i - first) ? deviations.applyAsDouble(i) : 0;
            double y = sample.output(i);
            parts[i] = size
                    * (i < first && !goal().hasKinks()
                            ? Math.abs(goal().slope(i, y)) + size * goal().curvature(i, y, true) / 2
                            : parts[i]);
        }
        return Vectors.norm(parts);
    }
}

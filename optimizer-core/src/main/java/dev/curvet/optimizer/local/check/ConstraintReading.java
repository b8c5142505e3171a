package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Reflections;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.domain.FeasibleAxes;
import dev.curvet.optimizer.domain.Inequality;
import dev.curvet.optimizer.error.OutputErrors;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.merit.Merit;
import dev.curvet.optimizer.merit.Penalty;
import dev.curvet.optimizer.problem.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What a check's stencil shows of the constraints, once its axes are measured. */
record ConstraintReading(SearchState state, Accuracy accuracy, Sample center, CurvatureFrame frame) {
    /** A constraint's slope times its multiplier may be this many times the goal's slope. */
    private static final double MOST_PULL = 100;

    /** An equality is implied if its slope lies this near the span of the others'. */
    private static final double IMPLIED = 1e-6;

    /** Returns what a point gains by missing the rows that it is on by as much as their rounding allows. */
    double grainOfRows() {
        double[] x = center.point();
        List<Inequality> met = state.problem().domain().rows().stream()
                .filter(side -> side.slack(x) <= side.rounding(x))
                .toList();
        return frame.axes().stream()
                .filter(axis -> axis.role() == FeasibleAxes.Role.OFF_WALL)
                .mapToDouble(axis -> {
                    double roundings = met.stream()
                            .mapToDouble(side -> Math.abs(Vectors.dot(
                                            side.row(), axis.reading().step()))
                                    / side.rounding(x))
                            .max()
                            .orElse(0);
                    return roundings > 1 ? 2 * Math.abs(axis.slope()) / roundings : 0;
                })
                .sum();
    }

    /** Returns whether the constraints that the axes cross are straight. */
    boolean areStraight() {
        return frame.axes().stream().allMatch(StencilAxis::isStraight);
    }

    /**
     * Leaves out of the penalty the equalities that others imply. Their models never quite agree, and would together
     * allow no step. One that was left out and has since been violated is taken in again. Returns whether any changed.
     */
    boolean setImpliedAside() {
        Limits limits = state.merit().constraints();
        Penalty penalty = state.merit().penalty();
        if (IntStream.range(0, limits.count()).filter(limits::isEquality).count() < 2 || accuracy.isNoisy()) {
            return false;
        }
        double[][] jacobian = frame.jacobian();
        double[] lengths = lengths();
        Reflections span = new Reflections(IMPLIED);
        boolean changed = false;
        for (int j = 0; j < limits.count(); j++) {
            double[] normal = jacobian[jacobian.length - limits.count() + j].clone();
            Arrays.setAll(normal, k -> normal[k] / lengths[k]);
            double size = Vectors.norm(normal);
            boolean implied = limits.isEquality(j)
                    && size > 0
                    && !span.add(Vectors.over(normal, size))
                    && limits.violation(j, center) <= accuracy.stepShare() * size;
            if (limits.isEquality(j) && implied != penalty.isSetAside(j)) {
                penalty.setAside(j, implied);
                changed = true;
            }
        }
        return changed;
    }

    /**
     * Returns whether the constraints drown the goal: by a penalty that makes far more of their errors than the multipliers do, by an error that makes the goal seem flat where it changes, or by multipliers whose pulls far exceed the goal's and
     * cancel each other, as where the constraints' slopes vanish or agree.
     */
    boolean drownGoal(WorkingSet workingSet) {
        Merit merit = state.merit();
        if (!merit.isConstrained()) {
            return false;
        }
        double[] found = state.stepper().multipliers(center.outputCount()).values();
        double[] lengths = lengths();
        double[][] jacobian = frame.jacobian();
        double goal = IntStream.range(0, lengths.length)
                .mapToDouble(
                        k -> Math.abs(frame.axes().get(k).reading().curvature(workingSet.lagrangian())) / lengths[k])
                .sum();
        double pull = 0;

        for (int i = 0; i < found.length; i++) {
            double[] changes = jacobian[i];
            double slope = IntStream.range(0, changes.length)
                    .mapToDouble(k -> Math.abs(changes[k]) / lengths[k])
                    .sum();
            if (i < found.length - merit.constraints().count()) {
                goal += Math.abs(merit.goal().slope(i, center.output(i)) + found[i]) * slope;

            } else {
                pull = Math.max(pull, Math.max(Math.abs(found[i]), Math.abs(workingSet.multiplier(i))) * slope);
            }
        }
        OutputErrors errors = accuracy.valueError().outputs();
        double needed = merit.deviation(center, errors::deviation, j -> false)
                + IntStream.range(0, found.length)
                        .mapToDouble(i -> Math.abs(found[i]) * errors.deviation(i))
                        .sum();
        return pull > MOST_PULL * goal
                || (accuracy.isCoarse()
                        && accuracy.valueError().deviation() > MOST_PULL * needed + 2 * Math.ulp(center.value()))
                || (accuracy.isCoarse() && !accuracy.isNoisy() && hidesGoal())
                || !areStraight();
    }

    private double[] lengths() {
        return frame.axes().stream()
                .mapToDouble(axis ->
                        state.scales().length(center.point(), axis.reading().step()))
                .toArray();
    }

    private boolean hidesGoal() {
        ToDoubleFunction<Sample> goal = sample -> state.merit().roles().goalOf(sample.outputs());
        double own = state.merit().deviation(center, accuracy.valueError().outputs()::deviation, j -> false);
        return accuracy.significant() > MOST_PULL * own
                && frame.axes().stream()
                        .anyMatch(axis -> axis.shape() == StencilAxis.Shape.FLAT
                                && axis.reading().change(goal) > MOST_PULL * own);
    }
}

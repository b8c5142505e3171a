package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.domain.FeasibleAxes;
import dev.curvet.optimizer.domain.Inequality;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.merit.BlackBoxConstraints;
import dev.curvet.optimizer.merit.Merit;
import java.util.List;
import java.util.stream.IntStream;

/** What a check's stencil shows of the constraints, once its axes are measured. */
record ConstraintReading(SearchState state, Accuracy accuracy, Sample center, CurvatureFrame frame) {
    /** A constraint's slope times its multiplier may be this many times the goal's slope. */
    private static final double MOST_PULL = 100;

    /** Returns what a point gains by missing the rows that it is on by as much as their rounding allows. */
    double grainOfRows() {
        double[] x = center.point();
        List<Inequality> met = state.setup().domain().rows().stream()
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

    /** Features count variable by variable, and overrate what a constraint changes where the variables move together. */
    void narrowTolerances() {
        BlackBoxConstraints constraints = state.setup().formulation().constraints();
        boolean straight = frame.axes().stream().allMatch(StencilAxis::isStraight);
        for (int j = 0; j < constraints.count(); j++) {
            int output = center.outputCount() - constraints.count() + j;
            double change = frame.axes().stream()
                    .mapToDouble(axis -> axis.reading().change(sample -> sample.output(output)))
                    .sum();
            constraints.measure(j, straight ? change / accuracy.stepShare() : Double.POSITIVE_INFINITY);
        }
    }

    /**
     * Returns whether the constraints drown the goal: by their rounding, or by multipliers whose pulls far exceed the goal's and
     * cancel each other, as where the constraints' slopes vanish or agree.
     */
    boolean drownGoal(WorkingSet workingSet) {
        Merit formulation = state.setup().formulation();
        if (!formulation.isConstrained()) {
            return false;
        }
        double[] found = state.stepper().multipliers(center.outputCount()).values();
        double[] lengths = frame.axes().stream()
                .mapToDouble(axis ->
                        state.scales().length(center.point(), axis.reading().step()))
                .toArray();
        double[][] jacobian = frame.jacobian();
        double goal = accuracy.usualRise();
        double pull = 0;
        for (int i = 0; i < found.length; i++) {
            double[] changes = jacobian[i];
            double slope = IntStream.range(0, changes.length)
                    .mapToDouble(k -> Math.abs(changes[k]) / lengths[k])
                    .sum();
            if (i < found.length - formulation.constraints().count()) {
                goal += Math.abs(formulation.goal().slope(i, center.output(i)) + found[i]) * slope;
            } else {
                pull = Math.max(pull, Math.max(Math.abs(found[i]), Math.abs(workingSet.multiplier(i))) * slope);
            }
        }
        return pull > MOST_PULL * goal
                || !frame.axes().stream().allMatch(StencilAxis::isStraight)
                || (!accuracy.isNoisy() && accuracy.hidesGains());
    }
}

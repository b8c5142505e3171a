package dev.curvet.benchmarks.tool.job;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The best point after each evaluation, thinned evenly once there are more than a plot can show. */
public final class Trace {
    private static final int MOST_STEPS = 2000;

    private final List<Step> steps = new ArrayList<>();
    private @Nullable Step last;
    private int stride = 1;

    /** The best point as it was after so many evaluations. */
    public static final class Step {
        private final int evaluations;
        private final double value;
        private final double violation;
        private final double[] point;

        private Step(int evaluations, double value, double violation, double[] point) {
            this.evaluations = evaluations;
            this.value = value;
            this.violation = violation;
            this.point = point;
        }

        public int evaluations() {
            return evaluations;
        }

        public double value() {
            return value;
        }

        public double violation() {
            return violation;
        }

        public double coordinate(int i) {
            return point[i];
        }
    }

    /** Takes the best point after the next evaluation, and keeps the array. While there is none, its value is NaN. */
    void add(int evaluations, double value, double violation, double[] point) {
        if (Double.isNaN(value)) {
            return;
        }
        last = new Step(evaluations, value, violation, point);
        if (steps.isEmpty() || evaluations % stride == 0) {
            steps.add(last);
        }
        if (steps.size() > MOST_STEPS) {
            stride *= 2;
            steps.subList(1, steps.size()).removeIf(step -> step.evaluations() % stride != 0);
        }
    }

    /** The steps in order, with the first and the last. */
    public List<Step> steps() {
        List<Step> all = new ArrayList<>(steps);
        if (last != null && !last.equals(all.get(all.size() - 1))) {
            all.add(last);
        }
        return all;
    }
}

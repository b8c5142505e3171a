package dev.curvet.benchmarks.bench.problems;

import dev.curvet.benchmarks.Constraints;
import dev.curvet.benchmarks.TestProblem;
import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.VectorObjective;
import java.util.Arrays;

/** A problem in x, posed in y, where x = x0 + A (y - y0). The new start y0 gives exactly the value at x0. */
final class ChangeOfVariables {
    private final TestProblem original;
    private final LinearMap map;
    private final double[] x0;
    private final double[] y0;
    private final Bounds box;

    ChangeOfVariables(TestProblem original, LinearMap map, double[] x0, double[] y0) {
        this.original = original;
        this.map = map;
        this.x0 = x0;
        this.y0 = y0;
        this.box = Bounds.of(
                side(original.bounds().lower()), side(original.bounds().upper()));
    }

    TestProblem problem() {
        VectorObjective outputs = y -> original.outputs().values(toOriginal(y));
        Constraints constraints = original.constraints();
        TestProblem posed = original.isFit()
                ? TestProblem.ofResiduals(original.name(), outputs, y0)
                : TestProblem.ofConstrained(original.name(), outputs, y0, constraints.lower(), constraints.upper());
        double[][] rows = constraints.rows();
        double[] lower = constraints.linearLower();
        double[] upper = constraints.linearUpper();
        for (int i = 0; i < rows.length; i++) {
            double[] row = map.transposeTimes(rows[i]);
            double shift = dot(row, y0) - dot(rows[i], x0);
            rows[i] = row;
            lower[i] += shift;
            upper[i] += shift;
        }
        return posed.withBounds(box).withLinearConstraints(rows, lower, upper).withIntegers(original.integers());
    }

    /** Rounding must not carry a point of the new box out of the old one, where the function may have no value. */
    private double[] toOriginal(double[] y) {
        double[] step = map.times(Sums.vector(y.length, i -> y[i - 1] - y0[i - 1]));
        double[] x = Sums.vector(y.length, i -> x0[i - 1] + step[i - 1]);
        return box.contains(y) && Arrays.stream(x).allMatch(Double::isFinite)
                ? original.bounds().clip(x)
                : x;
    }

    private double[] side(double[] limits) {
        return Sums.vector(limits.length, i -> y0[i - 1] + (limits[i - 1] - x0[i - 1]) / map.stretch(i - 1));
    }

    private static double dot(double[] first, double[] second) {
        return Sums.sum(0, first.length - 1, i -> first[i] * second[i]);
    }
}

package dev.curvet.optimizer.merit;

import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.problem.Limits;
import dev.curvet.optimizer.problem.LossFunction;
import dev.curvet.optimizer.problem.Scalarization;
import dev.curvet.optimizer.step.HalfSpace;
import dev.curvet.optimizer.step.Hinge;
import dev.curvet.optimizer.step.HingeProblem;
import dev.curvet.optimizer.step.MaximaProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The kinks of the merit, with each output's model replaced by its tangent at one place, as the hinges of a
 * {@link HingeProblem}. The maximum of the residuals takes one more variable, which bounds them all.
 */
final class Linearization {

    private final double[] y;
    private final double[][] jacobian;
    private final double[] z;
    private final double boundUnit;
    private final List<Hinge> hinges = new ArrayList<>();

    /** For each hinge, its output, or -1 for a wall; and the factor from its multiplier to the output's. */
    private final List<RowSource> origins = new ArrayList<>();

    private record RowSource(int output, double factor, boolean upper) {}

    /** Takes the outputs and their gradients at z, and the factors on the goal and on the violations. */
    Linearization(
            Merit merit,
            double[] y,
            double[][] jacobian,
            double[] z,
            double goalWeight,
            double penalty,
            List<HalfSpace> walls) {
        this.y = y;
        this.jacobian = jacobian;
        this.z = z;
        Scalarization goal = merit.goal();
        LossFunction loss = goal.loss();
        Limits constraints = merit.constraints();
        int first = y.length - constraints.count();
        boolean bounded = loss != null && loss.kind() == LossFunction.LossKind.MAXIMUM && goalWeight > 0;
        this.boundUnit = !bounded
                ? 0
                : MaximaProblem.BOUND_UNIT
                        * IntStream.range(0, first)
                                .mapToDouble(i -> goal.factor(i) * Vectors.norm(jacobian[i]))
                                .max()
                                .orElse(0);
        for (HalfSpace wall : walls) {
            hinges.add(Hinge.of(new HalfSpace(Arrays.copyOf(wall.normal(), dimension()), wall.room())));
            origins.add(new RowSource(-1, 0, false));
        }
        for (int j = 0; j < constraints.count(); j++) {
            double slope = penalty * merit.penalty().weight(j);
            double lower = constraints.sides().lower(j);
            double upper = constraints.sides().upper(j);
            add(first + j, 1, upper, 0, lower == upper ? -slope : 0, slope);
            if (lower < upper) {
                add(first + j, -1, -lower, 0, 0, slope);
            }
        }
        double highest = bounded ? goal.value(y, first) : 0;
        for (int i = 0; i < first && loss != null && !loss.isSmooth() && goalWeight > 0; i++) {
            if (bounded) {
                add(i, goal.factor(i), highest, -boundUnit, 0, Double.POSITIVE_INFINITY);
                add(i, -goal.factor(i), highest, -boundUnit, 0, Double.POSITIVE_INFINITY);
            } else {
                add(i, goal.factor(i), 0, 0, loss.slopeBelow(), loss.slopeAbove());
            }
        }
    }

    private int dimension() {
        return z.length + (boundUnit > 0 ? 1 : 0);
    }

    /** Adds the hinge of {@code factor * output - limit + onBound * bound}, unless it is constant. */
    private void add(int output, double factor, double limit, double onBound, double below, double above) {
        double[] normal = Arrays.copyOf(Vectors.times(factor, jacobian[output]), dimension());
        double offset = (factor * y[output] - limit) - Vectors.dot(normal, z, z.length);
        if (onBound != 0) {
            normal[z.length] = onBound;
        }
        double size = Vectors.norm(normal);
        if (size > 0 && below < above && Double.isFinite(offset / size) && (below != 0 || offset / size > -1)) {
            hinges.add(new Hinge(Vectors.over(normal, size), offset / size, below * size, above * size));
            origins.add(new RowSource(output, factor / size, factor > 0));
        }
    }

    /**
     * Minimizes a quadratic plus the hinges.
     *
     * @param guess the multipliers of a problem like this one
     */
    Subproblem.PrimalDual minimize(double[] g, double[][] h, Multipliers guess) {
        int n = dimension();
        double[] slope = Arrays.copyOf(g, n);
        double[][] curvature = new double[n][];
        Arrays.setAll(curvature, i -> i < z.length ? Arrays.copyOf(h[i], n) : new double[n]);
        if (boundUnit > 0) {
            slope[z.length] = boundUnit;
        }
        BitSet likely = new BitSet();
        Set<Integer> wasActive = new HashSet<>(guess.active());
        for (int k = 0; k < hinges.size(); k++) {
            RowSource origin = origins.get(k);
            Hinge hinge = hinges.get(k);
            likely.set(
                    k,
                    origin.output < 0
                            ? !wasActive.isEmpty() && hinge.at(Arrays.copyOf(z, n)) > -1e-13 && Vectors.maxAbs(z) > 0
                            : wasActive.contains(origin.output)
                                    && (hinge.below() < 0 || guess.values()[origin.output] > 0 == origin.upper));
        }
        HingeProblem.HingeSolution solution = HingeProblem.solve(slope, curvature, hinges, Arrays.copyOf(z, n), likely);
        double[] values = new double[y.length];
        Set<Integer> active = new TreeSet<>();
        for (int k = 0; k < hinges.size(); k++) {
            RowSource origin = origins.get(k);
            if (origin.output >= 0) {
                values[origin.output] += origin.factor * solution.multipliers()[k];
                if (solution.held().get(k)) {
                    active.add(origin.output);
                }
            }
        }
        return new Subproblem.PrimalDual(
                Arrays.copyOf(solution.z(), z.length), new Multipliers(values, List.copyOf(active)));
    }
}

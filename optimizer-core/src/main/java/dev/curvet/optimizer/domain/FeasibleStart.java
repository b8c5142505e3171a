package dev.curvet.optimizer.domain;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.step.HalfSpace;
import dev.curvet.optimizer.step.Projection;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Finds the point nearest a start that satisfies the bounds and the linear constraints, and the equalities they imply. */
final class FeasibleStart {
    /** A variable whose coefficients are all below this share of the others' is taken to be in much larger units. */
    private static final double OTHER_UNITS = 1e-4;

    /** A side is active if its slack is within this many roundings. */
    private static final double ACTIVE = 100;

    private FeasibleStart() {}

    /**
     * Returns the nearest point, which is the start itself if that is feasible.
     *
     * @throws IllegalArgumentException if there is none
     */
    static double[] project(
            double[] start, Bounds bounds, LinearConstraints linear, Function<List<Integer>, String> naming) {
        double[] x = bounds.clip(start);
        List<Inequality> all = new Domain(bounds, linear.inequalities(), i -> i).sides();
        all.stream()
                .filter(side -> Vectors.maxAbs(side.row()) == 0 && side.limit() < 0)
                .findFirst()
                .ifPresent(side -> {
                    throw contradiction(List.of(side), naming);
                });
        List<Inequality> sides =
                all.stream().filter(side -> Vectors.maxAbs(side.row()) > 0).toList();
        double[] units = units(linear, x.length);
        for (int pass = 0; pass < 4 && !new Domain(bounds, sides, i -> i).holds(x); pass++) {
            double[] from = pass == 0 ? start : x;
            Projection projection = Domain.projection(sides, from, units);
            double[] to = Domain.moved(from, units, projection.move());
            double lost = 1e-13 * Vectors.norm(projection.move());
            Arrays.setAll(to, i -> Math.abs(to[i]) < lost * units[i] ? 0 : to[i]);
            x = bounds.clip(to);
            if (!projection.conflict().isEmpty() && linear.violation(x) > 0) {
                throw contradiction(
                        projection.conflict().stream().map(sides::get).toList(), naming);
            }
        }
        return x;
    }

    private static IllegalArgumentException contradiction(
            List<Inequality> sides, Function<List<Integer>, String> naming) {
        Function<Limit.LimitKind, List<Integer>> indices = kind -> sides.stream()
                .map(Inequality::origin)
                .filter(limit -> limit.kind() == kind)
                .map(Limit::index)
                .distinct()
                .sorted()
                .toList();
        List<Integer> variables = indices.apply(Limit.LimitKind.BOUND);
        return new IllegalArgumentException("the linear constraints contradict each other: no point satisfies rows "
                + indices.apply(Limit.LimitKind.LINEAR)
                + (variables.isEmpty() ? "" : " within the bounds of " + naming.apply(variables)));
    }

    /** Distances are Euclidean, except along a variable that the rows would hardly see. */
    static double[] units(LinearConstraints linear, int n) {
        double[] units = new double[n];
        for (double[] row : linear.rows()) {
            double size = Vectors.maxAbs(row);
            Arrays.setAll(units, i -> size > 0 ? Math.max(units[i], Math.abs(row[i]) / size) : units[i]);
        }
        Arrays.setAll(units, i -> units[i] > 0 && units[i] < OTHER_UNITS ? 1 / units[i] : 1);
        return units;
    }

    /** Returns whether a side passes through a point, to rounding. */
    static boolean isActive(Inequality side, double[] x) {
        return side.slack(x) <= ACTIVE * side.rounding(x);
    }

    /** Returns sides that no feasible move from a point can leave, or none if one move leaves all that are active. */
    static List<Inequality> impliedEqualities(List<Inequality> active, double[] units) {
        double[] origin = new double[units.length];
        List<HalfSpace> strict = active.stream()
                .map(side -> new HalfSpace(side.around(origin, units).normal(), -1))
                .toList();
        return Projection.of(strict, new double[strict.size()], units.length).conflict().stream()
                .map(active::get)
                .toList();
    }
}

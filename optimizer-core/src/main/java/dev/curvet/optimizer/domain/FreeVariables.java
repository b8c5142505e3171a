package dev.curvet.optimizer.domain;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.dense.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Maps between the user's points and the engine's. Those leave out the variables that the bounds fix, and one for each
 * linear equality, whether it is stated or implied. So the engine's domain always has an interior. A variable on a log
 * scale is replaced by its {@linkplain LogAxis coordinate}.
 */
public final class FreeVariables {
    private final double[] start;
    private final Bounds bounds;
    private final Elimination equalities;
    private final int[] indices;
    private final Domain domain;

    /** The log axes, by their places among the free variables. */
    private final Map<Integer, LogAxis> logAxes = new HashMap<>();

    /**
     * Finds the free variables, and the feasible point nearest a start.
     *
     * @param naming words some variables for a message
     * @throws IllegalArgumentException if the constraints contradict each other
     */
    public FreeVariables(
            double[] given,
            Bounds bounds,
            LinearConstraints linear,
            List<Integer> logScale,
            Function<List<Integer>, String> naming) {
        int n = given.length;
        this.bounds = bounds;
        this.start = linear.count() == 0 ? bounds.clip(given) : FeasibleStart.project(given, bounds, linear, naming);
        this.equalities =
                new Elimination(IntStream.range(0, n).mapToDouble(this::size).toArray());
        List<Inequality> all =
                linear.count() == 0 ? List.of() : new Domain(bounds, linear.inequalities(), i -> i).sides();
        List<Inequality> sides = all.stream()
                .filter(side -> !isStatedEquality(side.origin(), linear))
                .toList();
        all.stream()
                .filter(side -> side.origin().upper() && isStatedEquality(side.origin(), linear))
                .forEach(equalities::add);
        eliminateImplied(
                sides.stream()
                        .filter(side -> FeasibleStart.isActive(side, start))
                        .toList(),
                FeasibleStart.units(linear, n));
        this.indices = IntStream.range(0, n)
                .filter(i -> bounds.lower(i) < bounds.upper(i) && !equalities.isDependent(i))
                .toArray();
        List<Inequality> rows = sides.stream()
                .filter(side -> side.origin().kind() == Limit.LimitKind.LINEAR
                        || equalities.isDependent(side.origin().index()))
                .map(equalities::reduce)
                .filter(side -> Vectors.maxAbs(side.row()) > 0)
                .map(side -> new Inequality(entries(side.row()), side.limit(), side.origin()))
                .toList();
        double[] lower = entries(bounds.lower());
        double[] upper = entries(bounds.upper());
        for (int i : logScale) {
            int k = Arrays.binarySearch(indices, i);
            if (k >= 0 && !linear.involves(i) && LogAxis.suits(start[i], lower[k], upper[k])) {
                LogAxis axis = new LogAxis(start[i], lower[k], upper[k]);
                logAxes.put(k, axis);
                lower[k] = axis.least();
                upper[k] = axis.greatest();
            }
        }
        this.domain = new Domain(Bounds.of(lower, upper), rows, k -> indices[k], logAxes);
    }

    /** A variable without bounds is preferred as the dependent one, since its bounds would become rows. */
    private double size(int i) {
        double width = bounds.upper(i) - bounds.lower(i);
        boolean free = Double.isInfinite(bounds.lower(i)) && Double.isInfinite(bounds.upper(i));
        return Math.max(Math.min(start[i] == 0 ? 1 : Math.abs(start[i]), width), Double.MIN_NORMAL) * (free ? 4 : 1);
    }

    private boolean isStatedEquality(Limit limit, LinearConstraints linear) {
        Bounds sides = limit.kind() == Limit.LimitKind.BOUND ? bounds : linear.sides();
        return sides.lower(limit.index()) == sides.upper(limit.index());
    }

    private void eliminateImplied(List<Inequality> active, double[] units) {
        List<Inequality> left = active;
        for (int turn = 0; turn < units.length; turn++) {
            left = left.stream()
                    .map(equalities::reduce)
                    .filter(side -> Vectors.maxAbs(side.row()) > 0)
                    .toList();
            List<Inequality> implied = FeasibleStart.impliedEqualities(left, units);
            if (implied.isEmpty()) {
                return;
            }
            implied.forEach(equalities::add);
        }
    }

    public int count() {
        return indices.length;
    }

    /** Returns the feasible point at which to start, in the user's variables. */
    public double[] start() {
        return start.clone();
    }

    /** Returns where the free variables may lie. */
    public Domain domain() {
        return domain;
    }

    /** Returns the user's indices of some free variables, and of those that equalities move along with them. */
    public List<Integer> indicesOf(List<Integer> free) {
        Set<Integer> moved = new TreeSet<>();
        for (int k : free) {
            double[] move = Vectors.with(new double[start.length], indices[k], 1);
            equalities.complete(move, true);
            IntStream.range(0, move.length).filter(i -> move[i] != 0).forEach(moved::add);
        }
        return List.copyOf(moved);
    }

    /** Returns the engine's point for one of the user's, as a new array. */
    public double[] select(double[] full) {
        double[] free = entries(full);
        logAxes.forEach((k, axis) -> free[k] = axis.coordinate(free[k]));
        return free;
    }

    /** Returns the engine's typical sizes for the user's. */
    public double[] selectSizes(double[] sizes) {
        double[] free = entries(sizes);
        logAxes.keySet().forEach(k -> free[k] = 1);
        return free;
    }

    private double[] entries(double[] full) {
        double[] free = new double[indices.length];
        for (int k = 0; k < indices.length; k++) {
            free[k] = full[indices[k]];
        }
        return free;
    }

    /** Returns the user's point for one of the engine's, as a new array. */
    public double[] expand(double[] point) {
        double[] free = point.clone();
        logAxes.forEach((k, axis) -> free[k] = axis.value(free[k]));
        if (indices.length == start.length) {
            return free;
        }
        double[] full = spread(free, start.clone());
        if (!Arrays.equals(full, start)) {
            equalities.complete(full, false);
        }
        return bounds.clip(full);
    }

    /** Returns the move of the user's variables that a move of the engine's brings, to first order at the user's point x. */
    public double[] expandMove(double[] x, double[] move) {
        double[] full = spread(move, new double[start.length]);
        logAxes.keySet().forEach(k -> full[indices[k]] *= x[indices[k]]);
        equalities.complete(full, true);
        return full;
    }

    /** Returns the engine's multipliers for each unit of the user's limits, at the user's point x. */
    public Map<Limit, Double> expandMultipliers(double[] x, Map<Limit, Double> multipliers) {
        Map<Limit, Double> scaled = new HashMap<>(multipliers);
        scaled.replaceAll((limit, rate) -> limit.kind() == Limit.LimitKind.BOUND
                        && logAxes.containsKey(Arrays.binarySearch(indices, limit.index()))
                ? rate / x[limit.index()]
                : rate);
        return scaled;
    }

    private double[] spread(double[] free, double[] full) {
        for (int k = 0; k < indices.length; k++) {
            full[indices[k]] = free[k];
        }
        return full;
    }
}

package dev.curvet.optimizer.lattice;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.dense.PointKey;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.domain.FreeVariables;
import dev.curvet.optimizer.domain.Inequality;
import dev.curvet.optimizer.domain.LinearConstraints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The points at which a function with discrete variables may be called, in the user's variables. Those that agree in
 * all discrete variables make up a cell. Immutable.
 */
public final class Lattice {
    /** In units in the last place, a distance that lies between those of the tests for noise. */
    private static final int NUDGE = 37;

    private final @Nullable Grid[] grids;
    private final Bounds box;
    private final LinearConstraints linear;
    private final List<Inequality> sides;
    private final List<Integer> logScale;
    private final int[] discrete;
    private final int[] continuous;

    /** The linear constraints, with those lifted that no continuous variable can change. */
    private final LinearConstraints coupling;

    private final List<Inequality> couplingSides;

    /** Takes grids that lie within the bounds. */
    public Lattice(Map<Integer, Grid> given, Bounds bounds, LinearConstraints linear, List<Integer> logScale) {
        int n = bounds.dimension();
        double[] lower = bounds.lower();
        double[] upper = bounds.upper();
        this.grids = new Grid[n];
        given.forEach((i, grid) -> {
            grids[i] = grid;
            lower[i] = grid.value(grid.first());
            upper[i] = grid.value(grid.last());
        });
        this.box = Bounds.of(lower, upper);
        this.linear = linear;
        this.sides = linear.inequalities();
        this.logScale = logScale;
        this.discrete = IntStream.range(0, n).filter(given::containsKey).toArray();
        int[] rest = IntStream.range(0, n)
                .filter(i -> !given.containsKey(i) && lower[i] < upper[i])
                .toArray();
        this.continuous = rest;
        double[] least = linear.sides().lower();
        double[] most = linear.sides().upper();
        for (int j = 0; j < linear.count(); j++) {
            double[] row = linear.rows()[j];
            if (Arrays.stream(rest).allMatch(i -> row[i] == 0)) {
                least[j] = Double.NEGATIVE_INFINITY;
                most[j] = Double.POSITIVE_INFINITY;
            }
        }
        this.coupling = new LinearConstraints(linear.rows(), Bounds.of(least, most));
        this.couplingSides = coupling.inequalities();
    }

    /** Returns the box, whose sides are allowed values. */
    public Bounds box() {
        return box;
    }

    LinearConstraints linear() {
        return linear;
    }

    public boolean isDiscrete(int i) {
        return grids[i] != null;
    }

    public Grid grid(int i) {
        return Objects.requireNonNull(grids[i]);
    }

    /** As in a continuous run, a variable with a term in a linear constraint stays on its own scale. */
    boolean isLogarithmic(int i) {
        return logScale.contains(i) && !linear.involves(i);
    }

    /** Returns the continuous variables that the bounds leave free. */
    public int[] continuous() {
        return continuous.clone();
    }

    /** Returns the variables with an order and more than one value. */
    public int[] ordered() {
        return discreteWhere(i -> grid(i).isOrdered());
    }

    /** Returns the variables with more than one category. */
    public int[] categorical() {
        return discreteWhere(i -> !grid(i).isOrdered());
    }

    private int[] discreteWhere(IntPredicate test) {
        return Arrays.stream(discrete)
                .filter(i -> grid(i).count() > 1)
                .filter(test)
                .toArray();
    }

    public boolean isMixed() {
        return continuous.length > 0;
    }

    /** Returns whether a linear constraint has a term in a continuous variable. */
    public boolean isCoupled() {
        return !couplingSides.isEmpty();
    }

    /** Returns what the points of a cell have in common. */
    public PointKey cell(double[] x) {
        return new PointKey(Arrays.stream(discrete).mapToDouble(i -> x[i]).toArray());
    }

    /** Returns whether each discrete variable has one of its values. */
    public boolean isOnGrids(double[] x) {
        return Arrays.stream(discrete).allMatch(i -> grid(i).round(x[i]) == x[i]);
    }

    /** Returns the nearest point of the box and the grids, whatever the linear constraints. */
    public double[] round(double[] x) {
        double[] rounded = box.clip(x);
        for (int i : discrete) {
            rounded[i] = grid(i).round(rounded[i]);
        }
        return rounded;
    }

    /** Returns a point with one variable moved by some places on its grid, unless the grid ends first. */
    public Optional<double[]> moved(double[] x, int i, long places) {
        Grid grid = grid(i);
        long index = grid.nearest(x[i]) + places;
        if (index < grid.first() || index > grid.last()) {
            return Optional.empty();
        }
        double[] moved = x.clone();
        moved[i] = grid.value(index);
        return Optional.of(moved);
    }

    /** Returns the point of a rounded point's cell that is nearest it and satisfies the linear constraints, if any does. */
    public Optional<double[]> complete(double[] x) {
        if (couplingSides.stream().allMatch(side -> side.slack(x) >= -side.rounding(x))) {
            return Optional.of(x).filter(this::satisfiesRows);
        }
        try {
            return Optional.of(slice(x).start()).filter(this::satisfiesRows);
        } catch (IllegalArgumentException contradiction) {
            return Optional.empty();
        }
    }

    public boolean satisfiesRows(double[] x) {
        return sides.stream().allMatch(side -> side.admits(x));
    }

    /** Returns an allowed point some roundings away from another, unless no continuous variable can move. */
    public Optional<double[]> beside(double[] x, int attempt) {
        return Arrays.stream(continuous)
                .mapToObj(i -> {
                    double way = box.upper(i) - x[i] > x[i] - box.lower(i) ? 1 : -1;
                    double length = NUDGE * (attempt + 1.0) * Math.ulp(x[i] == 0 ? 1e-8 : x[i]);
                    return box.clip(Vectors.with(x, i, x[i] + way * length));
                })
                .filter(this::satisfiesRows)
                .findFirst();
    }

    /** Returns the variables that would be free if all were continuous, from an allowed point. */
    public FreeVariables relaxed(double[] x) {
        return new FreeVariables(x, box, linear, List.of(), List::toString);
    }

    /** Returns the box with the discrete variables fixed at a point's values. */
    public Bounds pinnedAt(double[] x) {
        double[] lower = box.lower();
        double[] upper = box.upper();
        for (int i : discrete) {
            lower[i] = x[i];
            upper[i] = x[i];
        }
        return Bounds.of(lower, upper);
    }

    /** Returns the variables of a search within an allowed point's cell. */
    public FreeVariables slice(double[] x) {
        return new FreeVariables(x, pinnedAt(x), coupling, logScale, List::toString);
    }

    /** The same in the user's units, whatever is on a log scale. */
    public FreeVariables plainSlice(double[] x) {
        return new FreeVariables(x, pinnedAt(x), coupling, List.of(), List::toString);
    }

    /** Returns how many cells the grids make, whatever the linear constraints. */
    public double size() {
        return Arrays.stream(discrete).mapToDouble(i -> grid(i).count()).reduce(1, (a, b) -> a * b);
    }

    /** Returns an allowed point of every cell that has one, with continuous variables as near a point's as may be. */
    public List<double[]> everyCell(double[] near) {
        List<double[]> points = new ArrayList<>();
        long count = (long) size();
        for (long number = 0; number < count; number++) {
            double[] x = near.clone();
            long rest = number;
            for (int i : discrete) {
                x[i] = grid(i).value(grid(i).first() + rest % grid(i).count());
                rest /= grid(i).count();
            }
            complete(x).ifPresent(points::add);
        }
        return points;
    }
}

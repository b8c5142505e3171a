package dev.curvet.optimizer.run;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.domain.FreeVariables;
import dev.curvet.optimizer.domain.LinearConstraints;
import dev.curvet.optimizer.lattice.Chart;
import dev.curvet.optimizer.lattice.ClosestPoints;
import dev.curvet.optimizer.lattice.Grid;
import dev.curvet.optimizer.lattice.Lattice;
import dev.curvet.optimizer.lattice.ReducedFrame;
import dev.curvet.optimizer.problem.UserProblem;
import dev.curvet.optimizer.problem.Variables;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Checks a problem with discrete variables, and finds its lattice and the allowed point nearest its start. */
final class DiscreteSetup {
    /** The model of all variables is refitted for each step, at a cost that grows with the cube of their number. */
    private static final int MOST_VARIABLES = 200;

    /** The multiplications that the search for a start may take, which last about a second. */
    private static final double EFFORT = 5e8;

    private DiscreteSetup() {}

    /**
     * Returns the lattice.
     *
     * @throws IllegalArgumentException if a variable has no value, or the problem is not supported
     */
    static Lattice lattice(UserProblem problem, Options options) {
        Variables variables = problem.variables();
        Bounds bounds = problem.bounds();
        Map<Integer, Grid> grids = new TreeMap<>();
        variables.grids().forEach((i, grid) -> {
            grids.put(
                    i,
                    grid.within(bounds.lower(i), bounds.upper(i))
                            .orElseThrow(() -> new IllegalArgumentException(variables.entry("lower", i) + " is "
                                    + bounds.lower(i) + " and upper[" + i + "] is " + bounds.upper(i)
                                    + ", which leaves no " + grid.describe())));
            double start = Vectors.clamp(problem.start()[i], bounds.lower(i), bounds.upper(i));
            if (grid.isOrdered() && grid.isAtLimit(start)) {
                throw new IllegalArgumentException(variables.entry("start", i) + " is " + start
                        + " but must be less than 1e15 steps from 0, where a double still tells them apart");
            }
            if (!grid.isOrdered()
                    && (problem.linear().involves(i) || variables.logScale().contains(i))) {
                throw new IllegalArgumentException(
                        variables.label(i)
                                + " has categories, which have no order, so it cannot be on a log scale or in a linear constraint");
            }
        });
        if (options.bareLoop()) {
            throw new IllegalArgumentException("bareLoop is set, but the bare loop cannot move discrete variables");
        }
        Lattice lattice = new Lattice(grids, bounds, problem.linear(), variables.logScale());
        int count = lattice.continuous().length + lattice.ordered().length + lattice.categorical().length;
        if (count > MOST_VARIABLES) {
            throw new IllegalArgumentException("start has " + count
                    + " free variables, but a run with discrete variables supports at most " + MOST_VARIABLES);
        }
        return lattice;
    }

    /**
     * Returns the map that leaves all variables as they are, and starts at the allowed point nearest the problem's start.
     *
     * @throws IllegalArgumentException if there is none, or none was found
     */
    static FreeVariables allVariables(UserProblem problem, Lattice lattice) {
        Bounds none = Bounds.none(problem.start().length);
        return new FreeVariables(start(problem, lattice), none, LinearConstraints.NONE, List.of(), List::toString);
    }

    private static double[] start(UserProblem problem, Lattice lattice) {
        double[] rounded = lattice.round(problem.start());
        if (lattice.satisfiesRows(rounded)) {
            return lattice.complete(rounded).orElse(rounded);
        }
        // This names the rows that contradict each other even between the allowed values.
        double[] relaxed = new FreeVariables(
                        problem.start(), lattice.box(), problem.linear(), List.of(), problem.variables()::list)
                .start();
        Chart chart = Chart.ofAll(lattice);
        double[] origin = lattice.round(relaxed);
        double[] ones = new double[chart.dimension()];
        Arrays.fill(ones, 1);
        double[] wish = problem.start().clone();
        problem.variables().logScale().forEach(i -> wish[i] = rounded[i]);
        ClosestPoints search = new ClosestPoints(
                ReducedFrame.euclidean(chart, origin, ones),
                Vectors.minus(chart.coordinates(wish), chart.coordinates(origin)),
                List.of());
        return search.find(1, any -> true, EFFORT).stream()
                .findFirst()
                .or(() -> lattice.complete(origin))
                .orElseThrow(() -> new IllegalArgumentException(
                        search.isComplete()
                                ? "no allowed values of the discrete variables satisfy the linear constraints"
                                : "start misses the linear constraints, and no allowed values of the discrete variables"
                                        + " were found that satisfy them; give a start that does"));
    }
}

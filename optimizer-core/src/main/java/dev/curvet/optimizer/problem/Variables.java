package dev.curvet.optimizer.problem;

import dev.curvet.hessian.Bounds;
import dev.curvet.optimizer.lattice.Grid;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What the user has said of each variable, besides its start, bounds and size.
 *
 * @param names a name for each variable, or none at all
 * @param logScale the variables that stay positive and move by factors, in order
 * @param grids the values of each discrete variable, in order
 */
public record Variables(List<String> names, List<Integer> logScale, SortedMap<Integer, Grid> grids)
        implements Serializable {
    private static final int MOST_LISTED = 12;

    public static final Variables PLAIN = new Variables(List.of(), List.of(), new TreeMap<>());

    public Variables withNames(List<String> given) {
        return new Variables(List.copyOf(given), logScale, grids);
    }

    public Variables withLogScale(List<Integer> given) {
        return new Variables(names, List.copyOf(given), grids);
    }

    /** Returns these variables with some of them on a grid, in place of any that they had. */
    public Variables withGrid(Grid grid, int... indices) {
        SortedMap<Integer, Grid> more = new TreeMap<>(grids);
        Arrays.stream(indices).forEach(i -> more.put(i, grid));
        return new Variables(names, logScale, more);
    }

    /** Returns the discrete variables, in order. */
    public List<Integer> discrete() {
        return List.copyOf(grids.keySet());
    }

    /** Returns a box with the discrete variables fixed at a point's values. What is measured in it is conditional on them. */
    public Bounds pin(Bounds box, double[] x) {
        if (grids.isEmpty()) {
            return box;
        }
        double[] lower = box.lower();
        double[] upper = box.upper();
        for (int i : grids.keySet()) {
            lower[i] = x[i];
            upper[i] = x[i];
        }
        return Bounds.of(lower, upper);
    }

    /**
     * Returns a box cut down to where the variables on a log scale are positive.
     *
     * @throws IllegalArgumentException if that leaves nothing
     */
    public Bounds keepPositive(Bounds box) {
        if (logScale.isEmpty()) {
            return box;
        }
        double[] lower = box.lower();
        for (int i : logScale) {
            if (box.upper(i) < Double.MIN_NORMAL) {
                throw new IllegalArgumentException(
                        entry("upper", i) + " is " + box.upper(i) + ", but a variable on a log scale must be positive");
            }
            lower[i] = Math.max(lower[i], Double.MIN_NORMAL);
        }
        return Bounds.of(lower, box.upper());
    }

    public boolean isNamed() {
        return !names.isEmpty();
    }

    /** Returns what people are told that a variable is called: its name on one line, or else {@code x[i]}. */
    public String label(int i) {
        return isNamed() ? names.get(i).replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ") : "x[" + i + "]";
    }

    /** Returns some variables for a message, as "vmax, km" or else "variables [0, 1]". */
    public String list(List<Integer> indices) {
        int omitted = indices.size() - MOST_LISTED;
        String listed = indices.stream()
                        .limit(MOST_LISTED)
                        .map(i -> isNamed() ? label(i) : i.toString())
                        .collect(Collectors.joining(", "))
                + (omitted > 0 ? ", and " + omitted + " more" : "");
        return isNamed() ? listed : "variables [" + listed + "]";
    }

    /** Returns an entry of an argument that has one for each variable, as "start[1] (km)" or else "start[1]". */
    public String entry(String argument, int i) {
        return argument + "[" + i + "]" + (isNamed() ? " (" + label(i) + ")" : "");
    }
}

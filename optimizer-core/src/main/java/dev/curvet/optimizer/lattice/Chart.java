package dev.curvet.optimizer.lattice;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.domain.LinearConstraints;
import dev.curvet.optimizer.step.HalfSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Coordinates for some of a lattice's variables, in which a model can live: their values, or on a log scale their
 * logarithms. The other variables stay as they are. Immutable.
 */
public final class Chart {
    private final Lattice lattice;
    private final int[] variables;
    private final boolean[] logarithmic;
    private final Bounds box;

    /** Takes variables that are not fixed. */
    public Chart(Lattice lattice, int[] variables) {
        this.lattice = lattice;
        this.variables = variables.clone();
        this.logarithmic = new boolean[variables.length];
        for (int k = 0; k < variables.length; k++) {
            logarithmic[k] = lattice.isLogarithmic(variables[k]);
        }
        this.box = Bounds.of(
                coordinates(lattice.box().lower()), coordinates(lattice.box().upper()));
    }

    /** Returns the chart of the ordered discrete variables, followed by the continuous ones. */
    public static Chart ofAll(Lattice lattice) {
        return new Chart(
                lattice,
                IntStream.concat(Arrays.stream(lattice.ordered()), Arrays.stream(lattice.continuous()))
                        .toArray());
    }

    public Lattice lattice() {
        return lattice;
    }

    public int dimension() {
        return variables.length;
    }

    /** Returns the user's index of a coordinate. */
    public int variable(int k) {
        return variables[k];
    }

    public Bounds box() {
        return box;
    }

    public boolean isDiscrete(int k) {
        return lattice.isDiscrete(variables[k]);
    }

    public boolean isLogarithmic(int k) {
        return logarithmic[k];
    }

    Grid grid(int k) {
        return lattice.grid(variables[k]);
    }

    /** Returns whether a discrete coordinate has evenly spaced values. */
    boolean isEven(int k) {
        return grid(k).isEven() && !logarithmic[k];
    }

    double coordinate(int k, double value) {
        return logarithmic[k] ? StrictMath.log(value) : value;
    }

    double value(int k, double coordinate) {
        return logarithmic[k] ? StrictMath.exp(coordinate) : coordinate;
    }

    public double[] coordinates(double[] x) {
        double[] coordinates = new double[variables.length];
        Arrays.setAll(coordinates, k -> coordinate(k, x[variables[k]]));
        return coordinates;
    }

    /** Returns the point of the box and the grids that is nearest some offsets from another. */
    public double[] place(double[] from, double[] offsets) {
        double[] x = from.clone();
        for (int k = 0; k < variables.length; k++) {
            int i = variables[k];
            if (offsets[k] != 0 && !Double.isNaN(offsets[k])) {
                x[i] = Vectors.clamp(value(k, coordinate(k, x[i]) + offsets[k]), -Double.MAX_VALUE, Double.MAX_VALUE);
            }
        }
        return lattice.round(x);
    }

    /** Returns the distance from a point to the next value of a discrete coordinate: on one side, or for 0 the nearer. */
    public double gap(double[] x, int k, int side) {
        if (side == 0) {
            return Math.min(gap(x, k, -1), gap(x, k, 1));
        }
        int i = variables[k];
        return lattice.moved(x, i, side)
                .map(next -> Math.max(Math.abs(coordinate(k, next[i]) - coordinate(k, x[i])), Double.MIN_NORMAL))
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns the linear inequalities on the offsets from a point. Their normals are not of unit length. */
    public List<HalfSpace> inequalities(double[] x) {
        return rows(x, false);
    }

    /** Returns the linear equalities, each as the half-space whose boundary it is. */
    public List<HalfSpace> equalities(double[] x) {
        return rows(x, true);
    }

    private List<HalfSpace> rows(double[] x, boolean equalities) {
        LinearConstraints linear = lattice.linear();
        List<HalfSpace> found = new ArrayList<>();
        for (int j = 0; j < linear.count(); j++) {
            double[] row = linear.rows()[j];
            double[] normal = Arrays.stream(variables).mapToDouble(i -> row[i]).toArray();
            double below = Vectors.dot(row, x) - linear.sides().lower(j);
            double above = linear.sides().upper(j) - Vectors.dot(row, x);
            if (Vectors.maxAbs(normal) > 0
                    && (linear.sides().lower(j) == linear.sides().upper(j)) == equalities) {
                if (above < 1e300) {
                    found.add(new HalfSpace(normal, above));
                }
                if (below < 1e300 && !equalities) {
                    found.add(new HalfSpace(Vectors.times(-1, normal), below));
                }
            }
        }
        return found;
    }
}

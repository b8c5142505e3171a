package dev.curvet.hessian;

import dev.curvet.hessian.check.Checks;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.linalg.Pseudoinverse;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A matrix whose columns are steps from a point: the S or T of the paper. It may have any shape and any rank but zero.
 * Immutable and thread-safe.
 */
public final class Directions {
    private final double[][] columns;
    private final Supplier<Pseudoinverse> inversion;
    private volatile @Nullable Pseudoinverse pseudoinverse;

    private Directions(double[][] columns, Supplier<Pseudoinverse> inversion) {
        this.columns = columns;
        this.inversion = inversion;
    }

    private static Directions owning(String name, double[][] columns) {
        if (Arrays.stream(columns).allMatch(column -> Vectors.maxAbs(column) == 0)) {
            throw new IllegalArgumentException(name + " is all zero; at least one direction must not be");
        }
        if (Matrices.norm(columns) < Double.MIN_NORMAL) {
            throw new IllegalArgumentException(name + " is too small: the reciprocals of its entries overflow");
        }
        return new Directions(columns, () -> Pseudoinverse.of(Matrices.transpose(columns)));
    }

    /**
     * Makes directions from their columns, which are copied.
     *
     * @param columns one array for each direction
     * @return the directions
     * @throws IllegalArgumentException if the columns are empty, ragged, not finite or all zero
     */
    public static Directions ofColumns(double[]... columns) {
        return owning("columns", Checks.rectangular("columns", columns));
    }

    /**
     * Makes one step along each axis.
     *
     * @param steps the step in each variable, of either sign
     * @return the diagonal matrix of the steps
     * @throws IllegalArgumentException if there is no step, or one is zero or not finite
     */
    public static Directions diagonal(double... steps) {
        double[] checked = Checks.finite("steps", steps);
        for (int i = 0; i < checked.length; i++) {
            if (checked[i] == 0) {
                throw new IllegalArgumentException("steps[" + i + "] is zero");
            }
        }
        return owning("steps", Matrices.diagonal(checked));
    }

    /**
     * Makes the unit steps along the axes, from which the canonical minimal poised sets are built.
     *
     * @param dimension the number of variables
     * @return the identity matrix
     */
    public static Directions identity(int dimension) {
        Checks.atLeast("dimension", dimension, 1);
        double[] ones = new double[dimension];
        Arrays.fill(ones, 1);
        return diagonal(ones);
    }

    /** {@return the number of variables, which is the number of rows} */
    public int dimension() {
        return columns[0].length;
    }

    /** {@return the number of directions, which is the number of columns} */
    public int count() {
        return columns.length;
    }

    /** {@return a copy of the directions, one array for each} */
    public double[][] columns() {
        return Matrices.copy(columns);
    }

    /** {@return the length of the longest direction} */
    public double radius() {
        return Arrays.stream(columns).mapToDouble(Vectors::norm).max().orElseThrow();
    }

    /** {@return the numerical rank, which does not depend on the variables' units or the directions' lengths} */
    public int rank() {
        return pseudoinverse().rank();
    }

    /** {@return whether the directions are independent, span the space, both or neither} */
    public Determinacy determinacy() {
        return Determinacy.of(rank() == count(), rank() == dimension());
    }

    /**
     * {@return these directions times a number}
     *
     * @param factor the number, finite and not zero
     */
    public Directions scaled(double factor) {
        if (factor == 0 || !Double.isFinite(factor)) {
            throw new IllegalArgumentException("factor is " + factor + "; it must be finite and not zero");
        }
        return new Directions(
                ofColumns(Matrices.times(factor, columns)).columns,
                () -> new Pseudoinverse(Matrices.times(1 / factor, duals()), rank()));
    }

    /**
     * Makes the paper's U_ell, the T that shares the most points with this S. U_0 is S. Otherwise column ell of U_ell
     * is -s_ell, and any other column i is s_i - s_ell.
     *
     * @param ell 0, or a column counted from 1
     * @return U_ell
     */
    public Directions companion(int ell) {
        Checks.between("ell", ell, 0, count());
        if (ell == 0) {
            return this;
        }
        int pivot = ell - 1;
        double[][] shifted = new double[count()][];
        Arrays.setAll(
                shifted, i -> i == pivot ? Vectors.times(-1, columns[i]) : Vectors.minus(columns[i], columns[pivot]));
        Directions plain = ofColumns(shifted);
        return new Directions(plain.columns, () -> rank() == count() ? companionInverse(pivot) : plain.pseudoinverse());
    }

    /** U = S E with E its own inverse, so U+ = E S+ if the columns of S are independent. */
    private Pseudoinverse companionInverse(int pivot) {
        double[] minusOnes = new double[count()];
        Arrays.fill(minusOnes, -1);
        double[][] rows = duals().clone();
        rows[pivot] = Matrices.times(minusOnes, duals());
        return new Pseudoinverse(rows, rank());
    }

    /** The columns themselves, not to be changed. */
    double[][] vectors() {
        return columns;
    }

    /** The rows of the pseudo-inverse, not to be changed. */
    double[][] duals() {
        return pseudoinverse().matrix();
    }

    /** The least-squares solution g of S'g = differences. */
    double[] solve(double[] differences) {
        return Matrices.times(differences, duals());
    }

    private Pseudoinverse pseudoinverse() {
        Pseudoinverse known = pseudoinverse;
        if (known == null) {
            known = inversion.get();
            pseudoinverse = known;
        }
        return known;
    }

    /** {@return whether another object holds the same directions in the same order} */
    @Override
    public boolean equals(@Nullable Object other) {
        if (!(other instanceof Directions that) || count() != that.count() || dimension() != that.dimension()) {
            return false;
        }
        for (int i = 0; i < count(); i++) {
            if (Vectors.maxAbs(Vectors.minus(columns[i], that.columns[i])) != 0) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(Matrices.largestOfColumns(columns));
    }

    @Override
    public String toString() {
        return "Directions" + Arrays.deepToString(columns);
    }
}

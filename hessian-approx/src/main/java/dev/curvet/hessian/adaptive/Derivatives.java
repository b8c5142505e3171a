package dev.curvet.hessian.adaptive;

import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.linalg.Pseudoinverse;
import dev.curvet.hessian.linalg.UncertainSpectrum;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The derivatives found so far. What has not been measured is NaN with an infinite error; a fixed variable has 0. */
public final class Derivatives implements Serializable {
    private static final long serialVersionUID = 1;

    private final List<Integer> movable;
    private final double[] gradient;
    private final double[][] hessian;
    private final double[][] errors;
    private final double[] steps;

    Derivatives(int n, List<Integer> movable) {
        this(movable, new double[n], new double[n][n], new double[n][n], new double[n]);
        movable.forEach(this::forget);
    }

    private Derivatives(
            List<Integer> movable, double[] gradient, double[][] hessian, double[][] errors, double[] steps) {
        this.movable = movable;
        this.gradient = gradient;
        this.hessian = hessian;
        this.errors = errors;
        this.steps = steps;
    }

    /** Returns a copy in which the rows of some variables are yet to be measured. */
    Derivatives without(Set<Integer> variables) {
        Derivatives copy = new Derivatives(
                movable, gradient.clone(), Matrices.copy(hessian), Matrices.copy(errors), steps.clone());
        variables.forEach(copy::forget);
        return copy;
    }

    private void forget(int i) {
        gradient[i] = Double.NaN;
        steps[i] = Double.NaN;
        movable.forEach(j -> put(i, j, Double.NaN, Double.POSITIVE_INFINITY));
    }

    /**
     * Returns the derivatives in the variables x = B t, where these are in t. They are zero across the span of B.
     *
     * @param basis the rows of B
     * @throws IllegalArgumentException if the columns of B for the movable coordinates are dependent
     */
    public Derivatives mapped(double[][] basis) {
        int n = basis.length;
        Derivatives mapped = new Derivatives(
                IntStream.range(0, n).boxed().toList(),
                new double[n],
                new double[n][n],
                new double[n][n],
                new double[n]);
        if (movable.isEmpty()) {
            return mapped;
        }
        double[][] duals = duals(basis);
        double[][] sizes = Arrays.stream(duals)
                .map(row -> Arrays.stream(row).map(Math::abs).toArray())
                .toArray(double[][]::new);
        double[][] values = Matrices.congruence(duals, restricted(hessian, movable));
        double[][] doubts = Matrices.congruence(sizes, restricted(errors, movable));
        for (int i = 0; i < n; i++) {
            for (int a = 0; a < movable.size(); a++) {
                int k = movable.get(a);
                mapped.gradient[i] += duals[i][a] == 0 ? 0 : duals[i][a] * gradient[k];
                mapped.steps[i] = Math.max(mapped.steps[i], basis[i][k] == 0 ? 0 : Math.abs(basis[i][k]) * steps[k]);
            }
            for (int j = 0; j <= i; j++) {
                mapped.put(i, j, values[i][j], doubts[i][j]);
            }
        }
        return mapped;
    }

    /** Returns the transposed pseudo-inverse of the movable coordinates' columns. */
    private double[][] duals(double[][] basis) {
        double[][] columns = Arrays.stream(basis)
                .map(row -> movable.stream().mapToDouble(k -> row[k]).toArray())
                .toArray(double[][]::new);
        return Optional.of(columns)
                .filter(matrix -> Matrices.maxAbs(matrix) > 0)
                .map(Pseudoinverse::of)
                .filter(inverse -> inverse.rank() == movable.size())
                .map(inverse -> Matrices.transpose(inverse.matrix()))
                .orElseThrow(() -> new IllegalArgumentException("basis has columns that are not independent"));
    }

    /** Returns the rows and columns of a matrix that belong to some variables. */
    static double[][] restricted(double[][] matrix, List<Integer> variables) {
        return variables.stream()
                .map(i -> variables.stream().mapToDouble(j -> matrix[i][j]).toArray())
                .toArray(double[][]::new);
    }

    void put(AxisProfile profile) {
        int i = profile.variable();
        gradient[i] = profile.isKinked() && profile.side() == 0 ? Double.NaN : profile.slope();
        steps[i] = profile.axis().step(profile.curvature().low());
        put(
                i,
                i,
                profile.isKinked() ? Double.NaN : profile.curvature().value(),
                profile.curvature().error());
    }

    void put(MixedEntry entry) {
        entry.best().ifPresent(best -> put(entry.row(), entry.column(), best.value(), best.error()));
    }

    private void put(int i, int j, double value, double error) {
        hessian[i][j] = value + 0.0; // no negative zero
        hessian[j][i] = hessian[i][j];
        errors[i][j] = Double.isNaN(value)
                ? Double.POSITIVE_INFINITY
                : Math.max(error, UncertainSpectrum.FINEST * Math.abs(value));
        errors[j][i] = errors[i][j];
    }

    /** Returns whether every entry among some variables has been measured. */
    boolean isFinite(List<Integer> variables) {
        return variables.stream().allMatch(i -> variables.stream().allMatch(j -> Double.isFinite(errors[i][j])));
    }

    /** Returns the variables that are not fixed. */
    public List<Integer> movable() {
        return movable;
    }

    /** Returns the gradient itself, not a copy. */
    public double[] gradient() {
        return gradient;
    }

    /** Returns the Hessian itself, not a copy. */
    public double[][] hessian() {
        return hessian;
    }

    /** Returns the estimated error of each entry, not a copy. */
    public double[][] errors() {
        return errors;
    }

    /** Returns the shortest step behind each diagonal entry, not a copy. */
    public double[] steps() {
        return steps;
    }
}

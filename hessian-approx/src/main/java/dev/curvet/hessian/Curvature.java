package dev.curvet.hessian;

import dev.curvet.hessian.adaptive.Derivatives;
import dev.curvet.hessian.adaptive.Measurement;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.linalg.UncertainSpectrum;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A symmetric Hessian from {@link Hessians}, with its estimated error and what follows from the two.
 *
 * <p>A variable whose bounds are equal is a constant: its row and column are zero, and it takes no part in the rank or
 * the definiteness. An entry that failures or the budget kept from being measured is NaN, with an infinite error.
 * Immutable and thread-safe.
 */
public final class Curvature extends HessianEstimate {
    /** A variable is at a bound if it is nearer than this share of its step, which rounding alone can make it. */
    private static final double TOUCHING = 1e-6;

    private final Derivatives derivatives;
    private final double noiseLevel;
    private final List<Integer> movable;
    private final List<Integer> atBound;

    /** Each costs an eigendecomposition, so it is made when it is first needed. */
    private final Map<List<Integer>, Optional<UncertainSpectrum>> spectra = new ConcurrentHashMap<>();

    Curvature(double[] x, Bounds bounds, Measurement measurement) {
        super(
                Sample.of(x, measurement.value()),
                measurement.derivatives().gradient(),
                measurement.derivatives().hessian(),
                measurement.derivatives()::gradient,
                new Cost(measurement.evaluations(), measurement.failures()));
        derivatives = measurement.derivatives();
        noiseLevel = measurement.deviation();
        movable = indices(x.length, i -> bounds.lower(i) < bounds.upper(i));
        atBound = indices(x.length, i -> {
            double gap = Math.min(x[i] - bounds.lower(i), bounds.upper(i) - x[i]);
            return gap == 0 || gap < TOUCHING * measurement.derivatives().steps()[i];
        });
    }

    /** {@return an estimate, meant to be on the safe side, of the Hessian's error in the Frobenius norm} */
    public double error() {
        return Matrices.norm(derivatives.errors());
    }

    /** {@return an estimate, meant to be on the safe side, of each entry's absolute error} */
    public double[][] errors() {
        return Matrices.copy(derivatives.errors());
    }

    /** {@return the shortest step behind each diagonal entry} */
    public double[] steps() {
        return derivatives.steps().clone();
    }

    /** {@return the standard deviation of the function's noise near the point, as declared or as measured} */
    public double noiseLevel() {
        return noiseLevel;
    }

    /** {@return the variables, counted from 0, that are fixed or lie on a bound} */
    public List<Integer> variablesAtBound() {
        return atBound;
    }

    /** {@return the signs of the eigenvalues, judged against the errors and whatever the variables' units} */
    public Definiteness definiteness() {
        return spectrum(movable)
                .map(spectrum -> Definiteness.of(spectrum.count(1), spectrum.count(0), spectrum.count(-1)))
                .orElse(Definiteness.UNKNOWN);
    }

    /** {@return how many eigenvalues can be told from zero, which is none if the definiteness is unknown} */
    public int rank() {
        return spectrum(movable)
                .map(spectrum -> spectrum.count(1) + spectrum.count(-1))
                .orElse(0);
    }

    /**
     * {@return an orthonormal basis of the directions whose curvature cannot be told from zero} In a fit, these are the
     * combinations of parameters that the data leave undetermined. It is empty if the definiteness is unknown.
     */
    public List<double[]> flatDirections() {
        return spectrum(movable).stream()
                .flatMap(spectrum -> spectrum.nullSpace().stream())
                .map(direction -> spread(direction, movable))
                .toList();
    }

    /**
     * Gives the inverse of the Hessian, which is the covariance of the estimates <b>if f is a negative
     * log-likelihood</b> at its minimum. If f is a chi-squared or -2 ln L, double it. If f is a plain sum of m squared
     * residuals in p parameters, multiply it by 2 f / (m - p).
     *
     * <p>The {@linkplain #variablesAtBound variables at a bound} are held where they are. The usual theory does not
     * apply to them, so their rows and columns are NaN, except that those of fixed variables are zero.
     *
     * @return the covariance, or nothing unless the Hessian in the other variables is positive definite
     */
    public Optional<double[][]> covariance() {
        List<Integer> free = movable.stream().filter(i -> !atBound.contains(i)).toList();
        return spectrum(free)
                .filter(spectrum -> spectrum.count(1) == free.size())
                .map(spectrum -> spread(spectrum.inverse(), free));
    }

    /**
     * Gives the square roots of the {@linkplain #covariance covariance's} diagonal, which are the standard errors <b>if
     * f is a negative log-likelihood</b>. If f is a chi-squared or -2 ln L, multiply them by the square root of 2.
     *
     * @return the standard errors, or nothing if there is no covariance
     */
    public Optional<double[]> standardErrors() {
        return covariance().map(covariance -> IntStream.range(0, covariance.length)
                .mapToDouble(i -> Math.sqrt(covariance[i][i]))
                .toArray());
    }

    private Optional<UncertainSpectrum> spectrum(List<Integer> variables) {
        return spectra.computeIfAbsent(variables, unused -> {
            double[][] errors = restricted(derivatives.errors(), variables);
            return Double.isFinite(Matrices.norm(errors))
                    ? Optional.of(new UncertainSpectrum(restricted(derivatives.hessian(), variables), errors))
                    : Optional.empty();
        });
    }

    private static double[][] restricted(double[][] matrix, List<Integer> variables) {
        return variables.stream()
                .map(i -> variables.stream().mapToDouble(j -> matrix[i][j]).toArray())
                .toArray(double[][]::new);
    }

    private double[][] spread(double[][] inverse, List<Integer> free) {
        int n = derivatives.steps().length;
        double[][] covariance = new double[n][n];
        movable.forEach(i -> movable.forEach(j -> covariance[i][j] = Double.NaN));
        for (int a = 0; a < free.size(); a++) {
            for (int b = 0; b < free.size(); b++) {
                covariance[free.get(a)][free.get(b)] = inverse[a][b];
            }
        }
        return covariance;
    }

    private double[] spread(double[] entries, List<Integer> variables) {
        double[] vector = new double[derivatives.steps().length];
        for (int a = 0; a < entries.length; a++) {
            vector[variables.get(a)] = entries[a];
        }
        return vector;
    }

    private static List<Integer> indices(int n, IntPredicate wanted) {
        return IntStream.range(0, n).filter(wanted).boxed().toList();
    }

    /** {@return a summary for people to read} */
    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "Hessian: %s, rank %d of %d, error %.1e, from %d evaluations (%d failed); at a bound: %s;"
                        + " standard errors for a negative log-likelihood: %s",
                definiteness(),
                rank(),
                movable.size(),
                error(),
                evaluations(),
                failures(),
                atBound,
                standardErrors().map(Arrays::toString).orElse("none"));
    }
}

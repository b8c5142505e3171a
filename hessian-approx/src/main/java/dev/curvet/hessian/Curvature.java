package dev.curvet.hessian;

import dev.curvet.hessian.adaptive.Derivatives;
import dev.curvet.hessian.adaptive.Frame;
import dev.curvet.hessian.adaptive.Measurement;
import dev.curvet.hessian.check.Checks;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.linalg.GramSchmidt;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A symmetric Hessian from {@link Hessians}, with its estimated error and what follows from the two.
 *
 * <p>A variable whose bounds are equal is a constant: its row and column are zero, and it takes no part in the rank or
 * the definiteness. An entry that a kink, failures or the budget kept from being measured is NaN, with an infinite
 * error. Immutable and thread-safe.
 */
public final class Curvature extends HessianEstimate implements Serializable {
    private static final long serialVersionUID = 1;

    private final Derivatives derivatives;
    private final Frame frame;
    private final double noiseLevel;
    private final Bounds bounds;
    private final List<Integer> atBound;
    private final List<Integer> atKink;

    private Curvature(
            Sample center,
            Cost cost,
            Derivatives derivatives,
            Frame frame,
            double noiseLevel,
            Bounds bounds,
            List<Integer> atBound,
            List<Integer> atKink) {
        super(center, derivatives.gradient(), derivatives.hessian(), derivatives::gradient, cost);
        this.derivatives = derivatives;
        this.frame = frame;
        this.noiseLevel = noiseLevel;
        this.bounds = bounds;
        this.atBound = atBound;
        this.atKink = atKink;
    }

    Curvature(double[] x, Bounds bounds, Measurement measurement) {
        this(
                Sample.of(x, measurement.value()),
                new Cost(measurement.evaluations(), measurement.failures()),
                measurement.derivatives(),
                measurement.frame(),
                measurement.deviation(),
                bounds,
                measurement.variablesAtBound(),
                measurement.variablesAtKink());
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

    /**
     * Gives the variables that have no standard error because the point lies on a kink, where the slope jumps and there
     * is no curvature. Those that cross the kink have NaN for their rows of the Hessian and their slopes. If the kink is
     * oblique, the variables that are coupled to those are listed too.
     *
     * @return the variables, counted from 0
     */
    public List<Integer> variablesAtKink() {
        return atKink;
    }

    /** {@return the signs of the eigenvalues, judged against the errors and whatever the variables' units} */
    public Definiteness definiteness() {
        return frame.spectrum()
                .map(spectrum -> Definiteness.of(spectrum.count(1), spectrum.count(0), spectrum.count(-1)))
                .orElse(Definiteness.UNKNOWN);
    }

    /** {@return how many eigenvalues can be told from zero, which is none if the definiteness is unknown} */
    public int rank() {
        return frame.spectrum()
                .map(spectrum -> spectrum.count(1) + spectrum.count(-1))
                .orElse(0);
    }

    /**
     * {@return an orthonormal basis of the directions whose curvature cannot be told from zero} In a fit, these are the
     * combinations of parameters that the data leave undetermined. It is empty if the definiteness is unknown.
     */
    public List<double[]> flatDirections() {
        return GramSchmidt.basis(frame.flatDirections());
    }

    /**
     * Gives the inverse of the Hessian, which is the covariance of the estimates <b>if f is a negative
     * log-likelihood</b> at its minimum. If f is a chi-squared or -2 ln L, double it. If f is a plain sum of m squared
     * residuals in p parameters, multiply it by 2 f / (m - p).
     *
     * <p>Where variables are strongly correlated, it is formed in a frame that was measured along their valleys. It is
     * then far more accurate than the inverse of {@link #hessian}, whose entries cannot hold enough digits.
     *
     * <p>The {@linkplain #variablesAtBound variables at a bound} are held where they are. The usual theory does not
     * apply to them, so their rows and columns are NaN, except that those of fixed variables are zero. The
     * {@linkplain #variablesAtKink variables at a kink} are held too, and have NaN.
     *
     * @return the covariance, or nothing unless the Hessian in the other variables is positive definite; also nothing
     *     if a kink leaves no other variable
     */
    public Optional<double[][]> covariance() {
        return frame.covarianceFactor()
                .filter(factor -> atKink.isEmpty() || !factor.isEmpty())
                .map(this::covariance);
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

    /**
     * Carries a Hessian that was measured in coordinates t over to the variables x = center + B (t - t0), where t0 is
     * this one's centre. B may have fewer columns than rows, as on the surface that some constraints leave.
     *
     * <p>The covariance C becomes B C B', and each flat direction d becomes B d, orthonormalized. The rank and the
     * definiteness stay those on the surface. The gradient and the Hessian become their orthogonal projections onto it.
     * A surface that is one point is measured as one fixed coordinate.
     *
     * @param center the point, in the n variables
     * @param basis B, as n rows with an entry for each coordinate. The columns of fixed coordinates are ignored, and
     *     the others must be independent. If every coordinate is fixed, the rows may be empty.
     * @param bounds the variables' bounds, which tell those that are fixed
     * @param variablesAtBound the variables, counted from 0, that are fixed or held on a bound
     * @return the curvature in the variables
     */
    public Curvature mapped(double[] center, double[][] basis, Bounds bounds, List<Integer> variablesAtBound) {
        int n = Objects.requireNonNull(bounds, "bounds is null").dimension();
        Sample sample = Sample.of(Checks.finite("center", center, n), value());
        double[][] rows = checkedBasis(basis, n);
        List<Integer> held = List.copyOf(Objects.requireNonNull(variablesAtBound, "variablesAtBound is null"));
        held.forEach(variable -> Checks.between("an entry of variablesAtBound", variable, 0, n - 1));
        return new Curvature(
                sample,
                new Cost(evaluations(), failures()),
                derivatives.mapped(rows),
                frame.then(step -> Matrices.times(rows, step)),
                noiseLevel,
                bounds,
                held,
                IntStream.range(0, n)
                        .filter(i -> atKink.stream().anyMatch(k -> rows[i][k] != 0))
                        .boxed()
                        .toList());
    }

    private double[][] checkedBasis(double[][] basis, int n) {
        int rows = Objects.requireNonNull(basis, "basis is null").length;
        Checks.require(rows == n, "the number of rows of basis", rows, n + ", one for each variable");
        boolean point = derivatives.movable().isEmpty();
        double[][] copy = new double[n][];
        Arrays.setAll(
                copy,
                i -> point
                        ? new double[bounds.dimension()]
                        : Checks.finite("basis[" + i + "]", basis[i], bounds.dimension()));
        return copy;
    }

    private double[][] covariance(List<double[]> factor) {
        int n = bounds.dimension();
        double[][] covariance = Matrices.zeros(n, n);
        factor.forEach(vector -> Matrices.addOuter(covariance, 1, vector));
        for (int held : Stream.concat(atBound.stream(), atKink.stream()).toList()) {
            for (int i = 0; i < n; i++) {
                covariance[held][i] = isFixed(held) || isFixed(i) ? 0 : Double.NaN;
                covariance[i][held] = covariance[held][i];
            }
        }
        return covariance;
    }

    private boolean isFixed(int variable) {
        return bounds.lower(variable) == bounds.upper(variable);
    }

    private Object writeReplace() {
        return new SerialForm(
                Sample.of(center(), value()),
                new Cost(evaluations(), failures()),
                derivatives,
                frame,
                noiseLevel,
                bounds,
                atBound,
                atKink);
    }

    /** Stands in for a curvature, whose superclass is not serializable. */
    private record SerialForm(
            Sample center,
            Cost cost,
            Derivatives derivatives,
            Frame frame,
            double noiseLevel,
            Bounds bounds,
            List<Integer> atBound,
            List<Integer> atKink)
            implements Serializable {
        private Object readResolve() {
            return new Curvature(center, cost, derivatives, frame, noiseLevel, bounds, atBound, atKink);
        }
    }

    /** {@return a summary for people to read} */
    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "Hessian: %s, rank %d of %d, error %.1e, from %d evaluations (%d failed); at a bound: %s;%s"
                        + " standard errors for a negative log-likelihood: %s",
                definiteness(),
                rank(),
                frame.dimension(),
                error(),
                evaluations(),
                failures(),
                atBound,
                atKink.isEmpty() ? "" : " at a kink, which has no curvature: " + atKink + ";",
                standardErrors().map(Arrays::toString).orElse("none"));
    }
}

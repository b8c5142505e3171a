package dev.curvet.optimizer;

import dev.curvet.hessian.Objective;
import dev.curvet.hessian.VectorObjective;
import dev.curvet.hessian.check.Checks;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.statistics.FitAnalysis;
import dev.curvet.optimizer.statistics.FitCovariance;
import dev.curvet.optimizer.statistics.Propagation;
import dev.curvet.optimizer.statistics.Quantiles;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;

/**
 * How well the data determine a fit's estimates. It comes from the slopes that the last check measured, at no further
 * cost. Under constraints, all is on the surface that the active ones leave. Immutable.
 */
public final class FitStatistics implements Serializable {
    private static final long serialVersionUID = 1;

    private final FitAnalysis analysis;
    private final FitCovariance fit;

    FitStatistics(FitAnalysis analysis) {
        this.analysis = analysis;
        this.fit = analysis.errors();
    }

    /**
     * Gives the covariance of the estimates. Under squares it is (J'J)<sup>-1</sup>, times the residuals' variance
     * unless sigmas were given. Under a smooth robust loss it is Huber's estimate. The rows and columns of the
     * {@linkplain #variablesAtBound variables at a bound} are NaN, except that those of fixed variables are zero.
     *
     * @return the covariance, or nothing for the {@linkplain #whyNoCovariance reason given}
     */
    public Optional<double[][]> covariance() {
        return Optional.ofNullable(fit.covariance()).map(Matrices::copy);
    }

    /** {@return the square roots of the {@linkplain #covariance covariance's} diagonal} */
    public Optional<double[]> standardErrors() {
        return Optional.ofNullable(fit.covariance()).map(covariance -> Arrays.stream(Matrices.diagonalOf(covariance))
                .map(Math::sqrt)
                .toArray());
    }

    /** {@return the correlation of each pair of estimates; NaN where one has no error} */
    public Optional<double[][]> correlation() {
        return standardErrors().map(errors -> {
            double[] inverse = Arrays.stream(errors).map(error -> 1 / error).toArray();
            return Matrices.scaled(inverse, Objects.requireNonNull(fit.covariance()), inverse);
        });
    }

    /** {@return why there is no covariance, in words that are meant for people and may change; nothing if there is one} */
    public Optional<String> whyNoCovariance() {
        return Optional.ofNullable(fit.objection());
    }

    /** {@return how many combinations of the free variables the residuals determine, or 0 unless the fit converged} */
    public int rank() {
        return fit.rank();
    }

    /** {@return the residuals that have a finite sigma, less the rank} */
    public int degreesOfFreedom() {
        return fit.freedom();
    }

    /** {@return an orthonormal basis of the combinations of variables that the residuals leave undetermined} */
    public List<double[]> flatDirections() {
        return fit.flatDirections().stream().map(double[]::clone).toList();
    }

    /** {@return the variables, counted from 0, that are fixed or lie on a bound} */
    public List<Integer> variablesAtBound() {
        return fit.atBound();
    }

    /**
     * Gives the variables that have no standard error because the minimum lies on a kink of the residuals, where their
     * slopes jump. Their rows of the covariance are NaN. The other errors, and the rank, hold along the kink.
     *
     * @return their indices, counted from 0
     */
    public List<Integer> variablesAtKink() {
        return fit.atKink();
    }

    /**
     * Gives the slopes of the residuals as the function returns them, before any sigmas. A fixed or discrete variable has
     * a column of zeros. Under linear equalities, only the products with moves that keep them mean anything.
     *
     * @return a row for each residual and a column for each variable, or nothing if no slopes were measured
     */
    public Optional<double[][]> jacobian() {
        return analysis.jacobian();
    }

    /** {@return the sum of the squares of the residuals, each over its sigma, whatever the loss; NaN if there are none} */
    public double chiSquared() {
        return analysis.chiSquared();
    }

    /**
     * {@return chi-squared over N - k, or NaN unless that is positive} N counts the residuals that have a finite sigma, and
     * k the variables that were fitted, whether or not they ended on a bound. Discrete ones are not counted, and
     * each linear equality makes one fewer.
     */
    public double reducedChiSquared() {
        return analysis.used() > analysis.free() ? chiSquared() / (analysis.used() - analysis.free()) : Double.NaN;
    }

    /** {@return Akaike's criterion, N ln(chi-squared / N) + 2 k, with N and k as in {@link #reducedChiSquared}} */
    public double aic() {
        return misfit() + 2.0 * analysis.free();
    }

    /** {@return the Bayesian criterion, N ln(chi-squared / N) + k ln N, with N and k as in {@link #reducedChiSquared}} */
    public double bic() {
        return misfit() + StrictMath.log(analysis.used()) * analysis.free();
    }

    /** The floor keeps the criteria of an exact fit finite. */
    private double misfit() {
        return analysis.used() * StrictMath.log(Math.max(chiSquared() / analysis.used(), 1e-250));
    }

    /**
     * Gives any function of the variables with its standard error, as {@link Result#propagate} does.
     *
     * @param function a smooth function of the variables
     * @return its value and error, or nothing if there is no covariance
     */
    public Optional<Estimate> propagate(Objective function) {
        Objects.requireNonNull(function, "function is null");
        return covariance().map(covariance -> new Estimate(function, analysis.point(), covariance, analysis.bounds()));
    }

    /**
     * Gives the band that holds the true curve with some probability, at each place by itself. Its half-width is the curve's
     * standard error times Student's quantile, or times the normal one under squares with sigmas. The variables at a bound
     * are held there.
     *
     * @param curve the model's values at the places wanted, which is called up to 2 n + 1 times near the estimates
     * @param level the probability, such as 0.95
     * @return the band, or nothing if there is no covariance
     */
    public Optional<Band> confidenceBand(VectorObjective curve, double level) {
        return band(curve, level, count -> new double[count]);
    }

    /**
     * Gives the band that holds a new observation with some probability. It adds the residuals' variance to that of the
     * {@linkplain #confidenceBand curve}.
     *
     * @param curve the model's values at the places wanted, in the residuals' units
     * @param level the probability, such as 0.95
     * @return the band, or nothing if there is no covariance
     * @throws IllegalStateException if the fit has sigmas, so that those of the new observations must be given
     */
    public Optional<Band> predictionBand(VectorObjective curve, double level) {
        if (analysis.hasSigmas()) {
            throw new IllegalStateException("the fit has sigmas, so give those of the new observations too");
        }
        return band(curve, level, count -> DoubleStream.generate(() -> 1)
                .limit(count)
                .toArray());
    }

    /**
     * Gives the band that holds a new observation of a fit with sigmas. In a fit without, each sigma is a multiple of the
     * residuals' deviation.
     *
     * @param curve the model's values at the places wanted, in the residuals' units
     * @param sigmas the standard deviation of a new observation at each place
     * @param level the probability, such as 0.95
     * @return the band, or nothing if there is no covariance
     */
    public Optional<Band> predictionBand(VectorObjective curve, double[] sigmas, double level) {
        double[] copy = Checks.positive("sigmas", sigmas);
        return band(curve, level, count -> {
            Checks.requireLength("sigmas", copy, count);
            return copy;
        });
    }

    private Optional<Band> band(VectorObjective curve, double level, IntFunction<double[]> sigmas) {
        Objects.requireNonNull(curve, "curve is null");
        Quantiles.requireLevel(level);
        return covariance().map(covariance -> {
            variablesAtBound().forEach(i -> covariance[i][i] = 0);
            Propagation along = Propagation.of(curve::values, analysis.point(), covariance, analysis.bounds());
            double[] errors = along.errors();
            double[] scatter = Vectors.times(Math.sqrt(fit.variance()), sigmas.apply(errors.length));
            Arrays.setAll(errors, k -> StrictMath.hypot(errors[k], scatter[k]));
            return new Band(along.values(), errors, analysis.quantile(level));
        });
    }

    /** {@return a summary, which is meant for people and may change} */
    @Override
    public String toString() {
        return "rank " + rank() + ", " + degreesOfFreedom() + " degrees of freedom; standard errors: "
                + standardErrors().map(Arrays::toString).orElseGet(() -> "none, since " + fit.objection());
    }
}

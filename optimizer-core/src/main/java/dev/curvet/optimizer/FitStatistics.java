package dev.curvet.optimizer;

import dev.curvet.hessian.dense.Matrices;
import dev.curvet.optimizer.statistics.FitCovariance;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * How well the data determine a fit's estimates. It comes from the slopes that the last check measured, at no further
 * cost. Under constraints, all is on the surface that the active ones leave. Immutable.
 */
public final class FitStatistics {
    private final FitCovariance fit;

    FitStatistics(FitCovariance fit) {
        this.fit = fit;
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

    /** {@return a summary, which is meant for people and may change} */
    @Override
    public String toString() {
        return "rank " + rank() + ", " + degreesOfFreedom() + " degrees of freedom; standard errors: "
                + standardErrors().map(Arrays::toString).orElseGet(() -> "none, since " + fit.objection());
    }
}

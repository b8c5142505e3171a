package dev.curvet.optimizer.statistics;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.optimizer.problem.LossFunction;
import dev.curvet.optimizer.problem.Scalarization;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of a fit at a point, in the user's variables.
 *
 * @param count how many residuals there are, or 0 if the function failed
 * @param used how many of them have a finite sigma
 * @param free how many variables were fitted
 * @param chiSquared the sum of the squares of the weighted residuals
 * @param moves independent moves of the variables, or null if no slopes are known
 * @param slopes for each of those, the change of every output
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and copied on the way out
public record FitAnalysis(
        FitCovariance errors,
        double[] point,
        Bounds bounds,
        boolean hasSigmas,
        int count,
        int used,
        int free,
        double chiSquared,
        double @Nullable [][] moves,
        double[][] slopes)
        implements Serializable {
    /** Takes the residuals at a point. */
    public static FitAnalysis of(
            Scalarization goal, FitCovariance errors, double[] point, Bounds bounds, double[] residuals, int free) {
        double[] weighted = weighted(goal, residuals, residuals.length);
        return new FitAnalysis(
                errors,
                point,
                bounds,
                goal.sigmas() != null,
                residuals.length,
                weighted.length,
                free,
                weighted.length == 0
                        ? Double.NaN
                        : Arrays.stream(weighted).map(r -> r * r).sum(),
                null,
                new double[0][]);
    }

    public FitAnalysis withSlopes(List<double[]> along, List<double[]> changes) {
        return new FitAnalysis(
                errors,
                point,
                bounds,
                hasSigmas,
                count,
                used,
                free,
                chiSquared,
                along.toArray(double[][]::new),
                changes.toArray(double[][]::new));
    }

    private static double[] weighted(Scalarization goal, double[] outputs, int count) {
        double[] weighted = new double[count];
        int used = 0;
        for (int i = 0; i < count; i++) {
            if (goal.factor(i) != 0) {
                weighted[used++] = goal.factor(i) * outputs[i];
            }
        }
        return Arrays.copyOf(weighted, used);
    }

    /** Returns the slope of each residual along each variable. */
    public Optional<double[][]> jacobian() {
        return Optional.ofNullable(moves)
                .map(along -> along.length == 0
                        ? new double[count][point.length]
                        : Arrays.copyOf(Matrices.transpose(Matrices.times(Moves.inverse(along), slopes)), count));
    }

    /** Returns the multiple of a standard error that an estimate stays within, with some probability. */
    public double quantile(double level) {
        return errors.isScaled() ? Quantiles.student(level, errors.freedom()) : Quantiles.normal(level);
    }

    /**
     * Returns how far the loss rises to the threshold of a profile interval. For a linear model, that puts the ends at
     * the {@link #quantile} times the standard error.
     *
     * @throws IllegalArgumentException if the loss or the residuals give no threshold
     */
    public double rise(Scalarization goal, double[] outputs, double level) {
        LossFunction loss = Objects.requireNonNull(goal.loss());
        double[] sigmas = goal.sigmas();
        if (sigmas != null && sigmas.length != count) {
            throw new IllegalArgumentException(
                    "problem has " + sigmas.length + " sigmas, but fit has " + count + " residuals");
        }
        if (!loss.isSmooth()) {
            throw new IllegalArgumentException(
                    "problem has a loss with kinks, whose rise says nothing of the errors; use squares or a smooth robust loss");
        }
        if (loss.kind() == LossFunction.LossKind.SQUARES && sigmas != null) {
            return Quantiles.normal(level) * Quantiles.normal(level);
        }
        int rank = moves == null ? free : errors.rank();
        int freedom = used - rank;
        if (freedom < 1) {
            throw new IllegalArgumentException(
                    "fit has no degree of freedom left from which to estimate the residuals' variance; give their sigmas");
        }
        double t = Quantiles.student(level, freedom);
        if (loss.kind() == LossFunction.LossKind.SQUARES) {
            return t * t * chiSquared / freedom;
        }
        return RobustVariance.of(loss, weighted(goal, outputs, count), rank)
                .map(robust -> t * t * robust.factor() * robust.curvature())
                .orElseThrow(
                        () -> new IllegalArgumentException(
                                "problem has a loss whose scale is so far below the residuals' scatter that too few of them give it curvature"));
    }
}

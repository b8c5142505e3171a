package dev.curvet.optimizer.statistics;

import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.problem.LossFunction;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * The factor that takes (J'J)^-1 to the covariance of a fit under a smooth robust loss, after Huber: the mean square of
 * the residuals' pulls, over the square of the mean rate at which a pull grows.
 *
 * <p>Where the loss's scale is small beside the scatter, that rate at the residuals themselves is mostly that of the few
 * which the fit is drawn through. So it is taken over a window that the scatter sets, as Powell does for quantiles.
 *
 * @param curvature that mean rate, which is 1 for squares
 */
record RobustVariance(double factor, double curvature) {
    /** The median size of normal errors, in deviations. */
    private static final double MEDIAN_SIZE = 0.6745;

    /** Half the window is this many times the scatter, over the fifth root of the number of residuals. */
    private static final double WINDOW = 1.5;

    /**
     * A loss whose pull fades finds a cluster rather than a centre once its scale is below this share of the scatter. From
     * the second share down, its errors are widened. Both were set by the coverage of simulated fits.
     */
    private static final double LEAST_SCALE = 0.5;

    private static final double FULL_SCALE = 0.8;

    /** Returns the factor for some weighted residuals and the fit's rank, unless too few lie where the loss has curvature. */
    static Optional<RobustVariance> of(LossFunction loss, double[] residuals, int rank) {
        int count = residuals.length;
        double[] sizes =
                Arrays.stream(residuals).map(Math::abs).sorted().skip(rank).toArray();
        double scatter = (sizes[(sizes.length - 1) / 2] + sizes[sizes.length / 2]) / 2 / MEDIAN_SIZE;
        double window = Math.max(WINDOW * scatter * StrictMath.pow(count, -0.2), 1e-6 * loss.parameter());
        DoubleUnaryOperator pull = r -> loss.weight(r) / 2 * r;
        DoubleUnaryOperator rate =
                r -> (pull.applyAsDouble(r + window) - pull.applyAsDouble(r - window)) / (2 * window);
        double total = Arrays.stream(residuals).map(rate).sum();
        double atZero = rate.applyAsDouble(0);
        double mean = (total - rank * (atZero - total / count) * (1 - atZero)) / count;
        double widening =
                loss.kind() == LossFunction.LossKind.CAUCHY ? Math.max(1, FULL_SCALE * scatter / loss.parameter()) : 1;
        if (!(mean > 0) || total < (rank + 2 * (1 - atZero)) * atZero || widening > FULL_SCALE / LEAST_SCALE) {
            return Optional.empty();
        }
        double deviation =
                widening * Vectors.norm(Arrays.stream(residuals).map(pull).toArray()) / Math.sqrt(count - rank) / mean;
        return Optional.of(new RobustVariance(deviation * deviation, mean));
    }
}

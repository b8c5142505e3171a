package dev.curvet.hessian;

import dev.curvet.hessian.check.Checks;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What {@link Hessians} may spend, and what it need not find out for itself. Immutable. */
public final class HessianOptions {
    private static final HessianOptions DEFAULTS = new HessianOptions(Integer.MAX_VALUE, 0, null);

    private final int maxEvaluations;
    private final double noiseLevel;
    private final double @Nullable [] typicalSizes;

    private HessianOptions(int maxEvaluations, double noiseLevel, double @Nullable [] typicalSizes) {
        this.maxEvaluations = maxEvaluations;
        this.noiseLevel = noiseLevel;
        this.typicalSizes = typicalSizes;
    }

    /** {@return the options with no cap on evaluations, and nothing known} */
    public static HessianOptions defaults() {
        return DEFAULTS;
    }

    /**
     * {@return these options with a cap on evaluations} The cap is never exceeded; a tight one costs accuracy, which
     * the error estimate shows.
     *
     * @param maxEvaluations at least {@link Hessians#leastEvaluations} for the variables that are not fixed
     */
    public HessianOptions withMaxEvaluations(int maxEvaluations) {
        Checks.atLeast("maxEvaluations", maxEvaluations, 1);
        return new HessianOptions(maxEvaluations, noiseLevel, typicalSizes);
    }

    /**
     * {@return these options with a known level of noise} Declare it if the noise is a smooth ripple, as from an
     * adaptive solver inside the function: otherwise the ripple's own curvature is measured.
     *
     * @param noiseLevel the standard deviation of the function's values near the point, or 0 to have it measured
     */
    public HessianOptions withNoiseLevel(double noiseLevel) {
        Checks.nonNegative("noiseLevel", noiseLevel);
        return new HessianOptions(maxEvaluations, noiseLevel, typicalSizes);
    }

    /**
     * {@return these options with a first guess of each variable's scale} It saves evaluations where a variable's
     * value says little about its scale, as when it is near zero.
     *
     * @param typicalSizes for each variable, a positive distance over which the function changes appreciably
     */
    public HessianOptions withTypicalSizes(double... typicalSizes) {
        return new HessianOptions(maxEvaluations, noiseLevel, Checks.positive("typicalSizes", typicalSizes));
    }

    int maxEvaluations() {
        return maxEvaluations;
    }

    double noiseLevel() {
        return noiseLevel;
    }

    /** The sizes of n variables, NaN if they were not given. */
    double[] typicalSizes(int n) {
        if (typicalSizes != null) {
            return Checks.finite("typicalSizes", typicalSizes, n);
        }
        double[] unknown = new double[n];
        Arrays.fill(unknown, Double.NaN);
        return unknown;
    }
}

package dev.curvet.optimizer.merit;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The limits on the last outputs, and what a run has learnt of their units. They enter the merit by an exact penalty:
 * a multiple of the sum of the violations, each divided by its constraint's slope.
 */
public final class BlackBoxConstraints {
    /** By default a constraint holds if moving each variable by this share of its features would make it hold. */
    private static final double NEAR = 1e-12;

    /** Where steps fail to come that near, as when a simulation converges only so far, this share is enough. */
    private static final double NEAR_ENOUGH = 1e-8;

    /** Where the slope vanishes at the solution, the tolerance stays above this share of its first value. */
    private static final double LEAST_TOLERANCE = 1e-4;

    /** A weight follows its slope once it is off by this factor. Were it always to move, the merit would have no minimum. */
    private static final double SLACK = 3;

    private final Bounds limits;
    private final OptionalDouble declaredTolerance;
    private final double[] weights;
    private final double[] tolerances;
    private final double[] firstTolerances;
    private final double[] measured;
    private final double[] roundings;
    private final double[] floors;
    private final double[] ceilings;
    private double penalty;
    private double leniency = 1;

    /** Takes the limits, of which there may be none, and the user's tolerance if there is one. */
    public BlackBoxConstraints(Bounds limits, OptionalDouble declaredTolerance) {
        this.limits = limits;
        this.declaredTolerance = declaredTolerance;
        this.weights = new double[count()];
        this.tolerances = new double[count()];
        this.firstTolerances = new double[count()];
        this.measured = new double[count()];
        Arrays.fill(measured, Double.POSITIVE_INFINITY);
        this.roundings = new double[count()];
        this.floors = new double[count()];
        this.ceilings = new double[count()];
    }

    public int count() {
        return limits.dimension();
    }

    public Bounds limits() {
        return limits;
    }

    /** Returns by how much constraint j's value is above its upper limit, or minus how much below its lower. */
    public double excess(int j, double value) {
        return value - Vectors.clamp(value, limits.lower(j), limits.upper(j));
    }

    /** Returns the largest violation, in the user's units. */
    public double violation(Sample sample) {
        int first = sample.outputCount() - count();
        return IntStream.range(0, count())
                .mapToDouble(j -> Math.abs(excess(j, sample.output(first + j))))
                .max()
                .orElse(0);
    }

    /** Returns by how much a constraint may be missed and still hold. */
    public double tolerance(int j, double value) {
        double usual = Math.max(
                leniency * Math.min(Math.max(tolerances[j], LEAST_TOLERANCE * firstTolerances[j]), measured[j])
                        + roundings[j]
                        + 4 * Math.ulp(value),
                floors[j]);
        // Far out a constraint may be so wild that anything passes for its error. No more than its first range does.
        return declaredTolerance.orElse(ceilings[j] > 0 ? Math.min(usual, ceilings[j]) : usual);
    }

    public boolean hasEquality() {
        return IntStream.range(0, count()).anyMatch(j -> limits.lower(j) == limits.upper(j));
    }

    public boolean hold(Sample sample) {
        int first = sample.outputCount() - count();
        return IntStream.range(0, count())
                .allMatch(j -> Math.abs(excess(j, sample.output(first + j))) <= tolerance(j, sample.output(first + j)));
    }

    /** Returns whether the violations are slight for a point that lies so many scales out, by the first slopes. */
    public boolean nearlyHold(Sample sample, double distance) {
        int first = sample.outputCount() - count();
        return IntStream.range(0, count())
                .allMatch(
                        j -> Math.abs(excess(j, sample.output(first + j))) <= Math.sqrt(NEAR) * distance * ceilings[j]);
    }

    /** Returns how much of the merit can come of rounding the variables, which keeps a point off a constraint. */
    public double grain() {
        return penalty
                * IntStream.range(0, count())
                        .mapToDouble(j -> weights[j] * roundings[j])
                        .max()
                        .orElse(0);
    }

    /** Returns the weighted sum of the violations. */
    double infeasibility(double[] y) {
        int first = y.length - count();
        double sum = 0;
        for (int j = 0; j < weights.length; j++) {
            sum += weights[j] * Math.abs(excess(j, y[first + j]));
        }
        return sum;
    }

    /** Returns the factor on a constraint's violation, which is 0 until it has shown a slope. */
    public double weight(int j) {
        return weights[j];
    }

    /** Returns the factor on the weighted violations. */
    public double penalty() {
        return penalty;
    }

    void setPenalty(double penalty) {
        this.penalty = penalty;
    }

    /** Widens the default tolerances, since steps have failed to meet them. */
    public void relax() {
        leniency = NEAR_ENOUGH / NEAR;
    }

    /** Takes how much a check has found a constraint to change over the function's features, which limits its tolerance. */
    public void measure(int j, double overFeatures) {
        measured[j] = NEAR * overFeatures;
    }

    /** Lets a constraint be missed by as much as its noise can. */
    public void allowForNoise(int j, double deviation) {
        floors[j] = Math.max(floors[j], 3 * deviation);
    }

    /**
     * Takes how much a constraint changes near the centre.
     *
     * @param overScales its change over a move of the variables by their scales
     * @param overFeatures the same by their features
     * @param overUlps the same by their rounding
     */
    void calibrate(int j, double value, double overScales, double overFeatures, double overUlps) {
        tolerances[j] = NEAR * overFeatures;
        roundings[j] = 4 * overUlps;
        if (overScales > 1e-300 && overScales < 1e300) {
            if (ceilings[j] == 0) {
                // The first slope is a secant over the scales, and may be as much too steep as they exceed the
                // features.
                firstTolerances[j] = tolerances[j] * Math.min(overFeatures / overScales, 1);
                ceilings[j] = overScales + roundings[j] + NEAR_ENOUGH * Math.abs(value);
            }
            weights[j] = weights[j] == 0
                    ? 1 / overScales
                    : Vectors.clamp(weights[j], 1 / overScales / SLACK, SLACK / overScales);
        }
        // A violated constraint that has shown no slope yet gets the weight at which its violation is 1.
        double excess = Math.abs(excess(j, value));
        weights[j] = weights[j] == 0 && excess > 1e-300 ? 1 / excess : weights[j];
    }
}

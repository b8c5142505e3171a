package dev.curvet.optimizer.problem;

import java.io.Serializable;

/**
 * How residuals add up to one value.
 *
 * @param parameter the scale of a smooth robust loss, or a quantile's probability
 */
public record LossFunction(LossKind kind, double parameter) implements Serializable {
    /** The losses. The first four are smooth. */
    public enum LossKind {
        SQUARES,
        HUBER,
        SOFT_L1,
        CAUCHY,
        ABSOLUTE,
        QUANTILE,
        MAXIMUM
    }

    public boolean isSmooth() {
        return kind.compareTo(LossKind.CAUCHY) <= 0;
    }

    /** Returns one residual's term. */
    public double term(double r) {
        double size = Math.abs(r);
        double s = parameter;
        return switch (kind) {
            case SQUARES -> r * r;
            case HUBER -> size <= s ? r * r : s * (2 * size - s);
            case SOFT_L1 -> 2 * size * (size / (1 + root(r)));
            case CAUCHY ->
                s * s * (size < 1e100 * s ? StrictMath.log1p((r / s) * (r / s)) : 2 * StrictMath.log(size / s));
            case ABSOLUTE, MAXIMUM -> size;
            case QUANTILE -> r * (r > 0 ? slopeAbove() : slopeBelow());
        };
    }

    /** Returns a smooth term's derivative over the residual, which is its weight in reweighted least squares. */
    public double weight(double r) {
        return switch (kind) {
            case SQUARES -> 2;
            case HUBER -> 2 * Math.min(1, parameter / Math.abs(r));
            case SOFT_L1 -> 2 / root(r);
            case CAUCHY -> 2 / (1 + (r / parameter) * (r / parameter));
            default -> 0;
        };
    }

    /** Returns a smooth term's second derivative. */
    public double curvature(double r) {
        double half = weight(r) / 2;
        return switch (kind) {
            case HUBER -> half < 1 ? 0 : 2;
            case SOFT_L1 -> 2 * half * half * half;
            case CAUCHY -> 2 * half * (2 * half - 1);
            default -> 2 * half;
        };
    }

    /** Returns the slope of a term with a kink, where the residual is negative. */
    public double slopeBelow() {
        return kind == LossKind.QUANTILE ? parameter - 1 : -1;
    }

    public double slopeAbove() {
        return kind == LossKind.QUANTILE ? parameter : 1;
    }

    private double root(double r) {
        double ratio = Math.abs(r) / parameter;
        return ratio > 1e100 ? ratio : Math.sqrt(1 + ratio * ratio);
    }
}

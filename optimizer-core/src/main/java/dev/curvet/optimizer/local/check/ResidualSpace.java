package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.local.state.ValueError;
import dev.curvet.optimizer.problem.OutputRoles;
import dev.curvet.optimizer.problem.Scalarization;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The residuals of a fit near one point, each weighted as its sigma and the loss weigh it there. */
final class ResidualSpace {
    /** A column's error may be at most this share of it, for the standard errors' sake; under noise or jumps, the second. */
    private static final double COARSEST = 1e-3;

    private static final double COARSEST_IN_NOISE = 0.02;

    /** Jumps can be error only if they are below this share of the residuals. */
    private static final double SLIGHT = 0.1;

    private final Accuracy accuracy;
    private final Sample center;
    private final double[] weights;
    private @Nullable ValueError known;
    private double error;

    ResidualSpace(OutputRoles roles, Accuracy accuracy, Sample center) {
        Scalarization goal = roles.goal();
        this.accuracy = accuracy;
        this.center = center;
        this.weights = new double[roles.goalCount(center)];
        Arrays.setAll(weights, i -> Math.sqrt(goal.curvature(i, center.output(i), true) / 2));
    }

    Sample center() {
        return center;
    }

    /** Returns how many residuals count. */
    int count() {
        return (int) Arrays.stream(weights).filter(weight -> weight > 0).count();
    }

    /** Returns the weighted residuals of some outputs. */
    double[] weigh(double[] outputs) {
        double[] weighted = new double[weights.length];
        Vectors.addProducts(weighted, weights, outputs);
        return weighted;
    }

    /** Applies a difference formula to each residual, and weighs the results. */
    double[] weigh(ToDoubleFunction<ToDoubleFunction<Sample>> formula) {
        double[] weighted = new double[weights.length];
        Arrays.setAll(weighted, i -> weights[i] * formula.applyAsDouble(sample -> sample.output(i)));
        return weighted;
    }

    /** Returns errors for all outputs from one draw of each residual's, which may by chance be far too small. */
    double[] spreadOut(ToDoubleFunction<ToDoubleFunction<Sample>> draw, double factor) {
        double[] weighted = weigh(draw);
        double usual = Vectors.norm(weighted) / Math.sqrt(count());
        double[] errors = new double[center.outputCount()];
        Arrays.setAll(
                errors,
                i -> i < weights.length && weights[i] > 0
                        ? factor * StrictMath.hypot(weighted[i], usual) / Math.sqrt(2) / weights[i]
                        : 0);
        return errors;
    }

    /** Returns the norm of the weighted residuals. */
    double size() {
        return Vectors.norm(weigh(center.outputs()));
    }

    /** Returns the norm of their errors. */
    double error() {
        ValueError latest = accuracy.valueError();
        if (!latest.equals(known)) {
            double[] deviations = new double[weights.length];
            Arrays.setAll(deviations, i -> weights[i] * latest.outputs().deviation(i));
            error = Math.max(Vectors.norm(deviations), 1e-300);
            known = latest;
        }
        return error;
    }

    /** Returns the share of a column up to which its error hides no gain that matters. */
    double enough() {
        double hidden = Math.max(
                accuracy.error() / Math.max(center.value(), 1e-300), accuracy.tolerable(1) * accuracy.nearness());
        return Math.min(Math.sqrt(hidden), accuracy.isNoisy() || accuracy.hasJumps() ? COARSEST_IN_NOISE : COARSEST);
    }

    boolean isSlight(double jump) {
        return jump <= SLIGHT * size();
    }

    /**
     * Orthonormal columns.
     *
     * @param errors the error of each
     */
    record Span(List<double[]> columns, List<Double> errors) {
        static final Span EMPTY = new Span(List.of(), List.of());

        boolean isEmpty() {
            return columns.isEmpty();
        }

        /** Returns how much of each column a vector holds. */
        double[] shares(double[] vector) {
            return columns.stream()
                    .mapToDouble(column -> Vectors.dot(column, vector))
                    .toArray();
        }

        /** Returns what the columns leave of a vector. */
        double[] rest(double[] vector) {
            double[] rest = vector.clone();
            columns.forEach(column -> Vectors.addScaled(rest, -Vectors.dot(column, rest), column));
            return rest;
        }

        /** Returns the error that the columns' errors bring into the rest of a vector. */
        double leak(double[] vector) {
            double[] shares = shares(vector);
            Arrays.setAll(shares, k -> shares[k] * errors.get(k));
            return Vectors.norm(shares);
        }
    }
}

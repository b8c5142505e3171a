package dev.curvet.optimizer.outer.fit;

import dev.curvet.hessian.dense.Reflections;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.local.Answer;
import dev.curvet.optimizer.local.check.Sensitivities;
import dev.curvet.optimizer.local.state.Termination.Cause;
import java.util.Arrays;
import java.util.List;

/** Signs that a fit has missed its data. They only decide whether to spend evaluations, and no verdict rests on them. */
record Misfit(Residuals residuals) {
    /** A fit is poor if it leaves this share of the data's spread. */
    private static final double UNEXPLAINED = 0.02;

    /** Below this share, what is left does not matter whatever it looks like. */
    private static final double NOTHING = 1e-12;

    /** Neighbouring residuals of a right model correlate by less than this, or than three times what chance gives up to a half. */
    private static final double CORRELATED = 0.3;

    /** An estimate is in doubt if its standard error is this share of it. */
    private static final double VAGUE = 0.2;

    /** Returns whether some residuals are a poor fit to data of some spread. */
    boolean isPoor(double[] misfit, double spread) {
        double value = residuals.valueOf(misfit);
        return value > UNEXPLAINED * spread || (value > NOTHING * spread && hasPattern(misfit));
    }

    /** Returns whether a poor fit is beyond what scatter in the data could explain. */
    boolean isFarOff(double[] misfit, double spread) {
        return residuals.valueOf(misfit) > (hasPattern(misfit) ? UNEXPLAINED : 0.5) * spread;
    }

    /** Returns the loss of the best constant, given the residuals of no model at all. */
    double spread(double[] data) {
        LinearFit constant = new LinearFit(data, new double[][] {residuals.factors()});
        return residuals.valueOf(constant.at(constant.solve(residuals, List.of())));
    }

    /** Returns whether the residuals run in waves, as those of a wrong curve through ordered data do. */
    boolean hasPattern(double[] misfit) {
        double[] r = tempered(misfit);
        double size = Vectors.norm(r);
        double sum = 0;
        for (int i = 1; i < r.length; i++) {
            sum += (r[i - 1] / size) * (r[i] / size);
        }
        return sum > Math.max(CORRELATED, Math.min(3 / Math.sqrt(r.length), 0.5));
    }

    /** The residuals with outliers held in as the loss holds them. */
    private double[] tempered(double[] misfit) {
        double[] r = new double[misfit.length];
        for (int i = 0; i < r.length; i++) {
            r[i] = misfit[i] * residuals.loss().weight(misfit[i]) / 2;
        }
        return r;
    }

    /** Returns whether a search has run off, or has ended where some combination of variables has no effect. */
    boolean isDegenerate(Answer answer) {
        return !answer.runaways().isEmpty()
                || !answer.ineffective().isEmpty()
                || vagueness(answer) == Double.POSITIVE_INFINITY;
    }

    /** Returns whether an answer deserves a second look, by what its check has measured. */
    boolean isInDoubt(Answer answer) {
        if (!answer.is(Cause.CONVERGED)) {
            return true;
        }
        if (isRoot(answer)) {
            return false;
        }
        return !answer.ineffective().isEmpty()
                || hasPattern(residuals.at(answer.sample()))
                || vagueness(answer) > VAGUE;
    }

    /** Whether the residuals are next to nothing beside what the check's tiny moves made of them. */
    private boolean isRoot(Answer answer) {
        Sensitivities measured = answer.sensitivities();
        double size = Vectors.norm(residuals.at(answer.sample()));
        return size == 0
                || measured == null
                || measured.slopes().isEmpty()
                || measured.slopes().stream().anyMatch(slopes -> size < 1e-4 * Vectors.norm(residuals.weigh(slopes)));
    }

    /** Returns the largest standard error as a share of its estimate, which is infinite if one is undetermined. */
    private double vagueness(Answer answer) {
        Sensitivities measured = answer.sensitivities();
        if (measured == null) {
            return 0;
        }
        int count = measured.moves().size();
        Reflections span = new Reflections(1e-7);
        double[] lengths = new double[count];
        for (int k = 0; k < count; k++) {
            double[] column = residuals.weigh(measured.slopes().get(k));
            lengths[k] = Vectors.norm(column);
            if (!(lengths[k] > 3 * measured.errors()[k]) || !span.add(Vectors.over(column, lengths[k]))) {
                return Double.POSITIVE_INFINITY;
            }
        }
        double[] x = answer.sample().point();
        double deviation = Vectors.norm(tempered(residuals.at(answer.sample())))
                / Math.sqrt(Math.max(residuals.count() - count, 1));
        double largest = 0;
        double[] rates = new double[count];
        for (int i = 0; i < x.length; i++) {
            int variable = i;
            Arrays.setAll(rates, k -> measured.moves().get(k)[variable] / lengths[k]);
            double error = deviation * Vectors.norm(span.leastNorm(rates, residuals.count()));
            largest = error > largest * Math.abs(x[i]) ? Math.min(error / Math.abs(x[i]), Double.MAX_VALUE) : largest;
        }
        return largest;
    }
}

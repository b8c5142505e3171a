package dev.curvet.optimizer.local.kink;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.error.OutputErrors;
import dev.curvet.optimizer.local.state.SearchState;
import java.util.List;

/** The error of each term near a centre, with what the rounding of the variables adds on a slope. */
final class TermErrors {
    /** A value near 0 says little of how many digits larger ones have. They are taken to have this share at the least. */
    private static final double FEWEST_DIGITS = 1e-5;

    /** A value within this many roundings of its terms has vanished. */
    private static final double VANISHED = 100;

    /** A value is next to nothing below this many times the square of the tolerance, as a share of its change over a scale. */
    private static final double NOTHING = 1e3;

    private static final double EPSILON = Math.ulp(1.0);

    private final MeritTerms terms;
    private final Sample center;
    private final double[] errors;
    private final double[] shares;
    private final double[] slopes;
    private final OutputErrors outputs;
    private final double tolerance;

    /** For each constraint, how much it changes when the variables are rounded. */
    private final double[] grains;

    /** Takes the outputs' errors, and for each term some gradients nearby. */
    TermErrors(
            SearchState state, MeritTerms terms, Sample center, OutputErrors outputs, List<List<double[]>> gradients) {
        this.terms = terms;
        this.center = center;
        this.outputs = outputs;
        this.tolerance = state.problem().tolerance();
        this.grains = new double[state.merit().constraints().count()];
        this.errors = new double[terms.count()];
        this.shares = new double[terms.count()];
        this.slopes = new double[terms.count()];
        double[] x = center.point();
        double[] scales = state.scales().scales(x);
        for (int t = 0; t < errors.length; t++) {
            double grain = 0;
            for (double[] gradient : gradients.get(t)) {
                slopes[t] = Math.max(slopes[t], Vectors.norm(Metric.product(gradient, scales)));
                grain = Math.max(grain, EPSILON * Vectors.norm(Metric.product(gradient, x)));
            }
            if (t > 0) {
                grains[terms.side(t).constraint()] = grain;
            }
            double size = Math.abs(terms.output(t, center));
            double deviation = Math.max(terms.deviation(t, center, outputs), Math.max(Math.ulp(size), 1e-300));
            // Terms as large as the slope over a scale may have cancelled, unless that would cost the value its digits.
            double cancelled = EPSILON * slopes[t];
            cancelled = size > VANISHED * cancelled
                    ? Math.min(cancelled, state.problem().tolerance() * size / VANISHED)
                    : cancelled;
            errors[t] = deviation + Math.max(grain, cancelled);
            shares[t] = deviation > Math.max(grain, cancelled) || size < VANISHED * errors[t]
                    ? Math.min(deviation / size, FEWEST_DIGITS)
                    : EPSILON;
        }
    }

    /**
     * Returns the gain that the tolerance allows to be left: a share of both the value and its change over a scale, or
     * all of a value that is next to nothing beside that change.
     */
    double tolerable() {
        double size = Math.abs(terms.value(0, center));
        double nothing = Math.min(NOTHING * tolerance, 0.01) * tolerance * slopes[0];
        return size <= nothing ? nothing : tolerance / 10 * Math.min(size, slopes[0]);
    }

    double ofOutput(int output) {
        return outputs.deviation(output);
    }

    /** Returns how far a constraint may miss limits that are some way apart. */
    double allowance(int constraint, Sample sample, double width) {
        int output = sample.outputCount() - grains.length + constraint;
        return outputs.allowance(output, sample.output(output), width) + 2 * grains[constraint];
    }

    /** Returns a term's error where it has changed by some amount, if it has no more digits there. */
    double beyond(int term, double change) {
        return errors[term] + shares[term] * Math.abs(change);
    }

    double at(int term, Sample sample) {
        return beyond(term, terms.value(term, sample) - terms.value(term, center));
    }

    /** Returns the error of the merit where it has changed by some amount. Only constraints that are that near count. */
    double ofMerit(double change) {
        double sum = beyond(0, change);
        for (int t = 1; t < errors.length; t++) {
            double price = terms.price(t);
            sum += isNear(t, change) ? price * beyond(t, change / price) : 0;
        }
        return sum;
    }

    /** Returns the steepest slope of the merit over a scale. */
    double steepness() {
        double steepest = slopes[0];
        for (int t = 1; t < errors.length; t++) {
            steepest = isNear(t, 0) ? Math.max(steepest, terms.price(t) * slopes[t]) : steepest;
        }
        return steepest;
    }

    private boolean isNear(int term, double change) {
        double price = terms.price(term);
        return price > 0 && price * (terms.value(term, center) + VANISHED * errors[term]) >= -Math.abs(change);
    }
}

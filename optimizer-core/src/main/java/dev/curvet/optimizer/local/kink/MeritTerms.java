package dev.curvet.optimizer.local.kink;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.error.OutputErrors;
import dev.curvet.optimizer.merit.Merit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The functions whose kinks are modelled apart, since those of a sum are so many more. Term 0 is the goal. Each other is
 * the amount by which a constraint exceeds one of its limits, and has a price where that is positive.
 */
final class MeritTerms {
    /** A price moves by this factor, and stays within the second of the first one. */
    private static final double STEER = 3;

    private static final double RANGE = 1e6;

    /** A price rises once the multiplier is this share of it. */
    private static final double SATURATED = 0.8;

    private final Merit merit;
    private final List<LimitSide> sides = new ArrayList<>();
    private final double[] prices;

    /** For each constraint, the price at which its slope and the goal's were first level. */
    private final double[] fairPrices;

    /** One limit of a constraint. The sign is positive for an upper one. */
    record LimitSide(int constraint, double sign, double limit) {}

    MeritTerms(Merit merit) {
        this.merit = merit;
        Bounds limits = merit.constraints().sides();
        for (int j = 0; j < limits.dimension(); j++) {
            for (LimitSide side :
                    List.of(new LimitSide(j, 1, limits.upper(j)), new LimitSide(j, -1, limits.lower(j)))) {
                if (Double.isFinite(side.limit) && !merit.barriers().contains(j)) {
                    sides.add(side);
                }
            }
        }
        prices = new double[count()];
        Arrays.setAll(
                prices,
                t -> t == 0 ? 1 : merit.penalty().factor() * merit.penalty().weight(side(t).constraint));
        fairPrices = prices.clone();
    }

    int count() {
        return 1 + sides.size();
    }

    LimitSide side(int term) {
        return sides.get(term - 1);
    }

    /** Returns whether the goal is a smooth loss, so that its residuals' slopes give it a curvature. */
    boolean isSmoothFit() {
        return merit.goal().isFit() && !merit.goal().hasKinks();
    }

    double price(int term) {
        return prices[term];
    }

    boolean isEquality(int term) {
        return merit.constraints().isEquality(side(term).constraint);
    }

    /** Sets the first prices by one gradient of each term. The loop's own may have been misled by the kinks. */
    void priceBy(List<List<double[]>> gradients, double[] scales) {
        double[] slopes = gradients.stream()
                .mapToDouble(some -> Vectors.norm(Metric.product(some.get(0), scales)))
                .toArray();
        for (int t = 1; t < count(); t++) {
            double level = slopes[0] / slopes[t];
            fairPrices[t] = level > 0 && level < 1e150 ? level : prices[t] > 0 ? prices[t] : 1;
            prices[t] = STEER * fairPrices[t];
        }
    }

    /**
     * Keeps each price some way above its constraint's multiplier, and returns whether one has risen.
     *
     * @param weights the multipliers of each term's pieces in a step, which for a constraint end with that of the level 0
     */
    boolean steer(double[][] weights) {
        double[] usage = new double[merit.constraints().count()];
        for (int t = 1; t < count(); t++) {
            usage[side(t).constraint] += side(t).sign * (1 - weights[t][weights[t].length - 1]);
        }
        boolean risen = false;
        for (int t = 1; t < count(); t++) {
            double used = Math.abs(usage[side(t).constraint]);
            if (used > SATURATED && prices[t] < RANGE * fairPrices[t]) {
                prices[t] *= STEER;
                risen = true;
            } else if (used > 0 && used < SATURATED / (STEER * STEER * STEER) && prices[t] > fairPrices[t] / RANGE) {
                prices[t] /= STEER;
            }
        }
        return risen;
    }

    double value(int term, Sample sample) {
        if (sample.failed()) {
            return Double.NaN;
        }
        return term == 0 ? output(0, sample) : side(term).sign * (output(term, sample) - side(term).limit);
    }

    /** Returns the goal, or a constraint as the function gave it. */
    double output(int term, Sample sample) {
        if (term > 0) {
            return merit.constraints().of(side(term).constraint, sample);
        }
        return merit.roles().isConstrained() ? merit.roles().goalOf(sample.outputs()) : sample.value();
    }

    /** Returns a term's error, given those of the outputs. */
    double deviation(int term, Sample sample, OutputErrors errors) {
        return term == 0
                ? merit.deviation(sample, errors::deviation, j -> false)
                : errors.deviation(merit.roles().goalCount(sample) + side(term).constraint);
    }

    /** Returns the goal plus the price of the violations; NaN for a sample that failed. */
    double merit(Sample sample) {
        double sum = value(0, sample);
        for (int t = 1; t < count(); t++) {
            sum += prices[t] * Math.max(value(t, sample), 0);
        }
        return sum;
    }
}

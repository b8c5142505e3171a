package dev.curvet.optimizer.local.start;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.task.Task;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Finds out whether a fit's first step has jumped over a feature, as a tenth of a spectral line's place jumps over the line.
 * Such a variable's size says nothing of how far it may move.
 *
 * @param from where the step began
 * @param to where it ended
 */
record FeatureWidth(SearchState state, Sample from, Sample to) {
    /** Each shorter step is this share of the last. */
    private static final double SHORTER = 1e-3;

    private static final double SHORTEST = 1e-10;

    /** The step has jumped if the slope up close would have changed the residuals by this many times what it did. */
    private static final double STEEPER = 8;

    /** The slope must hold at this share of the width, to within the other share, which noise and rounding do not. */
    private static final double INSIDE = 0.1;

    private static final double AGREEMENT = 0.4;

    /** Returns the norm of the step's change in the weighted residuals. */
    double change() {
        return Vectors.norm(changes(to));
    }

    /** Returns whether the step has spoilt the fit, by more than some change and much of the residuals' own size. */
    boolean standsOut(double least) {
        return to.value() > from.value() && change() > Math.max(least, Vectors.norm(weigh(from.outputs())) / 3);
    }

    /** Returns the feature's width as a share of the step, if the step has jumped over one. */
    Task<OptionalDouble> measure() {
        return measure(SHORTER);
    }

    private Task<OptionalDouble> measure(double share) {
        return at(share).then(near -> {
            double ratio = near.failed() ? 0 : Vectors.norm(changes(near)) / change();
            if (ratio > 0.5 && share > SHORTEST) {
                return measure(share * SHORTER);
            }
            double width = share / ratio;
            if (!(width < 1 / STEEPER)) {
                return Task.done(OptionalDouble.empty());
            }
            // The second sample must differ from the first in length, or it would confirm nothing.
            double second = ratio > INSIDE / 2 ? share / 4 : INSIDE * width;
            return at(second).map(other -> {
                double[] expected = Vectors.times(second / share, changes(near));
                boolean agrees = !other.failed()
                        && Vectors.norm(Vectors.minus(changes(other), expected)) < AGREEMENT * Vectors.norm(expected);
                return agrees ? OptionalDouble.of(width) : OptionalDouble.empty();
            });
        });
    }

    private Task<Sample> at(double share) {
        double[] x = from.point();
        return state.history()
                .evaluate(List.of(Vectors.plus(x, share, Vectors.minus(to.point(), x))))
                .map(samples -> samples.get(0));
    }

    private double[] changes(Sample sample) {
        return weigh(Vectors.minus(sample.outputs(), from.outputs()));
    }

    private double[] weigh(double[] outputs) {
        double[] weighted = new double[state.merit().roles().goalCount(from)];
        for (int i = 0; i < weighted.length; i++) {
            weighted[i] = state.merit().goal().factor(i) * outputs[i];
        }
        return weighted;
    }
}

package dev.curvet.optimizer.local.state;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.error.OutputErrors;
import dev.curvet.optimizer.merit.Merit;
import dev.curvet.optimizer.merit.Penalty;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * How finely a search's merit can be told apart near a point.
 *
 * @param deviation the error of one value, propagated from those of the outputs
 * @param grain the rise that comes of rounding a minimum to the nearest doubles
 */
public record ValueError(OutputErrors outputs, double deviation, double grain) {
    /** A difference of a few values is real once it is this many times the error of one. */
    private static final double SIGNIFICANT = 4;

    /** Propagates the outputs' errors, and adds to a grain what keeps a point off its constraints. */
    public static ValueError of(SearchState state, Sample center, OutputErrors outputs, double grain) {
        Merit merit = state.merit();
        IntPredicate binds = state.binding(center);
        Penalty penalty = merit.penalty();
        double offLimits = IntStream.range(0, merit.constraints().count())
                .filter(binds)
                .mapToDouble(j -> SIGNIFICANT * penalty.factor() * penalty.weight(j) * penalty.rounding(j))
                .max()
                .orElse(0);
        double least = Math.max(2 * Math.ulp(center.value()), 1e-300);
        return new ValueError(
                outputs, Math.max(merit.deviation(center, outputs::deviation, binds), least), grain + offLimits);
    }

    public boolean noisy() {
        return outputs.noisy();
    }

    /** Returns the least difference of values that is real. */
    public double significant() {
        return SIGNIFICANT * deviation;
    }

    /** Returns the least gain that is real, and that a step can be placed finely enough to make. */
    public double leastGain() {
        return significant() + grain;
    }
}

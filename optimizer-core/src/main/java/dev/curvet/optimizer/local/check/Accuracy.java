package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.error.OutputErrors;
import dev.curvet.optimizer.error.Quantization;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.local.state.ValueError;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a check can resolve, and what it need not. It rests on the point alone: its value, the errors of its outputs,
 * and the tolerance. The errors rise as the check finds more of them.
 */
final class Accuracy {
    /** A second difference shows through once it is this many times the error; under noise, this many deviations. */
    private static final double VISIBLE = 1e4;

    private static final double VISIBLE_IN_NOISE = 30;

    /** Among rounded values, whose third differences must stay below a tenth of it for couplings to show. */
    private static final double VISIBLE_IN_JUMPS = 120;

    /** Values are coarse if their error is above this share of the function's range nearby. */
    private static final double COARSE = 1e-9;

    /** Jumps can be error only if they are below this share of the value and of that range. Larger ones are features. */
    private static final double SLIGHT = 0.03;

    /** A value near 0 says little of how many digits larger ones have. They are taken to have this share at the least. */
    private static final double FEWEST_DIGITS = 1e-5;

    /** What is left after a Newton step is a bound, and about this many times too large at the default tolerance. */
    private static final double BOUND = 10;

    private final SearchState state;
    private final Sample center;
    private final double relief;
    private final double[] sizes;
    private final double[] scales;
    private ValueError error;
    private boolean jumps;
    private boolean descended;
    private double largest;

    Accuracy(SearchState state, Sample center, ValueError error) {
        this.state = state;
        this.center = center;
        this.relief = state.relief(center);
        this.sizes = state.scales().sizes(center.point());
        this.scales = state.scales().scales(center.point());
        this.error = error;
        this.jumps = state.run().errors().hasJumpsAt(center);
        this.largest = error();
    }

    /** Returns a guess of the function's range nearby, which only decides what lengths are tried first. */
    double relief() {
        return relief;
    }

    boolean isNoisy() {
        return error.noisy();
    }

    boolean isFit() {
        return state.merit().goal().isFit();
    }

    boolean hasJumps() {
        return jumps;
    }

    boolean isCoarse() {
        return jumps || error.deviation() > COARSE * relief;
    }

    /** Returns the error of one value, with what the rounding of the variables adds to it. */
    double error() {
        return error.leastGain() / 4;
    }

    /** Returns the error of a value that differs from the centre's by some change, if it has no more digits. */
    double errorOf(double change) {
        return error() + change * Math.min(error.deviation() / Math.abs(center.value()), FEWEST_DIGITS);
    }

    /** Returns whether the error has doubled beyond all that it was when this was last so, and lengths must be sought anew. */
    boolean hasGrown() {
        boolean grown = error() > 2 * largest;
        largest = grown ? error() : largest;
        return grown;
    }

    ValueError valueError() {
        return error;
    }

    /** Returns whether jumps of the value are small enough to be its error. */
    boolean isSlight(double jump) {
        return jump <= SLIGHT * Math.min(Math.abs(center.value()), relief);
    }

    /** Takes note that the outputs move in jumps, as they do when a step of their computation is rounded or adaptive. */
    void noteJumps(double[] sizesOfJumps, double ofValue) {
        update(error.outputs().atLeast(sizesOfJumps));
        error = new ValueError(error.outputs(), Math.max(error.deviation(), ofValue), error.grain());
        state.run().errors().noteJumps(center, error.outputs().scatter());
        jumps = true;
    }

    /** Reads the rounding of the outputs off a stencil's samples. */
    void readRounding(List<Sample> samples) {
        if (isFit()
                && !state.merit().roles().isConstrained()
                && Quantization.showsOnlyArithmetic(center, error.outputs().units())) {
            return;
        }
        update(error.outputs()
                .withUnits(Quantization.units(
                        center, samples, state.merit().roles().goalCount(center))));
    }

    private void update(OutputErrors outputs) {
        double deviation = ValueError.of(state, center, outputs, 0).deviation();
        error = new ValueError(outputs, jumps ? Math.max(deviation, error.deviation()) : deviation, error.grain());
    }

    /** Takes note of a gain that comes of rounding the variables alone. */
    void raiseGrain(double grain) {
        error = new ValueError(error.outputs(), error.deviation(), Math.max(error.grain(), grain));
    }

    /** Takes note that the check has moved on to a smaller value, whose error may be as much smaller. */
    void descend(double from, double to) {
        if (Math.abs(to) < Math.abs(from) / 2 && Math.abs(from) > 4 * significant()) {
            error = new ValueError(
                    error.outputs(), Math.max(Math.abs(to / from) * error.deviation(), 1e-300), error.grain());
            descended = true;
        }
    }

    /** Returns whether an axis may only seem flat, for an error that has since fallen, or for features that were taken for jumps. */
    boolean doubtsFlats() {
        return jumps || descended;
    }

    /** Returns the least difference of values that is real, and that a step can be placed finely enough to make. */
    double significant() {
        return error.leastGain();
    }

    /** Returns the least second difference that tells anything. */
    double barelyVisible() {
        return VISIBLE_IN_NOISE * error();
    }

    /** Returns the least second difference on which a Hessian can rest. */
    double visible() {
        return isNoisy() ? barelyVisible() : (isCoarse() ? VISIBLE_IN_JUMPS : VISIBLE) * error();
    }

    /** Returns the second difference to aim at, well above the least. */
    double ample() {
        return visible() * Math.sqrt(visible() / error()) / (isCoarse() && !isNoisy() ? 2 : 1);
    }

    double stepShare() {
        return state.problem().stencilShare();
    }

    double tolerance() {
        return state.problem().tolerance();
    }

    /** Returns the share of the variables' sizes, and of the function's features, within which the minimum must lie. */
    double resolution() {
        return Math.max(tolerance(), BOUND * stepShare() * stepShare());
    }

    /** Returns the share of the same within which a quadratic is taken to stay as it was measured. */
    double nearness() {
        return Math.sqrt(BOUND * resolution());
    }

    /** Returns the gain that may be left beside a value, however small its error. */
    double tolerable(double value) {
        return tolerance() / 100 * Math.abs(value);
    }

    /** Returns a move as a share of the variables' sizes. */
    double relative(double[] move) {
        return IntStream.range(0, move.length)
                .mapToDouble(i -> Math.abs(move[i]) / sizes[i])
                .max()
                .orElse(0);
    }

    /** Returns a move with each variable's change as a share of its scale. */
    double[] inScales(double[] move) {
        return IntStream.range(0, move.length)
                .mapToDouble(i -> move[i] / scales[i])
                .toArray();
    }

    double[] inVariables(double[] shares) {
        return IntStream.range(0, shares.length)
                .mapToDouble(i -> shares[i] * scales[i])
                .toArray();
    }

    /** Returns whether a change is near what the error allows to be seen. */
    boolean isErrorLimited(double change) {
        return change <= 1e2 * (barelyVisible() + significant());
    }

    /** Returns the longest step, in scales. Among coarse values a variable may show an effect only far beyond its size. */
    double longestStep() {
        double size = Math.abs(center.value());
        boolean dark = isNoisy() || (isCoarse() && size > visible() && error.deviation() > COARSE * size);
        return state.problem().lookFar() ? (dark ? ValleyWalk.REACH_IN_THE_DARK : 1) : 0.03;
    }
}

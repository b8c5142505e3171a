package dev.curvet.optimizer.local.check;

import dev.curvet.optimizer.local.noise.ValueError;
import dev.curvet.optimizer.local.state.SearchState;

/** What a check can resolve, and what it need not. The error of the values rises as the check finds more of it. */
final class Accuracy {
    /** A second difference shows through once it is this many times the error; under noise, this many deviations. */
    private static final double VISIBLE = 1e4;

    private static final double VISIBLE_IN_NOISE = 30;

    /** Among rounded values, whose third differences must stay below a tenth of it for couplings to show. */
    private static final double VISIBLE_IN_JUMPS = 120;

    private final SearchState state;
    private final double[] x;
    private final double decrease;
    private ValueError error;
    private boolean coarse;

    Accuracy(SearchState state, double[] x, double decrease, ValueError error) {
        this.state = state;
        this.x = x;
        this.decrease = decrease;
        this.error = error;
    }

    /** Returns how far the search has come down. */
    double decrease() {
        return decrease;
    }

    boolean isNoisy() {
        return error.noisy();
    }

    /** Returns whether the values have been found to move in jumps. */
    boolean isCoarse() {
        return coarse;
    }

    /** Returns the error of one value. */
    double error() {
        return error.deviation();
    }

    /** Takes note that the values move in jumps of some size, which a function that is rounded does. */
    void raiseError(double jump) {
        error = new ValueError(Math.max(error(), jump), error.grain(), isNoisy());
        coarse = true;
    }

    /** Takes note of a gain that comes of rounding the variables alone. */
    void raiseGrain(double grain) {
        error = new ValueError(error(), Math.max(error.grain(), grain), isNoisy());
    }

    ValueError valueError() {
        return error;
    }

    /** Returns the least difference of values that is real. */
    double significant() {
        return error.significant();
    }

    double leastGain() {
        return error.leastGain();
    }

    /** Returns the least second difference that tells anything. */
    double barelyVisible() {
        return VISIBLE_IN_NOISE * error();
    }

    /** Returns the least second difference on which a Hessian can rest. */
    double visible() {
        return isNoisy() ? barelyVisible() : (coarse ? VISIBLE_IN_JUMPS : VISIBLE) * error();
    }

    /** Returns the second difference to aim at, well above the least. */
    double ample() {
        return visible() * Math.sqrt(visible() / error());
    }

    /** Returns a stencil's step as a share of the function's features: at the root of the tolerance, it ends within it. */
    double stepShare() {
        return Math.sqrt(state.setup().tolerance());
    }

    /** Returns the second difference that steps of that share are expected to give. */
    double usualRise() {
        return state.setup().tolerance() * decrease;
    }

    double negligibleGain() {
        return stepShare() * usualRise();
    }

    /** Returns whether a change is near what the error allows to be seen, and small beside the decrease. */
    boolean isErrorLimited(double change) {
        return change <= Math.min(1e2 * (barelyVisible() + leastGain()), stepShare() * decrease);
    }

    /** Returns whether a gain stands out from the error, and is not small beside the decrease. */
    boolean isSubstantial(double gain) {
        return gain > Math.max(barelyVisible(), stepShare() * decrease);
    }

    /** Returns whether the error is so large that a substantial gain could hide in it. */
    boolean hidesGains() {
        return !isSlight(error());
    }

    /** Returns whether an error would hide no substantial gain. */
    boolean isSlight(double deviation) {
        return VISIBLE_IN_NOISE * deviation <= stepShare() * decrease;
    }

    /** Returns the longest step, in scales, along which the function shows nothing. */
    double longestStep() {
        return state.setup().lookFar() ? (isNoisy() ? 8 : 1) : 0.03;
    }

    /**
     * Returns whether a change of value is too small to matter, and so is the move that brings it. It ends the search
     * at a degenerate minimum, which has no features of its own by which to judge.
     */
    boolean isNegligible(double change, double[] point) {
        return change <= negligibleGain() && state.scales().isWithin(stepShare(), x, point);
    }
}

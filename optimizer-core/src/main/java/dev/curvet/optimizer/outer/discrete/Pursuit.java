package dev.curvet.optimizer.outer.discrete;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.state.SearchState;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Watches a continuous search that has a value to beat, and tells when it cannot. That is when a stretch of evaluations
 * has closed little of the gap, is not gathering speed, and the latest of them were no wild tries. Under constraints it goes by the merit, whose
 * least value is no higher than the least feasible one.
 */
final class Pursuit {
    /** Under noise a search needs this many times the evaluations to get as far. */
    private static final int NOISY = 4;

    /**
     * When to give up.
     *
     * @param gradients the length of a stretch
     * @param gain the share of the gap that it must close
     * @param rise the share of the gap above the centre from which a try is wild
     */
    private record Rule(int gradients, double gain, double rise) {}

    /** This one only steers the search. A verdict rests on the other, which costs hardly less than going to the end. */
    private static final Rule QUICK = new Rule(1, 0.2, 1);

    private static final Rule THOROUGH = new Rule(3, 1e-3, 0.02);

    private final SearchState state;
    private final Slice slice;
    private final double record;
    private final Rule rule;

    /** The centre after each number of evaluations. */
    private final TreeMap<Integer, Sample> centers = new TreeMap<>();

    private boolean abandoned;

    Pursuit(SearchState state, Slice slice, double record, Cell.Depth depth) {
        this.state = state;
        this.slice = slice;
        this.record = record;
        this.rule = depth == Cell.Depth.QUICK ? QUICK : THOROUGH;
    }

    /** Begins to watch, after a design that counts as one gradient. */
    void begin(Sample start, int credit) {
        centers.put(slice.evaluations() - credit, start);
    }

    boolean isHopeless(Region region) {
        int gradient = slice.dimension() + 1;
        int stretch = rule.gradients * gradient * (state.isNoisy() ? NOISY : 1);
        Sample center = state.merit().rank(region.center());
        centers.put(slice.evaluations(), center);
        Map.Entry<Integer, Sample> before = centers.floorEntry(slice.evaluations() - stretch);
        double gap = center.value() - record;
        if (before == null || !(gap > 0)) {
            return false;
        }
        double gain = Math.abs(state.merit().rank(before.getValue()).value() - center.value());
        Sample midway = Objects.requireNonNull(centers.floorEntry(slice.evaluations() - stretch / 2))
                .getValue();
        boolean gathering = rule.gradients > 1
                && !state.isNoisy()
                && state.merit().rank(midway).value() - center.value() > 0.75 * gain + Cells.rounding(center);
        List<Sample> recent = state.history().recent();
        int latest = Math.min(1 + (rule.gradients - 1) * gradient / 2, recent.size());
        abandoned = !gathering
                && gain < rule.gain * gap + state.noiseAt(center) / 2
                && recent.subList(recent.size() - latest, recent.size()).stream()
                        .allMatch(sample -> state.isNoisy() || sample.value() - center.value() < rule.rise * gap);
        return abandoned;
    }

    /** Returns whether the search was told to stop. */
    boolean wasAbandoned() {
        return abandoned;
    }
}

package dev.curvet.optimizer.outer.discrete;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.state.SearchState;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Watches a continuous search that has a value to beat, and tells when it cannot. That is when a stretch of evaluations
 * has closed little of the gap, and the latest of them were no wild tries. Under constraints it goes by the merit, whose
 * least value is no higher than the least feasible one.
 */
final class Pursuit {
    /** Under noise a search needs this many times the evaluations to get as far. */
    private static final int NOISY = 4;

    private final SearchState state;
    private final Slice slice;
    private final double record;
    private final boolean thorough;

    /** The centre after each number of evaluations. */
    private final TreeMap<Integer, Sample> centers = new TreeMap<>();

    private boolean abandoned;

    Pursuit(SearchState state, Slice slice, double record, boolean thorough) {
        this.state = state;
        this.slice = slice;
        this.record = record;
        this.thorough = thorough;
    }

    /** Begins to watch, after a design that counts as one gradient. */
    void begin(Sample start, int credit) {
        centers.put(slice.evaluations() - credit, start);
    }

    boolean isHopeless(Region region) {
        int gradient = slice.dimension() + 1;
        int stretch = (thorough ? 2 * gradient : gradient) * (state.isNoisy() ? NOISY : 1);
        Sample center = state.merit().rank(region.center());
        centers.put(slice.evaluations(), center);
        Map.Entry<Integer, Sample> before = centers.floorEntry(slice.evaluations() - stretch);
        double gap = center.value() - record;
        if (before == null || !(gap > 0)) {
            return false;
        }
        double noise = state.noiseAt(center);
        double share = thorough ? 0.02 : gap > 0 ? 0.2 : 0;
        gap = Math.abs(gap);
        double wild = (thorough ? 0.2 : 1) * gap;
        List<Sample> recent = state.history().recent();
        abandoned = Math.abs(state.merit().rank(before.getValue()).value() - center.value()) < share * gap + noise / 2
                && recent.subList(Math.max(recent.size() - (thorough ? gradient : 1), 0), recent.size()).stream()
                        .allMatch(sample -> state.isNoisy() || sample.value() - center.value() < wild);
        return abandoned;
    }

    /** Returns whether the search was told to stop. */
    boolean wasAbandoned() {
        return abandoned;
    }
}

package dev.curvet.optimizer.outer;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.archive.Incumbent;
import dev.curvet.optimizer.local.state.SampleHistory;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.local.state.SearchState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Hands earlier evaluations to the first search, and tells whether they are those of a run that had finished. */
public final class WarmStart {

    /** A run had finished if its last this many times n + 1 evaluations gained seldom, and next to nothing. */
    private static final int IDLE_GRADIENTS = 3;

    private static final int SELDOM = 3;
    private static final double NEXT_TO_NOTHING = 1e-3;

    /** Samples that are nearer each other than this many scales tell a model nothing more, and spoil its fit. */
    private static final double APART = 1e-5;

    /** Without noise, the outputs of such samples agree to this share. */
    private static final double AGREEMENT = 1e-4;

    /** A search that has settled evaluates points this close. */
    private static final double SETTLED = 1e-9;

    private WarmStart() {}

    /** Adds the samples nearest the best one, the nearest last. Returns whether the record looks finished. */
    public static boolean inherit(SearchState state) {
        SearchProblem problem = state.problem();
        List<Sample> earlier = problem.earlier();
        int[] indices =
                IntStream.range(0, earlier.size()).filter(problem.inherited()).toArray();
        Incumbent best = new Incumbent(state.run().feasibility()::compareRanked);
        Sample first = null;
        Sample beforeEnd = null;
        int lateGains = 0;
        for (int k = 0; k < indices.length; k++) {
            boolean gained = best.offer(earlier.get(indices[k]));
            first = first == null ? best.sample().orElse(null) : first;
            if (k + IDLE_GRADIENTS * (problem.dimension() + 1) < indices.length) {
                beforeEnd = best.sample().orElse(null);
            } else if (gained) {
                lateGains++;
            }
        }
        if (first == null) {
            return false;
        }
        Sample lowest = best.sample().orElseThrow();
        double[] x = lowest.point();
        if (problem.roles().isConstrained() && settledElsewhere(state, x)) {
            return false;
        }
        double[] distances = Arrays.stream(indices)
                .mapToDouble(k -> state.scales().distance(x, earlier.get(k).point()))
                .toArray();
        List<Sample> nearest = new ArrayList<>(List.of(lowest));
        IntStream.range(0, indices.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> distances[k]))
                .limit(SampleHistory.KEPT - 1)
                .map(k -> earlier.get(indices[k]))
                .filter(sample -> nearest.stream().noneMatch(kept -> areWithin(APART, state, kept, sample)))
                .forEachOrdered(nearest::add);
        Collections.reverse(nearest);
        nearest.forEach(state.history()::add);
        state.history().preferForNow(lowest);

        boolean beganHere = Arrays.stream(indices)
                .anyMatch(k -> Arrays.equals(earlier.get(k).point(), problem.start()));
        return beganHere
                && beforeEnd != null
                && lateGains <= SELDOM
                && Math.abs(beforeEnd.value() - lowest.value())
                        <= NEXT_TO_NOTHING * Math.abs(first.value() - lowest.value());
    }

    /**
     * Whether the record had settled at points that are no longer its best, as when the limits have changed. Its samples
     * then crowd where they mislead, and a search does better without them. A start at a journal's answer inherits only
     * the last rows, so those around the start count too.
     */
    private static boolean settledElsewhere(SearchState state, double[] best) {
        SearchProblem problem = state.problem();
        List<Sample> earlier = problem.earlier();
        int[] indices = IntStream.range(0, earlier.size())
                .filter(k -> problem.inherited().test(k)
                        || state.scales()
                                        .distance(
                                                problem.start(), earlier.get(k).point())
                                < APART)
                .toArray();
        return IntStream.range(1, indices.length)
                        .filter(k -> {
                            Sample one = earlier.get(indices[k - 1]);
                            Sample next = earlier.get(indices[k]);
                            return areWithin(SETTLED, state, one, next);
                        })
                        .mapToDouble(k -> state.scales()
                                .distance(best, earlier.get(indices[k]).point()))
                        .min()
                        .orElse(0)
                > APART;
    }

    /** Whether two samples lie within some scales of each other, and no noise sets them apart. */
    private static boolean areWithin(double distance, SearchState state, Sample one, Sample other) {
        return !one.failed()
                && !other.failed()
                && state.scales().distance(one.point(), other.point()) < distance
                && Vectors.norm(Vectors.minus(one.outputs(), other.outputs()))
                        <= AGREEMENT * Vectors.norm(one.outputs());
    }
}

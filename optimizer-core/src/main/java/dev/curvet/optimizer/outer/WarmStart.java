package dev.curvet.optimizer.outer;

import dev.curvet.hessian.Sample;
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
        double[] distances = Arrays.stream(indices)
                .mapToDouble(k -> state.scales().distance(x, earlier.get(k).point()))
                .toArray();
        List<Integer> nearest = new ArrayList<>(IntStream.range(0, indices.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> distances[k]))
                .limit(SampleHistory.KEPT)
                .toList());
        Collections.reverse(nearest);
        nearest.forEach(k -> state.history().add(earlier.get(indices[k])));
        state.history().preferForNow(lowest);

        boolean beganHere = Arrays.stream(indices)
                .anyMatch(k -> Arrays.equals(earlier.get(k).point(), problem.start()));
        return beganHere
                && beforeEnd != null
                && lateGains <= SELDOM
                && Math.abs(beforeEnd.value() - lowest.value())
                        <= NEXT_TO_NOTHING * Math.abs(first.value() - lowest.value());
    }
}

package dev.curvet.optimizer.run;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.local.state.Termination;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Tells failures that are the points' own from those of an outage. After several in a row it asks for points that have
 * worked, and if these fail too, so would any. A row is one in the order proposed, since a failure is often quick and
 * overtakes the successes that began before it.
 */
final class OutageWatch {
    /** One known point may fail by chance, where calls fail at random. */
    private static final int PROBES = 2;

    /** A row must be longer by this many times the longest that has proved harmless, as those at an edge do. */
    private static final int CAUTION = 2;

    private final int least;
    private final Deque<Sample> worked = new ArrayDeque<>();
    private final TreeSet<Integer> suspects = new TreeSet<>();
    private int latestSuccess = Integer.MIN_VALUE;
    private int longestHarmless;
    private int failedProbes;

    /** Takes the shortest row of failures that raises a doubt, or 0 if none does. */
    OutageWatch(int least) {
        this.least = least;
    }

    /** Takes note of a point that worked before this run. */
    void trust(Sample sample) {
        if (!sample.failed()) {
            worked.addFirst(sample);
            if (worked.size() > PROBES) {
                worked.removeLast();
            }
        }
    }

    /** Takes an evaluation with its place in the order proposed. */
    void hear(int number, Sample sample) {
        if (least == 0 || isOutage()) {
            return;
        }
        trust(sample);
        if (!sample.failed()) {
            Set<Integer> harmless = suspects.headSet(number);
            longestHarmless = Math.max(longestHarmless, harmless.size());
            harmless.clear();
            latestSuccess = Math.max(latestSuccess, number);
            failedProbes = 0;
        } else if (number > latestSuccess && !worked.isEmpty()) {
            suspects.add(number);
        }
    }

    /** Returns a point that has worked, if one should be tried now. */
    Optional<double[]> probe() {
        return suspects.size() >= least + (long) CAUTION * longestHarmless && !suspects.isEmpty()
                ? Optional.of((failedProbes == 0 ? worked.getFirst() : worked.getLast()).point())
                : Optional.empty();
    }

    /** Takes what came of a probe, which it has also {@linkplain #hear heard} of. */
    void judge(List<Sample> probe) {
        failedProbes += probe.get(0).failed() ? 1 : 0;
    }

    int failedProbes() {
        return failedProbes;
    }

    boolean isOutage() {
        return failedProbes >= PROBES;
    }

    Termination termination() {
        return Termination.stopped(Termination.OUTAGE + suspects.size()
                + " calls in a row failed, the last two at points that had worked.");
    }
}

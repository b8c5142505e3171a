package dev.curvet.optimizer.outer;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.Answer;
import dev.curvet.optimizer.local.state.SampleHistory;
import dev.curvet.optimizer.local.state.Scales;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.local.state.Termination.Cause;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Searches other basins after the first. Random points are kept from one restart to the next, and each search begins at
 * the one that is farthest from any lower or already searched point, after Rinnooy Kan and Timmer's multi-level single linkage (1987).
 */
public final class Multistart {
    /** Along a variable without bounds, points are drawn within this many scales of the start and the best point. */
    private static final double RANGE = 4;

    /** A search this near a known minimum, in scales, is on its way there. */
    private static final double SAME_BASIN = 0.02;

    /** A search whose region is this small, in scales, and whose value is not the best, has nothing more to find. */
    private static final double ROUGH_ANSWER = 1e-3;

    /** The run goes on for at least this many searches, and as many again for each variable. */
    private static final int LEAST_SEARCHES = 6;

    /** Two minima are one if they differ by this share of the way down to them. */
    private static final double SAME_VALUE = 1e-5;

    /** How many random points are kept besides the latest. */
    private static final int KEPT = 300;

    private final Searches poser;
    private final SearchProblem problem;
    private final Scales scales;

    private final Random random;
    private final List<Sample> scouts = new ArrayList<>();
    private final List<Sample> used = new ArrayList<>();
    private final List<Sample> minima = new ArrayList<>();

    private Answer answer;
    private Sample best;
    private int searches = 1;

    /** Takes over from the first search. */
    public Multistart(Searches poser, Scales scales, Answer answer) {
        this.poser = poser;
        this.problem = poser.problem();
        this.scales = scales;

        // Random's first draws are alike for neighbouring seeds.
        this.random = new Random((problem.restartSeed().orElseThrow() * 0x9E3779B97F4A7C15L) >>> 8);
        this.answer = answer;

        this.best = answer.sample();
        if (!best.failed()) {
            minima.add(best);
        }
    }

    /** Returns the answer of the best search so far. */
    public Answer answer() {
        return answer;
    }

    public Task<Answer> run() {
        // Boender and Rinnooy Kan's rule (1987): stop when less than half a minimum is expected to be left.
        long found = minima.size();
        long needed = Math.max(2 * found * found + 3 * found + 3, LEAST_SEARCHES * (problem.dimension() + 1L));
        if (searches++ >= needed || answer.is(Cause.UNBOUNDED)) {
            return Task.done(answer);
        }

        int count = Math.max(problem.dimension() + 1, Math.min(problem.batchSize(), KEPT));
        List<double[]> points = IntStream.range(0, count).mapToObj(k -> draw()).toList();
        return Task.evaluate(points).then(samples -> {
            List<Sample> good = samples.stream().filter(one -> !one.failed()).toList();
            scouts.addAll(good);
            scouts.subList(
                            0,
                            Math.max(
                                    0,
                                    scouts.size()
                                            - (int) Vectors.clamp(
                                                    (double) SampleHistory.KEPT_OUTPUTS / best.outputCount(),
                                                    count,
                                                    KEPT + count)))
                    .clear();
            used.retainAll(scouts);
            return good.isEmpty() ? Task.defer(this::run) : search(choose(good));
        });
    }

    private double[] draw() {
        Bounds box = problem.box();
        double[] start = scales.start();
        double[] x = best.point();
        double[] point = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            double range = RANGE * Math.max(scales.scale(start, i), scales.scale(x, i));
            boolean boxed = box.upper(i) - box.lower(i) < 1e3 * range;
            double low = boxed ? box.lower(i) : Math.max(box.lower(i), Math.min(start[i], x[i]) - range);
            double high = boxed ? box.upper(i) : Math.min(box.upper(i), Math.max(start[i], x[i]) + range);
            double share = random.nextDouble();
            point[i] = (1 - share) * Math.max(low, -1e307) + share * Math.min(high, 1e307);
        }
        return point;
    }

    /** The sample farthest from any that is lower or already searched; the lowest of all has none. */
    private Sample choose(List<Sample> fresh) {
        return scouts.stream()
                .filter(sample -> !used.contains(sample))
                .max(Comparator.comparingDouble(this::isolation))
                .orElse(fresh.get(0));
    }

    private double isolation(Sample sample) {
        double[] x = sample.point();
        double[] start = scales.start();
        double nearest = Double.POSITIVE_INFINITY;
        for (List<Sample> others : List.of(scouts, minima, used)) {
            for (Sample other : others) {
                if (others != scouts || isBetter(other, sample)) {
                    double[] y = other.point();
                    double square = 0;
                    for (int i = 0; i < x.length; i++) {
                        double gap = (x[i] - y[i]) / scales.scale(start, i);
                        square += gap * gap;
                    }
                    nearest = Math.min(nearest, square);
                }
            }
        }
        return nearest;
    }

    private Task<Answer> search(Sample from) {
        used.add(from);
        SearchState state = poser.prepare(from.point(), Set.of());
        scouts.stream().filter(scout -> !isBetter(scout, from)).forEach(state.history()::add);
        state.history().preferForNow(from);
        return poser.search(state, false, this::isHopeless).then(end -> {
            Sample found = end.sample();
            if (!found.failed() && !isKnown(found) && !hasKnownValue(found)) {
                minima.add(found);
            }
            if (beatsBest(found)) {
                // A search that only finds a confirmed minimum again does not undo its confirmation.
                boolean again = answer.is(Cause.CONVERGED)
                        && scales.distance(best.point(), found.point()) < SAME_BASIN
                        && hasKnownValue(found);
                answer = again && !end.is(Cause.CONVERGED) ? answer : end;
                best = found;
            }
            return Task.defer(this::run);
        });
    }

    private boolean isHopeless(Region region) {
        Sample center = region.center();
        return !beatsBest(center) && (isKnown(center) || scales.reach(region) < ROUGH_ANSWER);
    }

    private boolean beatsBest(Sample sample) {
        return best.failed() || (!sample.failed() && isBetter(sample, best));
    }

    /** A valley of minima, as where a variable has no effect, counts as one. */
    private boolean hasKnownValue(Sample sample) {
        double range =
                scouts.stream().mapToDouble(Sample::value).sorted().toArray()[scouts.size() / 2] - poser.goal(sample);
        return minima.stream()
                .anyMatch(known -> Math.abs(poser.goal(known) - poser.goal(sample)) <= SAME_VALUE * Math.abs(range));
    }

    private boolean isKnown(Sample sample) {
        double[] x = sample.point();
        return minima.stream().anyMatch(known -> scales.distance(known.point(), x) < SAME_BASIN);
    }

    private boolean isBetter(Sample a, Sample b) {
        return poser.run().feasibility().compareRanked(a, b) < 0;
    }
}

package dev.curvet.optimizer.local;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.local.check.ValleyWalk;
import dev.curvet.optimizer.local.state.SearchState;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The trail of a search's centres, which shows the variables that have gone on growing while the gains died away. */
public final class Drift {
    /** A variable runs off if the last growth by this factor gained less than half of what the one before did. */
    private static final double GROWTH = 4;

    /** A centre is kept once some variable has changed by this factor. */
    private static final double SPACING = 1.2;

    /** In a fit it also does if that growth gained less than this share of the loss, since the trail may lie off the floor. */
    private static final double LEVEL = 1e-4;

    private static final int KEPT = 400;

    private final SearchState state;
    private final Deque<Sample> trail = new ArrayDeque<>();

    public Drift(SearchState state) {
        this.state = state;
    }

    /** Returns the samples of the trail, the earliest first. */
    public List<Sample> trail() {
        return List.copyOf(trail);
    }

    public void add(Sample center) {
        Sample last = trail.peekLast();
        if (last == null || state.scales().distance(last.point(), center.point()) > SPACING - 1) {
            trail.addLast(center);
        }
        if (trail.size() > KEPT) {
            trail.removeFirst();
        }
    }

    /** Returns the variables that have run off on the way to a sample, with those that have grown along with them. */
    List<Integer> runaways(Sample end) {
        double[] x = end.point();
        return IntStream.range(0, x.length)
                .filter(i -> hasRunOff(i, x, goal(end)))
                .mapToObj(i ->
                        lastWithin(i, Math.abs(x[i]) / GROWTH).orElseThrow().point())
                .flatMap(before -> IntStream.range(0, x.length)
                        .filter(i -> Math.abs(x[i])
                                        > Math.sqrt(GROWTH) * state.scales().scale(before, i)
                                && isOpen(i, x))
                        .boxed())
                .distinct()
                .sorted()
                .toList();
    }

    private boolean isOpen(int i, double[] x) {
        return state.problem().domain().room(x, Vectors.with(new double[x.length], i, x[i])) > ValleyWalk.OPEN;
    }

    private boolean hasRunOff(int i, double[] x, double value) {
        Optional<Sample> nearer = lastWithin(i, Math.abs(x[i]) / GROWTH);
        Optional<Sample> nearest = nearer.flatMap(sample -> lastWithin(i, Math.abs(sample.point()[i]) / GROWTH));
        return nearest.isPresent()
                && !nearest.equals(nearer)
                && Math.abs(x[i]) > GROWTH * state.scales().scale(nearest.get().point(), i)
                && goal(nearer.orElseThrow()) - value
                        < Math.max(
                                (goal(nearest.get()) - goal(nearer.orElseThrow())) / 2,
                                state.merit().goal().isFit() ? LEVEL * value : 0)
                && isOpen(i, x);
    }

    private double goal(Sample sample) {
        return state.merit().rank(sample).value();
    }

    private Optional<Sample> lastWithin(int i, double size) {
        return trail.stream()
                .filter(sample -> Math.abs(sample.point()[i]) <= size)
                .reduce((first, second) -> second);
    }
}

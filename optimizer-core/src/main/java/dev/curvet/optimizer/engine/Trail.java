package dev.curvet.optimizer.engine;

import dev.curvet.hessian.Sample;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The samples of one search: the lowest, and the recent ones that a new model takes over. Penalties count as failed. */
final class Trail {
    /** As many as the largest fit can use. */
    private static final int KEPT = 400;

    /** A value that recurs this many times the range above the first is a penalty. */
    private static final double PENALTY = 100;

    private final Deque<Sample> recent = new ArrayDeque<>();
    private Consumer<Sample> observer = sample -> {};
    private @Nullable Sample lowest;
    private double ceiling = Double.POSITIVE_INFINITY;
    private double penalty = Double.NaN;

    Next evaluate(List<double[]> points, Function<List<Sample>, Next> then) {
        return new Next.Evaluate(points, samples -> {
            List<Sample> screened = new ArrayList<>(samples.size());
            for (Sample sample : samples) {
                screened.add(isPenalty(sample) ? Sample.of(sample.point(), Double.NaN) : sample);
            }
            screened.forEach(this::add);
            return then.apply(screened);
        });
    }

    /** Takes the function's range, so that a value which recurs far above it can count as a failure. */
    void setRange(double value, double spread) {
        ceiling = spread > 0 ? value + PENALTY * spread : ceiling;
    }

    private boolean isPenalty(Sample sample) {
        double value = sample.value();
        if (value > ceiling
                && value != penalty
                && !sample.failed()
                && recent.stream().anyMatch(other -> other.value() == value && !other.equals(sample))) {
            penalty = value;
        }
        return value == penalty;
    }

    /** A trail with no sample but the lowest, which still knows a penalty. */
    Trail afresh() {
        Trail fresh = new Trail();
        fresh.ceiling = ceiling;
        fresh.penalty = penalty;
        fresh.add(lowest());
        return fresh;
    }

    void add(Sample sample) {
        if (!sample.failed() && (lowest == null || sample.value() < lowest.value())) {
            lowest = sample;
        }
        recent.addLast(sample);
        if (recent.size() > KEPT) {
            recent.removeFirst();
        }
        observer.accept(sample);
    }

    /** Shows the recent samples, and all that follow, to an observer in place of the last. */
    void showTo(Consumer<Sample> next) {
        observer = next;
        recent.forEach(next);
    }

    List<Sample> recent() {
        return List.copyOf(recent);
    }

    boolean hasValue() {
        return lowest != null;
    }

    Sample lowest() {
        return Objects.requireNonNull(lowest, "no sample has a value yet");
    }
}

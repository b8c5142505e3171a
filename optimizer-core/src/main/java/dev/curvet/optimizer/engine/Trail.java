package dev.curvet.optimizer.engine;

import dev.curvet.hessian.Sample;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The samples of one descent: the lowest, and the recent ones that a new model takes over. */
final class Trail {
    /** As many as the largest fit can use. */
    private static final int KEPT = 400;

    private final Deque<Sample> recent = new ArrayDeque<>();
    private Consumer<Sample> observer = sample -> {};
    private @Nullable Sample lowest;

    Next evaluate(List<double[]> points, Function<List<Sample>, Next> then) {
        return new Next.Evaluate(points, samples -> {
            samples.forEach(this::add);
            return then.apply(samples);
        });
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

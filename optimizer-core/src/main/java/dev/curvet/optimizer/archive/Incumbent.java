package dev.curvet.optimizer.archive;

import dev.curvet.hessian.Sample;
import java.util.Comparator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The best sample so far. Of equals it keeps the first proposed, so the order of completion does not matter. */
public final class Incumbent {
    private final Comparator<Sample> ranking;
    private @Nullable Sample best;
    private long number;

    /** Takes an order in which the better sample comes first. */
    public Incumbent(Comparator<Sample> ranking) {
        this.ranking = ranking;
    }

    /** Returns an incumbent that goes by the value alone. */
    public static Incumbent lowest() {
        return new Incumbent((a, b) -> Double.compare(a.value() + 0.0, b.value() + 0.0));
    }

    /** Offers a sample that was proposed after all others, and returns whether it is the best now. */
    public boolean offer(Sample sample) {
        return offer(sample, Long.MAX_VALUE);
    }

    /** Offers a sample with its place in the order proposed, and returns whether it is the best now. */
    public boolean offer(Sample sample, long place) {
        int order = sample.failed() ? 1 : best == null ? -1 : ranking.compare(sample, best);
        boolean better = order < 0 || (order == 0 && place < number);
        if (better) {
            best = sample;
            number = place;
        }
        return better;
    }

    /** Returns the best sample, unless all have failed. */
    public Optional<Sample> sample() {
        return Optional.ofNullable(best);
    }
}

package dev.curvet.optimizer.archive;

import dev.curvet.hessian.Sample;
import java.util.Comparator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The best sample so far. Of equals it keeps the first proposed, so the order of completion does not matter. */
public final class Incumbent {
    /** The order of values, in which the two zeros are equal. */
    static final Comparator<Sample> BY_VALUE = Comparator.comparingDouble(sample -> sample.value() + 0.0);

    private final Comparator<Sample> ranking;
    private @Nullable Sample best;
    private long number;

    /** Takes an order in which the better sample comes first. */
    public Incumbent(Comparator<Sample> ranking) {
        this.ranking = ranking;
    }

    /** Returns an incumbent that goes by the value alone. */
    public static Incumbent lowest() {
        return new Incumbent(BY_VALUE);
    }

    /** Returns whether a sample has a value, and that is below another's. */
    public static boolean isLower(Sample sample, Sample other) {
        return !sample.failed() && sample.value() < other.value();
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

package dev.curvet.optimizer.run;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.archive.Feasibility;
import dev.curvet.optimizer.archive.Incumbent;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The best evaluation of a run, feasibility first. The tolerance for feasibility is learnt as the run goes, so the best
 * of those that violate least is kept as well.
 */
final class BestSample {
    private final RunContext plan;
    private final Feasibility feasibility;
    private final Incumbent tolerated;
    private final Incumbent nearest;

    BestSample(RunContext plan, Feasibility feasibility, PaidSamples paid) {
        this.plan = plan;
        this.feasibility = feasibility;
        this.tolerated = new Incumbent(feasibility::compare);
        this.nearest = new Incumbent(Comparator.comparingDouble(plan::violation).thenComparing(feasibility::compare));
        paid.earlier().forEach(sample -> offer(sample, 0));
    }

    /** Offers a sample with its place in the order proposed. */
    void offer(Sample sample, long place) {
        tolerated.offer(sample, place);
        if (plan.roles().isConstrained()) {
            nearest.offer(sample, place);
        }
    }

    /** Returns the best evaluation, or the start with the value NaN if all have failed. */
    Sample sample() {
        return Stream.of(tolerated.sample(), nearest.sample())
                .flatMap(Optional::stream)
                .min(feasibility::compare)
                .orElseGet(plan::failedStart);
    }
}

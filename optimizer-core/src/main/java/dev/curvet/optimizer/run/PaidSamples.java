package dev.curvet.optimizer.run;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.archive.Incumbent;
import dev.curvet.optimizer.journal.JournalEntry;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The evaluations that a run takes over without retracing them: the problem's earlier ones, and then some of a journal.
 * Those outside its domain are left out. It copies none, so that a long record takes no more memory than it had.
 */
final class PaidSamples {
    /** A start within this share of its size of a record's best point goes on from that record. */
    private static final double SAME_PLACE = 0.1;

    private final RunContext plan;
    private final List<JournalEntry> entries;
    private final int[] earlier;
    private final int[] recorded;

    /** Checks the samples' outputs against a shape, which learns from them. */
    PaidSamples(RunContext plan, List<JournalEntry> entries, OutputShape shape) {
        List<Sample> given = plan.problem().earlier();
        this.plan = plan;
        this.entries = entries;
        this.earlier = IntStream.range(0, given.size())
                .filter(k -> serves(given.get(k), "evaluations[" + k + "]", shape))
                .toArray();
        this.recorded = IntStream.range(0, entries.size())
                .filter(k -> serves(entries.get(k).sample(), "row " + (k + 1) + " of the journal", shape))
                .toArray();
        if (plan.problem().hasOutputs()
                && given.stream().noneMatch(Sample::hasOutputs)
                && !given.stream().allMatch(Sample::failed)) {
            throw new IllegalArgumentException(
                    "evaluations has values but no outputs; make its samples with Sample.ofOutputs");
        }
    }

    /** A long history keeps only the values of its oldest samples, which are of no use to a run that needs outputs. */
    private boolean serves(Sample sample, String name, OutputShape shape) {
        if (plan.problem().hasOutputs() && sample.hasOutputs()) {
            shape.require(name, sample.outputs());
        }
        return plan.admits(sample.point()) && (!plan.problem().hasOutputs() || sample.hasOutputs() || sample.failed());
    }

    /** Returns the problem's earlier evaluations. */
    Stream<Sample> earlier() {
        return IntStream.range(0, earlier.length).mapToObj(this::get);
    }

    int recordedCount() {
        return recorded.length;
    }

    Sample recorded(int index) {
        return get(earlier.length + index);
    }

    boolean beginsRound(int index) {
        return index == 0 || !entries.get(recorded[index]).sharesRoundWith(entries.get(recorded[index - 1]));
    }

    private Sample get(int index) {
        return plan.judge(
                index < earlier.length
                        ? plan.problem().earlier().get(earlier[index])
                        : entries.get(recorded[index - earlier.length]).sample());
    }

    /** Returns all the samples as a list that makes each when it is read. */
    List<Sample> mapped(UnaryOperator<Sample> mapping) {
        return new AbstractList<>() {
            @Override
            public Sample get(int index) {
                return mapping.apply(PaidSamples.this.get(index));
            }

            @Override
            public int size() {
                return earlier.length + recorded.length;
            }
        };
    }

    /**
     * Returns which samples the first search may begin from: the earlier ones, and what the journal holds from this
     * start on. A journal that has never seen the start must not draw the search into an old basin.
     */
    IntPredicate inherited() {
        double[] start = plan.free().start();
        Incumbent best = new Incumbent(plan.newFeasibility()::compare);
        int from = 0;
        while (from < recorded.length && !Arrays.equals(recorded(from).point(), start)) {
            best.offer(recorded(from++));
        }
        boolean nearBest = from == recorded.length
                && best.sample()
                        .map(Sample::point)
                        .filter(x -> IntStream.range(0, x.length)
                                .allMatch(i -> Math.abs(x[i] - start[i])
                                        <= SAME_PLACE * (start[i] == 0 ? 1 : Math.abs(start[i]))))
                        .isPresent();
        int first = earlier.length + (nearBest ? 0 : from);
        return index -> index < earlier.length || index >= first;
    }
}

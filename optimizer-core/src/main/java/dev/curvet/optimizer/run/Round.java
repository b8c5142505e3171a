package dev.curvet.optimizer.run;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.archive.SampleLog;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * One proposal, while its values come in. Indices count the points that are to be paid for, which leaves out those
 * whose values are known already and those that the budget does not reach.
 */
final class Round {
    private final double[][] proposed;
    private final Sample[] samples;
    private final int[] places;
    private final boolean[] told;
    private final Consumer<List<Sample>> receiver;
    private final boolean independent;
    private int size;
    private int untold;
    private boolean cut;

    /**
     * Makes a round of at most {@code allowance} evaluations.
     *
     * @param known looks up the values that need no evaluation
     * @param receiver takes a sample for each point, once all are there
     * @param independent whether other points may be proposed meanwhile
     */
    Round(
            double[][] proposed,
            Function<double[], Optional<Sample>> known,
            int allowance,
            Consumer<List<Sample>> receiver,
            boolean independent) {
        this.receiver = receiver;
        this.independent = independent;
        this.proposed = proposed;
        this.samples = new Sample[proposed.length];
        this.places = new int[proposed.length];
        this.told = new boolean[proposed.length];
        for (int place = 0; place < proposed.length; place++) {
            Optional<Sample> sample = known.apply(proposed[place]);
            if (sample.isPresent()) {
                samples[place] = sample.get();
            } else if (size < allowance) {
                places[size++] = place;
            } else {
                cut = true;
            }
        }
        this.untold = size;
    }

    int size() {
        return size;
    }

    /** Returns a point, which the caller must not change. */
    double[] point(int index) {
        return proposed[places[index]];
    }

    Sample sample(int index) {
        return samples[places[index]];
    }

    void tell(int index, Sample sample) {
        samples[places[index]] = sample;
        told[index] = true;
        untold--;
    }

    boolean isIndependent() {
        return independent;
    }

    boolean isComplete() {
        return untold == 0;
    }

    /** Hands over the samples of a complete round, unless the budget left some out. */
    void deliver() {
        if (!cut) {
            receiver.accept(List.of(samples));
        }
    }

    /** Appends what was told, in the order in which it was proposed. */
    void appendTo(SampleLog history) {
        for (int index = 0; index < size; index++) {
            if (told[index]) {
                history.append(samples[places[index]]);
            }
        }
    }
}

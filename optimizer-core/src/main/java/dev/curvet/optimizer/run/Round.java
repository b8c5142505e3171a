package dev.curvet.optimizer.run;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.archive.SampleLog;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * One proposal, while its values come in. Indices count the points that are to be paid for, which leaves out those
 * whose values are known already and those that the budget does not reach.
 */
public final class Round {
    private final double[][] proposed;
    private final Sample[] samples;
    private final int[] places;
    private final boolean[] told;
    private int size;
    private int untold;
    private boolean cut;

    /** Makes a round of at most {@code allowance} evaluations, given a way to look up the values that are known. */
    Round(double[][] proposed, Function<double[], Optional<Sample>> known, int allowance) {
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
    public double[] point(int index) {
        return proposed[places[index]];
    }

    public boolean isTold(int index) {
        return told[index];
    }

    /** Returns the indices that still await a value. */
    public int[] untold() {
        int[] indices = new int[untold];
        for (int index = 0, found = 0; found < untold; index++) {
            if (!told[index]) {
                indices[found++] = index;
            }
        }
        return indices;
    }

    void tell(int index, Sample sample) {
        samples[places[index]] = sample;
        told[index] = true;
        untold--;
    }

    boolean isUntouched() {
        return untold == size;
    }

    public boolean isComplete() {
        return untold == 0;
    }

    /** Returns whether the budget left out some of the proposal, which therefore cannot be absorbed. */
    boolean isCut() {
        return cut;
    }

    /** Returns a sample for every proposed point. */
    List<Sample> samples() {
        return List.of(samples);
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

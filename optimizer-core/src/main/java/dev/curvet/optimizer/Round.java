package dev.curvet.optimizer;

import dev.curvet.optimizer.history.SampleLog;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * One proposal, while its values come in. Indices count the points that are to be paid for, which leaves out those
 * whose values are known already and those that the budget does not reach.
 */
final class Round {
    private final double[][] proposed;
    private final double[] values;
    private final int[] places;
    private final boolean[] told;
    private int size;
    private int untold;
    private boolean cut;

    /** Makes a round of at most {@code allowance} evaluations, given a way to look up the values that are known. */
    Round(double[][] proposed, Function<double[], OptionalDouble> known, int allowance) {
        this.proposed = proposed;
        this.values = new double[proposed.length];
        this.places = new int[proposed.length];
        this.told = new boolean[proposed.length];
        for (int place = 0; place < proposed.length; place++) {
            OptionalDouble value = known.apply(proposed[place]);
            if (value.isPresent()) {
                values[place] = value.getAsDouble();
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

    boolean isTold(int index) {
        return told[index];
    }

    /** Returns the indices that still await a value. */
    int[] untold() {
        int[] indices = new int[untold];
        for (int index = 0, found = 0; found < untold; index++) {
            if (!told[index]) {
                indices[found++] = index;
            }
        }
        return indices;
    }

    void tell(int index, double value) {
        values[places[index]] = value;
        told[index] = true;
        untold--;
    }

    boolean isUntouched() {
        return untold == size;
    }

    boolean isComplete() {
        return untold == 0;
    }

    /** Returns whether the budget left out some of the proposal, which therefore cannot be absorbed. */
    boolean isCut() {
        return cut;
    }

    /** Returns a value to minimize for every proposed point. */
    double[] values(Sense sense) {
        double[] oriented = new double[values.length];
        for (int place = 0; place < values.length; place++) {
            oriented[place] = sense.orient(values[place]);
        }
        return oriented;
    }

    /** Appends what was told, in the order in which it was proposed. */
    void appendTo(SampleLog history) {
        for (int index = 0; index < size; index++) {
            if (told[index]) {
                history.append(point(index), values[places[index]]);
            }
        }
    }
}

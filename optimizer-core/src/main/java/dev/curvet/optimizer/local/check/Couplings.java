package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.Directions;
import dev.curvet.hessian.Stencil;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The GSH with T = S over some axes of a frame. It is laid in units of the frame's steps, where S is the identity however
 * ill conditioned the steps are. The axes have measured their own points, so only the sums of two steps are left.
 */
final class Couplings {
    private final int[] axes;
    private final Stencil stencil;

    /** For each of the stencil's points, the axes whose steps add up to it: none, one, one twice, or two. */
    private final List<int[]> sums;

    Couplings(int[] axes) {
        this.axes = axes;
        this.stencil = Stencil.of(Directions.identity(axes.length), Directions.identity(axes.length));
        this.sums = stencil.points(new double[axes.length]).stream()
                .map(this::terms)
                .toList();
    }

    private int[] terms(double[] place) {
        int[] terms = new int[2];
        int count = 0;
        for (int k = place.length - 1; k >= 0; k--) {
            for (int times = 0; times < place[k]; times++) {
                terms[count++] = axes[k];
            }
        }
        return Arrays.copyOf(terms, count);
    }

    /** Returns the pairs of different axes, the later first. */
    List<int[]> pairs() {
        return sums.stream().filter(sum -> sum.length == 2 && sum[0] != sum[1]).toList();
    }

    /**
     * Writes the GSH into a Hessian over all axes, but for the pairs that have no value.
     *
     * @param values gives the value at a sum of steps, or NaN
     */
    void fill(double[][] hessian, ToDoubleFunction<int[]> values) {
        double[] known = sums.stream()
                .mapToDouble(values)
                .map(value -> Double.isNaN(value) ? 0 : value)
                .toArray();
        double[][] gsh = stencil.fromValues(new double[axes.length], known).hessian();
        for (int i = 0; i < axes.length; i++) {
            for (int j = 0; j < i; j++) {
                hessian[axes[i]][axes[j]] =
                        Double.isNaN(values.applyAsDouble(new int[] {axes[i], axes[j]})) ? 0 : gsh[i][j];
                hessian[axes[j]][axes[i]] = hessian[axes[i]][axes[j]];
            }
        }
    }
}

package dev.curvet.optimizer.local.check;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A stencil's axes, sorted by whether they hold its centre in place.
 *
 * @param loose the steps along which the function is no parabola, or rises only over much of a scale
 * @param flat how many of those show no curvature at all
 * @param curved the steps along which it does, and that no wall or constraint holds. Some may be among the loose.
 * @param hessian the second differences over the curved steps, which a fit does without
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
public record Valleys(List<double[]> loose, int flat, List<double[]> curved, double[][] hessian) {
    static final Valleys NONE = new Valleys(List.of(), 0, List.of(), new double[0][]);

    /** An axis is loose if the error of the values hides a move of this many scales along it. */
    static final double LOOSE = 0.1;

    public boolean hasFlat() {
        return flat > 0;
    }

    /** Returns these without a step among the curved ones, since a walk goes along it. */
    Valleys across(double[] step) {
        int[] kept = IntStream.range(0, curved.size())
                .filter(k -> !Arrays.equals(curved.get(k), step))
                .toArray();
        return new Valleys(
                loose,
                flat,
                Arrays.stream(kept).mapToObj(curved::get).toList(),
                hessian.length == 0 ? hessian : select(hessian, kept));
    }

    static double[][] select(double[][] matrix, int[] indices) {
        return Arrays.stream(indices)
                .mapToObj(i ->
                        Arrays.stream(indices).mapToDouble(j -> matrix[i][j]).toArray())
                .toArray(double[][]::new);
    }
}

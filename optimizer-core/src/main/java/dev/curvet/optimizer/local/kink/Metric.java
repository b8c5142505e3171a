package dev.curvet.optimizer.local.kink;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.linalg.Spectrum;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.state.SearchState;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The principal axes of some gradients, with the root mean square of the slopes along each. Kinks that meet at small
 * angles leave thin pieces between them, which are as wide as the others in a region that is short where slopes are steep.
 */
final class Metric {
    /** Beyond this many variables the axes are not turned, since that takes longer than the evaluations of a gradient. */
    private static final int MOST_TURNED = 100;

    private final Region scaled;
    private final double[] slopes;

    private Metric(Region scaled, double[] slopes) {
        this.scaled = scaled;
        this.slopes = slopes;
    }

    /** Where the gradients show no slope, the function's range nearby stands in for it. */
    static Metric of(SearchState state, Sample center, List<double[]> gradients) {
        double[] scales = state.scales().scales(center.point());
        int n = scales.length;
        double[][] rows =
                gradients.stream().map(gradient -> product(gradient, scales)).toArray(double[][]::new);
        double largest = Matrices.maxAbs(rows);
        Region round = Region.around(center, scales, state.problem().box());
        if (!(largest > 0) || n > MOST_TURNED) {
            return new Metric(round, filled(n, largest > 0 ? largest : Math.max(state.relief(center), 1e-150)));
        }
        double[][] columns = Matrices.transpose(Matrices.over(rows, largest));
        Spectrum spectrum = Spectrum.of(Matrices.dots(columns, columns));
        return new Metric(
                round.bent(spectrum.vectors(), filled(n, 1)),
                Arrays.stream(spectrum.values())
                        .map(value -> largest * Math.sqrt(Math.max(value, 0) / rows.length))
                        .toArray());
    }

    double steepest() {
        return Vectors.maxAbs(slopes);
    }

    /** Returns the region across which the slopes give some change, but that reaches no farther than some scales. */
    Region region(double change, double reach) {
        return region(slope -> slope * reach > change ? change / slope : reach);
    }

    /** Returns the region whose length along each axis, in scales, is a function of the slope. */
    Region region(DoubleUnaryOperator length) {
        double[] lengths = Arrays.stream(slopes)
                .map(slope -> Math.max(length.applyAsDouble(slope), 1e-100))
                .toArray();
        return lengths.length > MOST_TURNED
                ? scaled.scaled(lengths[0])
                : scaled.bent(Matrices.diagonal(filled(lengths.length, 1)), lengths);
    }

    static double[] product(double[] a, double[] b) {
        double[] product = new double[a.length];
        Arrays.setAll(product, i -> a[i] * b[i]);
        return product;
    }

    static double[] filled(int n, double value) {
        double[] entries = new double[n];
        Arrays.fill(entries, value);
        return entries;
    }
}

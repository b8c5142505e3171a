package dev.curvet.optimizer.lattice;

import dev.curvet.hessian.dense.Cholesky;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.step.HalfSpace;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Axes at a point of a chart that suit a metric, one for each level. The continuous coordinates come first. Then comes
 * a reduced basis of the evenly spaced ones, whose moves run along valleys and linear equalities. Lists and coordinates
 * with two values are last, and keep their own axes. Immutable.
 */
public final class ReducedFrame {
    /** Leaving an equality costs this many times the dearest step, so that the first of the moves keep to it. */
    private static final double EQUALITY_WEIGHT = 1e6;

    /** Each level's square is raised by this share, which is above the rounding of a factorization. */
    private static final double NUGGET = 1e-13;

    final Chart chart;
    final double[] origin;

    /** The chart's coordinate behind each level, and that coordinate's unit. */
    final int[] order;

    final double[] units;

    /** The first level that is discrete, and the first that keeps its own axis. */
    final int firstDiscrete;

    final int firstListed;

    /** Each level's axis, in those units and that order. */
    final double[][] axes;

    /** The metric, in the same, and its factor on the axes. */
    final double[][] metric;

    final Cholesky factor;

    /**
     * Finds the axes at a point of the box and the grids.
     *
     * @param lengths a positive length for each coordinate
     * @param given a positive definite metric on offsets that count in those lengths
     */
    public ReducedFrame(Chart chart, double[] origin, double[] lengths, double[][] given) {
        int n = chart.dimension();
        this.chart = chart;
        this.origin = origin;
        this.order = IntStream.range(0, n)
                .boxed()
                .sorted(Comparator.comparingInt(k -> kind(chart, k)))
                .mapToInt(k -> k)
                .toArray();
        this.firstDiscrete =
                (int) IntStream.range(0, n).filter(k -> kind(chart, k) < 1).count();
        this.firstListed =
                (int) IntStream.range(0, n).filter(k -> kind(chart, k) < 2).count();
        this.units = new double[n];
        this.metric = Matrices.zeros(n, n);
        double dearest = Double.MIN_NORMAL;
        for (int j = firstDiscrete; j < n; j++) {
            int k = order[j];
            units[j] = chart.isEven(k) ? chart.grid(k).value(1) : chart.gap(origin, k, 0);
            dearest = Math.max(dearest, Math.sqrt(given[k][k]) * (units[j] / lengths[k]));
        }
        for (int j = 0; j < firstDiscrete; j++) {
            int k = order[j];
            dearest = firstDiscrete == n && j == 0 ? Math.sqrt(given[k][k]) : dearest;
            units[j] = lengths[k] * (dearest / Math.sqrt(given[k][k]));
        }
        double[] factors = new double[n];
        for (int i = 0; i < n; i++) {
            factors[i] = units[i] / lengths[order[i]] / dearest;
            for (int j = 0; j <= i; j++) {
                metric[i][j] = factors[i] * given[order[i]][order[j]] * factors[j];
                metric[j][i] = metric[i][j];
            }
        }
        for (HalfSpace equality : chart.equalities(origin)) {
            double[] row = inUnits(equality.normal());
            Matrices.addOuter(metric, EQUALITY_WEIGHT, Vectors.over(row, Vectors.norm(row)));
        }
        IntStream.range(0, n).forEach(j -> metric[j][j] += NUGGET * metric[j][j] + 1e-200);
        this.axes = reduce(metric, firstDiscrete, firstListed);
        this.factor = Cholesky.regularized(Matrices.congruence(axes, metric), 1e-200);
    }

    /** Returns the frame in which some lengths are alike and at right angles. */
    public static ReducedFrame euclidean(Chart chart, double[] origin, double[] lengths) {
        double[] ones = new double[lengths.length];
        Arrays.fill(ones, 1);
        return new ReducedFrame(chart, origin, lengths, Matrices.diagonal(ones));
    }

    private static int kind(Chart chart, int k) {
        return !chart.isDiscrete(k) ? 0 : chart.isEven(k) && chart.grid(k).count() > 2 ? 1 : 2;
    }

    /** Reduces a block of the axes, in the metric that is left once the levels before it have followed. */
    private static double[][] reduce(double[][] metric, int from, int to) {
        double[][] left = new double[to - from][];
        double[][] coupling = new double[to - from][];
        Arrays.setAll(left, i -> Arrays.copyOfRange(metric[from + i], from, to));
        Arrays.setAll(coupling, i -> Arrays.copyOf(metric[from + i], from));
        if (from > 0 && to > from) {
            Cholesky.regularized(Arrays.copyOf(metric, from), 1e-200).forwardInPlace(coupling);
            double[][] taken = Matrices.dots(coupling, coupling);
            Arrays.setAll(left, i -> Vectors.minus(left[i], taken[i]));
        }
        double[][] basis = BasisReduction.of(left);
        double[][] axes = Matrices.zeros(metric.length, metric.length);
        for (int j = 0; j < axes.length; j++) {
            axes[j][j] = 1;
            if (j >= from && j < to) {
                System.arraycopy(basis[j - from], 0, axes[j], from, to - from);
            }
        }
        return axes;
    }

    /** Takes a linear function of the chart's offsets to these units and this order. */
    double[] inUnits(double[] row) {
        double[] scaled = new double[row.length];
        Arrays.setAll(scaled, j -> row[order[j]] * units[j]);
        return scaled;
    }

    /** Returns the chart's offsets for some multiples of the axes. */
    double[] offsets(double[] multiples) {
        double[] scaled = Matrices.times(multiples, axes);
        double[] offsets = new double[scaled.length];
        for (int j = 0; j < scaled.length; j++) {
            offsets[order[j]] = scaled[j] * units[j];
        }
        return offsets;
    }

    /** Returns the multiples of the axes that make some offsets. */
    double[] multiples(double[] offsets) {
        double[] scaled = new double[offsets.length];
        Arrays.setAll(scaled, j -> offsets[order[j]] / units[j]);
        return factor.solve(Matrices.times(axes, Matrices.times(metric, scaled)));
    }

    /** Returns the discrete axes, as offsets in the chart. */
    public List<double[]> moves() {
        return IntStream.range(firstDiscrete, order.length)
                .mapToObj(j -> offsets(Vectors.with(new double[order.length], j, 1)))
                .toList();
    }
}

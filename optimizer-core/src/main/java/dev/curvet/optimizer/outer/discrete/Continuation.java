package dev.curvet.optimizer.outer.discrete;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Cholesky;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.lattice.Chart;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Predicts where the continuous variables will settle in a cell. It goes from the nearest settled cell along the slope
 * that the model of all variables gives, changed as little as the other settled cells allow.
 */
final class Continuation {
    /** How much the model's slope counts, against one settled cell a step away. */
    private static final double PRIOR_WEIGHT = 0.1;

    /** The chart of all variables, whose first coordinates are discrete. */
    private final Chart chart;

    private final int discrete;
    private final double[] units;

    /** For each discrete coordinate, the move of the continuous ones for one unit. */
    private final double[][] slopes;

    private final List<double[]> settled = new ArrayList<>();

    Continuation(Surrogate joint) {
        this.chart = joint.survey().chart();
        this.discrete = chart.lattice().ordered().length;
        int n = chart.dimension();
        double[] x = joint.survey().best().point();
        Region last = joint.region();
        this.units = IntStream.range(0, n)
                .mapToDouble(k -> k < discrete ? chart.gap(x, k, 0) : last.extent(k))
                .toArray();
        QuadraticModel model = joint.goalIn(Region.around(last.center(), units, chart.box()));
        double[][] metric = LatticeStep.convex(model.hessian(), LatticeStep.FLOOR);
        double[][] block = new double[n - discrete][];
        Arrays.setAll(block, i -> Arrays.copyOfRange(metric[discrete + i], discrete, n));
        Cholesky factor = Cholesky.regularized(block, 1e-300);
        this.slopes = new double[discrete][];
        Arrays.setAll(slopes, k -> Vectors.times(-1, factor.solve(Arrays.copyOfRange(metric[k], discrete, n))));
    }

    void add(Sample sample) {
        if (!sample.failed()) {
            double[] place = scaled(sample.point());
            settled.removeIf(other -> distance(other, place) == 0);
            settled.add(place);
        }
    }

    private double[] scaled(double[] x) {
        double[] place = chart.coordinates(x);
        Arrays.setAll(place, k -> place[k] / units[k]);
        return place;
    }

    private double distance(double[] a, double[] b) {
        return Vectors.norm(Arrays.copyOf(Vectors.minus(a, b), discrete));
    }

    /** Returns a point with its continuous variables where they are expected to settle. */
    double[] predict(double[] x) {
        double[] place = scaled(x);
        int n = place.length;
        List<double[]> nearest = settled.stream()
                .sorted(Comparator.comparingDouble(other -> distance(other, place)))
                .limit(2L * discrete + 1)
                .toList();
        if (nearest.isEmpty()) {
            return x;
        }
        double[] base = nearest.get(0);
        double[] move = Arrays.copyOf(Vectors.minus(place, base), discrete);
        double[][] normal = Matrices.zeros(discrete, discrete);
        double[][] misses = Matrices.zeros(discrete, n - discrete);
        for (double[] other : nearest) {
            double[] offset = Vectors.minus(other, base);
            double[] step = Arrays.copyOf(offset, discrete);
            double[] miss = Vectors.minus(Arrays.copyOfRange(offset, discrete, n), Matrices.times(step, slopes));
            double weight = StrictMath.pow(1 + distance(other, place) * distance(other, place), -2);
            Matrices.addOuter(normal, weight, step);
            IntStream.range(0, discrete).forEach(k -> Vectors.addScaled(misses[k], weight * step[k], miss));
        }
        double[] change = Vectors.plus(
                Matrices.times(move, slopes),
                1,
                Matrices.times(Cholesky.regularized(normal, PRIOR_WEIGHT).solve(move), misses));
        double[] offsets = new double[n];
        for (int k = discrete; k < n; k++) {
            offsets[k] = (base[k] + change[k - discrete] - place[k]) * units[k];
        }
        return chart.place(x, offsets);
    }
}

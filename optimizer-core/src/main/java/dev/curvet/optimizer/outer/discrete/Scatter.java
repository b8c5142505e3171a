package dev.curvet.optimizer.outer.discrete;

import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.lattice.Chart;
import dev.curvet.optimizer.lattice.ClosestPoints;
import dev.curvet.optimizer.lattice.Grid;
import dev.curvet.optimizer.lattice.Lattice;
import dev.curvet.optimizer.lattice.ReducedFrame;
import dev.curvet.optimizer.local.state.SearchProblem;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** Draws allowed points at random, from a seed. */
final class Scatter {
    /** A variable without bounds is taken to have at least this many steps of room. */
    private static final double LEAST_STEPS = 12;

    /** A box counts as the range of a variable if it is at most this many times its size. */
    private static final double WIDEST_BOX = 1e3;

    private final Lattice lattice;
    private final Chart chart;
    private final SearchProblem problem;
    private final Random random;

    Scatter(Lattice lattice, SearchProblem problem) {
        this.lattice = lattice;
        this.chart = Chart.ofAll(lattice);
        this.problem = problem;
        // Random's first draws are alike for neighbouring seeds.
        this.random = new Random(((problem.restartSeed().orElse(0) + 1) * 0x9E3779B97F4A7C15L) >>> 8);
    }

    /** Returns a point whose ordered discrete variables lie around another's, by a share of their ranges. */
    Optional<double[]> near(double[] x, double share) {
        double[] ranges = ranges(x, 2);
        double[] offsets = new double[ranges.length];
        for (int k = 0; k < offsets.length; k++) {
            if (chart.isDiscrete(k)) {
                double least = chart.gap(x, k, 0) * Math.min(1, 2 / Math.sqrt(lattice.ordered().length));
                offsets[k] = random.nextGaussian() * Math.max(share * ranges[k], least);
            }
        }
        return allowed(x, offsets, ranges);
    }

    /** Returns a point of any categories, within so many sizes of another, or anywhere in a box. */
    Optional<double[]> anywhere(double[] x, double sizes) {
        double[] from = x.clone();
        for (int i : lattice.categorical()) {
            Grid grid = lattice.grid(i);
            from[i] = grid.value(grid.first() + random.nextInt((int) grid.count()));
        }
        double[] ranges = ranges(x, sizes);
        double[] place = chart.coordinates(x);
        double[] offsets = new double[ranges.length];
        for (int k = 0; k < offsets.length; k++) {
            double low = Math.max(chart.box().lower(k) - place[k], -ranges[k]);
            double high = Math.min(chart.box().upper(k) - place[k], ranges[k]);
            double margin = chart.isDiscrete(k) ? chart.gap(x, k, 0) / 2 : 0;
            offsets[k] = low - margin + random.nextDouble() * (high - low + 2 * margin);
        }
        return allowed(from, offsets, ranges);
    }

    void shuffle(List<double[]> points) {
        Collections.shuffle(points, random);
    }

    private double[] ranges(double[] x, double sizes) {
        double[] typical = problem.typicalSizes();
        double[] ranges = new double[chart.dimension()];
        for (int k = 0; k < ranges.length; k++) {
            int i = chart.variable(k);
            double size = chart.isLogarithmic(k)
                    ? 1
                    : typical != null ? typical[i] : Math.max(Math.abs(x[i]), Math.abs(problem.start()[i]));
            size = chart.isDiscrete(k) ? Math.max(size, LEAST_STEPS * chart.gap(x, k, 0)) : size > 0 ? size : 1;
            double width = chart.box().upper(k) - chart.box().lower(k);
            ranges[k] = width < WIDEST_BOX * size ? width : Math.min(sizes * size, 1e300);
        }
        return ranges;
    }

    private Optional<double[]> allowed(double[] x, double[] offsets, double[] ranges) {
        double[] point = chart.place(x, offsets);
        if (lattice.satisfiesRows(point)) {
            return lattice.complete(point);
        }
        double[] inBox = Vectors.minus(chart.coordinates(point), chart.coordinates(x));
        return new ClosestPoints(ReducedFrame.euclidean(chart, x, ranges), inBox, List.of())
                .find(1, any -> true, LatticeDesign.EFFORT).stream().findFirst();
    }
}

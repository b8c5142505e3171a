package dev.curvet.optimizer.outer.discrete;

import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.interpolation.Geometry;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.lattice.Chart;
import dev.curvet.optimizer.lattice.ClosestPoints;
import dev.curvet.optimizer.lattice.ReducedFrame;
import dev.curvet.optimizer.step.Regions;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A region around a survey's best point, as interpolation sees it: a geometry step goes to a point of the grids. */
record LatticeGeometry(Survey survey, Region region) implements Geometry {
    /** A geometry step that rounding has made longer than this many radii tells of another place. */
    private static final double REACH = 1.5;

    @Override
    public double[][] toLocal(double[][] points) {
        double[] center = region.center().point();
        double[] extents = extents();
        double[][] offsets = new double[points.length][center.length];
        for (int k = 0; k < points.length; k++) {
            double[] point = points[k];
            Arrays.setAll(offsets[k], i -> (point[i] - center[i]) / extents[i]);
        }
        return Matrices.dots(offsets, Matrices.transpose(Regions.variableAxes(region, extents)));
    }

    @Override
    public double[] toLocal(double[] point) {
        return region.toLocal(point);
    }

    /** Returns a point in the user's variables, which may miss the linear constraints. */
    @Override
    public double[] toPoint(double[] z) {
        return survey.chart().place(survey.best().point(), region.offset(z));
    }

    /** Returns the local coordinates of a point in the user's variables. */
    double[] locate(double[] x) {
        return region.toLocal(survey.chart().coordinates(x));
    }

    @Override
    public boolean meetsBoundary(double[] center, double radius) {
        return true;
    }

    /** A place that rounding takes too far, or to a known point, is replaced by the centre, of which nothing is to learn. */
    @Override
    public UnaryOperator<double[]> feasibleWithin(double[] center, double radius) {
        Subspace along = Subspace.of(survey, region, false);
        return z -> {
            double[] x = toPoint(along.project(z));
            double[] rounded = locate(x);
            return Vectors.norm(rounded) < REACH && survey.isNewProbe(x) ? rounded : new double[z.length];
        };
    }

    @Override
    public List<double[]> boundaryAxes() {
        return Arrays.stream(Regions.variableAxes(region, extents()))
                .map(axis -> Vectors.over(axis, Vectors.norm(axis)))
                .toList();
    }

    double[] extents() {
        return IntStream.range(0, region.dimension())
                .mapToDouble(region::extent)
                .toArray();
    }

    /** Returns a new allowed point that stands in for a geometry step, if one is near. */
    Optional<double[]> realize(double[] x) {
        Chart chart = survey.chart();
        double[] origin = survey.best().point();
        if (chart.lattice().satisfiesRows(x)) {
            return chart.lattice().complete(x).filter(survey::isNewProbe);
        }
        return new ClosestPoints(
                        ReducedFrame.euclidean(chart, origin, extents()),
                        Vectors.minus(chart.coordinates(x), chart.coordinates(origin)),
                        List.of())
                .find(1, survey::isNewProbe, LatticeDesign.EFFORT).stream()
                        .filter(point -> Vectors.norm(locate(point)) < REACH)
                        .findFirst();
    }
}

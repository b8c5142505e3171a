package dev.curvet.optimizer.local.outputs;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.interpolation.Geometry;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.domain.Domain;
import dev.curvet.optimizer.step.HalfSpace;
import dev.curvet.optimizer.step.Step;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** A region and the domain that cuts it, as interpolation sees them. */
record DomainGeometry(Region region, Domain domain) implements Geometry {
    @Override
    public double[][] toLocal(double[][] points) {
        double[][] offsets = new double[points.length][];
        Arrays.setAll(offsets, k -> region.toLocal(points[k]));
        return offsets;
    }

    @Override
    public double[] toLocal(double[] point) {
        return region.toLocal(point);
    }

    @Override
    public double[] toPoint(double[] z) {
        return region.toPoint(z);
    }

    @Override
    public boolean meetsBoundary(double[] center, double radius) {
        Region moved = at(center);
        return !Step.walls(moved, radius, domain.walls(moved)).isEmpty();
    }

    @Override
    public UnaryOperator<double[]> feasibleWithin(double[] center, double radius) {
        Region moved = at(center);
        List<HalfSpace> walls = Step.walls(moved, radius, domain.walls(moved));
        return z -> Vectors.plus(center, radius, Step.farthest(Vectors.minus(z, center), walls));
    }

    @Override
    public List<double[]> boundaryAxes() {
        return List.of();
    }

    private Region at(double[] z) {
        return region.movedTo(Sample.of(region.toPoint(z), 0));
    }
}

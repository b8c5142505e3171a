package dev.curvet.optimizer.outer.discrete;

import dev.curvet.hessian.dense.Cholesky;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Reflections;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.lattice.Chart;
import dev.curvet.optimizer.step.HalfSpace;
import dev.curvet.optimizer.step.Regions;
import dev.curvet.optimizer.step.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The moves in a region's local coordinates that keep to the linear equalities, and if asked to the cell. */
record Subspace(Reflections normals, int dimension) {
    /** A unit normal with less than this outside the span of others depends on them. */
    private static final double DEPENDENT = 1e-9;

    static Subspace of(Survey survey, Region region, boolean withinCell) {
        Chart chart = survey.chart();
        Reflections normals = new Reflections(DEPENDENT);
        IntStream.range(0, chart.dimension())
                .filter(k -> withinCell && chart.isDiscrete(k))
                .forEach(k -> normals.add(region.normal(k)));
        for (HalfSpace equality : chart.equalities(survey.best().point())) {
            double[] normal = Matrices.times(equality.normal(), Regions.frame(region));
            normals.add(Vectors.over(normal, Vectors.norm(normal)));
        }
        return new Subspace(normals, chart.dimension());
    }

    private double[] within(double[] z) {
        return Arrays.copyOfRange(normals.rotate(z), normals.rank(), dimension);
    }

    private double[][] within(double[][] h) {
        double[][] rotated = normals.rotate(h);
        double[][] block = new double[dimension - normals.rank()][];
        Arrays.setAll(block, i -> Arrays.copyOfRange(rotated[normals.rank() + i], normals.rank(), dimension));
        return block;
    }

    private double[] outside(double[] y) {
        double[] rotated = new double[dimension];
        System.arraycopy(y, 0, rotated, normals.rank(), y.length);
        return normals.unrotate(rotated);
    }

    double[] project(double[] z) {
        return outside(within(z));
    }

    /** Returns the z in this subspace at which {@code H z} has the same part in it as b, for a definite H. */
    double[] solve(double[][] h, double[] b) {
        return outside(Cholesky.regularized(within(h), 1e-300).solve(within(b)));
    }

    /** Returns the minimum of {@code g'z + z'Hz/2} over the unit ball in this subspace, inside walls that hold 0. */
    double[] minimize(double[] g, double[][] h, List<HalfSpace> walls) {
        if (normals.rank() == dimension) {
            return new double[dimension];
        }
        List<HalfSpace> left = new ArrayList<>();
        for (HalfSpace wall : walls) {
            double[] normal = within(wall.normal());
            double size = Vectors.norm(normal);
            if (size > DEPENDENT && wall.room() < size) {
                left.add(new HalfSpace(Vectors.over(normal, size), wall.room() / size));
            }
        }
        return outside(Step.minimize(within(g), within(h), left));
    }
}

package dev.curvet.optimizer.outer.fit;

import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Reflections;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.domain.Inequality;
import dev.curvet.optimizer.problem.LossFunction;
import dev.curvet.optimizer.step.HalfSpace;
import dev.curvet.optimizer.step.Projection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Residuals that are affine in some offsets, and the offsets at which their loss is least.
 *
 * @param base the residuals where all offsets are 0
 * @param columns for each offset, the residuals' slopes
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
record LinearFit(double[] base, double[][] columns) {
    /** A unit column with no more than this outside the others' span stays out, lest huge terms cancel to mere rounding. */
    private static final double DEPENDENT = 1e-7;

    /** A robust loss is reweighted at most so often, and until a pass gains less than this share. */
    private static final int MOST_PASSES = 100;

    private static final double SETTLED = 1e-11;

    boolean isFinite() {
        return Vectors.isFinite(base) && Double.isFinite(Matrices.maxAbs(columns));
    }

    /** Returns what an offset of one variable changes, as a share of the base. */
    double share(int j, double offset) {
        return Vectors.norm(columns[j]) * Math.abs(offset) / Vectors.norm(base);
    }

    double[] at(double[] offsets) {
        double[] residuals = base.clone();
        for (int j = 0; j < columns.length; j++) {
            Vectors.addScaled(residuals, offsets[j], columns[j]);
        }
        return residuals;
    }

    /** Returns the best offsets within some walls that hold 0, by iteratively reweighted least squares. */
    double[] solve(Residuals residuals, List<Inequality> walls) {
        double[] offsets = leastSquares(walls);
        LossFunction loss = residuals.loss();
        double before = Double.POSITIVE_INFINITY;
        for (int pass = 0; pass < MOST_PASSES && loss.kind() != LossFunction.LossKind.SQUARES; pass++) {
            double[] misfit = at(offsets);
            double value = residuals.valueOf(misfit);
            if (!(value < (1 - SETTLED) * before)) {
                break;
            }
            before = value;
            offsets = weighted(Arrays.stream(misfit)
                            .map(r -> Math.sqrt(loss.weight(r)))
                            .toArray())
                    .leastSquares(walls);
        }
        return offsets;
    }

    private LinearFit weighted(double[] weights) {
        return new LinearFit(
                times(weights, base),
                Arrays.stream(columns).map(column -> times(weights, column)).toArray(double[][]::new));
    }

    private static double[] times(double[] weights, double[] entries) {
        double[] products = new double[entries.length];
        Arrays.setAll(products, i -> weights[i] * entries[i]);
        return products;
    }

    /** Within walls, the best residuals are the nearest to the free fit's. So they are a projection in the columns' span. */
    private double[] leastSquares(List<Inequality> walls) {
        Reflections span = new Reflections(DEPENDENT);
        double[] lengths = Arrays.stream(columns).mapToDouble(Vectors::norm).toArray();
        List<Integer> kept = new ArrayList<>();
        for (int j = 0; j < columns.length; j++) {
            if (lengths[j] > 1e-300 && span.add(Vectors.over(columns[j], lengths[j]))) {
                kept.add(j);
            }
        }
        double[] free = spread(span.coefficients(Vectors.times(-1, base)), kept, lengths);
        if (walls.stream().allMatch(wall -> wall.slack(free) >= 0)) {
            return free;
        }
        List<HalfSpace> sides = new ArrayList<>();
        for (Inequality wall : walls) {
            double[] normal = span.leastNorm(
                    kept.stream().mapToDouble(j -> wall.row()[j] / lengths[j]).toArray(), base.length);
            double size = Vectors.norm(normal);
            if (size > 0) {
                sides.add(new HalfSpace(Vectors.over(normal, size), wall.slack(free) / size));
            }
        }
        double[] move =
                Projection.of(sides, new double[sides.size()], base.length).move();
        return Vectors.plus(free, 1, spread(span.coefficients(move), kept, lengths));
    }

    private static double[] spread(double[] weights, List<Integer> kept, double[] lengths) {
        double[] offsets = new double[lengths.length];
        for (int k = 0; k < weights.length; k++) {
            offsets[kept.get(k)] = weights[k] / lengths[kept.get(k)];
        }
        return offsets;
    }
}

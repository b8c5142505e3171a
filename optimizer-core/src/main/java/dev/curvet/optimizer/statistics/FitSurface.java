package dev.curvet.optimizer.statistics;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Reflections;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.error.ErrorModel;
import dev.curvet.optimizer.local.check.Sensitivities;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.statistics.ForwardJacobian.Column;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Cuts slopes that no check measured down to the surface that the active bounds and constraints leave free. */
public final class FitSurface {
    /** A wall this near, in roundings, is touched. */
    private static final double TOUCHING = 1e4;

    /** A given point is on a constraint if a move of this share of the variables' sizes would take it there. */
    private static final double ON_LIMIT = 1e-6;

    private FitSurface() {}

    /** Reads the columns of a forward Jacobian. */
    public static Sensitivities measured(
            SearchProblem problem, ErrorModel errors, Sample center, List<Column> columns) {
        Bounds limits = problem.roles().constraints().sides();
        double[][] slopes = ForwardJacobian.byVariable(columns);
        double[] sizes = ForwardJacobian.sizes(problem, center.point());
        int first = problem.roles().goalCount(center);
        return of(problem, errors, center, columns, j -> {
            double value = center.output(first + j);
            double reach = IntStream.range(0, sizes.length)
                    .mapToDouble(i -> Math.abs(slopes[i][first + j]) * sizes[i])
                    .sum();
            return Math.min(value - limits.lower(j), limits.upper(j) - value) <= ON_LIMIT * reach;
        });
    }

    /** Takes n independent columns, and which black-box constraints hold the point. */
    public static Sensitivities of(
            SearchProblem problem, ErrorModel errors, Sample center, List<Column> columns, IntPredicate binds) {
        double[] x = center.point();
        int n = columns.size();
        int first = problem.roles().goalCount(center);
        double[][] moves = columns.stream().map(Column::move).toArray(double[][]::new);
        double[][] slopes = columns.stream().map(Column::change).toArray(double[][]::new);
        Reflections normals = new Reflections(1e-8);
        Stream.concat(
                        problem.domain().sides().stream()
                                .filter(side -> side.slack(x) <= TOUCHING * side.rounding(x))
                                .map(side -> Matrices.times(moves, side.row())),
                        IntStream.range(0, center.outputCount() - first)
                                .filter(binds)
                                .mapToObj(j -> Arrays.stream(slopes)
                                        .mapToDouble(change -> change[first + j])
                                        .toArray()))
                .filter(normal -> Vectors.maxAbs(normal) > 0)
                .forEach(normal -> normals.add(Vectors.over(normal, Vectors.norm(normal))));
        double[][] free = IntStream.range(normals.rank(), n)
                .mapToObj(k -> normals.unrotate(Vectors.with(new double[n], k, 1)))
                .toArray(double[][]::new);
        return new Sensitivities(
                Arrays.stream(free)
                        .map(weights -> Matrices.times(weights, moves))
                        .toList(),
                Arrays.stream(free)
                        .map(weights -> Matrices.times(weights, slopes))
                        .toList(),
                Arrays.stream(free)
                        .mapToDouble(weights -> IntStream.range(0, n)
                                .filter(k -> weights[k] != 0)
                                .mapToDouble(k -> Math.abs(weights[k])
                                        * Math.min(columns.get(k).error(), 1e150))
                                .max()
                                .orElse(0))
                        .toArray(),
                center.outputs(),
                IntStream.range(0, center.outputCount())
                        .mapToDouble(i -> errors.noise(i, center))
                        .toArray(),
                new double[center.outputCount()],
                Map.of(),
                List.of(moves),
                List.of(slopes));
    }
}

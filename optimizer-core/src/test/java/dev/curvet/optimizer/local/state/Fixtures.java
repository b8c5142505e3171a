package dev.curvet.optimizer.local.state;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Objective;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.Noise;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.archive.Feasibility;
import dev.curvet.optimizer.domain.Domain;
import dev.curvet.optimizer.error.ErrorModel;
import dev.curvet.optimizer.error.OutputErrors;
import dev.curvet.optimizer.problem.Limits;
import dev.curvet.optimizer.problem.OutputRoles;
import dev.curvet.optimizer.problem.Scalarization;
import dev.curvet.optimizer.problem.Sense;
import dev.curvet.optimizer.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** What the tests of the engine's parts need around a part. */
public final class Fixtures {
    private static final OutputRoles SCALAR = new OutputRoles(Scalarization.of(Sense.MINIMIZE), Limits.NONE);

    private Fixtures() {}

    /** Returns the error of a scalar's values. */
    public static ValueError errorOf(double deviation) {
        return new ValueError(new OutputErrors(new double[] {deviation}, new double[1], false), deviation, 0);
    }

    /** Returns the problem of a plain minimization. */
    public static SearchProblem setup(double[] start, Bounds box, int batchSize, List<Sample> earlier) {
        return new SearchProblem(
                start,
                new Domain(box),
                false,
                SCALAR,
                null,
                earlier,
                k -> true,
                null,
                1e-8,
                batchSize,
                false,
                false,
                false,
                OptionalLong.empty());
    }

    /** Returns a search that has its first sample. */
    public static SearchState begunAt(Sample first, Bounds box) {
        SearchState state = SearchState.startingAt(
                first.point(),
                setup(first.point(), box, 1, List.of()),
                Set.of(),
                new RunState(
                        new Feasibility(SCALAR, OptionalDouble.empty()), new ErrorModel(SCALAR, Noise.NONE), null));
        state.history().add(first);
        state.history().beginAt(first, Double.POSITIVE_INFINITY);
        return state;
    }

    public static Region ball(Sample center, double radius) {
        double[] radii = center.point();
        Arrays.fill(radii, radius);
        return Region.around(center, radii, Bounds.none(radii.length));
    }

    /** Runs a task on an objective. */
    public static <T> T resultOf(Task<T> task, Objective f) {
        Task<T> rest = task;
        while (rest instanceof Task.Waiting<T> next) {
            rest = next.resume().apply(samples(next.points(), f));
        }
        return ((Task.Done<T>) rest).value();
    }

    public static List<Sample> samples(List<double[]> points, Objective f) {
        return points.stream().map(x -> Sample.of(x, f.value(x))).toList();
    }

    public static Task<Termination> end() {
        return Task.done(new Termination(Termination.Cause.CONVERGED, "Done."));
    }

    /** Returns a matrix of entries between -1 and 1. */
    public static double[][] matrix(Random random, int rows, int columns) {
        return Stream.generate(() -> random.doubles(columns, -1, 1).toArray())
                .limit(rows)
                .toArray(double[][]::new);
    }

    /** Returns a symmetric matrix with some eigenvalues, along random axes. */
    public static double[][] withEigenvalues(Random random, double... values) {
        RealMatrix any = MatrixUtils.createRealMatrix(matrix(random, values.length, values.length));
        RealMatrix axes = new EigenDecomposition(any.add(any.transpose())).getV();
        RealMatrix product =
                axes.multiply(MatrixUtils.createRealDiagonalMatrix(values)).multiply(axes.transpose());
        return product.add(product.transpose()).scalarMultiply(0.5).getData();
    }
}

package dev.curvet.optimizer.local.state;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Objective;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.Noise;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.domain.Domain;
import dev.curvet.optimizer.merit.Merit;
import dev.curvet.optimizer.problem.Sense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** What the tests of the engine's parts need around a part. */
public final class Searches {
    private Searches() {}

    /** Returns the setup of a plain minimization. */
    public static SearchProblem setup(double[] start, Bounds box, int batchSize, List<Sample> earlier) {
        return new SearchProblem(
                start,
                new Domain(box),
                false,
                Merit.of(Sense.MINIMIZE),
                null,
                earlier,
                k -> true,
                null,
                1e-8,
                batchSize,
                Noise.NONE,
                false,
                OptionalLong.empty());
    }

    /** Returns a search that has its first sample. */
    public static SearchState begunAt(Sample first, Bounds box) {
        SearchState state =
                SearchState.startingAt(first.point(), setup(first.point(), box, 1, List.of()), new EvaluationCount());
        state.history().add(first);
        state.history().beginAt(first, Double.POSITIVE_INFINITY);
        return state;
    }

    public static Region ball(Sample center, double radius) {
        double[] radii = center.point();
        Arrays.fill(radii, radius);
        return Region.around(center, radii, Bounds.none(radii.length));
    }

    /** Runs a part up to the point where it hands its result on, and returns that. */
    public static <T> T resultOf(Function<Function<T, Request>, Request> part, Objective f) {
        List<T> results = new ArrayList<>();
        Request request = part.apply(result -> {
            results.add(result);
            return end();
        });
        while (request instanceof Request.Evaluate next) {
            request = next.then().apply(samples(next.points(), f));
        }
        return results.get(0);
    }

    public static List<Sample> samples(List<double[]> points, Objective f) {
        return points.stream().map(x -> Sample.of(x, f.value(x))).toList();
    }

    public static Request end() {
        return Request.end(Termination.Cause.CONVERGED, "Done.");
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

package dev.curvet.optimizer.run;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Curvature;
import dev.curvet.hessian.Hessians;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.domain.FreeVariables;
import dev.curvet.optimizer.local.check.Sensitivities;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The coordinates in which the Hessian at a solution is measured, and the function that is measured there.
 *
 * @param origin the solution, in those coordinates
 * @param toPoint gives the user's point at some coordinates
 * @param value gives the function's value from one of the user's samples
 * @param toVariables carries the Hessian over to the user's variables
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
record CurvatureChart(
        double[] origin,
        Bounds bounds,
        double @Nullable [] typicalSizes,
        UnaryOperator<double[]> toPoint,
        ToDoubleFunction<Sample> value,
        UnaryOperator<Curvature> toVariables) {
    /** The user's own variables, in their box. */
    static CurvatureChart ofBox(RunContext plan, Sample center) {
        double[] x = center.point();
        double[] given = plan.problem().typicalSizes();
        double[] sizes = given == null ? null : given.clone();
        if (sizes != null) {
            plan.problem().variables().logScale().forEach(i -> sizes[i] = x[i]);
        }
        return new CurvatureChart(
                x,
                plan.boundsAt(x),
                sizes,
                point -> point,
                sample -> plan.problem().goal().sense().orient(sample.value()),
                measured -> measured);
    }

    /** Coordinates along the active constraints, in a box that the domain holds. The function is the Lagrangian. */
    static CurvatureChart ofSurface(RunContext plan, Sample center, Sensitivities surface) {
        FreeVariables free = plan.continuousAt(center.point());
        Bounds bounds = plan.boundsAt(center.point());
        double[] x = free.select(center.point());
        double[][] moves = surface.moves().stream()
                .map(move -> plan.isDiscrete() ? free.select(move) : move)
                .map(move -> Vectors.over(
                        move, Math.min(1e-4, Math.sqrt(plan.options().tolerance()))))
                .toArray(double[][]::new);
        int k = Math.max(moves.length, 1);
        double[] lower = new double[k];
        double[] upper = new double[k];
        for (int j = 0; j < moves.length; j++) {
            lower[j] = -free.domain().room(x, Vectors.times(-1, moves[j])) / k;
            upper[j] = free.domain().room(x, moves[j]) / k;
        }
        double[] ones =
                DoubleStream.generate(() -> 1).limit(Math.max(k, x.length)).toArray();
        ToDoubleFunction<Sample> lagrangian = plan.roles().lagrangian(surface.outputMultipliers());
        double shift = Vectors.dot(surface.outputMultipliers(), center.outputs());
        double[][] basis = moves.length == 0
                ? new double[center.point().length][0]
                : Matrices.transpose(Arrays.stream(moves)
                        .map(move -> free.expandMove(center.point(), move))
                        .toArray(double[][]::new));
        return new CurvatureChart(
                new double[k],
                Bounds.of(lower, upper),
                Arrays.copyOf(ones, k),
                t -> Vectors.maxAbs(t) == 0
                        ? center.point()
                        : free.expand(free.domain()
                                .project(Vectors.plus(x, 1, Matrices.times(t, moves)), Arrays.copyOf(ones, x.length))),
                sample -> lagrangian.applyAsDouble(sample) - shift,
                measured -> measured.mapped(center.point(), basis, bounds, Solution.atBound(bounds, center.point())));
    }

    int leastEvaluations() {
        return Hessians.leastEvaluations((int) IntStream.range(0, origin.length)
                .filter(i -> bounds.lower(i) < bounds.upper(i))
                .count());
    }
}

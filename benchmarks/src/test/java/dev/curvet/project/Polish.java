package dev.curvet.project;

import dev.curvet.benchmarks.TestProblem;
import dev.curvet.hessian.Bounds;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.apache.commons.math3.util.Pair;

/** Outside methods that go on from a point: Commons Math's Levenberg-Marquardt for a fit, and then its BOBYQA. */
final class Polish {
    private final TestProblem problem;
    private double[] best;
    private double lowest;

    private Polish(TestProblem problem, double[] point) {
        this.problem = problem;
        best = point;
        lowest = problem.objective().value(point);
    }

    /** Returns the lowest point in the box that they meet. */
    static double[] from(TestProblem problem, double[] point) {
        Polish polish = new Polish(problem, point);
        if (problem.isFit()) {
            untilSpent(polish::levenbergMarquardt);
        }
        // The first steps are short, so as to stay in the point's own basin. A variable near zero has no size to go by.
        untilSpent(() -> polish.bobyqa(1e-3, 0));
        untilSpent(() -> polish.bobyqa(1e-6, 1));
        return polish.best;
    }

    private static void untilSpent(Runnable method) {
        try {
            method.run();
        } catch (MathIllegalStateException spentOrAtRounding) {
            // The lowest point is already noted.
        }
    }

    private double[] outputs(double[] x) {
        double[] inside = problem.bounds().clip(x);
        double[] outputs = problem.outputs().values(inside);
        double value = problem.valueOf(outputs);
        if (value < lowest) {
            lowest = value;
            best = inside;
        }
        return outputs;
    }

    private static double size(double x, double least) {
        return x == 0 ? 1 : Math.max(Math.abs(x), least);
    }

    private void levenbergMarquardt() {
        new LevenbergMarquardtOptimizer()
                .withCostRelativeTolerance(1e-15)
                .withParameterRelativeTolerance(1e-15)
                .withOrthoTolerance(1e-15)
                .withInitialStepBoundFactor(0.1)
                .optimize(new LeastSquaresBuilder()
                        .model(x -> new Pair<>(residuals(x), jacobian(x)))
                        .start(best)
                        .target(new double[outputs(best).length])
                        .maxEvaluations(500)
                        .maxIterations(500)
                        .build());
    }

    private RealVector residuals(RealVector x) {
        return new ArrayRealVector(outputs(x.toArray()));
    }

    private RealMatrix jacobian(RealVector x) {
        double[][] columns = new double[x.getDimension()][];
        Arrays.setAll(columns, i -> {
            double length = 1e-6 * size(x.getEntry(i), 0);
            RealVector step = new ArrayRealVector(columns.length);
            step.setEntry(i, length);
            return residuals(x.add(step))
                    .subtract(residuals(x.subtract(step)))
                    .mapDivide(2 * length)
                    .toArray();
        });
        return MatrixUtils.createRealMatrix(columns).transpose();
    }

    /** Moves the variables that are not fixed, in units that fit their box. Idle ones make up the two that BOBYQA needs. */
    private void bobyqa(double share, double leastSize) {
        Bounds box = problem.bounds();
        double[] origin = best;
        int[] free = IntStream.range(0, origin.length)
                .filter(i -> box.lower(i) < box.upper(i))
                .toArray();
        int n = Math.max(2, free.length);
        double[] units = new double[free.length];
        double[] lower = new double[n];
        double[] upper = new double[n];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        for (int k = 0; k < free.length; k++) {
            int i = free[k];
            units[k] = Math.min(share * size(origin[i], leastSize), (box.upper(i) - box.lower(i)) / 4);
            lower[k] = (box.lower(i) - origin[i]) / units[k];
            upper[k] = (box.upper(i) - origin[i]) / units[k];
        }
        ObjectiveFunction function = new ObjectiveFunction(steps -> {
            double[] x = origin.clone();
            for (int k = 0; k < free.length; k++) {
                x[free[k]] += steps[k] * units[k];
            }
            return problem.valueOf(outputs(x));
        });
        new BOBYQAOptimizer(2 * n + 1, 1, 1e-13 / share)
                .optimize(
                        function,
                        GoalType.MINIMIZE,
                        new InitialGuess(new double[n]),
                        new SimpleBounds(lower, upper),
                        new MaxEval(500 + 5 * n));
    }
}

package dev.curvet.optimizer;

import dev.curvet.hessian.VectorObjective;
import dev.curvet.hessian.dense.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.fitting.leastsquares.MultivariateJacobianFunction;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.util.Pair;

/** An outside method that goes on from a point: Commons Math's Levenberg-Marquardt, on central differences. */
final class Polish {
    private Polish() {}

    static double sumOfSquares(double[] residuals) {
        return Arrays.stream(residuals).map(r -> r * r).sum();
    }

    /** Returns the lowest point that it meets. */
    static double[] leastSquares(VectorObjective residuals, double[] start) {
        double[][] best = {start};
        MultivariateJacobianFunction model = point -> {
            double[] x = point.toArray();
            double[] here = residuals.values(x);
            best[0] = sumOfSquares(here) < sumOfSquares(residuals.values(best[0])) ? x : best[0];
            double[][] columns = new double[x.length][];
            Arrays.setAll(columns, i -> {
                double step = 1e-6 * (x[i] == 0 ? 1 : Math.abs(x[i]));
                return Vectors.over(
                        Vectors.minus(
                                residuals.values(Vectors.with(x, i, x[i] + step)),
                                residuals.values(Vectors.with(x, i, x[i] - step))),
                        2 * step);
            });
            return new Pair<>(
                    new ArrayRealVector(here),
                    MatrixUtils.createRealMatrix(columns).transpose());
        };
        try {
            new LevenbergMarquardtOptimizer()
                    .withCostRelativeTolerance(1e-15)
                    .withParameterRelativeTolerance(1e-15)
                    .withOrthoTolerance(1e-15)
                    .withInitialStepBoundFactor(0.1)
                    .optimize(new LeastSquaresBuilder()
                            .model(model)
                            .start(start)
                            .target(new double[residuals.values(start).length])
                            .maxEvaluations(500)
                            .maxIterations(500)
                            .build());
        } catch (MathIllegalStateException spentOrAtRounding) {
            return best[0];
        }
        return best[0];
    }
}

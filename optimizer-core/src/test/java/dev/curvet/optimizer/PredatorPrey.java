package dev.curvet.optimizer;

import static dev.curvet.optimizer.Functions.at;
import static dev.curvet.optimizer.Functions.filled;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.ode.ContinuousOutputModel;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;

/** Lotka and Volterra's model, solved by an adaptive Runge-Kutta pair. Its values jump where the pair's steps change. */
final class PredatorPrey {
    private PredatorPrey() {}

    /** Returns both populations at twelve times. */
    static double[] solve(double[] rates, double tolerance) {
        FirstOrderDifferentialEquations model = new FirstOrderDifferentialEquations() {
            @Override
            public int getDimension() {
                return 2;
            }

            @Override
            public void computeDerivatives(double t, double[] y, double[] slopes) {
                slopes[0] = y[0] * (rates[0] - rates[1] * y[1]);
                slopes[1] = y[1] * (rates[3] * y[0] - rates[2]);
            }
        };
        ContinuousOutputModel path = new ContinuousOutputModel();
        DormandPrince54Integrator pair = new DormandPrince54Integrator(1e-9, 100, tolerance / 1000, tolerance);
        pair.addStepHandler(path);
        pair.setMaxEvaluations(100_000);
        try {
            pair.integrate(model, 0, at(8, 3), 15, new double[2]);
        } catch (MathIllegalArgumentException | MathIllegalStateException blownUp) {
            return filled(24, Double.NaN);
        }
        return IntStream.rangeClosed(1, 12)
                .boxed()
                .flatMapToDouble(k -> {
                    path.setInterpolatedTime(1.25 * k);
                    return Arrays.stream(path.getInterpolatedState().clone());
                })
                .toArray();
    }
}

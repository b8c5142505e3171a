package dev.curvet.benchmarks.bench.solvers;

import dev.curvet.hessian.Bounds;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.fitting.leastsquares.ValueAndJacobianFunction;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;

/** A fit's residuals with their Jacobian by MINPACK's forward differences. Asking for residuals again costs nothing. */
final class ForwardDifferences implements ValueAndJacobianFunction {
    private static final double RELATIVE_STEP = Math.sqrt(Math.ulp(1.0));

    private final RetriedCalls calls;
    private final Map<RealVector, double[]> known = new HashMap<>();

    ForwardDifferences(RetriedCalls calls) {
        this.calls = calls;
    }

    @Override
    public RealVector computeValue(double[] x) {
        return new ArrayRealVector(
                known.computeIfAbsent(new ArrayRealVector(x), unused -> calls.outputs(List.of(x))[0]));
    }

    /** The points of one Jacobian share their rounds. */
    @Override
    public RealMatrix computeJacobian(double[] x) {
        RealVector centre = computeValue(x);
        List<double[]> points =
                IntStream.range(0, x.length).mapToObj(i -> neighbour(x, i)).toList();
        double[][] outputs = calls.outputs(points);
        RealMatrix jacobian = MatrixUtils.createRealMatrix(centre.getDimension(), x.length);
        for (int i = 0; i < x.length; i++) {
            double step = points.get(i)[i] - x[i];
            if (step != 0) {
                jacobian.setColumnVector(
                        i, new ArrayRealVector(outputs[i]).subtract(centre).mapDivide(step));
            }
        }
        return jacobian;
    }

    @Override
    public Pair<RealVector, RealMatrix> value(RealVector x) {
        return Pair.create(computeValue(x.toArray()), computeJacobian(x.toArray()));
    }

    /** Backward where the box leaves no room ahead. */
    private double[] neighbour(double[] x, int i) {
        Bounds bounds = calls.trial().bounds();
        double step = RELATIVE_STEP * (x[i] == 0 ? 1 : Math.abs(x[i]));
        double[] point = x.clone();
        point[i] += x[i] + step <= bounds.upper(i) ? step : -step;
        return bounds.clip(point);
    }
}

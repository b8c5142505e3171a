package dev.curvet.benchmarks.bench.problems;

import dev.curvet.hessian.Objective;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;

/** The least values of the scalable functions in any dimension, found without the solvers that are compared. */
public final class Minima {
    private static final double ACCURACY = 1e-10;

    /** A sweep that gains less than this share of the value ends the descent. */
    private static final double LEAST_GAIN = 1e-9;

    /** Every coordinate of these minima lies within this distance of 0. */
    private static final double REACH = 2;

    private Minima() {}

    public static double of(Scalable function, int n) {
        Objective objective = function.problem(n).objective();
        return switch (function) {
            case PENALTY1 ->
                alongLine(t -> objective.value(Sums.vector(n, i -> t)), 0).getValue(); // by symmetry
            case BDQRTIC, ENGVAL1 -> byCoordinates(objective, n);
            default -> 0;
        };
    }

    /** Serves for functions that are convex and loosely coupled. */
    private static double byCoordinates(Objective objective, int n) {
        double[] x = new double[n];
        double value = objective.value(x);
        double previous;
        do {
            previous = value;
            for (int i = 0; i < n; i++) {
                int variable = i;
                UnivariateFunction section = t -> {
                    x[variable] = t;
                    return objective.value(x);
                };
                x[i] = alongLine(section, -REACH).getPoint();
            }
            value = objective.value(x);
        } while (previous - value > LEAST_GAIN * value);
        return value;
    }

    private static UnivariatePointValuePair alongLine(UnivariateFunction function, double from) {
        return new BrentOptimizer(ACCURACY, ACCURACY)
                .optimize(
                        MaxEval.unlimited(),
                        new UnivariateObjectiveFunction(function),
                        GoalType.MINIMIZE,
                        new SearchInterval(from, REACH));
    }
}

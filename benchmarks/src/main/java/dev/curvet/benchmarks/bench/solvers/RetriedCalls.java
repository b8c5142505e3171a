package dev.curvet.benchmarks.bench.solvers;

import dev.curvet.benchmarks.Trial;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.math3.exception.TooManyEvaluationsException;

/**
 * How a Commons Math solver evaluates. None of them can use a failed call, so their users repeat it, and pay for that.
 *
 * @param repeats whether a call that fails is made again
 */
record RetriedCalls(Trial trial, boolean repeats) {
    /** A point that fails this often in a row is taken to fail for good. */
    private static final int MAX_TRIES = 10;

    double value(double[] x) {
        requireBudget(1);
        return repeated(x, trial.value(x));
    }

    double valueInSameRound(double[] x) {
        requireBudget(1);
        return repeated(x, trial.valueInSameRound(x));
    }

    double[][] outputs(List<double[]> points) {
        requireBudget(points.size());
        double[][] outputs = trial.outputs(points);
        Arrays.setAll(outputs, i -> repeated(outputs[i], () -> trial.outputs(points.get(i))));
        return outputs;
    }

    private double repeated(double[] x, double first) {
        return repeated(new double[] {first}, () -> new double[] {trial.value(x)})[0];
    }

    private double[] repeated(double[] first, Supplier<double[]> again) {
        double[] outputs = first;
        for (int tries = 1;
                repeats && tries < MAX_TRIES && !Arrays.stream(outputs).allMatch(Double::isFinite);
                tries++) {
            requireBudget(1);
            outputs = again.get();
        }
        return outputs;
    }

    /** Commons Math's own count misses the repeats. */
    private void requireBudget(int calls) {
        if (calls > trial.budget() - trial.evaluations()) {
            throw new TooManyEvaluationsException(trial.budget());
        }
    }
}

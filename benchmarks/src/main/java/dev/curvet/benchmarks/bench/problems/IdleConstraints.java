package dev.curvet.benchmarks.bench.problems;

import dev.curvet.benchmarks.Constraints;
import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.io.InputException;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** One more constraint that is never near, which shows what a solver pays for merely having it. It limits sum(x). */
final class IdleConstraints {
    /** The limit, in units of the start's 1-norm or of 1. */
    private static final double FAR = 1e9;

    private IdleConstraints() {}

    static TestProblem withRow(TestProblem problem) {
        Constraints own = problem.constraints();
        double[][] rows = Arrays.copyOf(own.rows(), own.linearCount() + 1);
        rows[own.linearCount()] = Sums.vector(problem.dimension(), i -> 1);
        return problem.withLinearConstraints(
                rows, append(own.linearLower(), Double.NEGATIVE_INFINITY), append(own.linearUpper(), limit(problem)));
    }

    static TestProblem withBlackBox(TestProblem problem) {
        if (problem.isFit()) {
            throw new InputException(problem.name()
                    + " is a fit, and the runner's fits have no black-box constraints; --idle-row applies to it");
        }
        Constraints own = problem.constraints();
        TestProblem limited = TestProblem.ofConstrained(
                        problem.name(),
                        x -> append(problem.outputs().values(x.clone()), Sums.sum(x)),
                        problem.start(),
                        append(own.lower(), Double.NEGATIVE_INFINITY),
                        append(own.upper(), limit(problem)))
                .withBounds(problem.bounds())
                .withLinearConstraints(own.rows(), own.linearLower(), own.linearUpper())
                .withIntegers(problem.integers());
        return problem.reference().isPresent()
                ? limited.withReference(problem.reference().getAsDouble())
                : limited;
    }

    private static double limit(TestProblem problem) {
        return FAR * Math.max(1, Arrays.stream(problem.start()).map(Math::abs).sum());
    }

    private static double[] append(double[] values, double last) {
        return DoubleStream.concat(Arrays.stream(values), DoubleStream.of(last)).toArray();
    }
}

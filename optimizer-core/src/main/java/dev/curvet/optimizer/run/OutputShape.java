package dev.curvet.optimizer.run;

import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.problem.UserProblem;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How many outputs the function must return: as many as the problem says, or else as at its first success. */
final class OutputShape {
    /** The outputs times n + 1 may be this many. A run holds some tens of times as many numbers. */
    private static final long MOST_SLOPES = 10_000_000;

    private final UserProblem problem;
    private final int variables;
    private int expected;
    private boolean heapIsJudged;
    private String origin = "";

    OutputShape(UserProblem problem, int variables) {
        this.problem = problem;
        this.variables = variables;
        int constraints = problem.limits().dimension();
        double[] sigmas = problem.goal().sigmas();
        if (!problem.goal().isFit()) {
            expect(1 + constraints, "one for the objective and " + constraints + " for the constraints");
        } else if (sigmas != null) {
            expect(
                    sigmas.length + constraints,
                    "one for each sigma" + (constraints > 0 ? " and " + constraints + " for the constraints" : ""));
        }
    }

    private void expect(int count, String why) {
        if (count * (variables + 1L) > MOST_SLOPES) {
            throw new IllegalArgumentException("there are " + count + " outputs, but with " + variables
                    + " free variables at most " + MOST_SLOPES / (variables + 1) + " are supported");
        }
        expected = count;
        origin = why;
    }

    /**
     * Takes note of what a call returned. One that has a NaN or an infinity has failed, and may have any length.
     *
     * @throws IllegalArgumentException if the outputs are missing, or not as many as they must be
     */
    void require(String name, double @Nullable [] outputs) {
        if (outputs != null && outputs.length > 0 && !Vectors.isFinite(outputs)) {
            return;
        }
        int least = 1 + problem.limits().dimension();
        if (outputs == null || (expected > 0 ? outputs.length != expected : outputs.length < least)) {
            throw new IllegalArgumentException(name
                    + (outputs == null
                            ? " is null"
                            : " has " + outputs.length + (outputs.length == 1 ? " output" : " outputs"))
                    + " but must have "
                    + (expected > 0
                            ? expected + ", " + origin
                            : "at least " + least + (least == 1 ? " output" : " outputs")));
        }
        if (expected == 0) {
            expect(outputs.length, "as the first evaluation had");
        }
    }

    /** Warns, once, if the run will not fit the heap by what is known of its size so far. */
    void warnOfHeap() {
        if (!heapIsJudged) {
            Optional<String> warning = new HeapEstimate(variables, Math.max(expected, 1))
                    .warning(Runtime.getRuntime().maxMemory());
            warning.ifPresent(text -> Logs.run().warn("{}", text));
            heapIsJudged = warning.isPresent() || expected > 0;
        }
    }

    /** Returns a shape that knows what this one does, and learns apart from it. */
    OutputShape copy() {
        OutputShape copy = new OutputShape(problem, variables);
        copy.expect(expected, origin);
        return copy;
    }
}

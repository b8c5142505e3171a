package dev.curvet.benchmarks.tool.job;

import dev.curvet.optimizer.Program;
import dev.curvet.optimizer.Progress;
import java.nio.file.Path;
import java.util.Optional;

/** The evaluations of one run. */
public interface Calls {
    /** The value or the residuals at a point, and then the constraints. Any thread may ask. */
    double[] outputs(double[] point);

    /** Hears what the run made of an evaluation. Returns whether it counts, which one that a stop cut short does not. */
    default boolean hear(Progress progress) {
        return true;
    }

    /** Why the run must not go on as it was asked for, once a call has shown that. */
    default Optional<String> refusal() {
        return Optional.empty();
    }

    /** Takes note that the search is over, so that no later call becomes its best or counts as one of its own. */
    default void keepBest() {}

    /** The last failed call that the run heard of. */
    default Optional<Program.Call> lastFailure() {
        return Optional.empty();
    }

    /** Tidies up after the run, and returns the folder of the best call if there is one. */
    default Optional<Path> finish() {
        return Optional.empty();
    }

    /** How many calls a stop cut short on the minimizer's own thread, which counts them as failed. */
    default int abandoned() {
        return 0;
    }
}

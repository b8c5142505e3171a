package dev.curvet.benchmarks.tool.job;

import dev.curvet.benchmarks.io.Names;
import dev.curvet.optimizer.Program;
import dev.curvet.optimizer.Result;
import dev.curvet.optimizer.Status;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;

/**
 * What came of a job.
 *
 * @param abandoned how many of the evaluations a stop cut short
 * @param bestFolder the folder of the best call, if calls had folders
 * @param fault what broke the run off, if anything
 * @param outage the last call that failed, if an outage ended the run
 * @param signalled whether Ctrl-C or SIGTERM came
 */
public record JobResult(
        Job job,
        Result result,
        Intervals intervals,
        Trace trace,

        int abandoned,
        Duration elapsed,
        Optional<Path> bestFolder,
        Optional<Throwable> fault,
        Optional<Program.Call> outage,
        boolean signalled) {

    /** Whether a signal is what ended the run or its intervals. */
    public boolean isInterrupted() {
        return signalled && (result.status() == Status.STOPPED || intervals.hasUnknownEnd());
    }

    public String reason() {
        String why = fault.filter(UncheckedIOException.class::isInstance)
                .map(cause -> "The run cannot go on: " + cause.getMessage() + ".")
                .orElse(result.reason()
                        + outage.flatMap(Program.Call::failure)
                                .map(cause -> " The last call failed: " + cause + ".")
                                .orElse(""));
        return signalled && result.status() == Status.STOPPED ? "The run was interrupted." : Names.oneLine(why);
    }

    /** The residuals at the result, if the run is a fit and has one. */
    public Optional<double[]> residuals() {
        double[] outputs = result.outputs();
        int count = outputs.length - job.constraints().onOutputs().size();
        return job.goal() == Goal.FIT && count > 0 ? Optional.of(Arrays.copyOf(outputs, count)) : Optional.empty();
    }

    /** The evaluations that were finished. */
    public int evaluations() {
        return result.evaluations() - abandoned;
    }

    /** Those of them that failed. */
    public int failures() {
        return result.failedEvaluations() - abandoned;
    }

    /** The rounds that they took. */
    public int rounds() {
        return Math.min(result.rounds(), evaluations());
    }
}

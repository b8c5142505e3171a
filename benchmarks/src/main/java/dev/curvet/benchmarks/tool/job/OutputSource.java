package dev.curvet.benchmarks.tool.job;

import dev.curvet.hessian.VectorObjective;
import dev.curvet.optimizer.Program;
import java.nio.file.Path;
import java.util.Optional;

/** What gives a job its outputs: a program or a formula. */
public interface OutputSource {
    Calls begin(Job job, Console console);

    /** The predictions at some values of a sole predictor, if they cost no call. */
    default Optional<VectorObjective> curve(double[] places) {
        return Optional.empty();
    }

    /**
     * A user's program.
     *
     * @param folders where calls get their folders, if they do
     * @param known whether a journal shows that calls of this very command have been read
     * @param inPrintedOrder a record whose outputs were not matched by name, if the run takes any from one
     */
    static OutputSource of(Program program, Optional<Path> folders, boolean known, Optional<Path> inPrintedOrder) {
        return (job, console) ->
                new ProgramCalls(job, console, program, folders, new FirstCalls(job, known, inPrintedOrder));
    }
}

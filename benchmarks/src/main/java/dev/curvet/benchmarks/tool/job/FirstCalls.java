package dev.curvet.benchmarks.tool.job;

import dev.curvet.optimizer.Program;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Tells from a program's first calls whether it is being read wrongly, so that no more are paid for. */
final class FirstCalls {
    /** A start may lie where the program fails and says so in words, which one call cannot tell from a misreading. */
    private static final int MOST_UNREAD = 4;

    private final Job job;
    private final Optional<Path> inPrintedOrder;
    private boolean known;
    private boolean checked;
    private int unread;
    private Optional<String> refusal = Optional.empty();

    FirstCalls(Job job, boolean known, Optional<Path> inPrintedOrder) {
        this.job = job;
        this.known = known;
        this.inPrintedOrder = inPrintedOrder;
    }

    /** Why the run must stop, now that this call has been made too. */
    synchronized Optional<String> judge(Program.Call call) {
        if (refusal.isEmpty()) {
            refusal = call.failure().isPresent() ? ofFailure(call) : ofSuccess(call);
        }
        return refusal;
    }

    synchronized Optional<String> refusal() {
        return refusal;
    }

    /** What the run has had to take on trust, if it made no call that could show the labels. */
    synchronized Optional<String> doubt() {
        return inPrintedOrder
                .filter(file -> !checked)
                .map(file -> file + " holds the outputs in the order printed, and they were not matched by name."
                        + " If the program labels them in another order than the constraints, name another journal.");
    }

    private Optional<String> ofFailure(Program.Call call) {
        if (known || call.advice().isEmpty() || !(call.isAmbiguous() || ++unread == MOST_UNREAD)) {
            return Optional.empty();
        }
        String headline = call.isAmbiguous()
                ? "the outputs cannot be read without a guess."
                : "the outputs of " + unread + " calls could not be read, and no call has succeeded.";
        return Optional.of(headline + System.lineSeparator() + ProgramCalls.shown(call));
    }

    private Optional<String> ofSuccess(Program.Call call) {
        known = true;
        checked = true;
        List<Constraint> constraints = job.constraints().onOutputs();
        int predictions = call.outputs().length - constraints.size();
        if (!job.observations().fits(predictions)) {
            return Optional.of("the program gave " + predictions + " predictions, but --data has "
                    + job.observations().rowCount() + " rows, of which "
                    + job.observations().values().size() + " are used; see --all-lines and --pick");
        }
        List<String> labels = inPrintedOrder.isEmpty() ? List.of() : call.labels();
        for (int j = 0; j < constraints.size() && predictions + j < labels.size(); j++) {
            String name = constraints.get(j).name();
            if (!name.isEmpty()
                    && !labels.get(predictions + j).equalsIgnoreCase(name)
                    && labels.stream().anyMatch(name::equalsIgnoreCase)) {
                return Optional.of(
                        inPrintedOrder.orElseThrow() + " holds the outputs in the order printed, where " + name
                                + " is not in its constraint's place. Give the constraints in that order, or name another journal.");
            }
        }
        return Optional.empty();
    }
}

package dev.curvet.benchmarks.bench.run;

import dev.curvet.benchmarks.Solver;
import dev.curvet.benchmarks.Trial;
import dev.curvet.benchmarks.bench.results.History;
import dev.curvet.benchmarks.bench.results.Improvement;
import dev.curvet.benchmarks.bench.results.Outcome;
import dev.curvet.benchmarks.bench.results.ResourcesUsed;
import dev.curvet.benchmarks.bench.results.Setting;
import dev.curvet.benchmarks.bench.results.TrialId;
import dev.curvet.benchmarks.bench.results.TrialRecord;
import dev.curvet.benchmarks.io.Names;
import dev.curvet.benchmarks.io.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * All that the runner saw of one trial.
 *
 * @param bestPoint where the best of the improvements was found, or nothing
 */
public record Attempt(Ending ending, ResourcesUsed spending, List<Improvement> improvements, List<Double> bestPoint) {
    /** How often the solver is checked on. */
    private static final long WATCH_MILLIS = 50;

    /** Runs a solver on a thread of its own, which is interrupted and abandoned if it hangs or overspends. */
    public static Attempt of(Task task) throws InterruptedException {
        CompletableFuture<Ending> ending = new CompletableFuture<>();
        Meter meter = new Meter(task, ending);
        Thread thread = new Thread(
                () -> ending.complete(solve(task.solver(), meter)), task.id().label());
        thread.setDaemon(true);
        thread.start();
        try {
            double timeout = task.rules().timeout();
            while (!ending.isDone()) {
                thread.join(WATCH_MILLIS);
                if (meter.idleSeconds() > timeout) {
                    ending.complete(new Ending(
                            Outcome.HUNG, "it evaluated nothing for " + Numbers.exact(timeout) + " s (--timeout)"));
                }
            }
            return meter.close(ending.join());
        } finally {
            ending.cancel(false);
            thread.interrupt();
        }
    }

    /** Why a solver must be skipped in a trial, if it must. */
    public static Optional<String> objection(Solver solver, Trial trial) {
        if (trial.integers().length > 0 && !solver.handlesIntegers()) {
            return Optional.of("it cannot keep to integer variables");
        }
        return trial.constraints().isEmpty() || solver.handlesConstraints()
                ? solver.objection(trial)
                : Optional.of("it cannot see constraints");
    }

    private static Ending solve(Solver solver, Meter meter) {
        try {
            Optional<String> objection = objection(solver, meter);
            if (objection.isPresent()) {
                return new Ending(Outcome.SKIPPED, Names.oneLine(objection.get()));
            }
            solver.solve(meter);
            return Ending.FINISHED;
        } catch (Throwable thrown) {
            return Ending.of(thrown);
        }
    }

    /** The lowest value without noise, at the most feasible points; infinity if there is none. */
    public double best() {
        return leader().map(Improvement::best).orElse(Double.POSITIVE_INFINITY);
    }

    /** The violation at {@link #bestPoint}. */
    public double violation() {
        return leader().map(Improvement::violation).orElse(Double.POSITIVE_INFINITY);
    }

    private Optional<Improvement> leader() {
        return improvements.stream().min(Improvement.BEST_FIRST);
    }

    /** The record to keep, in which a lost trial has no improvements. */
    History history(TrialId id, Setting setting) {
        TrialRecord account =
                new TrialRecord(setting, ending.outcome(), ending.message(), spending, best(), violation());
        return new History(id, ending.outcome() == Outcome.FINISHED ? improvements : List.of(), Optional.of(account));
    }
}

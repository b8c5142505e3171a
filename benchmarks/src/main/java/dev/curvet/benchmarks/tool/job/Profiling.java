package dev.curvet.benchmarks.tool.job;

import dev.curvet.optimizer.MinimizationException;
import dev.curvet.optimizer.Minimizer;
import dev.curvet.optimizer.Result;
import dev.curvet.optimizer.Status;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Optional;

/** Finds a result's intervals with what its search has left of the budget and the time. */
record Profiling(Job job, Calls calls, Console console, ProgressDisplay.Style style) {
    /** Takes the search's builder, with its executor and its journal. */
    Intervals run(Result result, double level, Minimizer.Builder builder, Allowance whole, Duration elapsed) {
        if (!result.isUsable() || (result.status() != Status.CONVERGED && result.status() != Status.STALLED)) {
            return Intervals.none("the run did not reach a " + (job.goal() == Goal.MAXIMIZE ? "maximum" : "minimum"));
        }
        long left = whole.evaluations() - result.evaluations();
        Optional<Duration> time = whole.time().map(limit -> limit.minus(elapsed));
        if (left < 1 || time.filter(rest -> rest.compareTo(Duration.ZERO) <= 0).isPresent()) {
            return Intervals.none("the search used up the " + (left < 1 ? "budget" : "time"));
        }
        builder.maxEvaluations((int) Math.min(left, Integer.MAX_VALUE));
        time.ifPresent(builder::timeLimit);
        calls.keepBest();
        try (ProgressDisplay display = ProgressDisplay.ofIntervals(console, style, time)) {
            builder.listener(progress -> {
                if (calls.hear(progress)) {
                    display.hear(progress);
                }
                return calls.refusal().isEmpty();
            });
            return new Intervals(job.profile(builder.build(), calls::outputs, result, level), Optional.empty());
        } catch (IllegalArgumentException | MinimizationException | UncheckedIOException e) {
            // The result is paid for, and must still be written.
            return Intervals.none(String.valueOf(e.getMessage()));
        }
    }
}

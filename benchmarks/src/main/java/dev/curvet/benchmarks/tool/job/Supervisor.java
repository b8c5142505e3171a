package dev.curvet.benchmarks.tool.job;

import dev.curvet.benchmarks.io.InputException;
import dev.curvet.optimizer.MinimizationException;
import dev.curvet.optimizer.Minimizer;
import dev.curvet.optimizer.Result;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/**
 * Sees a job through. However the run ends, no call outlives it.
 *
 * @param threads how many threads make calls, or 0 if the calling thread does
 */
public record Supervisor(Console console, ProgressDisplay.Style style, int threads, Interruption interruption) {

    /** Runs the job, with the builder's options besides the executor, the listener and the journal. */
    public JobResult run(Job job, Minimizer.Builder builder) throws InterruptedException {
        long startedAt = System.nanoTime();
        Calls calls = new Calls(job, console);
        Trace trace = new Trace();
        Optional<Throwable> fault = Optional.empty();
        Result result;
        try {
            result = solve(job, builder, calls, trace);
        } catch (MinimizationException e) {
            result = e.result();
            fault = Optional.ofNullable(e.getCause());
        } catch (UncheckedIOException refusal) {
            throw new InputException(withFlags(String.valueOf(refusal.getMessage())), refusal);
        } catch (IllegalArgumentException refusal) {
            throw new InputException(refusal.getMessage() + job.constraints().legend(), refusal);
        }
        Duration elapsed = Duration.ofNanos(System.nanoTime() - startedAt);
        return new JobResult(
                job, result, trace, calls.abandoned(), elapsed, calls.finish(), fault, interruption.happened());
    }

    /** The library's refusal of a damaged journal advises a Java program. */
    private static String withFlags(String refusal) {
        return refusal.replaceFirst(
                "RecordedRun\\.read .*", "Give it as --warm-start to keep its evaluations, with a new --journal.");
    }

    private Result solve(Job job, Minimizer.Builder builder, Calls calls, Trace trace) throws InterruptedException {
        job.journal().ifPresent(file -> builder.journal(file, job.label().text()));
        ExecutorService pool = Executors.newFixedThreadPool(Math.max(1, threads));
        try (ProgressDisplay display =
                new ProgressDisplay(console, job.variables().names(), style)) {
            if (threads > 0) {
                builder.executor(pool);
            }
            builder.listener(progress -> {
                if (calls.hear(progress)) {
                    display.hear(progress);
                    trace.add(
                            progress.evaluations(),
                            progress.bestValue(),
                            progress.bestViolation(),
                            progress.bestPoint());
                }
                return true;
            });
            return job.solve(builder.build(), calls::outputs);
        } finally {
            interruption.endSearch();
            pool.shutdownNow();
            if (!pool.awaitTermination(1, TimeUnit.MINUTES)) {
                console.remark("Some calls would not end, and may still be running.");
            }
        }
    }
}

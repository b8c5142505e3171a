package dev.curvet.benchmarks.tool.job;

import dev.curvet.benchmarks.io.InputException;
import dev.curvet.optimizer.MinimizationException;
import dev.curvet.optimizer.Minimizer;
import dev.curvet.optimizer.Program;
import dev.curvet.optimizer.Result;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
public record Supervisor(
        Console console,
        ProgressDisplay.Style style,
        int threads,
        Optional<Duration> timeLimit,
        Interruption interruption) {

    /** Runs the job, with the builder's options besides the executor, the listener and the journal. */
    public JobResult run(Job job, Minimizer.Builder builder) throws IOException, InterruptedException {
        long startedAt = System.nanoTime();
        boolean journalIsNew = job.journal().filter(Files::notExists).isPresent();
        Calls calls = job.source().begin(job, console);
        Trace trace = new Trace();
        Optional<Throwable> fault = Optional.empty();
        Optional<Path> bestFolder;
        Result result;
        Intervals intervals = Intervals.UNWANTED;
        try {
            Solved solved = solve(job, builder, calls, trace);
            result = solved.result;
            intervals = solved.intervals;
        } catch (MinimizationException e) {
            result = e.result();
            fault = Optional.ofNullable(e.getCause());
        } catch (UncheckedIOException refusal) {
            throw new InputException(withFlags(String.valueOf(refusal.getMessage())), refusal);
        } catch (IllegalArgumentException refusal) {
            throw new InputException(refusal.getMessage() + job.constraints().legend(), refusal);
        } finally {
            bestFolder = calls.finish();
        }
        Optional<String> mistake = calls.refusal().isPresent() ? calls.refusal() : mistakeShownBy(fault, result);
        if (mistake.isPresent()) {
            if (job.journal().isPresent()) {
                Journals.removeIfUseless(
                        job.journal().get(), journalIsNew && calls.refusal().isPresent());
            }
            throw new InputException(mistake.get());
        }
        Optional<Program.Call> outage = result.isOutage() ? calls.lastFailure() : Optional.empty();
        outage.map(ProgramCalls::shown).ifPresent(console::remark);
        Duration elapsed = Duration.ofNanos(System.nanoTime() - startedAt);
        return new JobResult(
                job,
                result,
                intervals,
                trace,
                calls.abandoned(),
                elapsed,
                bestFolder,
                fault,
                outage,
                interruption.happened());
    }

    /** A program that from the first cannot be started, or has outputs that do not fit the options, is a mistake. */
    private static Optional<String> mistakeShownBy(Optional<Throwable> fault, Result result) {
        return fault.filter(cause -> cause instanceof UncheckedIOException || cause instanceof IllegalArgumentException)
                .filter(cause -> Double.isNaN(result.value()))
                .map(cause -> String.valueOf(cause.getMessage()));
    }

    /** The library's refusal of a damaged journal advises a Java program. */
    private static String withFlags(String refusal) {
        return refusal.replaceFirst(
                "RecordedRun\\.read .*", "Give it as --warm-start to keep its evaluations, with a new --journal.");
    }

    private record Solved(Result result, Intervals intervals) {}

    private Solved solve(Job job, Minimizer.Builder builder, Calls calls, Trace trace) throws InterruptedException {
        long startedAt = System.nanoTime();
        job.journal().ifPresent(file -> builder.journal(file, job.label().text()));
        ExecutorService pool = Executors.newFixedThreadPool(Math.max(1, threads));
        try (ProgressDisplay display =
                new ProgressDisplay(console, job.variables().all(), style, timeLimit)) {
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
                return calls.refusal().isEmpty();
            });
            Result result = job.solve(builder.build(), calls::outputs);
            display.end();
            Duration elapsed = Duration.ofNanos(System.nanoTime() - startedAt);
            return new Solved(
                    result,
                    job.intervalLevel()
                            .map(level -> new Profiling(job, calls, console, style)
                                    .run(result, level, builder, display.allowance(), elapsed))
                            .orElse(Intervals.UNWANTED));
        } finally {
            interruption.endSearch();
            pool.shutdownNow();
            if (!pool.awaitTermination(1, TimeUnit.MINUTES)) {
                console.remark("Some calls would not end, and may still be running.");
            }
        }
    }
}

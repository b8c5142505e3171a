package dev.curvet.benchmarks.bench.run;

import dev.curvet.benchmarks.bench.results.History;
import dev.curvet.benchmarks.bench.results.ResultFolder;
import dev.curvet.benchmarks.bench.results.TrialRecord;
import dev.curvet.benchmarks.io.InputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/**
 * Runs the trials of an experiment that a folder does not hold yet.
 *
 * @param out the folder of results
 * @param fresh whether to discard what the folder holds
 * @param threads how many trials run at once, which does not affect their results
 * @param log where progress is shown
 */
public record Runner(Path out, boolean fresh, int threads, PrintWriter log) {
    /** How many lines of progress a run prints, at most. */
    private static final int PROGRESS_LINES = 20;

    /** Returns every trial that the folder then holds. */
    public List<History> run(Experiment experiment) throws IOException, InterruptedException {
        try (ResultFolder folder = ResultFolder.lock(out)) {
            if (fresh) {
                folder.backUp();
            }
            List<History> kept = fresh ? List.of() : stillValid(experiment, folder);
            List<Experiment.Planned> remaining = experiment.remaining(kept);
            if (remaining.size() < experiment.size()) {
                log.println(out + " already holds " + (experiment.size() - remaining.size()) + " of the "
                        + experiment.size() + " trials; --fresh runs them again.");
            }
            folder.begin(kept);
            runAll(remaining, folder);
            return folder.finish();
        }
    }

    private List<History> stillValid(Experiment experiment, ResultFolder folder) throws IOException {
        List<History> earlier;
        try {
            earlier = new ArrayList<>(folder.earlier());
            experiment.requireCompatible(earlier);
        } catch (InputException e) {
            throw new InputException(
                    "cannot add to " + out + ": " + e.getMessage()
                            + ". Choose another --out ('report' merges folders), or start anew with --fresh.",
                    e);
        }
        List<History> outdated = experiment.outdated(earlier);
        if (!outdated.isEmpty()) {
            folder.backUp();
            earlier.removeAll(new HashSet<>(outdated));
            log.println("Discarding " + outdated.size() + " earlier trials, of other code or a shorter --timeout; "
                    + out.resolve(ResultFolder.REPLACED) + " keeps them.");
        }
        return earlier;
    }

    private void runAll(List<Experiment.Planned> trials, ResultFolder folder) throws IOException, InterruptedException {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            CompletionService<History> finished = new ExecutorCompletionService<>(pool);
            for (Experiment.Planned trial : trials) {
                Future<History> unused = finished.submit(trial::run);
            }
            long began = System.nanoTime();
            int interval = (trials.size() + PROGRESS_LINES - 1) / PROGRESS_LINES;
            for (int done = 1; done <= trials.size(); done++) {
                History history = finished.take().get();
                folder.append(history);
                history.account()
                        .filter(TrialRecord::isLost)
                        .ifPresent(
                                account -> log.println("Lost: " + history.id().label() + ": " + account.message()));
                if (done % interval == 0 || done == trials.size()) {
                    long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - began);
                    log.println("[" + done + "/" + trials.size() + ", " + seconds + " s] "
                            + history.id().label());
                }
            }
        } catch (ExecutionException e) {
            throw new IOException("a trial could not be run: " + e.getCause(), e);
        } finally {
            pool.shutdownNow();
        }
    }
}

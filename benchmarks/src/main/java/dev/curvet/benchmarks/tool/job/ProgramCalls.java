package dev.curvet.benchmarks.tool.job;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.Program;
import dev.curvet.optimizer.Progress;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The calls of a program in one run. Workers make them, and each then waits to be judged, since only the run knows whether it counts
 * and whether it is the best.
 */
final class ProgramCalls implements Calls {
    private static final int FAILURES_SHOWN = 3;
    private static final int REMARKS_SHOWN = 10;
    private static final Pattern METHOD = Pattern.compile("`(\\w+)`");

    private final Job job;
    private final Console console;
    private final Program program;
    private final Optional<Path> folders;
    private final FirstCalls first;
    private final Set<String> remarked = new HashSet<>();
    private final BestFolder best;
    private final Queue<Finished> unjudged = new ConcurrentLinkedQueue<>();
    private @Nullable Progress lastReplayed;

    private boolean searching = true;
    private Optional<Program.Call> lastFailure = Optional.empty();
    private int abandoned;
    private int failures;

    /** The run's best may go back to an earlier call, as it learns its tolerance for feasibility. */
    private boolean bestIsKept = true;

    private static final class Finished {
        private final double[] point;
        private final Program.Call call;

        Finished(double[] point, Program.Call call) {
            this.point = point;
            this.call = call;
        }
    }

    /** Ends the run. It is no exception, which {@code --exceptions-as-failures} would take for a failure of the point. */
    private static final class RefusedCall extends Error {
        private static final long serialVersionUID = 1;

        RefusedCall(String message) {
            super(message);
        }
    }

    ProgramCalls(Job job, Console console, Program program, Optional<Path> folders, FirstCalls first) {
        this.program = program;
        this.folders = folders;
        this.first = first;
        this.job = job;
        this.console = console;
        this.best = new BestFolder(program, job.identity());
    }

    /** A call that is refused throws, so that no journal records it as a failure of its point. */
    @Override
    public double[] outputs(double[] point) {
        Program.Call call = program.call(point);
        first.judge(call).ifPresent(refusal -> {
            throw new RefusedCall(refusal);
        });
        unjudged.add(new Finished(point, call));
        return call.failure().isPresent()
                ? call.outputs()
                : job.observations()
                        .residuals(call.outputs(), job.constraints().onOutputs().size());
    }

    @Override
    public Optional<String> refusal() {
        return first.refusal();
    }

    @Override
    public boolean hear(Progress progress) {
        if (progress.replayed()) {
            lastReplayed = searching ? progress : null;
            return true;
        }
        recoverBest();
        double[] point = progress.latest().point();
        for (Finished finished : unjudged) {
            if (Arrays.equals(finished.point, point)) {
                unjudged.remove(finished);
                judge(finished.call, progress);
                return true;
            }
        }
        boolean stopped = Thread.currentThread().isInterrupted();
        abandoned += stopped && searching ? 1 : 0;
        return !stopped;
    }

    private void judge(Program.Call call, Progress progress) {
        Sample latest = progress.latest();
        lastFailure = call.failure().isPresent() ? Optional.of(call) : lastFailure;
        if (call.failure().isEmpty()) {
            showRemarks(call);
        }
        if (call.failure().isPresent()) {
            showFailure(call);
        } else if (searching
                && latest.value() == progress.bestValue()
                && Arrays.equals(latest.point(), progress.bestPoint())) {
            best.replaceWith(call, latest.point());
        } else {
            call.folder().ifPresent(program::discard);
        }
        bestIsKept = searching ? best.isOf(progress.bestPoint()) : bestIsKept;
    }

    @Override
    public void keepBest() {
        recoverBest();
        searching = false;
    }

    private void showRemarks(Program.Call call) {
        for (String remark : call.advice()) {
            if (remarked.size() < REMARKS_SHOWN && remarked.add(remark)) {
                console.remark(withFlags(remark));
            }
        }
    }

    /** How a call failed, and what might mend it. */
    static String shown(Program.Call call) {
        return Stream.concat(
                        Stream.of(call.toString().replace("\n", System.lineSeparator() + "  ")),
                        call.advice().stream().map(ProgramCalls::withFlags))
                .collect(Collectors.joining(System.lineSeparator()));
    }

    /** The library's advice names its builder's methods, each of which is a flag here. */
    private static String withFlags(String advice) {
        return METHOD.matcher(advice)
                .replaceAll(name ->
                        "--" + name.group(1).replaceAll("(?=[A-Z])", "-").toLowerCase(Locale.ROOT));
    }

    private void showFailure(Program.Call call) {
        if (++failures <= FAILURES_SHOWN) {
            console.remark(shown(call));
        }
        if (failures == FAILURES_SHOWN) {
            console.remark("Further failures are only counted.");
        }
    }

    private void recoverBest() {
        if (lastReplayed != null && folders.isPresent()) {
            best.recover(folders.get(), lastReplayed.bestPoint());
        }
        lastReplayed = null;
    }

    /** Removes what calls left that the run never heard of, and returns the folder of the best. */
    @Override
    public Optional<Path> finish() {
        program.close();
        first.doubt().ifPresent(console::remark);
        recoverBest();
        unjudged.forEach(finished -> finished.call.folder().ifPresent(program::discard));
        return best.folder().filter(folder -> bestIsKept);
    }

    @Override
    public int abandoned() {
        return abandoned;
    }

    @Override
    public Optional<Program.Call> lastFailure() {
        return lastFailure;
    }
}

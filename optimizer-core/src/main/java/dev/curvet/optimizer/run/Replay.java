package dev.curvet.optimizer.run;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.journal.JournalEntry;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A run brought up to the end of a journal, and the part of the journal that it goes on writing.
 *
 * <p>Each part was written by a run that took over all parts before it as samples. So the last part is retraced from
 * the others, point by point. If that fails, because the options, the problem or the algorithm have changed, a new part
 * begins. The file need not say what changed, and a later replay retraces the new part in its turn.
 *
 * @param all every evaluation that is paid for, retraced or not
 * @param fault what the algorithm threw while it was retracing, if anything
 */
record Replay(
        Run run,
        int part,
        boolean retraced,
        PaidSamples all,
        @Nullable Throwable fault) {
    /** Replays what a recorder holds, which may be nothing. */
    static Replay of(RunContext plan, Recorder recorder, OutputShape shape) {
        List<JournalEntry> recorded = recorder.recorded();
        PaidSamples all = new PaidSamples(plan, recorded, shape);
        shape.warnOfHeap();
        if (recorded.isEmpty()) {
            return new Replay(new Run(plan, all), 1, true, all, null);
        }
        int lastPart = recorded.get(recorded.size() - 1).part();
        int boundary = recorded.size();
        while (boundary > 0 && recorded.get(boundary - 1).part() == lastPart) {
            boundary--;
        }
        Throwable fault = null;
        try {
            Run run = new Run(plan, new PaidSamples(plan, recorded.subList(0, boundary), shape));
            if (retraces(plan, run, recorder.arrivals().subList(boundary, recorded.size()))) {
                run.statistics().markAsReused(recorded.size());
                return new Replay(run, lastPart, true, all, null);
            }
            Logs.run()
                    .info(
                            "This run differs from the recorded one, whose {} evaluations serve as samples",
                            recorded.size());
        } catch (RuntimeException | Error e) {
            fault = e;
        }
        return new Replay(new Run(plan, all), lastPart + 1, false, all, fault);
    }

    /**
     * Returns whether the record ends in an outage: one that the run had found, or a row of failures that it would have
     * doubted, as an earlier version may have left.
     */
    boolean endsInOutage(RunContext plan) {
        if (fault != null || all.recordedCount() == 0) {
            return false;
        }
        if (retraced) {
            return run.watch().isOutage();
        }
        OutageWatch watch = new OutageWatch(plan.options().outageAfter());
        IntStream.range(0, all.recordedCount()).forEach(k -> watch.hear(k, all.recorded(k)));
        return watch.probe().isPresent();
    }

    /** Has a run propose and hear in the recorded order. The points that were out at a crash are left out again. */
    private static boolean retraces(RunContext plan, Run run, List<JournalEntry> arrivals) {
        Dispatcher dispatcher = run.dispatcher();
        for (JournalEntry entry : arrivals) {
            run.advance();
            while (dispatcher.issued() < Math.max(entry.proposed(), entry.evaluation())) {
                if (run.isDone() || dispatcher.issue().isEmpty()) {
                    return false;
                }
                run.advance();
            }
            Proposal proposal = dispatcher.out().get(entry.evaluation());
            if (proposal == null
                    || (entry.proposed() > 0) != plan.options().isAsynchronous()
                    || !Arrays.equals(proposal.point(), entry.sample().point())) {
                return false;
            }
            Sample judged = plan.judge(entry.sample());
            // Under another loss or other limits the rows are no longer comparable, even if the points agree.
            if (!judged.failed()
                    && (judged.value() != entry.sample().value() || plan.violation(judged) != entry.violation())) {
                return false;
            }
            run.tell(proposal, judged);
        }
        run.advance();
        return true;
    }
}

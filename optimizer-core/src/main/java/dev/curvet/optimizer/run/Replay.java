package dev.curvet.optimizer.run;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.journal.JournalEntry;
import java.util.Arrays;
import java.util.List;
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
record Replay(Run run, int part, PaidSamples all, @Nullable Throwable fault) {
    /** Replays entries in the order proposed, of which there may be none. */
    static Replay of(RunContext plan, List<JournalEntry> recorded, OutputShape shape) {
        PaidSamples all = new PaidSamples(plan, recorded, shape);
        if (recorded.isEmpty()) {
            return new Replay(new Run(plan, all), 1, all, null);
        }
        int lastPart = recorded.get(recorded.size() - 1).part();
        int boundary = recorded.size();
        while (boundary > 0 && recorded.get(boundary - 1).part() == lastPart) {
            boundary--;
        }
        Throwable fault = null;
        try {
            Run run = new Run(plan, new PaidSamples(plan, recorded.subList(0, boundary), shape));
            if (retraces(plan, run, recorded.subList(boundary, recorded.size()))) {
                run.statistics().markAsReused();
                return new Replay(run, lastPart, all, null);
            }
            Logs.run()
                    .info(
                            "This run differs from the recorded one, whose {} evaluations serve as samples",
                            recorded.size());
        } catch (RuntimeException | Error e) {
            fault = e;
        }
        return new Replay(new Run(plan, all), lastPart + 1, all, fault);
    }

    /** Tells a run the recorded values. Only the last round may have gaps, which a crash amid a batch leaves. */
    private static boolean retraces(RunContext plan, Run run, List<JournalEntry> entries) {
        for (JournalEntry entry : entries) {
            run.advance();
            if (run.isDone()) {
                return false;
            }
            Round round = run.round();
            int index = entry.evaluation() - run.numberOf(0);
            boolean awaited = index >= 0 && index < round.size() && !round.isTold(index);
            if (!awaited || !Arrays.equals(round.point(index), entry.sample().point())) {
                return false;
            }
            Sample judged = plan.judge(entry.sample());
            // Under another loss or other limits the rows are no longer comparable, even if the points agree.
            if (!judged.failed()
                    && (judged.value() != entry.sample().value() || plan.violation(judged) != entry.violation())) {
                return false;
            }
            run.tell(index, judged);
        }
        return true;
    }
}

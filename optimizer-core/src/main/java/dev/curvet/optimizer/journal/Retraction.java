package dev.curvet.optimizer.journal;

import java.util.ArrayList;
import java.util.List;

/**
 * Which rows an outage has spoilt: the failures from the round of the last success on, and any that came back later.
 * Without rounds, they are those that came back after the last success had gone out, however early they began.
 * One of those may have been its point's own, which only costs that call again.
 *
 * @param from the place of the first, in the order of arrival; or the number of rows if there is none
 */
public record Retraction(int from) {
    /** Takes the rows in the order of arrival, and looks at the last of them that are of one part. */
    public static Retraction of(List<JournalEntry> arrivals) {
        int end = arrivals.size();
        int begin = end;
        int lastRound = 0;
        int lastNumber = 0;
        while (begin > 0
                && arrivals.get(begin - 1).part() == arrivals.get(end - 1).part()) {
            JournalEntry entry = arrivals.get(--begin);
            if (!entry.sample().failed()) {
                lastRound = Math.max(lastRound, entry.round());
                lastNumber = Math.max(lastNumber, entry.evaluation());
            }
        }
        int from = begin;
        while (from < end && !isSpoilt(arrivals.get(from), lastRound, lastNumber)) {
            from++;
        }
        return new Retraction(from);
    }

    private static boolean isSpoilt(JournalEntry entry, int lastRound, int lastNumber) {
        return entry.sample().failed() && (entry.round() >= lastRound || entry.proposed() >= lastNumber);
    }

    /** Returns the successes that came back after the first of those failures, as if nothing had been proposed since. */
    public List<JournalEntry> kept(List<JournalEntry> arrivals) {
        List<JournalEntry> kept = new ArrayList<>();
        int proposed = from < arrivals.size() ? arrivals.get(from).proposed() : 0;
        for (JournalEntry entry : arrivals.subList(from, arrivals.size())) {
            if (!entry.sample().failed()) {
                proposed = entry.proposed() == 0 ? 0 : Math.max(proposed, entry.evaluation());
                kept.add(new JournalEntry(
                        entry.part(), entry.evaluation(), entry.round(), proposed, entry.sample(), entry.violation()));
            }
        }
        return kept;
    }
}

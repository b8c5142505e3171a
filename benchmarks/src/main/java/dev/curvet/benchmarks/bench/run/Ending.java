package dev.curvet.benchmarks.bench.run;

import dev.curvet.benchmarks.bench.results.Outcome;
import dev.curvet.benchmarks.io.Names;
import java.util.Arrays;

/** How a trial ended, with one line on why if it was lost or skipped. */
public record Ending(Outcome outcome, String message) {
    static final Ending FINISHED = new Ending(Outcome.FINISHED, "");

    private static final int MAX_MESSAGE_LENGTH = 300;

    /** Names the exception and the place that threw it. */
    static Ending of(Throwable thrown) {
        String text = Names.oneLine(thrown.toString());
        String place = Arrays.stream(thrown.getStackTrace())
                .findFirst()
                .map(frame -> " at " + frame)
                .orElse("");
        return new Ending(
                Outcome.THREW, Names.oneLine(text.substring(0, Math.min(text.length(), MAX_MESSAGE_LENGTH)) + place));
    }
}

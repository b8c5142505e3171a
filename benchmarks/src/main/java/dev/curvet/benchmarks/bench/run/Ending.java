package dev.curvet.benchmarks.bench.run;

import dev.curvet.benchmarks.bench.results.Outcome;
import dev.curvet.benchmarks.bench.solvers.ExternalSolver;
import dev.curvet.benchmarks.io.Names;
import java.util.Arrays;

/** How a trial ended, with one line on why if it was lost or skipped. */
public record Ending(Outcome outcome, String message) {
    static final Ending FINISHED = new Ending(Outcome.FINISHED, "");

    private static final int MAX_MESSAGE_LENGTH = 300;

    /** Names the exception and the place that threw it, which for an external solver would tell nothing. */
    static Ending of(Throwable thrown) {
        if (thrown instanceof ExternalSolver.Withdrawn withdrawn) {
            return new Ending(
                    withdrawn.isSkip() ? Outcome.SKIPPED : Outcome.THREW, brief(String.valueOf(thrown.getMessage())));
        }
        String place = Arrays.stream(thrown.getStackTrace())
                .findFirst()
                .map(frame -> " at " + frame)
                .orElse("");
        return new Ending(Outcome.THREW, Names.oneLine(brief(thrown.toString()) + place));
    }

    private static String brief(String text) {
        String line = Names.oneLine(text);
        return Names.oneLine(line.substring(0, Math.min(line.length(), MAX_MESSAGE_LENGTH)));
    }
}

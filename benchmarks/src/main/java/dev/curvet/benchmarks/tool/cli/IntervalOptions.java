package dev.curvet.benchmarks.tool.cli;

import dev.curvet.benchmarks.command.OptionChecks;
import java.util.Optional;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** Whether a run on a program is followed by profile intervals. */
final class IntervalOptions {
    private static final Pattern LEVEL = Pattern.compile("(\\d{1,9}(\\.\\d*)?|\\.\\d+)%?");

    @Option(
            names = "--intervals",
            paramLabel = "LEVEL",
            arity = "0..1",
            fallbackValue = "0.95",
            description =
                    "Finds each variable's profile interval, of a fit or a log-likelihood. Default: ${FALLBACK-VALUE}.")
    private Optional<String> level = Optional.empty();

    /** The level of confidence, if intervals are wanted. */
    Optional<Double> level() {
        return level.map(text -> {
            double share = LEVEL.matcher(text).matches() ? Double.parseDouble(text.replace("%", "e-2")) : Double.NaN;
            OptionChecks.require(
                    share > 0 && share < 1, "--intervals", text, "a level between 0 and 1, as in 0.95 or 95%");
            return share;
        });
    }
}

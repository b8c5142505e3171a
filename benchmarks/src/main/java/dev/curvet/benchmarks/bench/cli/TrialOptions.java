package dev.curvet.benchmarks.bench.cli;

import dev.curvet.benchmarks.bench.problems.Disturbance;
import dev.curvet.benchmarks.bench.problems.Durations;
import dev.curvet.benchmarks.bench.problems.Instance;
import dev.curvet.benchmarks.bench.profile.Comparison;
import dev.curvet.benchmarks.bench.run.Rules;
import dev.curvet.benchmarks.command.OptionChecks;
import dev.curvet.benchmarks.io.Names;
import dev.curvet.benchmarks.io.Numbers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code run} and {@code solve} share. */
final class TrialOptions {
    /** Limits that keep every count within an int. */
    private static final int MAX_BATCH = 10_000;

    private static final int MAX_BUDGET = 1_000_000;

    @Option(
            names = "--param",
            paramLabel = "NAME=VALUE",
            description = "Overrides a $-PARAMETER in the SIF files that have it. May be repeated.")
    private Map<String, String> parameters = new TreeMap<>();

    @Option(
            names = {"--batch", "--workers"},
            paramLabel = "Q",
            description = "Evaluations in a round, or out at once. Default: ${DEFAULT-VALUE}.")
    private int batch = 1;

    @Option(names = "--budget", paramLabel = "K", description = "Allows K (n + 1) evaluations. Default: 100 Q.")
    private Optional<Integer> budget = Optional.empty();

    @Option(
            names = "--noise",
            paramLabel = "DEVIATION",
            description = "Sets Gaussian noise in proportion to the value, such as 1e-4.")
    private Optional<Double> noise = Optional.empty();

    @Option(names = "--absolute-noise", paramLabel = "DEVIATION", description = "Sets Gaussian noise of a fixed size.")
    private Optional<Double> absoluteNoise = Optional.empty();

    @Option(
            names = "--failures",
            paramLabel = "SHARE",
            description = "Sets the share of calls that return NaN, such as 0.05.")
    private Optional<Double> failures = Optional.empty();

    @Option(names = "--idle-row", description = "Adds a linear constraint that is never near.")
    private boolean idleRow;

    @Option(names = "--idle-constraint", description = "Adds a black-box constraint that is never near.")
    private boolean idleConstraint;

    @Option(
            names = "--durations",
            paramLabel = "KIND",
            description = "Keeps a simulated clock, on which evaluations take equal or log-normal times.")
    private Optional<String> durations = Optional.empty();

    @Mixin
    private DisguiseOptions disguises = new DisguiseOptions();

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "A solver that evaluates nothing for this long loses the problem. Default: 60.")
    private double timeout = 60;

    Map<String, String> parameters() {
        return new TreeMap<>(parameters);
    }

    Rules rules() {
        OptionChecks.between("--batch", batch, 1, MAX_BATCH);
        OptionChecks.require(timeout > 0, "--timeout", timeout, "positive");
        return new Rules(
                batch,
                OptionChecks.between("--budget", budget.orElse(Comparison.BUDGET * batch), 1, MAX_BUDGET),
                timeout);
    }

    /** The instance with all that the options change in it. */
    Instance pose(Instance plain) {
        Instance withRow = idleRow ? plain.withIdleRow() : plain;
        return disturb(idleConstraint ? withRow.withIdleConstraint() : withRow).timedBy(durations());
    }

    private Durations durations() {
        List<Durations> kinds = List.of(Durations.EQUAL, Durations.LOG_NORMAL);
        return durations
                .map(name -> kinds.stream()
                        .filter(kind -> kind.label().equals(name))
                        .findFirst()
                        .orElseThrow(() -> Names.unknown(
                                "kind of --durations",
                                name,
                                kinds.stream().map(Durations::label).toList())))
                .orElse(Durations.UNTIMED);
    }

    private Instance disturb(Instance instance) {
        Disturbance own = instance.disturbance();
        double rate = failures.orElse(own.failureRate());
        OptionChecks.require(rate >= 0 && rate < 1, "--failures", rate, "at least 0 and below 1");
        return instance.disturbedBy(new Disturbance(
                        deviation("--noise", noise.orElse(own.relativeNoise())),
                        deviation("--absolute-noise", absoluteNoise.orElse(own.absoluteNoise())),
                        rate))
                .disguisedBy(disguises.disguise());
    }

    private static double deviation(String option, double value) {
        OptionChecks.require(value >= 0 && Double.isFinite(value), option, value, "finite and not negative");
        return value;
    }

    /** The options that shape the results, in one spelling and one order. */
    String spelledOut() {
        StringBuilder text = new StringBuilder("--batch " + batch + " --budget " + rules().budget());
        noise.ifPresent(level -> text.append(" --noise ").append(Numbers.exact(level)));
        absoluteNoise.ifPresent(level -> text.append(" --absolute-noise ").append(Numbers.exact(level)));
        failures.ifPresent(rate -> text.append(" --failures ").append(Numbers.exact(rate)));
        text.append(idleRow ? " --idle-row" : "").append(idleConstraint ? " --idle-constraint" : "");
        durations.ifPresent(kind -> text.append(" --durations ").append(kind));
        parameters()
                .forEach((name, value) ->
                        text.append(" --param ").append(name).append('=').append(value));
        return text + disguises.spelledOut();
    }
}

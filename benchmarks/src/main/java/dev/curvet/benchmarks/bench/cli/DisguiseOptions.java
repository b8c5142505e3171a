package dev.curvet.benchmarks.bench.cli;

import dev.curvet.benchmarks.bench.problems.Disguise;
import dev.curvet.benchmarks.command.OptionChecks;
import dev.curvet.benchmarks.io.Numbers;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The options by which {@code run} and {@code solve} pose each problem afresh for each seed. */
final class DisguiseOptions {
    /** Beyond this, rounding leaves too little of a problem. */
    private static final double MAX_LEVEL = 1e12;

    private static final int MAX_DIGITS = 17;

    @Option(
            names = "--disguise",
            description = "Short for --perturb-start 0.1 --linear-map 10 --offset 10 --digits 12.")
    private boolean usual;

    @Option(
            names = "--perturb-start",
            paramLabel = "SHARE",
            description = "Moves each entry of the start by up to this share of its size.")
    private Optional<Double> perturbation = Optional.empty();

    @Option(
            names = "--linear-map",
            paramLabel = "CONDITION",
            description = "Rotates and stretches the variables by a map of this condition number.")
    private Optional<Double> condition = Optional.empty();

    @Option(
            names = "--offset",
            paramLabel = "SIZES",
            description = "Moves each variable's origin by up to so many times its size.")
    private Optional<Double> offset = Optional.empty();

    @Option(names = "--digits", paramLabel = "N", description = "Rounds what the solver sees to N significant digits.")
    private Optional<Integer> digits = Optional.empty();

    Disguise disguise() {
        Disguise base = usual ? Disguise.USUAL : Disguise.NONE;
        double map = level("--linear-map", condition.orElse(base.condition()));
        OptionChecks.require(map == 0 || map >= 1, "--linear-map", map, "at least 1, or 0 for no map");
        return new Disguise(
                level("--perturb-start", perturbation.orElse(base.perturbation())),
                map,
                level("--offset", offset.orElse(base.offset())),
                OptionChecks.between("--digits", digits.orElse(base.digits()), 0, MAX_DIGITS));
    }

    private static double level(String option, double value) {
        OptionChecks.require(value >= 0 && value <= MAX_LEVEL, option, value, "from 0 to " + Numbers.exact(MAX_LEVEL));
        return value;
    }

    /** Each with a space before it. */
    String spelledOut() {
        Disguise chosen = disguise();
        return spelledOut("--perturb-start", chosen.perturbation())
                + spelledOut("--linear-map", chosen.condition())
                + spelledOut("--offset", chosen.offset())
                + spelledOut("--digits", chosen.digits());
    }

    private static String spelledOut(String option, double level) {
        return level > 0 ? " " + option + " " + Numbers.exact(level) : "";
    }
}

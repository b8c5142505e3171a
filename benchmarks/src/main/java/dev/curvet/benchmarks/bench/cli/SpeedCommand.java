package dev.curvet.benchmarks.bench.cli;

import dev.curvet.benchmarks.Solver;
import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.bench.catalog.Catalog;
import dev.curvet.benchmarks.bench.catalog.Selection;
import dev.curvet.benchmarks.bench.problems.Instance;
import dev.curvet.benchmarks.bench.problems.StandardSuite;
import dev.curvet.benchmarks.bench.solvers.CommonsSolver;
import dev.curvet.benchmarks.bench.solvers.CurvetSolver;
import dev.curvet.benchmarks.bench.speed.BobyqaComparison;
import dev.curvet.benchmarks.bench.speed.ExecutorTiming;
import dev.curvet.benchmarks.bench.speed.LongRunTiming;
import dev.curvet.benchmarks.bench.speed.SeveralOutputsTiming;
import dev.curvet.benchmarks.bench.speed.SmallFitRace;
import dev.curvet.benchmarks.command.OptionChecks;
import dev.curvet.benchmarks.command.Subcommand;
import dev.curvet.benchmarks.io.InputException;
import dev.curvet.benchmarks.io.Names;
import dev.curvet.benchmarks.io.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

@Command(
        name = "speed",
        description =
                "Measures a solver's own time, without the objective's, beside Commons Math's BOBYQA. Takes a few minutes.",
        footer = {"", "Example:", "  curvet speed --parts size --sizes 10,48,100"})
public final class SpeedCommand extends Subcommand {
    /** BOBYQA needs two variables, and the largest is Curvet's own limit. */
    private static final int MIN_SIZE = 2;

    private static final int MAX_SIZE = 2000;
    private static final List<String> PARTS =
            List.of("size", "more-wild", "length", "large", "waiting", "fits", "small-fits", "constraints");

    @Option(
            names = "--parts",
            paramLabel = "PART",
            split = ",",
            description = {
                "What to measure. Default: all, and the last only with --sif.",
                "size: time per evaluation and to 1e-5, for each n",
                "more-wild: total time to 1e-5 on that suite",
                "length: 2,000 against 20,000 evaluations",
                "large: reaching 1e-5 at n = 1000",
                "waiting: wall time when the objective sleeps 20 ms",
                "fits: time per evaluation on more-wild-residuals against more-wild",
                "small-fits: whole fits of 30 and 2,000 points against Levenberg-Marquardt",
                "constraints: time per evaluation on cutest-nonlinear against scalar runs"
            })
    private List<String> parts = new ArrayList<>();

    @Option(names = "--solver", paramLabel = "NAME", description = "Default: ${DEFAULT-VALUE}.")
    private String solver = CurvetSolver.DEFAULT.name();

    @Option(
            names = "--sizes",
            paramLabel = "N",
            split = ",",
            defaultValue = "2,5,10,20,48,100,200,500,1000",
            description = "Default: ${DEFAULT-VALUE}.")
    private List<Integer> sizes = new ArrayList<>();

    @Option(
            names = "--seconds",
            paramLabel = "S",
            description =
                    "Cuts a run of size, more-wild, fits and constraints after this much solver time, and times each size of small-fits for as long. Default: 3.")
    private double seconds = 3;

    @Option(names = "--sif", paramLabel = "DIR", description = "The folder with the SIF files of cutest-nonlinear.")
    private Optional<Path> sif = Optional.empty();

    @Option(names = "--out", paramLabel = "DIR", description = "Also writes each part as DIR/speed-PART.csv.")
    private Optional<Path> out = Optional.empty();

    @Override
    public Integer call() throws IOException {
        Solver timed = Catalog.solver(solver);
        List<String> chosen = chosenParts(timed);
        sizes.forEach(size -> OptionChecks.between("--sizes", size, MIN_SIZE, MAX_SIZE));
        OptionChecks.require(seconds > 0, "--seconds", seconds, "positive");
        OptionChecks.require(
                Double.isFinite(seconds) || !chosen.contains("small-fits"),
                "--seconds",
                seconds,
                "finite for small-fits");
        List<TestProblem> constrained = chosen.contains("constraints") ? constrainedProblems() : List.of();
        if (out.isPresent()) {
            Files.createDirectories(out.get());
        }
        out().println(timed.name() + ", with " + CommonsSolver.BOBYQA.name() + " as the peer, on "
                + Runtime.getRuntime().availableProcessors() + " cores and Java " + Runtime.version());
        err().println("Warming up");
        if (!chosen.equals(List.of("small-fits"))) { // which warms itself up
            new BobyqaComparison(timed, seconds).warmUp();
        }
        for (String part : chosen) {
            out().println();
            out().println(part);
            Table table = measure(part, timed, constrained);
            table.print(out());
            if (out.isPresent()) {
                table.csv().writeTo(out.get().resolve("speed-" + part + ".csv"));
            }
        }
        return ExitCode.OK;
    }

    private List<String> chosenParts(Solver timed) {
        List<String> offered = PARTS.stream()
                .filter(part -> timed instanceof CurvetSolver
                        || !List.of("waiting", "small-fits").contains(part))
                .filter(part -> timed.handlesConstraints() || !part.equals("constraints"))
                .toList();
        for (String part : parts) {
            if (!offered.contains(part)) {
                throw Names.unknown("part for " + timed.name(), part, offered);
            }
        }
        return parts.isEmpty()
                ? offered.stream()
                        .filter(part -> sif.isPresent() || !part.equals("constraints"))
                        .toList()
                : parts;
    }

    private List<TestProblem> constrainedProblems() throws IOException {
        Selection selection =
                new Selection(Optional.of(StandardSuite.CUTEST_NONLINEAR.label()), sif, Map.of(), List.of());
        List<Instance> instances = selection.instances(reason -> err().println("Skipped " + Names.oneLine(reason)));
        if (instances.isEmpty()) {
            throw new InputException(sif.orElseThrow() + " holds no problem of cutest-nonlinear");
        }
        return instances.stream().map(Instance::problem).toList();
    }

    private Table measure(String part, Solver timed, List<TestProblem> constrained) {
        return switch (part) {
            case "size" -> new BobyqaComparison(timed, seconds).bySize(sizes, n -> err().println("Timing n = " + n));
            case "more-wild" -> new BobyqaComparison(timed, seconds).moreWild();
            case "length" -> new LongRunTiming(timed).length();
            case "large" -> new LongRunTiming(timed).large();
            case "fits" -> new SeveralOutputsTiming(timed, seconds).fits();
            case "small-fits" -> new SmallFitRace((CurvetSolver) timed, seconds).measure();
            case "constraints" -> new SeveralOutputsTiming(timed, seconds).constraints(constrained);
            default -> ExecutorTiming.measure((CurvetSolver) timed);
        };
    }
}

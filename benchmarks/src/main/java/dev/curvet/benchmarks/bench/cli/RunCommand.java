package dev.curvet.benchmarks.bench.cli;

import dev.curvet.benchmarks.Solver;
import dev.curvet.benchmarks.bench.catalog.Catalog;
import dev.curvet.benchmarks.bench.catalog.Selection;
import dev.curvet.benchmarks.bench.problems.Instance;
import dev.curvet.benchmarks.bench.profile.Comparison;
import dev.curvet.benchmarks.bench.report.Lineup;
import dev.curvet.benchmarks.bench.report.Report;
import dev.curvet.benchmarks.bench.report.Summary;
import dev.curvet.benchmarks.bench.run.Experiment;
import dev.curvet.benchmarks.bench.run.Rules;
import dev.curvet.benchmarks.bench.run.Runner;
import dev.curvet.benchmarks.command.OptionChecks;
import dev.curvet.benchmarks.command.Subcommand;
import dev.curvet.benchmarks.io.Names;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description = {
            "Runs solvers on a suite, prints their costs, and writes the results and a report.",
            "Given again, it goes on with the trials that the folder lacks."
        },
        footer = {"", "Example:", "  curvet run --suite more-wild --solvers curvet,commons-bobyqa --out results/first"})
public final class RunCommand extends Subcommand {
    private static final int MAX_SEEDS = 1000;
    private static final int MAX_THREADS = 1024;

    @Option(names = "--suite", paramLabel = "NAME", description = "The suite; 'curvet list' shows them.")
    private Optional<String> suite = Optional.empty();

    @Option(
            names = "--sif",
            paramLabel = "DIR",
            description = "A folder of SIF files: all of them, or those of a cutest suite.")
    private Optional<Path> sif = Optional.empty();

    @Option(
            names = "--solvers",
            paramLabel = "NAME",
            split = ",",
            defaultValue = "curvet,commons-bobyqa",
            description = "Default: ${DEFAULT-VALUE}.")
    private List<String> solvers = new ArrayList<>();

    @Option(
            names = "--external",
            paramLabel = "NAME=COMMAND",
            description = "Also runs a solver in any language, which is started for each trial. May be repeated.")
    private List<String> external = new ArrayList<>();

    @Option(names = "--out", paramLabel = "DIR", description = "Default: results/SUITE, or results/SUITE-qQ.")
    private Optional<Path> out = Optional.empty();

    @Option(
            names = "--problems",
            paramLabel = "NAME",
            split = ",",
            description = "Only these problems; * and ? are wildcards.")
    private List<String> problems = new ArrayList<>();

    @Option(names = "--max-n", paramLabel = "N", description = "Only the problems with at most N variables.")
    private int maxDimension = Integer.MAX_VALUE;

    @Option(names = "--seeds", paramLabel = "N", description = "Runs each trial with the seeds 1 to N. Default: 1.")
    private int seeds = 1;

    @Mixin
    private TrialOptions options = new TrialOptions();

    @Option(names = "--threads", paramLabel = "N", description = "Trials at once. Default: the number of cores.")
    private int threads = Math.min(Runtime.getRuntime().availableProcessors(), MAX_THREADS);

    @Option(names = "--fresh", description = "Starts anew, and moves the folder's results to DIR/replaced.")
    private boolean fresh;

    @Option(names = "--no-report", description = "Writes the results without the HTML report.")
    private boolean noReport;

    @Override
    public Integer call() throws IOException, InterruptedException {
        OptionChecks.between("--threads", threads, 1, MAX_THREADS);
        List<String> skipped = new ArrayList<>();
        Experiment experiment = plan(reason -> {
            skipped.add("Skipped " + Names.oneLine(reason));
            err().println(skipped.get(skipped.size() - 1));
        });
        Path folder = out.orElseGet(this::defaultFolder);
        List<Lineup> lineups =
                Lineup.of(Comparison.of(new Runner(folder, fresh, threads, err()).run(experiment)), List.of());
        lineups.forEach(lineup -> Summary.print(lineup, out()));
        out().println();
        if (!skipped.isEmpty()) {
            out().println("Problems skipped: " + skipped.size());
        }
        out().println("Results: " + folder);
        if (!noReport) {
            Report.write(lineups, skipped, commandLine(), folder.resolve(Report.PAGE));
            out().println("Report: " + folder.resolve(Report.PAGE));
        }
        return ExitCode.OK;
    }

    private Experiment plan(Consumer<String> skipped) throws IOException {
        Rules rules = options.rules();
        OptionChecks.between("--seeds", seeds, 1, MAX_SEEDS);
        OptionChecks.require(!solvers.isEmpty(), "--solvers", "empty", "one name or more");
        List<Solver> programs = Catalog.external(external);
        List<Solver> chosen = Stream.concat(
                        solvers.stream().map(String::strip), programs.stream().map(Solver::name))
                .distinct()
                .map(name -> Catalog.solver(name, programs))
                .toList();
        List<Instance> instances = new Selection(suite, sif, options.parameters(), problems)
                .instances(skipped).stream()
                        .filter(instance -> instance.problem().dimension() <= maxDimension)
                        .map(options::pose)
                        .toList();
        String spelledOut =
                "run " + suite.map(name -> "--suite " + name).orElse("--sif DIR") + " " + options.spelledOut();
        return new Experiment(chosen, instances, seeds, rules, spelledOut, commandLine(), skipped);
    }

    private Path defaultFolder() {
        int batch = options.rules().batch();
        return Path.of("results", suite.orElse("sif").replaceAll("[^\\w-]", "-") + (batch > 1 ? "-q" + batch : ""));
    }
}

package dev.curvet.benchmarks.bench.cli;

import dev.curvet.benchmarks.bench.profile.Comparison;
import dev.curvet.benchmarks.bench.report.Lineup;
import dev.curvet.benchmarks.bench.report.Report;
import dev.curvet.benchmarks.bench.report.Summary;
import dev.curvet.benchmarks.bench.results.Merger;
import dev.curvet.benchmarks.command.OptionChecks;
import dev.curvet.benchmarks.command.Subcommand;
import dev.curvet.benchmarks.io.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "report",
        description = {
            "Merges results, prints their costs, and writes one HTML report with its plots.",
            "Another tool's CSV file needs the columns solver, problem, n, evaluation and best."
        },
        footer = {"", "Example:", "  curvet report results/first my-solver.csv --out results/merged"})
public final class ReportCommand extends Subcommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE_OR_DIR",
            description = "A folder made by 'run', a CSV file of histories, or a folder of either.")
    private List<Path> inputs = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "The folder for report.html, or the name of an .html file. Default: the input if that is one folder, and otherwise 'report'.")
    private Optional<Path> out = Optional.empty();

    @Option(
            names = "--suite",
            paramLabel = "NAME",
            description = "The suite of histories that have no suite column. Default: by the problems' names.")
    private Optional<String> suite = Optional.empty();

    @Option(
            names = "--solvers",
            paramLabel = "NAME",
            split = ",",
            description =
                    "Shows only these solvers, in this order; * and ? are wildcards. Default: all in the tables, and the best five in the plots.")
    private List<String> solvers = new ArrayList<>();

    @Option(
            names = "--tolerances",
            paramLabel = "T",
            split = ",",
            defaultValue = "1e-3,1e-5,1e-7",
            description = "The tolerances of the costs and the profiles. Default: 1e-3,1e-5,1e-7.")
    private List<Double> tolerances = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        OptionChecks.require(!tolerances.isEmpty(), "--tolerances", "empty", "one number or more");
        tolerances.forEach(t -> OptionChecks.require(t > 0 && t < 1, "--tolerances", t, "above 0 and below 1"));
        Set<String> notes = new LinkedHashSet<>();
        List<Lineup> lineups = Lineup.of(Comparison.of(Merger.merge(inputs, suite, notes::add), tolerances), solvers);
        notes.forEach(note -> err().println(Names.oneLine(note)));
        lineups.forEach(lineup -> Summary.print(lineup, out()));
        Path page = page();
        Report.write(lineups, notes, commandLine(), page);
        out().println();
        out().println("Report: " + page);
        return ExitCode.OK;
    }

    private Path page() {
        boolean oneFolder = inputs.size() == 1 && Files.isDirectory(inputs.get(0));
        Path place = out.orElse(oneFolder ? inputs.get(0) : Path.of("report"));
        boolean namesPage = place.toString().toLowerCase(Locale.ROOT).endsWith(".html") && !Files.isDirectory(place);
        return namesPage ? place : place.resolve(Report.PAGE);
    }
}

package dev.curvet.benchmarks.tool.cli;

import dev.curvet.benchmarks.command.OptionChecks;
import dev.curvet.benchmarks.command.Subcommand;
import dev.curvet.benchmarks.io.Destinations;
import dev.curvet.benchmarks.io.InputException;
import dev.curvet.benchmarks.tool.job.BestEvaluations;
import dev.curvet.benchmarks.tool.job.Goal;
import dev.curvet.benchmarks.tool.job.JournaledRun;
import dev.curvet.benchmarks.tool.job.Trace;
import dev.curvet.benchmarks.tool.summary.ResultSummary;
import dev.curvet.benchmarks.tool.summary.RunPage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "plot",
        description = "Sums up and draws a run from its journal, during the run or after it.",
        footer = {"", "Example:", "  curvet plot run.csv --report run.html"})
public final class PlotCommand extends Subcommand {
    @Parameters(paramLabel = "JOURNAL", description = "A journal of the command line's, or of a Java program's.")
    private Path journal = Path.of("");

    @Option(
            names = {"--report", "--out"},
            paramLabel = "FILE",
            description = "The .html page, or its folder. Default: ${DEFAULT-VALUE}.")
    private Path report = Path.of(Destinations.PAGE);

    @Option(
            names = "--maximized",
            description = "Says that higher values are better, for a journal that does not tell.")
    private boolean maximized;

    @Option(
            names = "--feasibility-tolerance",
            paramLabel = "X",
            description = "The violation that counts as none. Default: 1e-8 of the first ones.")
    private Optional<Double> tolerance = Optional.empty();

    @Override
    public Integer call() throws IOException {
        tolerance.ifPresent(given -> OptionChecks.require(given >= 0, "--feasibility-tolerance", given, "at least 0"));
        JournaledRun run = JournaledRun.read(journal);
        Path page = Destinations.page(report);
        new Destinations(List.of(journal)).claimFile("--report", page);
        Goal goal = goal(run);
        BestEvaluations standings = new BestEvaluations(run.run(), goal, tolerance.orElseGet(run::likelyTolerance));
        Trace trace = standings.trace();
        ResultSummary summary = ResultSummary.of(run, standings, trace);
        summary.print(out());
        Optional<double[]> residuals = standings
                .best()
                .filter(best -> goal == Goal.FIT && best.hasOutputs())
                .map(best -> Arrays.copyOf(
                        best.outputs(), best.outputCount() - run.run().constraints()));
        String title = run.label().title();
        RunPage.of(title.isEmpty() ? journal.toString() : title, summary, trace, run.names(), residuals)
                .writeTo(page);
        err().println("Report: " + page);
        return ExitCode.OK;
    }

    private Goal goal(JournaledRun run) {
        Goal goal = run.goal().orElse(maximized ? Goal.MAXIMIZE : Goal.MINIMIZE);
        if (maximized && goal != Goal.MAXIMIZE) {
            throw new InputException("--maximized: " + journal + " is the journal of a run to " + goal.word());
        }
        if (run.goal().isEmpty() && !maximized) {
            err().println(journal + " does not say which values are better; add --maximized if the higher are.");
        }
        return goal;
    }
}

package dev.curvet.benchmarks.tool.cli;

import dev.curvet.benchmarks.io.Destinations;
import dev.curvet.benchmarks.io.InputException;
import dev.curvet.benchmarks.io.Names;
import dev.curvet.benchmarks.io.TextFiles;
import dev.curvet.benchmarks.tool.job.Goal;
import dev.curvet.benchmarks.tool.job.JobResult;
import dev.curvet.benchmarks.tool.job.JournalLabel;
import dev.curvet.benchmarks.tool.job.Journals;
import dev.curvet.benchmarks.tool.job.ProgressDisplay;
import dev.curvet.benchmarks.tool.job.WarmStartFile;
import dev.curvet.benchmarks.tool.job.WarmStartTable;
import dev.curvet.benchmarks.tool.summary.ResultJson;
import dev.curvet.benchmarks.tool.summary.ResultSummary;
import dev.curvet.benchmarks.tool.summary.RunPage;
import dev.curvet.hessian.Sample;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** What is recorded of a run on a program, and what is taken from earlier records. */
final class RecordOptions {
    @Option(
            names = "--journal",
            paramLabel = "FILE",
            description = "Records each evaluation. The same command resumes from it.")
    private Optional<Path> journal = Optional.empty();

    @Option(
            names = "--label",
            paramLabel = "TEXT",
            description = "Also refuses a journal that was written with another TEXT.")
    private Optional<String> label = Optional.empty();

    @Option(names = "--resume-anyway", description = "Takes a journal though the command has changed.")
    private boolean resumeAnyway;

    @Option(
            names = "--warm-start",
            paramLabel = "FILE",
            description =
                    "Uses evaluations of the same program for free: a journal, or a table with a column for each variable and output.")
    private Optional<Path> warmStart = Optional.empty();

    @Option(names = "--json", paramLabel = "FILE", description = "Writes the result as JSON; - is the standard output.")
    private Optional<Path> json = Optional.empty();

    @Option(
            names = "--report",
            paramLabel = "FILE",
            arity = "0..1",
            fallbackValue = Destinations.PAGE,
            description = "Draws the run as an .html page. Default: ${FALLBACK-VALUE}.")
    private Optional<Path> report = Optional.empty();

    @Option(
            names = "--progress",
            paramLabel = "STYLE",
            description = "live, lines or none. Default: live on a terminal.")
    private String progress = "auto";

    Optional<Path> journal() {
        return journal;
    }

    ProgressDisplay.Style style() {
        List<String> words = Arrays.stream(ProgressDisplay.Style.values())
                .map(style -> style.name().toLowerCase(Locale.ROOT))
                .toList();
        if (!words.contains(progress)) {
            throw Names.unknown("style of progress", progress, words);
        }
        return ProgressDisplay.Style.valueOf(progress.toUpperCase(Locale.ROOT));
    }

    /**
     * Refuses files that could not be written, or that are among the run's inputs. The journal may be one that the
     * program's command names, since no other kind of file is ever taken for a journal.
     */
    void check(List<Path> inputs, List<Path> inCommand) throws IOException {
        if (journal.isEmpty() && warmStart.isEmpty() && (resumeAnyway || label.isPresent())) {
            throw new InputException(
                    (resumeAnyway ? "--resume-anyway" : "--label") + " needs --journal or --warm-start");
        }
        Destinations destinations = new Destinations(
                Stream.concat(inputs.stream(), warmStart.stream()).toList());
        if (journal.isPresent()) {
            destinations.claimFile("--journal", journal.get());
        }
        destinations.spare(inCommand);
        if (json.isPresent() && !printsJson()) {
            destinations.claimFile("--json", json.get());
        }
        if (report.isPresent()) {
            destinations.claimFile("--report", Destinations.page(report.get()));
        }
    }

    private boolean printsJson() {
        return json.map(Path::toString)
                .filter(name -> name.equals("-") || name.equals("/dev/stdout"))
                .isPresent();
    }

    private JournalLabel whole(JournalLabel ofCommand) {
        return ofCommand.with("label", label.stream().toList());
    }

    Journals.Resumption resumption(JournalLabel ofCommand) {
        JournalLabel whole = whole(ofCommand);
        return journal.map(file -> Journals.resume(file, whole, resumeAnyway)).orElse(Journals.Resumption.fresh(whole));
    }

    /**
     * Evaluations that are paid for.
     *
     * @param inPrintedOrder the journal that they come from, if it has their outputs without regard to labels
     */
    record Earlier(List<Sample> samples, Optional<Path> inPrintedOrder) {}

    /** Those of a table, or of a journal once it is known to be of these variables and this command. */
    Earlier warmStart(WarmStartTable asTable, JournalLabel ofCommand, Consumer<String> remarks) throws IOException {
        if (warmStart.isEmpty()) {
            return new Earlier(List.of(), Optional.empty());
        }
        boolean needsOutputs =
                asTable.goal() == Goal.FIT || !asTable.constraints().isEmpty();
        Optional<WarmStartFile> asJournal =
                WarmStartFile.read(warmStart.get(), asTable.variables().names().size(), needsOutputs);
        if (asJournal.isEmpty()) {
            return new Earlier(asTable.read(warmStart.get(), remarks), Optional.empty());
        }
        WarmStartFile earlier = asJournal.get();
        earlier.requireVariables(asTable.variables().names());
        if (!resumeAnyway) {
            earlier.requireCommand(whole(ofCommand));
        }
        if (needsOutputs) {
            Optional<Integer> leading =
                    asTable.goal() == Goal.FIT ? asTable.observations().count() : Optional.of(1);
            earlier.requireOutputs(
                    leading.map(count -> count + asTable.constraints().size()));
        }
        return new Earlier(earlier.samples(), warmStart.filter(file -> earlier.isInPrintedOrder(whole(ofCommand))));
    }

    /** Prints the summary first, so that it survives a disk that is full. */
    void write(JobResult finding, PrintWriter out, PrintWriter err) throws IOException {
        ResultSummary.of(finding).print(printsJson() ? err : out);
        if (printsJson()) {
            out.print(ResultJson.of(finding));
            out.flush();
        } else if (json.isPresent()) {
            TextFiles.write(json.get(), ResultJson.of(finding));
        }
        if (report.isPresent()) {
            Path page = Destinations.page(report.get());
            RunPage.of(finding).writeTo(page);
            err.println("Report: " + page);
        }
    }
}

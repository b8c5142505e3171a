package dev.curvet.benchmarks.tool.cli;

import dev.curvet.benchmarks.command.Subcommand;
import dev.curvet.benchmarks.io.Destinations;
import dev.curvet.benchmarks.io.InputException;
import dev.curvet.benchmarks.tool.job.Console;
import dev.curvet.benchmarks.tool.job.Goal;
import dev.curvet.benchmarks.tool.job.Interruption;
import dev.curvet.benchmarks.tool.job.Job;
import dev.curvet.benchmarks.tool.job.JobConstraints;
import dev.curvet.benchmarks.tool.job.JobResult;
import dev.curvet.benchmarks.tool.job.JournalLabel;
import dev.curvet.benchmarks.tool.job.Journals;
import dev.curvet.benchmarks.tool.job.Observations;
import dev.curvet.benchmarks.tool.job.Supervisor;
import dev.curvet.benchmarks.tool.job.Variables;
import dev.curvet.benchmarks.tool.job.WarmStartFile;
import dev.curvet.optimizer.Minimizer;
import dev.curvet.optimizer.Problem;
import dev.curvet.optimizer.Program;
import dev.curvet.optimizer.Status;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What the commands that optimize a user's program share. */
@Command(
        customSynopsis = "${COMMAND-FULL-NAME} [OPTIONS] -- PROGRAM [ARGUMENT...]",
        exitCodeList = {
            "0:a usable result",
            "1:no usable result",
            "2:a mistake in an argument or a file, or a program that cannot be started",
            "130:stopped by Ctrl-C"
        })
public abstract class ProgramCommand extends Subcommand {
    /** What a shell reports for SIGINT. After a real signal, Java exits with that signal's status by itself. */
    private static final int INTERRUPTED = 130;

    private final Goal goal;

    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(
            paramLabel = "PROGRAM",
            description =
                    "The program and its arguments. The point is appended, unless {name}s stand for the variables."
                            + " The outputs are the numbers on the last line that it prints.")
    private List<String> command = new ArrayList<>();

    @ArgGroup(validate = false, order = 1, heading = "%nVariables:%n")
    private VariableOptions variableOptions = new VariableOptions();

    @ArgGroup(validate = false, order = 3, heading = "%nConstraints:%n")
    private ConstraintOptions constraintOptions = new ConstraintOptions();

    @ArgGroup(validate = false, order = 4, heading = "%nCalls:%n")
    private ProgramOptions programOptions = new ProgramOptions();

    @ArgGroup(validate = false, order = 5, heading = "%nSearch:%n")
    private SolverOptions solverOptions = new SolverOptions();

    @ArgGroup(validate = false, order = 6, heading = "%nRecords:%n")
    private RecordOptions recordOptions = new RecordOptions();

    ProgramCommand(Goal goal) {
        this.goal = goal;
    }

    @Command(
            name = "minimize",
            description = "Finds where a program's output is least.",
            footer = {
                "",
                "Example:",
                "  curvet minimize --start 3,-1 --lower -5 --upper 5 --journal run.csv -- ./simulate"
            })
    public static final class Minimize extends ProgramCommand {
        Minimize() {
            super(Goal.MINIMIZE);
        }
    }

    @Command(
            name = "maximize",
            description = "Finds where a program's output is greatest.",
            footer = {"", "Example:", "  curvet maximize --names gain,width --start 1,2 -- ./yield -g {gain} -w {width}"
            })
    public static final class Maximize extends ProgramCommand {
        Maximize() {
            super(Goal.MAXIMIZE);
        }
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        requireProgramLast();
        requireLegibleCommand();
        Console console = new Console(err());
        int workers = solverOptions.workers(programOptions.hostCount());
        Minimizer.Builder builder = solverOptions.builder(workers);
        Job job = job(console);
        try (Interruption interruption = new Interruption()) {
            JobResult finding = new Supervisor(
                            console, recordOptions.style(), solverOptions.threads(workers), interruption)
                    .run(job, builder);
            requireStarted(finding);
            recordOptions.write(finding, out(), err());
            advise(finding, console);
            return finding.isInterrupted() ? INTERRUPTED : finding.isUsable() ? ExitCode.OK : ExitCode.SOFTWARE;
        }
    }

    private void requireProgramLast() {
        if (command.isEmpty()) {
            throw new InputException(
                    "name the program last, as in: curvet " + goal.word() + " --start 1,2 -- ./simulate");
        }
        List<String> words =
                Objects.requireNonNull(spec).commandLine().getParseResult().originalArgs();
        if (words.contains("--") && words.size() - words.indexOf("--") <= command.size()) {
            throw new InputException(
                    "'" + command.get(0)
                            + "' stands before --, but belongs to no option; write lists with commas and no spaces, and quote constraints");
        }
    }

    /** Java replaces the letters that the locale lacks, so a name in braces or a path would silently be another. */
    private void requireLegibleCommand() {
        for (String word : command) {
            if (word.indexOf('\ufffd') >= 0) {
                throw new InputException("'" + word + "' has letters that Java cannot read in this locale;"
                        + " choose one that has them, as with LC_ALL=C.UTF-8");
            }
        }
    }

    /** The files that {@link #observations} reads. */
    List<Path> dataFiles() {
        return List.of();
    }

    /** What the program's outputs are compared with. */
    Observations observations(Consumer<String> remarks) throws IOException {
        return Observations.NONE;
    }

    /** The problem, with how its residuals count. */
    Problem weigh(Problem problem, Observations observations) {
        return problem;
    }

    private Job job(Console console) throws IOException {
        Variables variables = variableOptions.read(console::remark);
        List<String> names = variables.names();
        JobConstraints constraints = constraintOptions.read(names);
        Observations observations = observations(console::remark);
        Optional<Integer> leading = goal == Goal.FIT ? observations.count() : Optional.of(1);
        Optional<Integer> outputCount =
                leading.map(count -> count + constraints.onOutputs().size());
        Program program = programOptions.program(command, names, outputCount);
        Problem problem = weigh(constraints.addTo(variables.problem(console::remark)), observations);
        checkFiles(console);
        JournalLabel ofCommand = observations.describe(programOptions.describe(JournalLabel.of(goal, names, command)));
        JournalLabel label = recordOptions.label(ofCommand);
        Optional<WarmStartFile> earlier = recordOptions.warmStart(names, ofCommand);
        if (goal == Goal.FIT || !constraints.onOutputs().isEmpty()) {
            earlier.ifPresent(start -> start.requireOutputs(outputCount));
        }
        return new Job(
                goal,
                variables,
                constraints,
                observations,
                earlier.map(start -> problem.withEarlierEvaluations(start.samples()))
                        .orElse(problem),
                program,
                programOptions.folders(),
                label,
                recordOptions.journal());
    }

    private void checkFiles(Console console) throws IOException {
        programOptions.folders().ifPresent(parent -> Destinations.requireFolder("--folders", parent));
        List<Path> inputs = Stream.of(variableOptions.files(), programOptions.files(), dataFiles())
                .flatMap(List::stream)
                .toList();
        List<Path> inCommand = command.stream()
                .map(File::new)
                .filter(File::isFile)
                .map(File::toPath)
                .toList();
        recordOptions.check(inputs, inCommand);
        List<File> sources = Stream.concat(inCommand.stream(), programOptions.files().stream())
                .map(Path::toFile)
                .toList();
        recordOptions.journal().ifPresent(journal -> Journals.remarkOnChanges(journal, sources, console::remark));
    }

    /** A program that from the first cannot be started, or has outputs that do not fit the options, is a mistake. */
    private static void requireStarted(JobResult finding) throws IOException {
        Optional<Throwable> fault = finding.fault()
                .filter(cause -> cause instanceof UncheckedIOException || cause instanceof IllegalArgumentException);
        if (fault.isPresent() && Double.isNaN(finding.result().value())) {
            if (finding.job().journal().isPresent()) {
                Journals.removeIfEmpty(finding.job().journal().get());
            }
            throw new InputException(String.valueOf(fault.get().getMessage()), fault.get());
        }
    }

    private static void advise(JobResult finding, Console console) {
        if (finding.result().status() == Status.NO_FINITE_VALUE) {
            console.remark(
                    "If the program works but its output was not read, see --all-lines, --output-pattern, --pick and --constraint.");
        }
        finding.job().journal().ifPresent(journal -> {
            switch (finding.result().status()) {
                case STOPPED, TIME_LIMIT -> console.remark("The same command goes on from " + journal + ".");
                case BUDGET_EXHAUSTED -> console.remark("A higher --max-evaluations goes on from " + journal + ".");
                case NO_FINITE_VALUE ->
                    console.remark(
                            "These failures are recorded in " + journal + "; remove it once the program is mended.");
                default -> {}
            }
        });
    }
}

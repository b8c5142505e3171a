package dev.curvet.benchmarks.tool.cli;

import dev.curvet.benchmarks.command.Subcommand;
import dev.curvet.benchmarks.io.Destinations;
import dev.curvet.benchmarks.io.InputException;
import dev.curvet.benchmarks.tool.job.Console;
import dev.curvet.benchmarks.tool.job.Constraint;
import dev.curvet.benchmarks.tool.job.FormulaModel;
import dev.curvet.benchmarks.tool.job.Goal;
import dev.curvet.benchmarks.tool.job.Interruption;
import dev.curvet.benchmarks.tool.job.Job;
import dev.curvet.benchmarks.tool.job.JobConstraints;
import dev.curvet.benchmarks.tool.job.JobResult;
import dev.curvet.benchmarks.tool.job.JournalLabel;
import dev.curvet.benchmarks.tool.job.Journals;
import dev.curvet.benchmarks.tool.job.Observations;
import dev.curvet.benchmarks.tool.job.OutputSource;
import dev.curvet.benchmarks.tool.job.Supervisor;
import dev.curvet.benchmarks.tool.job.Variables;
import dev.curvet.benchmarks.tool.job.WarmStartTable;
import dev.curvet.optimizer.Minimizer;
import dev.curvet.optimizer.Problem;
import dev.curvet.optimizer.Program;
import dev.curvet.optimizer.Status;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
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
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What the commands that optimize a user's program share. */
@Command(
        customSynopsis = "${COMMAND-FULL-NAME} [OPTIONS] -- PROGRAM [ARGUMENT...]",
        exitCodeList = {
            "0:a usable result",
            "1:no usable result, or an outage",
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

    @ArgGroup(validate = false, order = 7, heading = "%nIntervals:%n")
    private IntervalOptions intervalOptions = new IntervalOptions();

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
        if (hasFormula()) {
            requireNoProgram();
        } else {
            requireProgramLast();
        }
        requireLegibleCommand();
        Console console = new Console(err());
        int workers = solverOptions.workers(programOptions.hostCount());
        Minimizer.Builder builder = solverOptions.builder(workers);
        Job job = job(console);
        try (Interruption interruption = new Interruption()) {
            JobResult finding = new Supervisor(
                            console,
                            recordOptions.style(),
                            solverOptions.threads(workers),
                            solverOptions.timeLimit(),
                            interruption)
                    .run(job, builder);
            recordOptions.write(finding, out(), err());
            advise(finding, console);
            return finding.isInterrupted()
                    ? INTERRUPTED
                    : finding.result().isUsable() ? ExitCode.OK : ExitCode.SOFTWARE;
        }
    }

    private void requireNoProgram() {
        if (!command.isEmpty()) {
            throw new InputException("--formula needs no program, but '" + command.get(0)
                    + "' belongs to no option; put the formula in quotes");
        }
        for (OptionSpec option :
                Objects.requireNonNull(spec).commandLine().getParseResult().matchedOptions()) {
            if (option.userObject() instanceof Field field && field.getDeclaringClass() == ProgramOptions.class) {
                throw new InputException(option.longestName() + " is for a program, and --formula runs none");
            }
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

    /**
     * What is searched over, and what the outputs are compared with.
     *
     * @param formula what takes the place of a program, if anything does
     */
    record Subject(Variables variables, Observations observations, Optional<FormulaModel> formula) {}

    boolean hasFormula() {
        return false;
    }

    /** The files that {@link #subject} reads besides the variables' table. */
    List<Path> dataFiles() {
        return List.of();
    }

    Subject subject(VariableOptions variables, Consumer<String> remarks) throws IOException {
        return new Subject(variables.read(remarks), Observations.NONE, Optional.empty());
    }

    /** Refuses options under which an interval would have no threshold. */
    void requireThreshold() {}

    /** The problem, with how its residuals count. */
    Problem weigh(Problem problem, Observations observations) {
        return problem;
    }

    private Job job(Console console) throws IOException {
        Optional<Double> level = intervalOptions.level();
        level.ifPresent(wanted -> requireThreshold());
        Subject subject = subject(variableOptions, console::remark);
        List<String> names = subject.variables().names();
        Observations observations = subject.observations();
        JobConstraints constraints = constraintOptions.read(names, programOptions.nomadColumns(), hasFormula());
        List<Constraint> limited = constraints.onOutputs();
        Problem problem = weigh(constraints.addTo(subject.variables().problem(console::remark)), observations);
        checkFiles(console);
        JournalLabel ofCommand = observations.describe(
                subject.formula().isPresent()
                        ? subject.formula().get().describe(names, limited)
                        : programOptions
                                .describe(JournalLabel.of(goal, names, command).withCategoriesOf(subject.variables()))
                                .withNamesOf(limited));
        Journals.Resumption resumption = recordOptions.resumption(ofCommand);
        RecordOptions.Earlier earlier = recordOptions.warmStart(
                new WarmStartTable(
                        goal,
                        subject.variables(),
                        limited,
                        observations,
                        programOptions.objective(),
                        variableOptions.ignored()),
                ofCommand,
                console::remark);
        OutputSource source = subject.formula()
                .map(formula -> formula.source(names, limited))
                .orElseGet(() -> program(subject, limited, resumption, earlier));
        return new Job(
                goal,
                subject.variables(),
                constraints,
                observations,
                problem.withEarlierEvaluations(earlier.samples()),
                source,
                resumption.label(),
                recordOptions.journal(),
                level);
    }

    private OutputSource program(
            Subject subject, List<Constraint> limited, Journals.Resumption resumption, RecordOptions.Earlier earlier) {
        Optional<Integer> leading = goal == Goal.FIT ? subject.observations().printedCount() : Optional.of(1);
        Program program = programOptions.program(
                command,
                subject.variables(),
                limited,
                leading.map(count -> count + limited.size()),
                resumption.succeeded());
        return OutputSource.of(
                program,
                programOptions.folders(),
                resumption.succeeded() && !programOptions.isPersistent(), // a journal does not show that it flushes
                recordOptions
                        .journal()
                        .filter(file -> resumption.inPrintedOrder())
                        .or(earlier::inPrintedOrder));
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

    private void advise(JobResult finding, Console console) {
        if (finding.result().status() == Status.NO_FINITE_VALUE && !hasFormula()) {
            console.remark(
                    "If the program works but its output was not read, see --all-lines, --output-pattern, --pick and --constraint.");
        }
        if (finding.outage().isPresent()) {
            console.remark(
                    finding.job().journal().isPresent()
                            ? "The failures of the outage are not recorded. With --outage-wait, a run waits for one to pass."
                            : "With --journal, a run can go on after an outage, and with --outage-wait it waits for one to pass.");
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

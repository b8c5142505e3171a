package dev.curvet.benchmarks.cli;

import dev.curvet.benchmarks.bench.cli.AccuracyCommand;
import dev.curvet.benchmarks.bench.cli.JmhCommand;
import dev.curvet.benchmarks.bench.cli.ListCommand;
import dev.curvet.benchmarks.bench.cli.ReportCommand;
import dev.curvet.benchmarks.bench.cli.RunCommand;
import dev.curvet.benchmarks.bench.cli.SolveCommand;
import dev.curvet.benchmarks.bench.cli.SpeedCommand;
import dev.curvet.benchmarks.io.InputException;
import dev.curvet.benchmarks.io.Names;
import dev.curvet.benchmarks.io.Version;
import dev.curvet.benchmarks.tool.cli.FitCommand;
import dev.curvet.benchmarks.tool.cli.OverheadCommand;
import dev.curvet.benchmarks.tool.cli.PlotCommand;
import dev.curvet.benchmarks.tool.cli.ProgramCommand;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. A command reports a user's mistake by throwing {@link InputException}. */
@Command(
        name = "curvet",
        description = "Optimizes any program without derivatives, and compares solvers on benchmark problems.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {"0:done", "1:the work could not be finished", "2:a mistake in an argument or a file"},
        subcommands = {
            ProgramCommand.Minimize.class,
            ProgramCommand.Maximize.class,
            FitCommand.class,
            PlotCommand.class,
            OverheadCommand.class,
            ListCommand.class,
            SolveCommand.class,
            RunCommand.class,
            ReportCommand.class,
            SpeedCommand.class,
            AccuracyCommand.class,
            JmhCommand.class,
            HelpCommand.class,
        })
public final class Main implements IVersionProvider {
    Main() {}

    public static void main(String[] args) {
        if (System.getProperty("curvet.log") == null && System.getProperty("logback.configurationFile") == null) {
            // The debug log is off, and starting Logback to learn that would take longer than a small fit.
            System.getProperties().putIfAbsent("curvet.iterations", "false");
        }
        System.setProperty("java.awt.headless", "true");
        Charset charset = Charset.defaultCharset();
        System.exit(execute(
                new PrintWriter(new StandardOutput(), true, charset),
                new PrintWriter(System.err, true, charset),
                args));
    }

    /** Runs one command, and returns its exit status. */
    public static int execute(PrintWriter out, PrintWriter err, String... args) {
        CommandLine line = new CommandLine(new Main())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((mistake, unused) -> explain(mistake))
                .setExecutionExceptionHandler((failure, command, unused) -> explain(failure, err));
        CommandGroups.install(line);
        Objects.requireNonNull(line.getSubcommands().get("jmh")).setUnmatchedOptionsArePositionalParams(true);
        try {
            int status = line.execute(args);
            if (out.checkError()) {
                err.println("curvet: the standard output cannot be written");
                return status == ExitCode.OK ? ExitCode.SOFTWARE : status;
            }
            return status;
        } catch (OutOfMemoryError e) {
            err.println("curvet: out of memory; give Java more, as in JAVA_OPTS=-Xmx4g");
            return ExitCode.SOFTWARE;
        } finally {
            out.flush();
            err.flush();
        }
    }

    @Override
    public String[] getVersion() {
        return new String[] {"curvet " + Version.LIBRARY};
    }

    private static int explain(ParameterException mistake) {
        CommandLine command = mistake.getCommandLine();
        PrintWriter err = command.getErr();
        if (mistake instanceof UnmatchedArgumentException unmatched
                && command.getParent() == null
                && !unmatched.isUnknownOption()) {
            String word = unmatched.getUnmatched().get(0);
            err.println("curvet: "
                    + Names.unknown("command", word, command.getSubcommands().keySet())
                            .getMessage());
            return ExitCode.USAGE;
        }
        err.println("curvet: " + mistake.getMessage());
        UnmatchedArgumentException.printSuggestions(mistake, err);
        if (command.getParent() == null) {
            command.usage(err);
        } else {
            err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        }
        return ExitCode.USAGE;
    }

    private static int explain(Exception failure, PrintWriter err) throws Exception {
        Throwable cause = failure instanceof UncheckedIOException ? failure.getCause() : failure;
        if (cause instanceof InputException) {
            err.println("curvet: " + cause.getMessage());
            return ExitCode.USAGE;
        }
        if (cause instanceof IOException) {
            err.println("curvet: " + cause.getMessage() + reason(cause));
            return ExitCode.SOFTWARE;
        }
        throw failure;
    }

    /** What these exceptions leave to their class's name. */
    private static String reason(Throwable failure) {
        if (failure instanceof NoSuchFileException) {
            return ": no such file or folder";
        }
        if (failure instanceof FileAlreadyExistsException) {
            return ": a file is in the way of this folder";
        }
        return failure instanceof AccessDeniedException ? ": permission denied" : "";
    }
}

package dev.curvet.benchmarks.bench.cli;

import dev.curvet.benchmarks.io.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.PatternSyntaxException;
import org.openjdk.jmh.runner.NoBenchmarksException;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Parameters;

@Command(name = "jmh", description = "Runs the JMH benchmarks of the kernels.")
public final class JmhCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "ARGUMENT",
            description = "JMH's own: a pattern for the benchmarks' names, -l to list them, -p n=50 to set a"
                    + " parameter. 'jmh -- -h' shows the rest.")
    private List<String> arguments = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        try {
            CommandLineOptions options = new CommandLineOptions(arguments.toArray(String[]::new));
            if (options.shouldHelp()) {
                options.showHelp();
            } else if (options.shouldList() || options.shouldListWithParams()) {
                new Runner(options).listWithParams(options);
            } else {
                new Runner(options).run();
            }
            return ExitCode.OK;
        } catch (CommandLineOptionException | PatternSyntaxException e) {
            throw new InputException("JMH refuses its arguments: " + e.getMessage(), e);
        } catch (NoBenchmarksException e) {
            throw new InputException("no benchmark matches; 'curvet jmh -l' lists them", e);
        } catch (RunnerException e) {
            throw new IOException("JMH failed: " + e.getMessage(), e);
        }
    }
}

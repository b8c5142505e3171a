package dev.curvet.benchmarks.tool.cli;

import dev.curvet.benchmarks.command.OptionChecks;
import dev.curvet.benchmarks.command.Subcommand;
import dev.curvet.benchmarks.io.Table;
import dev.curvet.benchmarks.tool.job.JournaledRun;
import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.disk.Disk;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

@Command(
        name = "overhead",
        description =
                "Times 'minimize' on a program that returns at once, beside starting the same processes in a bare loop. Needs awk, or Python for --persistent.")
public final class OverheadCommand extends Subcommand {
    private static final List<String> ROSENBROCK = List.of(
            "awk",
            "BEGIN { for (i = 2; i < ARGC; i++) f += 100 * (ARGV[i] - ARGV[i-1]^2)^2 + (1 - ARGV[i-1])^2; printf \"%.17g\\n\", f }");

    /** The same function, of its arguments or else of each line of its input. */
    private static final String IN_PYTHON = """
            import sys
            for words in [sys.argv[1:]] if sys.argv[1:] else map(str.split, sys.stdin):
                x = [float(word) for word in words]
                print(sum(100 * (b - a * a) ** 2 + (1 - a) ** 2 for a, b in zip(x, x[1:])), flush=True)
            """;

    private static final int WARM_UP_REPEATS = 2;

    @Option(
            names = "--persistent",
            description = "Times a Python program instead, started for each call and kept running.")
    private boolean persistent;

    @Option(
            names = "--python",
            paramLabel = "PROGRAM",
            description = "The interpreter for that. Default: ${DEFAULT-VALUE}.")
    private String python = "python3";

    @Option(
            names = "--variables",
            paramLabel = "N",
            description = "Of Rosenbrock's function. Default: ${DEFAULT-VALUE}.")
    private int variables = 10;

    @Option(
            names = "--repeats",
            paramLabel = "N",
            description = "Timed pairs of a run and a bare loop. Default: ${DEFAULT-VALUE}.")
    private int repeats = 11;

    @Option(names = "--calls", paramLabel = "N", description = "The most calls in a run. Default: ${DEFAULT-VALUE}.")
    private int calls = 1000;

    @Override
    public Integer call() throws IOException, InterruptedException {
        OptionChecks.between("--variables", variables, 2, 100);
        OptionChecks.require(repeats >= 1, "--repeats", repeats, "at least 1");
        OptionChecks.require(calls >= 1, "--calls", calls, "at least 1");
        Path scratch = Files.createTempDirectory("curvet-overhead");
        try {
            if (persistent) {
                comparePersistent().print(out());
            } else {
                measure(scratch).print(out());
            }
        } finally {
            Disk.removeTree(scratch);
        }
        return ExitCode.OK;
    }

    private Table measure(Path scratch) throws IOException, InterruptedException {
        Path journal = scratch.resolve("journal.csv");
        minimize(ROSENBROCK, "--journal", journal.toString());
        List<List<String>> commands = JournaledRun.read(journal).run().samples().stream()
                .map(OverheadCommand::command)
                .toList();
        Table table = new Table(
                Table.Column.text("options"),
                Table.Column.fixed("calls", 0),
                Table.Column.fixed("bare ms a call", 2),
                Table.Column.fixed("own work %", 1),
                Table.Column.fixed("wall %, fastest", 1),
                Table.Column.fixed("wall %, median", 1));
        compare(table, commands, journal);
        compare(table, commands, journal, "--journal", journal.toString());
        compare(table, commands, journal, "--folders", scratch.resolve("calls").toString());
        return table;
    }

    /** Whole runs of the same points, with the solver's own time and every start of Python, in turn. */
    private Table comparePersistent() throws IOException {
        List<String> program = List.of(python, "-c", IN_PYTHON);
        int made = 0;
        for (int i = 0; i < WARM_UP_REPEATS; i++) {
            made = minimize(program, "--persistent");
        }
        double[] started = new double[repeats];
        double[] kept = new double[repeats];
        for (int i = 0; i < repeats; i++) {
            started[i] = callsASecond(program);
            kept[i] = callsASecond(program, "--persistent");
        }
        Table table = new Table(
                Table.Column.text("options"),
                Table.Column.fixed("calls", 0),
                Table.Column.fixed("calls a second", 0),
                Table.Column.fixed("times as many", 1));
        table.row("none", made, StatUtils.percentile(started, 50), 1);
        table.row(
                "--persistent",
                made,
                StatUtils.percentile(kept, 50),
                StatUtils.percentile(kept, 50) / StatUtils.percentile(started, 50));
        return table;
    }

    private double callsASecond(List<String> program, String... options) throws IOException {
        long start = System.nanoTime();
        return 1e9 * minimize(program, options) / (System.nanoTime() - start);
    }

    /** Times the two in turn, so that a change in the machine's load meets both alike. */
    private void compare(Table table, List<List<String>> commands, Path journal, String... options)
            throws IOException, InterruptedException {
        double[] bare = new double[repeats];
        double[] whole = new double[repeats];
        double[] work = new double[repeats];
        double scale = 1e6 * commands.size();
        for (int i = -WARM_UP_REPEATS; i < repeats; i++) {
            Files.deleteIfExists(journal);
            Clocks start = Clocks.now();
            startAll(commands);
            Clocks middle = Clocks.now();
            minimize(ROSENBROCK, options);
            Clocks end = Clocks.now();
            if (i >= 0) {
                bare[i] = (middle.wall() - start.wall()) / scale;
                whole[i] = (end.wall() - middle.wall()) / scale;
                work[i] = (end.processor() - middle.processor() - (middle.processor() - start.processor())) / scale;
            }
        }
        double[] overhead = new double[repeats];
        Arrays.setAll(overhead, i -> 100 * (whole[i] / bare[i] - 1));
        table.row(
                options.length == 0 ? "none" : options[0],
                commands.size(),
                StatUtils.min(bare),
                100 * StatUtils.percentile(work, 50) / StatUtils.min(bare),
                100 * (StatUtils.min(whole) / StatUtils.min(bare) - 1),
                StatUtils.percentile(overhead, 50));
    }

    /** Nanoseconds on the wall, and of this thread's processor time, which other programs hardly disturb. */
    private record Clocks(long wall, long processor) {
        static Clocks now() {
            return new Clocks(
                    System.nanoTime(), ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime());
        }
    }

    private static List<String> command(Sample sample) {
        return Stream.concat(ROSENBROCK.stream(), Arrays.stream(sample.point()).mapToObj(Double::toString))
                .toList();
    }

    private static void startAll(List<List<String>> commands) throws IOException, InterruptedException {
        for (List<String> command : commands) {
            Process process = new ProcessBuilder(command).start();
            try (InputStream output = process.getInputStream()) {
                if (output.readAllBytes().length == 0 || process.waitFor() != 0) {
                    throw new IOException("awk failed on " + command);
                }
            }
        }
    }

    /** Returns the number of calls. */
    private int minimize(List<String> program, String... options) throws IOException {
        List<String> words =
                new ArrayList<>(List.of("--start", String.join(",", Collections.nCopies(variables, "-1"))));
        words.addAll(List.of("--max-evaluations", Integer.toString(calls)));
        words.addAll(List.of(options));
        words.add("--");
        words.addAll(program);
        StringWriter messages = new StringWriter();
        CommandLine minimize = new CommandLine(new ProgramCommand.Minimize())
                .setOut(new PrintWriter(messages))
                .setErr(new PrintWriter(messages))
                .setExecutionExceptionHandler((failure, command, unused) -> {
                    messages.append(failure.getMessage());
                    return ExitCode.SOFTWARE;
                });
        if (minimize.execute(words.toArray(String[]::new)) != 0) {
            throw new IOException("the run to be timed failed:\n" + messages);
        }
        return Integer.parseInt(messages.toString().replaceFirst("(?s).*\\n  evaluations +(\\d+).*", "$1"));
    }
}

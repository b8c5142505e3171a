package dev.curvet.optimizer;

import dev.curvet.hessian.Objective;
import dev.curvet.hessian.VectorObjective;
import dev.curvet.hessian.check.Checks;
import dev.curvet.optimizer.program.CallRecord;
import dev.curvet.optimizer.program.Caller;
import dev.curvet.optimizer.program.InputFile;
import dev.curvet.optimizer.program.PointFormat;
import dev.curvet.optimizer.program.Recipe;
import dev.curvet.optimizer.program.output.ConstraintOutput;
import dev.curvet.optimizer.program.output.OutputFormat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/**
 * An external program as a black box.
 *
 * <pre>{@code
 * Result result = Minimizer.create().minimize(Program.of("./simulate"), new double[] {3, -1});
 * }</pre>
 *
 * <p>By default the point's numbers are appended to the arguments, and the outputs are the numbers on the last line of
 * the standard output that is not blank, or in the array or object that ends there. No shell is involved. A call fails, and gives NaN, if the program exits with a
 * status other than 0, runs out of time, or gives anything but the expected count of finite numbers.
 *
 * <p>Any number of threads may call it at once. Interrupting one ends its program's whole process tree, and the call
 * throws {@link CancellationException}. A program that cannot be started throws {@link UncheckedIOException}.
 */
public final class Program implements Objective, VectorObjective, AutoCloseable {
    private static final long serialVersionUID = 1;
    private static final int FAILURES_WARNED_OF = 3;

    /** What makes the calls. */
    private final Caller caller;

    /** How many failures have been logged. */
    private final AtomicLong failures = new AtomicLong();

    /** Whether advice on a call that succeeded has been logged. */
    private final AtomicBoolean advised = new AtomicBoolean();

    /** Why the latest call that failed did. */
    private volatile @Nullable String lastFailure;

    private Program(Caller caller) {
        this.caller = caller;
    }

    /**
     * {@return a program with the default options}
     *
     * @param command the program and its arguments
     * @throws IllegalArgumentException if there is no such program
     */
    public static Program of(String... command) {
        return builder(command).build();
    }

    /**
     * {@return a builder that holds the default options}
     *
     * @param command the program and its arguments
     */
    public static Builder builder(String... command) {
        return new Builder(command);
    }

    /** Runs the program for its one output, and is otherwise like {@link #values}. */
    @Override
    public double value(double[] x) {
        return evaluate(x, true)[0];
    }

    /** Runs the program. A call that succeeds loses its folder; the first few that fail are logged as warnings. */
    @Override
    public double[] values(double[] x) {
        return evaluate(x, false);
    }

    /**
     * Runs the program, and keeps the call's folder.
     *
     * @param x the point
     * @return the outputs, or why there are none
     */
    public Call call(double[] x) {
        return run(x, false);
    }

    /**
     * Removes the folder of a call, with all that it holds.
     *
     * @param folder the {@linkplain Call#folder folder} of a call of this program, in this run or an earlier one
     */
    public void discard(Path folder) {
        caller.discard(Objects.requireNonNull(folder, "folder is null"));
    }

    /**
     * Ends the processes of a {@linkplain Builder#persistent persistent} program that are between calls: their input is
     * closed, and they have 2 s to exit. A later call starts the program again. Other programs need no closing.
     */
    @Override
    public void close() {
        caller.close();
    }

    Optional<String> lastFailure() {
        return Optional.ofNullable(lastFailure).map(why -> "The last call failed: " + why + ".");
    }

    private double[] evaluate(double[] x, boolean scalar) {
        Call call = run(x, scalar);
        if (call.failure().isPresent()) {
            lastFailure = call.failure().get();
            Level level = failures.incrementAndGet() <= FAILURES_WARNED_OF ? Level.WARN : Level.DEBUG;
            LoggerFactory.getLogger(Program.class)
                    .atLevel(level)
                    .log(
                            "{}",
                            call
                                    + call.advice().stream()
                                            .map(line -> "\n" + line)
                                            .collect(Collectors.joining()));
        } else {
            if (!call.advice().isEmpty() && !advised.getAndSet(true)) {
                LoggerFactory.getLogger(Program.class).warn("{}", String.join(" ", call.advice()));
            }
            call.folder().ifPresent(this::discard);
        }
        return call.outputs();
    }

    private Call run(double[] x, boolean scalar) {
        try {
            return new Call(caller.call(Checks.finite("x", x), scalar));
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the call was interrupted");
        }
    }

    /** What came of one call. Immutable. */
    public static final class Call {
        private final CallRecord record;

        private Call(CallRecord record) {
            this.record = record;
        }

        /** {@return a copy of the outputs, which are NaN if the call failed} */
        public double[] outputs() {
            return record.outputs();
        }

        /** {@return why the call failed, if it did, in words that are meant for people and may change} */
        public Optional<String> failure() {
            return Optional.ofNullable(record.failure());
        }

        /**
         * {@return whether the call failed because its outputs could not be taken without a guess} Other points are then
         * likely to fail alike, until the {@linkplain #advice advice} is followed.
         */
        public boolean isAmbiguous() {
            return record.isAmbiguous();
        }

        /**
         * {@return sentences for people on what might mend a failure, or on what was assumed in reading the outputs}
         * The builder's methods stand in backticks. A failure that seems to be the point's own has none.
         */
        public List<String> advice() {
            return record.advice();
        }

        /** {@return the label of each number that was picked, or an empty one, in the order printed; none if it failed} */
        public List<String> labels() {
            return record.labels();
        }

        /** {@return the folder that the call ran in, if it had one of its own} */
        public Optional<Path> folder() {
            return Optional.ofNullable(record.folder());
        }

        /** {@return how the call ended, its command, and the last lines that the program printed} */
        @Override
        public String toString() {
            return record.toString();
        }
    }

    /** Collects options, and refuses a bad one at once. Not thread-safe. */
    public static final class Builder {
        private final List<String> command;
        private final List<InputFile> files = new ArrayList<>();
        private final List<Pattern> patterns = new ArrayList<>();
        private final Set<Integer> integers = new HashSet<>();
        private final Map<Integer, List<String>> categories = new HashMap<>();
        private List<String> names = List.of();
        private List<String> hosts = List.of();
        private List<Integer> picked = List.of();
        private boolean pointFile;
        private final List<String> objective = new ArrayList<>();
        private final List<ConstraintOutput> constraints = new ArrayList<>();
        private boolean persistent;
        private boolean nomad;
        private boolean allLines;
        private boolean firstLine;
        private boolean lastLine;
        private int outputCount;
        private @Nullable String standardInput;
        private @Nullable String outputFile;
        private @Nullable Path folders;
        private @Nullable Duration timeout;

        private Builder(String[] command) {
            this.command = List.of(Objects.requireNonNull(command, "command is null"));
            Checks.require(command.length > 0 && !command[0].isEmpty(), "command", "empty", "a program");
        }

        /**
         * Names the variables. Each {@code {name}} in an argument or a template then stands for that variable's
         * number, and if there is any, the point is not appended. Other braces, and {@code ${name}}, stay as they are.
         *
         * @param names a distinct name for each variable, without braces
         * @return this builder
         */
        public Builder names(List<String> names) {
            Set<String> seen = new HashSet<>();
            for (String name : Objects.requireNonNull(names, "names is null")) {
                String place = "names[" + seen.size() + "]";
                Checks.require(name.matches("[^{}\\v]+"), place, '"' + name + '"', "one line, without braces");
                Checks.require(seen.add(name), place, name, "unlike the others");
            }
            this.names = List.copyOf(names);
            return this;
        }

        /**
         * Writes the whole values of some more variables as {@code 3}, not {@code 3.0}. It is {@link
         * Problem#withIntegers} that keeps them whole.
         *
         * @param indices the variables, from 0
         * @return this builder
         */
        public Builder integers(int... indices) {
            for (int index : Objects.requireNonNull(indices, "indices is null")) {
                integers.add(Checks.atLeast("an entry of indices", index, 0));
            }
            return this;
        }

        /**
         * Writes a variable that {@linkplain Problem#withCategories has categories} by their names. In a point file and for
         * a persistent program, a name cannot hold a space.
         *
         * @param index the variable, from 0
         * @param names for each category in turn, one line that is not empty
         * @return this builder
         */
        public Builder categories(int index, List<String> names) {
            Checks.require(!Objects.requireNonNull(names, "names is null").isEmpty(), "names", "empty", "one or more");
            names.forEach(
                    name -> Checks.require(name.matches("\\V+"), "an entry of names", '"' + name + '"', "one line"));
            categories.put(Checks.atLeast("index", index, 0), List.copyOf(names));
            return this;
        }

        /**
         * Chooses whether to pass the point as NOMAD does: on one line of a file, whose path replaces {@code
         * {point-file}}, or else is appended to the arguments.
         *
         * @param pointFile whether to pass it in a file
         * @return this builder
         */
        public Builder pointFile(boolean pointFile) {
            this.pointFile = pointFile;
            return this;
        }

        /**
         * Chooses whether to run a black box as NOMAD does. It gets a {@linkplain #pointFile point file}, its
         * {@linkplain #firstLine first line} is read, and columns there that are not outputs may hold anything.
         *
         * @param nomad whether it was written for NOMAD
         * @return this builder
         */
        public Builder nomad(boolean nomad) {
            this.nomad = nomad;
            return this;
        }

        /**
         * Chooses whether the program keeps running, with one process for each thread that calls it at once. Each
         * point is then written as a line of numbers to its standard input, and it must print and flush a line of
         * outputs. A crash or a time-out fails that call, and the next starts it again. {@linkplain Program#close Close}
         * the program when the run is over.
         *
         * @param persistent whether it answers one point after another
         * @return this builder
         */
        public Builder persistent(boolean persistent) {
            this.persistent = persistent;
            return this;
        }

        /**
         * Adds an input file, which is written to each call's {@linkplain #folders folder} with its {@linkplain #names
         * placeholders} filled in.
         *
         * @param template a text file, which is read now
         * @param name the path that it gets within the folder
         * @return this builder
         */
        public Builder template(Path template, String name) {
            files.add(InputFile.template(
                    Objects.requireNonNull(template, "template is null"), within("the template's name", name)));
            return this;
        }

        /**
         * Adds a file or a folder that is copied as it is to each call's {@linkplain #folders folder}.
         *
         * @param source what to copy, whose own name the copy gets
         * @return this builder
         */
        public Builder copy(Path source) {
            files.add(InputFile.copy(Objects.requireNonNull(source, "source is null")));
            return this;
        }

        /**
         * Feeds a file to the program's standard input, which is otherwise empty.
         *
         * @param name the name of a template or a copy within the call's folder
         * @return this builder
         */
        public Builder standardInput(String name) {
            this.standardInput = within("the standard input", name);
            return this;
        }

        /**
         * Reads the outputs from a file, in place of the standard output.
         *
         * @param name the path within the call's {@linkplain #folders folder} that the program writes, with any
         *     placeholders, as in <code>{point-file}.output</code>
         * @return this builder
         */
        public Builder outputFile(String name) {
            this.outputFile = within("the output file", name);
            return this;
        }

        /**
         * Adds a pattern, which is looked for in each line. The groups of its last match, or the match itself if it has
         * none, are outputs, after those of earlier patterns.
         *
         * @param pattern a regular expression, such as {@code drag = (\S+)}
         * @return this builder
         */
        public Builder outputPattern(Pattern pattern) {
            patterns.add(Objects.requireNonNull(pattern, "pattern is null"));
            return this;
        }

        /**
         * Chooses whether every line, or every match of each pattern, gives outputs. By default only the last does.
         *
         * @param allLines whether to read them all
         * @return this builder
         */
        public Builder allLines(boolean allLines) {
            this.allLines = allLines;
            return this;
        }

        /**
         * Chooses whether the first line that is not blank, or the first match of each pattern, gives the outputs.
         *
         * @param firstLine whether to read it in place of the last
         * @return this builder
         */
        public Builder firstLine(boolean firstLine) {
            this.firstLine = firstLine;
            return this;
        }

        /**
         * Chooses whether the last line is read even if other lines could be the outputs too. By default such a call is
         * {@linkplain Call#isAmbiguous ambiguous}, until one has succeeded.
         *
         * @param lastLine whether the last line is known to hold them
         * @return this builder
         */
        public Builder lastLine(boolean lastLine) {
            this.lastLine = lastLine;
            return this;
        }

        /**
         * Takes the numbers that are printed with a label as the value or the residuals, after those of earlier labels.
         * By default these are all the numbers that are not {@linkplain #constraint constraints}.
         *
         * @param label a name such as {@code mass}, for {@code mass = 2} or <code>{"mass": 2}</code>
         * @return this builder
         */
        public Builder objective(String label) {
            Checks.require(
                    !Objects.requireNonNull(label, "label is null").isBlank(),
                    "the objective's label",
                    "blank",
                    "a name");
            objective.add(label);
            return this;
        }

        /**
         * Describes the next output after the value or the residuals. It is the number that is printed with its label,
         * or else the one in its place. The limits do not constrain a run, as {@link Problem#withConstraints} does. They
         * let an infinity that meets them pass, as a number that lies within the limit by the limit's size, or by 1.
         *
         * @param label its name, or an empty one
         * @param lower its least value, or negative infinity
         * @param upper its greatest value, or positive infinity
         * @return this builder
         */
        public Builder constraint(String label, double lower, double upper) {
            Checks.require(lower <= upper, "the constraint's lower limit", lower, "at most its upper limit");
            constraints.add(new ConstraintOutput(Objects.requireNonNull(label, "label is null"), lower, upper));
            return this;
        }

        /**
         * Takes some of the numbers that were read as the outputs, in a new order. By default all are taken.
         *
         * @param places the places of the outputs among the numbers, from 0
         * @return this builder
         */
        public Builder pick(int... places) {
            this.picked = Arrays.stream(places)
                    .mapToObj(place -> Checks.atLeast("a place to pick", place, 0))
                    .toList();
            return this;
        }

        /**
         * Fails a call that gives another count of outputs. By default the first call that succeeds sets the count.
         *
         * @param outputCount the count, at least 1
         * @return this builder
         */
        public Builder outputCount(int outputCount) {
            this.outputCount = Checks.atLeast("outputCount", outputCount, 1);
            return this;
        }

        /**
         * Runs each call in a fresh folder, for which {@code {folder}} stands. Those of failed calls are kept. The
         * program, its first argument that is no option, and paths that begin with {@code ./} or {@code ../} are made
         * absolute if they exist now. By default calls run in the current folder, or under {@code curvet-calls} if
         * they have a template, a copy or an output file.
         *
         * @param parent the folder to make them in, which is created if it is missing
         * @return this builder
         */
        public Builder folders(Path parent) {
            this.folders = Objects.requireNonNull(parent, "parent is null");
            return this;
        }

        /**
         * Gives each call a host that no other is using, for which {@code {host}} stands, as in {@code ssh {host}
         * simulate}. A call waits until one is free, and its time-out starts then. A call that fails is made again on
         * another host, unless points are known to fail in that way. If it works there, the first host is set aside and
         * tried again later.
         *
         * @param hosts any words; one that is listed twice takes two calls at once
         * @return this builder
         */
        public Builder hosts(List<String> hosts) {
            this.hosts = List.copyOf(Objects.requireNonNull(hosts, "hosts is null"));
            return this;
        }

        /**
         * Fails a call that runs too long, and ends its whole process tree. By default there is no limit.
         *
         * @param timeout a positive duration
         * @return this builder
         */
        public Builder timeout(Duration timeout) {
            Objects.requireNonNull(timeout, "timeout is null");
            Checks.require(timeout.compareTo(Duration.ZERO) > 0, "timeout", timeout, "positive");
            this.timeout = timeout;
            return this;
        }

        /**
         * {@return a program with these options, which later changes to the builder do not affect}
         *
         * @throws IllegalArgumentException if there is no such program, it would never see one of the variables, or its
         *     options do not fit together
         */
        public Program build() {
            boolean needsFolders = !files.isEmpty() || outputFile != null;
            Path parent = folders == null && needsFolders ? Path.of("curvet-calls") : folders;
            Recipe recipe = new Recipe(
                    command,
                    names,
                    new PointFormat(Set.copyOf(integers), Map.copyOf(categories)),
                    pointFile || nomad,
                    persistent,
                    List.copyOf(files),
                    standardInput,
                    new OutputFormat(
                            outputFile,
                            List.copyOf(patterns),
                            lines(),
                            picked,
                            List.copyOf(objective),
                            List.copyOf(constraints),
                            nomad),
                    parent == null ? null : parent.toAbsolutePath().normalize().toString(),
                    hosts,
                    timeout);
            return new Program(new Caller(recipe, outputCount));
        }

        private OutputFormat.Choice lines() {
            if (Stream.of(allLines, firstLine || nomad, lastLine)
                            .filter(chosen -> chosen)
                            .count()
                    > 1) {
                throw new IllegalArgumentException(
                        "choose one of all lines, the last line, and the first, which NOMAD reads");
            }
            if (firstLine || nomad) {
                return OutputFormat.Choice.FIRST;
            }
            return allLines
                    ? OutputFormat.Choice.ALL
                    : lastLine ? OutputFormat.Choice.LAST : OutputFormat.Choice.LAST_IF_CLEAR;
        }

        private static String within(String what, String name) {
            Path path = Path.of(Objects.requireNonNull(name, what + " is null")).normalize();
            boolean inside = path.getRoot() == null
                    && !path.startsWith("..")
                    && !path.toString().isEmpty();
            Checks.require(inside, what, '"' + name + '"', "a relative path within the call's folder");
            return path.toString();
        }
    }
}

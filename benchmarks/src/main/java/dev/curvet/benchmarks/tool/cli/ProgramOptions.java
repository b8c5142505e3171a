package dev.curvet.benchmarks.tool.cli;

import dev.curvet.benchmarks.command.OptionChecks;
import dev.curvet.benchmarks.io.InputException;
import dev.curvet.benchmarks.tool.job.AllowedValues;
import dev.curvet.benchmarks.tool.job.Constraint;
import dev.curvet.benchmarks.tool.job.JournalLabel;
import dev.curvet.benchmarks.tool.job.Variables;
import dev.curvet.optimizer.Program;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** How the program gets its point, where it runs, and where its outputs are. */
final class ProgramOptions {
    private static final String FOLDERS = "curvet-calls";

    @Option(
            names = "--persistent",
            description =
                    "Starts the program once for each worker. It reads a point from each line of its standard input,"
                            + " and prints and flushes a line of outputs.")
    private boolean persistent;

    @Option(names = "--point-file", description = "Passes the path of a file that holds the point.")
    private boolean pointFile;

    @Option(
            names = "--nomad",
            paramLabel = "TYPES",
            arity = "0..1",
            fallbackValue = "",
            description = "Runs a black box as NOMAD does. TYPES is its BB_OUTPUT_TYPE, as in 'OBJ PB EB NOTHING'.")
    private Optional<String> nomad = Optional.empty();

    @Option(
            names = "--template",
            paramLabel = "FILE[=NAME]",
            description =
                    "An input file whose {variable}s are filled in for each call. Default name: its own, less .template.")
    private List<String> templates = new ArrayList<>();

    @Option(names = "--copy", paramLabel = "PATH", description = "A file or folder to copy into each call's folder.")
    private List<Path> copies = new ArrayList<>();

    @Option(names = "--stdin", paramLabel = "NAME", description = "The template or copy to feed to the standard input.")
    private Optional<String> standardInput = Optional.empty();

    @Option(names = "--output-file", paramLabel = "NAME", description = "Reads this file, not the standard output.")
    private Optional<String> outputFile = Optional.empty();

    @Option(
            names = "--output-pattern",
            paramLabel = "REGEX",
            description = "Reads the groups of its last match, as in 'drag = (\\S+)'. May be repeated.")
    private List<Pattern> patterns = new ArrayList<>();

    @Option(names = "--all-lines", description = "Reads every line or match, not only the last.")
    private boolean allLines;

    @Option(names = "--first-line", description = "Reads the first line or match.")
    private boolean firstLine;

    @Option(names = "--last-line", description = "Reads the last line, even if others could be the outputs too.")
    private boolean lastLine;

    @Option(
            names = "--objective",
            paramLabel = "LABEL",
            description =
                    "The label that the value, the residuals or the predictions are printed with. May be repeated.")
    private List<String> objective = new ArrayList<>();

    @Option(
            names = "--pick",
            paramLabel = "N",
            split = ",",
            description = "Which of the numbers to take, from 1, in order.")
    private List<Integer> picked = new ArrayList<>();

    @Option(
            names = "--folders",
            paramLabel = "DIR",
            arity = "0..1",
            fallbackValue = FOLDERS,
            description = "Runs each call in a fresh folder under DIR, and keeps the failed and the best. Templates,"
                    + " copies and an output file imply it. Default: ${FALLBACK-VALUE}.")
    private Optional<Path> folders = Optional.empty();

    @Option(
            names = "--hosts",
            paramLabel = "HOST",
            split = ",",
            description = "Each call takes a free one as its {host}.")
    private List<String> hosts = new ArrayList<>();

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            converter = OptionValues.Time.class,
            description = "Ends and fails a call after so many seconds; also 10m or 2h.")
    private Optional<Duration> timeout = Optional.empty();

    /** A template's file, and the name that it gets in each call's folder. */
    private record Template(Path file, String name) {
        static Template of(String text) {
            int sign = text.lastIndexOf('=');
            if (sign >= 0 && !Files.exists(Path.of(text))) {
                return new Template(Path.of(text.substring(0, sign)), text.substring(sign + 1));
            }
            String name = String.valueOf(Path.of(text).getFileName());
            return new Template(Path.of(text), name.replaceFirst("(?<=.)\\.(template|tmpl|tpl)$", ""));
        }
    }

    NomadColumns nomadColumns() {
        return NomadColumns.parse(nomad.orElse(""));
    }

    List<String> objective() {
        return objective;
    }

    boolean isPersistent() {
        return persistent;
    }

    private List<Integer> picked() {
        List<Integer> ofNomad = nomadColumns().picked();
        if (!ofNomad.isEmpty() && !picked.isEmpty()) {
            throw new InputException("--nomad says which columns to take, so leave out --pick");
        }
        return ofNomad.isEmpty() ? picked : ofNomad;
    }

    int hostCount() {
        return hosts.size();
    }

    Optional<Path> folders() {
        boolean needed = !templates.isEmpty() || !copies.isEmpty() || outputFile.isPresent();
        return folders.or(() -> needed ? Optional.of(Path.of(FOLDERS)) : Optional.empty());
    }

    /** The user's files that calls are made from. */
    List<Path> files() {
        return Stream.concat(templates.stream().map(text -> Template.of(text).file()), copies.stream())
                .toList();
    }

    /** If a journal holds calls of this command that were read, it is known which of its lines to read. */
    Program program(
            List<String> command,
            Variables variables,
            List<Constraint> constraints,
            Optional<Integer> outputCount,
            boolean known) {
        List<Integer> places = picked();
        places.forEach(place -> OptionChecks.require(place >= 1, "--pick", place, "at least 1"));
        outputCount
                .filter(count -> !places.isEmpty() && objective.isEmpty())
                .ifPresent(count -> OptionChecks.require(
                        places.size() == count, "--pick", places, "of length " + count + ", the number of outputs"));
        try {
            Program.Builder builder = Program.builder(command.toArray(String[]::new))
                    .names(variables.names())
                    .hosts(hosts);
            builder.pointFile(pointFile)
                    .allLines(allLines)
                    .firstLine(firstLine)
                    .lastLine(lastLine || (known && !allLines && !firstLine && nomad.isEmpty()))
                    .persistent(persistent)
                    .nomad(nomad.isPresent())
                    .pick(places.stream().mapToInt(place -> place - 1).toArray());
            templates.stream()
                    .map(Template::of)
                    .forEach(template -> builder.template(template.file(), template.name()));
            for (int i = 0; i < variables.all().size(); i++) {
                AllowedValues allowed = variables.all().get(i).allowed();
                if (allowed.areWhole()) {
                    builder.integers(i);
                } else if (!allowed.categories().isEmpty()) {
                    builder.categories(i, allowed.categories());
                }
            }
            objective.forEach(builder::objective);
            constraints.forEach(limits -> builder.constraint(limits.name(), limits.lower(), limits.upper()));
            copies.forEach(builder::copy);
            patterns.forEach(builder::outputPattern);
            standardInput.ifPresent(builder::standardInput);
            outputFile.ifPresent(builder::outputFile);
            outputCount.ifPresent(builder::outputCount);
            folders().ifPresent(builder::folders);
            timeout.ifPresent(builder::timeout);
            return builder.build();
        } catch (IllegalArgumentException | UncheckedIOException refusal) {
            throw new InputException(String.valueOf(refusal.getMessage()), refusal);
        }
    }

    /** Adds all that bears on the outputs at a point. Where calls run, and for how long, does not. */
    JournalLabel describe(JournalLabel label) throws IOException {
        List<String> contents = new ArrayList<>();
        for (String text : templates) {
            Template template = Template.of(text);
            if (!Files.isRegularFile(template.file())) {
                continue; // the program's builder says what is wrong with it
            }
            contents.add(
                    template.name() + " with checksum " + JournalLabel.checksum(Files.readAllBytes(template.file())));
        }
        return label.with("point", pointFile || nomad.isPresent() ? List.of("in a file") : List.of())
                .with("template", contents)
                .with("copy", copies)
                .with("stdin", standardInput.stream().toList())
                .with("output-file", outputFile.stream().toList())
                .with("output-pattern", patterns)
                .with(
                        "lines",
                        allLines ? List.of("all") : firstLine || nomad.isPresent() ? List.of("first") : List.of())
                .with("objective", objective)
                .with("pick", picked());
    }
}

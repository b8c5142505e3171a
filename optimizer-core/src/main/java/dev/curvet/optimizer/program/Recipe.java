package dev.curvet.optimizer.program;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.curvet.optimizer.program.output.OutputFormat;
import java.io.Serializable;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * How a program is called, as its user described it.
 *
 * @param command the program and its arguments
 * @param names the variables' names, or none if there are no placeholders
 * @param pointFile whether the point is passed in a file
 * @param persistent whether a process answers one point after another, on its standard streams
 * @param files what each call finds in its folder
 * @param standardInput the one of those that the program reads as its standard input, if any
 * @param output where the outputs are found
 * @param folders the absolute path under which calls get their folders, or null to run in the current one
 * @param hosts one entry for each call that may run at once, or none for no limit
 * @param timeout how long a call may run, or null for no limit
 */
public record Recipe(
        List<String> command,
        List<String> names,
        PointFormat format,
        boolean pointFile,
        boolean persistent,
        List<InputFile> files,
        @Nullable String standardInput,
        OutputFormat output,
        @Nullable String folders,
        List<String> hosts,
        @Nullable Duration timeout)
        implements Serializable {

    /** Returns the names in braces in the command and the templates. */
    Set<String> placeholders() {
        return Stream.concat(
                        command.stream().map(Placeholders::in), files.stream().map(InputFile::placeholders))
                .flatMap(Set::stream)
                .collect(Collectors.toSet());
    }

    /** Returns whether a relative path leads to something that belongs to each call's folder. */
    boolean isInFolder(Path path) {
        return Stream.concat(files.stream().map(InputFile::name), Stream.ofNullable(output.file()))
                .anyMatch(path.normalize()::startsWith);
    }

    long timeoutNanos() {
        return timeout == null ? Long.MAX_VALUE : NANOSECONDS.convert(timeout);
    }

    String timeoutReason() {
        return "it ran past the time-out of "
                + BigDecimal.valueOf(timeoutNanos(), 9).stripTrailingZeros().toPlainString() + " s";
    }

    /** Refuses parts that do not fit together. */
    void check() {
        Set<String> used = placeholders();
        if (persistent) {
            checkPersistent(used);
        }
        checkVariables(used);
        format.requireWithin(
                names.isEmpty() ? Integer.MAX_VALUE : names.size(), "there are " + names.size() + " names");
        if (pointFile || persistent) {
            format.requireSingleWords();
        }
        if (!hosts.isEmpty() && (!used.contains(Placeholders.HOST) || names.contains(Placeholders.HOST))) {
            throw new IllegalArgumentException("there are hosts, but no {host} in the command stands for them");
        }
        if (output.file() != null && output.file().contains("{" + Placeholders.POINT_FILE + "}") && !pointFile) {
            throw new IllegalArgumentException(
                    "the output file is named after {point-file}, but there is no point file");
        }
        checkFiles();
        warnOfUnknownNames();
    }

    private void checkPersistent(Set<String> used) {
        String conflict = null;
        if (pointFile || names.stream().anyMatch(used::contains)) {
            conflict = "reads its points from its standard input, and not from a file or from names in braces";
        } else if (folders != null || standardInput != null) {
            conflict = "runs in the current folder, without templates, copies or an output file";
        } else if (output.lines() == OutputFormat.Choice.ALL || output.lines() == OutputFormat.Choice.FIRST) {
            conflict = "answers each point with one line, so it has no first line and no others to read";
        }
        if (conflict != null) {
            throw new IllegalArgumentException("a persistent program " + conflict);
        }
    }

    /** Braces in an argument may be a script's own, so a word in them that stands for nothing is no error. */
    private void warnOfUnknownNames() {
        command.stream()
                .flatMap(word -> Placeholders.in(word).stream())
                .filter(name -> name.matches("[\\w-]+") && !names.contains(name) && !name.equals(Placeholders.FOLDER))
                .filter(name -> !name.equals(Placeholders.HOST) || hosts.isEmpty())
                .filter(name -> !name.equals(Placeholders.POINT_FILE) || !pointFile)
                .distinct()
                .forEach(name -> LoggerFactory.getLogger(Recipe.class)
                        .warn("No variable is named {}, so {{}} is passed on as it is", name, name));
    }

    private void checkVariables(Set<String> used) {
        List<String> absent =
                names.stream().filter(name -> !used.contains(name)).toList();
        boolean someNamed = absent.size() < names.size();
        if (!pointFile && someNamed && !absent.isEmpty()) {
            throw new IllegalArgumentException("the program would never see the variable " + absent.get(0)
                    + ": no argument or template holds {" + absent.get(0) + "}");
        }
        for (InputFile file : files) {
            if (!pointFile && !someNamed && file instanceof InputFile.Template) {
                throw new IllegalArgumentException(
                        "the template for " + file.name() + " holds no variable's name in braces"
                                + (names.isEmpty() ? "; give the names" : ", such as {" + names.get(0) + "}"));
            }
        }
    }

    private void checkFiles() {
        Set<String> taken = new HashSet<>();
        for (InputFile file : files) {
            if (!taken.add(file.name())) {
                throw new IllegalArgumentException("two input files are named " + file.name());
            }
            if (file instanceof InputFile.Copy copy
                    && folders != null
                    && Path.of(folders).startsWith(copy.source())) {
                throw new IllegalArgumentException(copy.source() + " cannot be copied: it holds the calls' folders");
            }
        }
        if (output.file() != null && taken.contains(output.file())) {
            throw new IllegalArgumentException(
                    output.file() + " is both an input and the output, so a call that wrote nothing would pass");
        }
        if (standardInput != null && !taken.contains(standardInput)) {
            throw new IllegalArgumentException(
                    "the standard input, " + standardInput + ", is neither a template nor a copied file");
        }
    }
}

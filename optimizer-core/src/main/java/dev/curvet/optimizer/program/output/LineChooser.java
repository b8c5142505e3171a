package dev.curvet.optimizer.program.output;

import dev.curvet.optimizer.program.output.OutputFormat.Choice;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the statements of one call that hold its outputs, and tells when others may as well be meant. */
final class LineChooser {
    /** How many statements above the last are searched for labels, or for what could be the outputs too. */
    private static final int REACH = 1000;

    private final OutputFormat format;
    private final OutputScanner scanner;
    private final StatementReader statements;
    private final int expected;
    private final Statement last;
    private final boolean isTable;
    private final List<String> heading;

    /**
     * Reads the last statement.
     *
     * @param expected the count of outputs, or 0 if it is not known
     * @param firstHeading the {@link #heading} of the first call that succeeded, or null if none has
     */
    LineChooser(OutputFormat format, OutputScanner scanner, int expected, @Nullable List<String> firstHeading)
            throws UnreadableException {
        this.format = format;
        this.scanner = scanner;
        this.expected = expected;
        List<PrintedLine> lines = scanner.lines();
        this.statements = new StatementReader(lines);
        Statement printed = statements.fromEnd(0).orElseThrow();
        // What is picked is counted as it is printed.
        boolean mayBeTable =
                format.picked().isEmpty() && (format.lines() == Choice.LAST_IF_CLEAR || format.lines() == Choice.LAST);
        this.heading = mayBeTable ? headingOf(printed, lines, firstHeading) : List.of();
        Optional<Statement> table = !heading.isEmpty()
                ? Optional.of(PrintedTable.labelled(printed, heading))
                : mayBeTable && format.lines() != Choice.LAST ? PrintedTable.column(lines) : Optional.empty();
        this.last = table.orElse(printed);
        this.isTable = table.isPresent();
    }

    /** Returns the names of the last line's columns, or none. */
    List<String> heading() {
        return heading;
    }

    /**
     * Words above a row are its heading only if they name an output that is asked for, since they may be a message. The
     * first call settles whether there is one, and a program that keeps running need not print it again.
     */
    private List<String> headingOf(Statement row, List<PrintedLine> lines, @Nullable List<String> first)
            throws UnreadableException {
        if (wantedLabels().isEmpty() || (first != null && first.isEmpty())) {
            return List.of();
        }
        Optional<PrintedTable.ColumnNames> above = PrintedTable.namesAbove(lines, row);
        if (above.isPresent()) {
            List<String> names = above.get().names();
            Statement labelled = PrintedTable.labelled(row, names);
            LabelMatcher matcher = new LabelMatcher(format, labelled);
            long found = wantedLabels().stream()
                    .distinct()
                    .filter(name -> !matcher.placesOf(name).isEmpty())
                    .count();
            if (found > 1
                    || (found == 1
                            && (above.get().marked() || !format.objective().isEmpty()))) {
                return names;
            }
            if (found == 1 && first == null && format.lines() != Choice.LAST && !matcher.isInOrder()) {
                throw UnreadableException.ambiguous(
                        Tail.quoted(String.join(" ", names))
                                + " may name the numbers below it, in another order than the options",
                        "Give `objective` the label of the value if it does, or add `lastLine` if not.");
            }
        }
        return first != null && row.isBare() && row.size() == first.size() ? first : List.of();
    }

    Statement chosen() throws UnreadableException {
        return switch (format.lines()) {
            case FIRST ->
                format.nomad()
                        ? LineParser.columns(scanner.firstLine().text())
                        : scanner.firstLine().parse();
            case ALL -> Statement.join(statements.all());
            case LAST, LAST_IF_CLEAR -> needsLabelsAbove() ? labelledBlock() : last();
        };
    }

    private Statement last() {
        return last;
    }

    private List<String> wantedLabels() {
        return Stream.concat(
                        format.objective().stream(),
                        format.constraints().stream().map(ConstraintOutput::name))
                .filter(name -> !name.isEmpty())
                .toList();
    }

    private boolean needsLabelsAbove() {
        if (!format.objective().isEmpty()) {
            return !holdsWantedLabels(last())
                    || last().size() <= format.constraints().size();
        }
        int least = expected > 0 ? expected : format.constraints().size() + 1;
        return !wantedLabels().isEmpty() && format.picked().isEmpty() && last().isLabelled() && last().size() < least;
    }

    private boolean holdsWantedLabels(Statement statement) {
        LabelMatcher matcher = new LabelMatcher(format, statement);
        return wantedLabels().stream().noneMatch(name -> matcher.placesOf(name).isEmpty());
    }

    /**
     * Returns the last run of labelled statements in which no label recurs. Where the objective has a label, the run
     * may have other text in it and after it.
     */
    private Statement labelledBlock() {
        List<Statement> block = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (Statement statement : recent()) {
            if (statement.isLabelled() && Collections.disjoint(seen, statement.labels())) {
                seen.addAll(statement.labels());
                block.add(0, statement);
            } else if (format.objective().isEmpty()) {
                break;
            }
        }
        return block.isEmpty() ? last() : quotedWhole(block);
    }

    private static Statement quotedWhole(List<Statement> block) {
        Statement all = Statement.join(block);
        String text = String.join(
                "; ", block.stream().map(part -> part.text().strip()).toList());
        return new Statement(text, all.numbers(), all.form(), null);
    }

    private List<Statement> recent() {
        return IntStream.range(0, REACH)
                .mapToObj(statements::fromEnd)
                .takeWhile(Optional::isPresent)
                .map(Optional::get)
                .toList();
    }

    /** Refuses a last line that may not be all of the outputs, or not them at all, or remarks on a lesser doubt. */
    void requireClear(Statement chosen, boolean pointFile, int variables, Consumer<String> remarks)
            throws UnreadableException {
        Optional<Statement> above = statements.fromEnd(1);
        if (format.lines() != Choice.LAST_IF_CLEAR
                || isTable
                || above.isEmpty()
                || !format.objective().isEmpty()
                || chosen.size() != last().size()) {
            return;
        }
        Statement first = scanner.firstLine().parse();
        if (pointFile
                && first.isBare()
                && first.size() == chosen.size()
                && !first.numbers().equals(chosen.numbers())) {
            throw UnreadableException.ambiguous(
                    "its first line, " + first.quoted() + ", may be the outputs as well as its last, "
                            + chosen.quoted(),
                    "Add `nomad` or `firstLine` to read the first, as NOMAD does, or `lastLine` for the last.");
        }
        if (expected == 0 && format.picked().isEmpty()) {
            requireAllResiduals(above.get(), variables, remarks);
        } else if (chosen.size() == 1) {
            requireTheValue(above.get(), remarks);
        }
    }

    /** Fewer residuals than variables are seldom meant, and a single one below others nearly never. */
    private void requireAllResiduals(Statement above, int variables, Consumer<String> remarks)
            throws UnreadableException {
        if (!above.isReadable() || above.isLabelled() != last().isLabelled() || above.size() < last().size()) {
            return;
        }
        String advice = "Add `allLines` if every line holds residuals, or `lastLine` if only the last does.";
        int residuals = last().size() - format.constraints().size();
        if (last().size() == 1 || residuals < variables || isWrappedArray(above.size())) {
            throw UnreadableException.ambiguous("there are numbers above its last line, " + last().quoted(), advice);
        }
        remarks.accept("Only the last line is read, though there are numbers above it. " + advice);
    }

    /** Several full lines of bare numbers are one array, unless their first column counts upward by itself, as in a log. */
    private boolean isWrappedArray(int width) {
        List<Statement> lines = new ArrayList<>(recent().stream()
                .skip(1)
                .takeWhile(line -> line.isBare() && line.size() == width)
                .toList());
        Collections.reverse(lines);
        return lines.size() > 1
                && (!rises(lines.stream().map(line -> line.numbers().get(0)).toList())
                        || rises(Statement.join(lines).numbers()));
    }

    private static boolean rises(List<PrintedNumber> numbers) {
        return IntStream.range(1, numbers.size())
                .allMatch(k -> numbers.get(k - 1).value() < numbers.get(k).value());
    }

    /** A last line such as "time: 0.5 s" may follow the value. */
    private void requireTheValue(Statement above, Consumer<String> remarks) throws UnreadableException {
        PrintedNumber value = last().numbers().get(0);
        if (value.family().isEmpty()
                || above.size() != 1
                || above.numbers().get(0).family().equals(value.family())) {
            return;
        }
        String advice = "Give `objective` the label of the value, or add `outputPattern` or `lastLine`.";
        if (last().form() == Statement.Form.WORDY) {
            throw UnreadableException.ambiguous(
                    "the value may be " + above.quoted() + " as well as " + last().quoted(), advice);
        }
        remarks.accept("The value is taken from " + last().quoted() + ", not from " + above.quoted() + ". " + advice);
    }

    /** Adds advice to a failure if the outputs seem to stand elsewhere in what was printed. */
    UnreadableException explain(UnreadableException failure) throws UnreadableException {
        boolean hasDigits =
                recent().stream().anyMatch(statement -> statement.text().chars().anyMatch(Character::isDigit));
        if (format.lines() == Choice.LAST || failure.symptom() == UnreadableException.Symptom.FAILED || !hasDigits) {
            return failure;
        }
        if (failure.symptom() == UnreadableException.Symptom.INCOMPLETE && format.lines() == Choice.LAST_IF_CLEAR) {
            int total = recent().stream()
                    .takeWhile(Statement::isReadable)
                    .mapToInt(Statement::size)
                    .sum();
            if (total == expected && total > last().size()) {
                return UnreadableException.ambiguous(
                        "its last line has " + OutputReader.count(last().size()) + " of the " + total
                                + " that it printed",
                        "Add `allLines` to read every line.");
            }
        }
        Statement first = scanner.firstLine().parse();
        if (format.lines() == Choice.LAST_IF_CLEAR
                && first.isReadable()
                && statements.fromEnd(1).isPresent()
                && failure.symptom() != UnreadableException.Symptom.AMBIGUOUS
                && (expected == 0 || first.size() == expected)) {
            return failure.advising(
                    "Add `firstLine` if the outputs are " + first.quoted() + ", or find them with `outputPattern`.");
        }
        return failure.advice() != null
                ? failure
                : failure.advising(
                        "Find the outputs with `outputPattern`; or add `lastLine` if this is how the program fails at some points.");
    }
}

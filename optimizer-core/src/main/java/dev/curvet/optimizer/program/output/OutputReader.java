package dev.curvet.optimizer.program.output;

import dev.curvet.optimizer.program.output.UnreadableException.Symptom;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the outputs of a program's calls, from any number of threads. It is wary until one has succeeded, and then holds
 * the others to that one's count and labels.
 */
public final class OutputReader implements Serializable {
    private static final long serialVersionUID = 1;

    /** A message with a code, such as "Error: 42", where "error: 0.42" would be a value. */
    private static final Pattern COMPLAINT = Pattern.compile(
            "(?i)\\b(error|warning|fatal|fail(ed|ure)?|exception|abort(ed)?)\\b[^:=\"']*:(?!\\h*[-+]?(\\d*\\.\\d|\\d+e))");

    private final OutputFormat format;
    private final int outputCount;
    private final boolean pointFile;
    private final AtomicReference<@Nullable FirstOutputs> known = new AtomicReference<>();

    private record FirstOutputs(int count, List<String> families, List<String> heading) implements Serializable {}

    /**
     * Has read nothing yet.
     *
     * @param outputCount how many outputs a call must give, or 0 for as many as the first that succeeds
     * @param pointFile whether the program gets its point as NOMAD's do, and so may print as they do
     */
    public OutputReader(OutputFormat format, int outputCount, boolean pointFile) {
        this.format = format;
        this.outputCount = outputCount;
        this.pointFile = pointFile;
    }

    /** Returns how many outputs a call must give, or 0 if that is not known yet. */
    public int expected() {
        FirstOutputs first = known.get();
        return outputCount > 0 || first == null ? outputCount : first.count();
    }

    /** Returns whether the outputs of any call have been read. */
    public boolean hasSucceeded() {
        return known.get() != null;
    }

    /** Returns the outputs at a point of so many variables, which must be one number if it is scalar. */
    public Reading read(OutputScanner scanner, int variables, boolean scalar) throws UnreadableException {
        int expected = scalar ? 1 : expected();
        List<String> remarks = new ArrayList<>();
        if (!format.patterns().isEmpty()) {
            return accept(select(scanner.matched().orThrow(), expected, remarks::add), List.of(), scalar, remarks);
        }
        FirstOutputs first = known.get();
        LineChooser chooser = new LineChooser(format, scanner, expected, first == null ? null : first.heading());
        try {
            Statement chosen = chooser.chosen().orThrow();
            requireNoMessage(chosen);
            Selection selection = select(chosen, expected, remarks::add);
            if (!hasSucceeded()) {
                chooser.requireClear(chosen, pointFile, variables, remarks::add);
                requireOneArray(selection, expected);
            }
            requireKnownLabels(selection);
            return accept(selection, chooser.heading(), scalar, remarks);
        } catch (UnreadableException failure) {
            throw hasSucceeded() ? failure : chooser.explain(failure);
        }
    }

    /** The numbers that were picked, and those of them that are outputs, in the outputs' order. */
    private record Selection(Statement picked, List<PrintedNumber> outputs) {
        List<String> families() {
            return outputs.stream().map(PrintedNumber::family).distinct().toList();
        }
    }

    private void requireNoMessage(Statement chosen) throws UnreadableException {
        if (!hasSucceeded()
                && format.objective().isEmpty()
                && chosen.form() == Statement.Form.WORDY
                && COMPLAINT.matcher(chosen.text()).find()) {
            throw new UnreadableException("it printed " + chosen.quoted());
        }
    }

    private Selection select(Statement chosen, int expected, Consumer<String> remarks) throws UnreadableException {
        Statement picked = pick(chosen, expected);
        List<PrintedNumber> outputs = new LabelMatcher(format, picked).outputs(remarks);
        int least = expected > 0 ? expected : format.constraints().size() + 1;
        if (outputs.size() < least || (expected > 0 && outputs.size() > expected)) {
            throw miscounted(picked.with(outputs), least);
        }
        int leading = outputs.size() - format.constraints().size();
        List<PrintedNumber> finite = new ArrayList<>(outputs);
        for (int i = 0; i < outputs.size(); i++) {
            if (!Double.isFinite(outputs.get(i).value())) {
                finite.set(
                        i,
                        standIn(
                                outputs.get(i),
                                i < leading ? null : format.constraints().get(i - leading),
                                remarks));
            }
        }
        return new Selection(picked, finite);
    }

    private Statement pick(Statement chosen, int expected) throws UnreadableException {
        List<PrintedNumber> numbers = chosen.numbers();
        if (!format.picked().isEmpty()) {
            int needed = Collections.max(format.picked()) + 1;
            if (needed > numbers.size()) {
                throw miscounted(chosen, needed);
            }
            return chosen.with(format.picked().stream().map(numbers::get).toList());
        }
        if (format.nomad() && 0 < expected && expected < numbers.size()) {
            boolean mayBeConstraints = numbers.stream().skip(1).anyMatch(number -> !Double.isNaN(number.value()));
            if (expected == 1 && mayBeConstraints && !hasSucceeded()) {
                throw UnreadableException.ambiguous(
                        "the columns after the first in " + chosen.quoted() + " may be constraints",
                        "Give `nomad` the kind of each column as in BB_OUTPUT_TYPE, such as 'OBJ PB NOTHING'.");
            }
            return chosen.with(numbers.subList(0, expected));
        }
        return chosen;
    }

    /** A program that has failed often prints one NaN in place of all its outputs. */
    private static UnreadableException miscounted(Statement given, int wanted) {
        List<PrintedNumber> odd = given.numbers().stream()
                .filter(number -> !Double.isFinite(number.value()))
                .toList();
        if (odd.size() == given.size() || (given.size() < wanted && !odd.isEmpty())) {
            return notFinite(odd.get(0));
        }
        String reason = "it gave " + count(given.size()) + " in place of " + wanted;
        if (given.size() < wanted) {
            return new UnreadableException(Symptom.INCOMPLETE, reason, null);
        }
        return UnreadableException.ambiguous(
                reason + ", in " + given.quoted(),
                (given.isLabelled() ? "Give `objective` the label of the value, or say" : "Say")
                        + " which to take with `pick`, or give each limited output its `constraint`.");
    }

    private static PrintedNumber standIn(
            PrintedNumber number, @Nullable ConstraintOutput constraint, Consumer<String> remarks)
            throws UnreadableException {
        if (constraint != null && constraint.isMetWithoutLimit(number.value())) {
            remarks.accept("A constraint's " + Tail.quoted(number.text()) + " meets its limit, and is recorded as "
                    + constraint.standIn() + ".");
            return new PrintedNumber(number.label(), number.text(), constraint.standIn(), number.unit());
        }
        if (constraint != null && Double.isInfinite(number.value())) {
            throw new UnreadableException(
                    "a constraint is " + Tail.quoted(number.text()) + ", so the point is left out");
        }
        throw notFinite(number);
    }

    private static UnreadableException notFinite(PrintedNumber number) {
        return new UnreadableException(Tail.quoted(number.text()) + " is not a finite number");
    }

    /** Residuals must not be mixed with a time or a count, nor taken from a matrix in a guessed order. */
    private void requireOneArray(Selection selection, int expected) throws UnreadableException {
        if (!format.picked().isEmpty()) {
            return;
        }
        if (selection.picked().form() == Statement.Form.MATRIX) {
            throw UnreadableException.ambiguous(
                    "it printed a matrix, which may be meant by rows or by columns",
                    "Print a vector, or add `allLines` to read it as it stands.");
        }
        long families =
                selection
                        .outputs()
                        .subList(
                                0,
                                selection.outputs().size()
                                        - format.constraints().size())
                        .stream()
                        .map(PrintedNumber::family)
                        .distinct()
                        .count();
        if (expected == 0
                && families > 1
                && format.objective().isEmpty()
                && selection.picked().form() == Statement.Form.WORDY) {
            throw UnreadableException.ambiguous(
                    "the numbers up to " + selection.picked().quoted()
                            + " have different labels, and may not all be residuals",
                    "Give `objective` the label of the residuals, once for each label, or add `pick`.");
        }
    }

    /** A message such as "step: 5" in place of "loss: 0.3" is no value, and nor is one in another unit. */
    private void requireKnownLabels(Selection selection) throws UnreadableException {
        FirstOutputs first = known.get();
        if (first != null
                && selection.picked().form() == Statement.Form.WORDY
                && !selection.families().equals(first.families())) {
            throw UnreadableException.absent(
                    selection.picked().quoted() + " has other labels or units than the first outputs had");
        }
    }

    private Reading accept(Selection selection, List<String> heading, boolean scalar, List<String> remarks)
            throws UnreadableException {
        List<PrintedNumber> outputs = selection.outputs();
        known.compareAndSet(null, new FirstOutputs(scalar ? 0 : outputs.size(), selection.families(), heading));
        known.updateAndGet(first -> scalar || first == null || first.count() > 0
                ? first
                : new FirstOutputs(outputs.size(), first.families(), first.heading()));
        if (!scalar && outputs.size() != expected()) {
            throw miscounted(selection.picked().with(outputs), expected());
        }
        return new Reading(
                outputs.stream().mapToDouble(PrintedNumber::value).toArray(),
                remarks,
                selection.picked().labels());
    }

    static String count(int numbers) {
        return numbers + (numbers == 1 ? " number" : " numbers");
    }
}

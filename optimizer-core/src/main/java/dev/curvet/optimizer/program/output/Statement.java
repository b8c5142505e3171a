package dev.curvet.optimizer.program.output;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one statement of a program printed: a line, or an array or an object over several.
 *
 * @param text the last of it, to be quoted
 * @param form how sure it is that the numbers are meant as outputs
 * @param fault why it has no numbers, if it has none
 */
record Statement(
        String text,
        List<PrintedNumber> numbers,
        Form form,
        @Nullable UnreadableException fault) {
    enum Form {
        /** Numbers alone, or each after a name and an equals sign. */
        PLAIN,
        /** With colons, units or words, as a message might have too. */
        WORDY,
        /** Several rows of several columns, whose order is a guess. */
        MATRIX
    }

    static Statement unreadable(String text, UnreadableException fault) {
        return new Statement(text, List.of(), Form.PLAIN, fault);
    }

    /** Returns the numbers of several in order, or the first of them that has none. */
    static Statement join(List<Statement> parts) {
        List<PrintedNumber> all = new ArrayList<>();
        Form form = Form.PLAIN;
        for (Statement part : parts) {
            if (!part.isReadable()) {
                return part;
            }
            all.addAll(part.numbers);
            form = part.form == Form.WORDY ? Form.WORDY : form;
        }
        return new Statement(parts.get(parts.size() - 1).text, all, form, null);
    }

    boolean isReadable() {
        return fault == null;
    }

    Statement orThrow() throws UnreadableException {
        if (fault != null) {
            throw fault;
        }
        return this;
    }

    int size() {
        return numbers.size();
    }

    boolean isLabelled() {
        return numbers.stream().anyMatch(number -> !number.label().isEmpty());
    }

    /** Whether it is numbers and nothing else. */
    boolean isBare() {
        return isReadable() && form != Form.WORDY && !isLabelled();
    }

    List<String> labels() {
        return numbers.stream().map(PrintedNumber::label).toList();
    }

    Statement with(List<PrintedNumber> others) {
        return new Statement(text, others, form, fault);
    }

    Statement labelled(String name) {
        return with(numbers.stream().map(number -> number.labelled(name)).toList());
    }

    Statement asMatrixIf(boolean matrix) {
        return matrix ? new Statement(text, numbers, Form.MATRIX, fault) : this;
    }

    String quoted() {
        return Tail.quoted(text.strip());
    }
}

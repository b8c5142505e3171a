package dev.curvet.optimizer.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.List;
import java.util.Locale;

/**
 * What a journal is a journal of, as its title says.
 *
 * @param variables the dimension, which a run must share to resume the journal
 * @param label the objective's name, which a run must share too
 * @param kind what the run makes of the outputs; a run may differ in it, unless only one of the two is scalar
 * @param constraints how many of the last outputs are constraints, in which a run may differ
 */
public record Header(int variables, String label, RunKind kind, int constraints) {
    static final String MARK = "#curvet-journal";

    /** Returns the header of a function with one value. */
    public static Header scalar(int variables, String label) {
        return new Header(variables, label, RunKind.SCALAR, 0);
    }

    boolean hasOutputs() {
        return kind != RunKind.SCALAR;
    }

    /** Returns what a new file begins with. In version 2 the columns wait for a row, which tells their number. */
    String text() {
        return hasOutputs() ? title() : title() + columns(0) + "\n";
    }

    String title() {
        String description = hasOutputs() ? ",kind=" + kind.word() + ",constraints=" + constraints : "";
        return MARK + ",version=" + (hasOutputs() ? 2 : 1) + ",variables=" + variables + description + ",label="
                + encodedLabel() + "\n";
    }

    String columns(int outputs) {
        return hasOutputs()
                ? "part,evaluation,round,value,violation" + numbered("x", variables) + ",outputs,check"
                        + numbered("y", outputs)
                : "part,evaluation,round,value" + numbered("x", variables) + ",check";
    }

    /** Returns the header that a title states, if this run may resume from it. Its bytes are one to a character. */
    Header checkTitle(List<String> cells) throws FormatException {
        if (!cells.get(0).equalsIgnoreCase(MARK)) {
            throw whyNoJournal(cells.get(0));
        }
        if (recordsOutputs(setting(cells, 1, "version")) != hasOutputs()) {
            throw new FormatException(
                    hasOutputs()
                            ? "it records one value for each call (format version 1), but this run needs all outputs"
                            : "it records several outputs for each call (format version 2), but this run's objective"
                                    + " has one value");
        }
        String recordedVariables = setting(cells, 2, "variables");
        if (!recordedVariables.equals(Integer.toString(variables))) {
            throw new FormatException("it is of another dimension: it has " + recordedVariables
                    + " variables but the problem has " + variables);
        }
        String recordedLabel = setting(cells, hasOutputs() ? 5 : 3, "label");
        if (!recordedLabel.equals(encodedLabel())) {
            throw new FormatException("it is of another objective: its label is \"" + recordedLabel
                    + "\" but this run's is \"" + encodedLabel() + "\"");
        }
        return hasOutputs()
                ? new Header(
                        variables,
                        label,
                        RunKind.named(setting(cells, 3, "kind")),
                        count(setting(cells, 4, "constraints")))
                : this;
    }

    /** Checks the names of the columns, and returns how many outputs they name. */
    int checkColumns(List<String> cells) throws FormatException {
        int outputs = Math.max(0, cells.size() - JournalRow.fixedCells(this));
        if (!String.join(",", cells).equalsIgnoreCase(columns(outputs))) {
            String names = hasOutputs()
                    ? "violation, x1 to x" + variables + ", outputs, check, y1, y2 and so on"
                    : "x1 to x" + variables + " and check";
            throw FormatException.damage("the columns must be part, evaluation, round, value, " + names
                    + ", in that order and separated by commas");
        }
        return outputs;
    }

    /** Returns whether a format version has outputs, and refuses one that is unknown. */
    static boolean recordsOutputs(String version) throws FormatException {
        if (!version.equals("1") && !version.equals("2")) {
            throw new FormatException("it has format version " + version + ", and this library reads 1 and 2");
        }
        return version.equals("2");
    }

    static int count(String text) throws FormatException {
        if (!text.matches("\\d{1,9}")) {
            throw FormatException.damage("\"" + text + "\" is not a count");
        }
        return Integer.parseInt(text);
    }

    private static String numbered(String name, int count) {
        StringBuilder names = new StringBuilder();
        for (int i = 1; i <= count; i++) {
            names.append(',').append(name).append(i);
        }
        return names.toString();
    }

    /** Percent-encoding leaves nothing that a spreadsheet could take for a separator or a formula. */
    private String encodedLabel() {
        return URLEncoder.encode(label, UTF_8).replace('+', ' ').replaceFirst(" $", "%20");
    }

    private static String setting(List<String> cells, int index, String name) throws FormatException {
        String prefix = name + "=";
        if (index >= cells.size() || !cells.get(index).regionMatches(true, 0, prefix, 0, prefix.length())) {
            throw FormatException.damage("cell " + (index + 1) + " must begin with " + prefix);
        }
        return cells.get(index).substring(prefix.length());
    }

    private static FormatException whyNoJournal(String firstCell) {
        if (firstCell.contains(MARK) && firstCell.contains("version=")) {
            return FormatException.damage(
                    "it was saved with another separator; a journal has commas between cells, and decimal points");
        }
        if (firstCell.replace("\0", "").contains(MARK) && !firstCell.contains(MARK)) {
            return FormatException.damage("it was saved as UTF-16 or UTF-32; save it as UTF-8");
        }
        if (firstCell.toLowerCase(Locale.ROOT).matches("sep=.*|part\\b.*")) {
            return FormatException.damage("it does not begin with its title, " + MARK);
        }
        return new FormatException("it is not a Curvet journal, which begins with " + MARK);
    }
}

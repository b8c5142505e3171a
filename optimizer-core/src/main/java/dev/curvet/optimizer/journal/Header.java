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
 * @param asynchronous whether the rows record the order of proposals and arrivals, in which a run may differ too
 */
public record Header(int variables, String label, RunKind kind, int constraints, boolean asynchronous) {
    static final String MARK = "#curvet-journal";

    /** The format of asynchronous runs. Runs in rounds write 1 for one value, and 2 for several. */
    private static final int ASYNCHRONOUS = 3;

    /** Makes the header of a run in rounds. */
    public Header(int variables, String label, RunKind kind, int constraints) {
        this(variables, label, kind, constraints, false);
    }

    /** Returns this header for an asynchronous run, or for one in rounds. */
    public Header inOrderOfArrival(boolean wanted) {
        return new Header(variables, label, kind, constraints, wanted);
    }

    /** Returns the header that a title of some version states. */
    static Header of(int version, int variables, String label, RunKind kind, int constraints) {
        return new Header(variables, label, kind, constraints, version == ASYNCHRONOUS);
    }

    private int version() {
        return asynchronous ? ASYNCHRONOUS : hasOutputs() ? 2 : 1;
    }

    /** Returns the header of a function with one value. */
    public static Header scalar(int variables, String label) {
        return new Header(variables, label, RunKind.SCALAR, 0);
    }

    boolean hasOutputs() {
        return kind != RunKind.SCALAR;
    }

    /** Returns what a new file begins with. With several outputs the columns wait for a row, which tells their number. */
    String text() {
        return hasOutputs() ? title() : title() + columns(0) + "\n";
    }

    String title() {
        String description = version() > 1 ? ",kind=" + kind.word() + ",constraints=" + constraints : "";
        return MARK + ",version=" + version() + ",variables=" + variables + description + ",label=" + encodedLabel()
                + "\n";
    }

    String columns(int outputs) {
        return "part,evaluation,round," + (asynchronous ? "proposed," : "")
                + (hasOutputs()
                        ? "value,violation" + numbered("x", variables) + ",outputs,check" + numbered("y", outputs)
                        : "value" + numbered("x", variables) + ",check");
    }

    /** Returns the header that a title states, if this run may resume from it. Its bytes are one to a character. */
    Header checkTitle(List<String> cells) throws FormatException {
        if (!cells.get(0).equalsIgnoreCase(MARK)) {
            throw whyNoJournal(cells.get(0));
        }
        int version = version(setting(cells, 1, "version"));
        RunKind recordedKind = version == 1 ? RunKind.SCALAR : RunKind.named(setting(cells, 3, "kind"), version);
        if ((recordedKind != RunKind.SCALAR) != hasOutputs()) {
            throw new FormatException(
                    hasOutputs()
                            ? "it records one value for each call (format version " + version
                                    + "), but this run needs all outputs"
                            : "it records several outputs for each call (format version " + version
                                    + "), but this run's objective has one value");
        }
        String recordedVariables = setting(cells, 2, "variables");
        if (!recordedVariables.equals(Integer.toString(variables))) {
            throw new FormatException("it is of another dimension: it has " + recordedVariables
                    + " variables but the problem has " + variables);
        }
        String recordedLabel = setting(cells, version > 1 ? 5 : 3, "label");
        if (!recordedLabel.equals(encodedLabel())) {
            throw new FormatException("it is of another objective: its label is \"" + recordedLabel
                    + "\" but this run's is \"" + encodedLabel() + "\"");
        }
        return of(version, variables, label, recordedKind, version == 1 ? 0 : count(setting(cells, 4, "constraints")));
    }

    /** Checks the names of the columns, and returns how many outputs they name. */
    int checkColumns(List<String> cells) throws FormatException {
        int outputs = Math.max(0, cells.size() - JournalRow.fixedCells(this));
        if (!String.join(",", cells).equalsIgnoreCase(columns(outputs))) {
            String names = hasOutputs()
                    ? "violation, x1 to x" + variables + ", outputs, check, y1, y2 and so on"
                    : "x1 to x" + variables + " and check";
            throw FormatException.damage(
                    "the columns must be part, evaluation, round, " + (asynchronous ? "proposed, " : "") + "value, "
                            + names + ", in that order and separated by commas");
        }
        return outputs;
    }

    /** Reads a format version, and refuses one that is unknown. */
    static int version(String text) throws FormatException {
        if (!text.matches("[123]")) {
            throw new FormatException("it has format version " + text + ", and this library reads 1, 2 and 3");
        }
        return Integer.parseInt(text);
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

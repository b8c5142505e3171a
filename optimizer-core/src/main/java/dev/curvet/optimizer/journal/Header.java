package dev.curvet.optimizer.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.net.URLEncoder;
import java.util.List;
import java.util.stream.IntStream;

/** The first two lines of a journal: what it is a journal of, and the names of the columns. */
record Header(int variables, String label) {
    private static final String MARK = "#curvet-journal";
    private static final String VERSION = "1";

    String text() {
        return MARK + ",version=" + VERSION + ",variables=" + variables + ",label=" + encodedLabel() + "\n" + columns()
                + "\n";
    }

    /** Checks the first line that is not blank, whose bytes were read one to a character. */
    void checkTitle(List<String> cells) throws FormatException {
        if (!cells.get(0).equalsIgnoreCase(MARK)) {
            throw new FormatException(whyNoJournal(cells.get(0)));
        }
        String version = setting(cells, 1, "version");
        if (!version.equals(VERSION)) {
            throw new FormatException("it has format version " + version + ", and this library reads " + VERSION);
        }
        String recordedVariables = setting(cells, 2, "variables");
        if (!recordedVariables.equals(Integer.toString(variables))) {
            throw new FormatException("it is of another dimension: it has " + recordedVariables
                    + " variables but the problem has " + variables);
        }
        String recordedLabel = setting(cells, 3, "label");
        if (!recordedLabel.equals(encodedLabel())) {
            throw new FormatException("it is of another objective: its label is \"" + recordedLabel
                    + "\" but this run's is \"" + encodedLabel() + "\"");
        }
    }

    void checkColumns(List<String> cells) throws FormatException {
        if (!String.join(",", cells).equalsIgnoreCase(columns())) {
            throw new FormatException("the columns must be part, evaluation, round, value, x1 to x" + variables
                    + " and check, in that order and separated by commas");
        }
    }

    private String columns() {
        return IntStream.rangeClosed(1, variables)
                .mapToObj(i -> "x" + i)
                .collect(joining(",", "part,evaluation,round,value,", ",check"));
    }

    /** Percent-encoding leaves nothing that a spreadsheet could take for a separator or a formula. */
    private String encodedLabel() {
        return URLEncoder.encode(label, UTF_8).replace('+', ' ').replaceFirst(" $", "%20");
    }

    private static String setting(List<String> cells, int index, String name) throws FormatException {
        String prefix = name + "=";
        if (index >= cells.size() || !cells.get(index).regionMatches(true, 0, prefix, 0, prefix.length())) {
            throw new FormatException("it is damaged: cell " + (index + 1) + " must begin with " + prefix);
        }
        return cells.get(index).substring(prefix.length());
    }

    private static String whyNoJournal(String firstCell) {
        if (firstCell.contains(MARK) && firstCell.contains("version=")) {
            return "it was saved with another separator; a journal has commas between cells, and decimal points";
        }
        if (firstCell.replace("\0", "").contains(MARK) && !firstCell.contains(MARK)) {
            return "it was saved as UTF-16 or UTF-32; save it as UTF-8";
        }
        return "it is not a Curvet journal, which begins with " + MARK;
    }
}

package dev.curvet.optimizer.text;

import java.util.ArrayList;
import java.util.List;

/**
 * Splits a text into rows of cells, as RFC 4180 has them, without the blanks around each. Rows end at line feeds. A
 * space as the separator stands for any run of blanks.
 */
public final class CellReader {
    private final String text;
    private final char separator;
    private int position;
    private int lineBreaks;
    private boolean misquoted;

    /** Begins at the start of a text. */
    public CellReader(String text, char separator) {
        this.text = text;
        this.separator = separator;
    }

    /** Returns the cells of one line, whatever its quotes, without the empty last cells that editors add. */
    public static List<String> split(String line, char separator) {
        List<String> cells = new CellReader(line, separator).nextRow();
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    /** Returns whether any text is left. */
    public boolean hasNextRow() {
        return position < text.length();
    }

    /** Returns how many lines lie before the next row. */
    public int linesRead() {
        return lineBreaks;
    }

    /** Returns whether a quote has been left open, or text has followed a closing one. */
    public boolean isMisquoted() {
        return misquoted;
    }

    /** Returns the next row, which has at least one cell. */
    public List<String> nextRow() {
        List<String> cells = new ArrayList<>();
        while (true) {
            skipBlanks();
            cells.add(text.startsWith("\"", position) ? quotedCell() : bareCell());
            if (separator == ' ') {
                skipBlanks();
            }
            if (!hasNextRow() || text.charAt(position) == '\n') {
                position++;
                lineBreaks++;
                return cells;
            }
            position += separator == ' ' ? 0 : 1;
        }
    }

    private String bareCell() {
        int start = position;
        while (hasNextRow() && !endsCell(text.charAt(position))) {
            position++;
        }
        return trimmed(text.substring(start, position));
    }

    private String quotedCell() {
        StringBuilder cell = new StringBuilder();
        boolean open = true;
        for (position++; open && hasNextRow(); position++) {
            char next = text.charAt(position);
            if (next != '"' || text.startsWith("\"\"", position)) {
                cell.append(next);
                position += next == '"' ? 1 : 0;
                lineBreaks += next == '\n' ? 1 : 0;
            } else {
                open = false;
            }
        }
        String rest = bareCell();
        misquoted |= open || !rest.isEmpty();
        return trimmed(cell + rest);
    }

    private boolean endsCell(char next) {
        return next == separator || next == '\n' || (separator == ' ' && next == '\t');
    }

    private void skipBlanks() {
        while (text.startsWith(" ", position) || (separator != '\t' && text.startsWith("\t", position))) {
            position++;
        }
    }

    private static String trimmed(String cell) {
        return cell.replace('\u00a0', ' ').strip();
    }
}

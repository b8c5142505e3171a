package dev.curvet.optimizer.journal;

import java.util.ArrayList;
import java.util.List;

/** Splits a line. No cell of a journal holds a comma or a quote, so quotes can only be an editor's wrapping. */
final class Cells {
    private Cells() {}

    /** Returns the cells, without the spaces, quotes and empty last cells that editors and spreadsheets add. */
    static List<String> of(String line) {
        List<String> cells = new ArrayList<>();
        for (String padded : line.split(",", -1)) {
            String cell = padded.strip();
            boolean quoted = cell.length() >= 2 && cell.startsWith("\"") && cell.endsWith("\"");
            cells.add(quoted ? cell.substring(1, cell.length() - 1).strip() : cell);
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }
}

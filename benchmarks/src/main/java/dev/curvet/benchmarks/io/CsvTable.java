package dev.curvet.benchmarks.io;

import dev.curvet.optimizer.text.CellReader;
import dev.curvet.optimizer.text.DecimalMark;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A CSV file as people really save it: in any Unicode encoding or Windows-1252, perhaps gzipped; split by commas, semicolons, tabs or
 * bars; with decimal points or commas; with titles above the header, blank lines, comments, and columns in any order
 * and letter case. Ask for columns in lower case. Every fault is an {@link InputException} that names the file and line.
 */
public final class CsvTable {
    private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');

    /** How far down the header is looked for. */
    private static final int MAX_TITLE_LINES = 100;

    /** What spreadsheets call a row of sums, in some of their languages. */
    private static final Pattern TOTAL = Pattern.compile(
            "(?i)(grand |sub)?(totals?|totale|totaal|sum|suma|summe|somme|gesamt|(gesamt)?ergebnis) ?:?");

    /** A sum may be saved as it is shown, with few digits. */
    private static final double TOTAL_ROUNDING = 0.01;

    private final String source;
    private final Header header;
    private final List<Row> rows = new ArrayList<>();
    private final DecimalMark mark;

    /** A line that may be the header, as split by one delimiter. */
    private record Header(int line, char delimiter, List<String> columns) {
        List<String> missing(String[] required) {
            return Arrays.stream(required)
                    .filter(column -> !columns.contains(column))
                    .toList();
        }
    }

    private CsvTable(String source, String text, String[] required) {
        this.source = source;
        this.header = findHeader(source, text, required);
        List<String> lines = text.lines().toList();
        readRows(String.join("\n", lines.subList(header.line(), lines.size())));
        this.mark = decimalMark(rows, header.delimiter());
    }

    /** Reads a file whose header holds at least the required columns. */
    public static CsvTable read(Path file, String... required) throws IOException {
        if (!Files.exists(file) || Files.isDirectory(file)) {
            throw new InputException(file + (Files.exists(file) ? " is a folder, not a CSV file" : " does not exist"));
        }
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, file.toString(), required);
        }
    }

    /** Reads a stream, which messages call by the given name. */
    public static CsvTable read(InputStream in, String source, String... required) throws IOException {
        return new CsvTable(source, TextFiles.read(in, source), required);
    }

    public boolean has(String column) {
        return header.columns().contains(column);
    }

    /** The header's names, in lower case. */
    public List<String> columns() {
        return header.columns();
    }

    /** The rows below the header, without blank ones. */
    public List<Row> rows() {
        return Collections.unmodifiableList(rows);
    }

    /**
     * Refuses a last row that is called a total and holds the sum of a column. It is not left out, since it may as well
     * be meant as one more item.
     */
    public void requireNoTotal(String column) {
        if (rows.size() < 2) {
            return;
        }
        Row last = rows.get(rows.size() - 1);
        Optional<String> name =
                last.cells.stream().filter(TOTAL.asMatchPredicate()).findFirst();
        if (name.isEmpty()) {
            return;
        }
        double sum = rows.subList(0, rows.size() - 1).stream()
                .mapToDouble(row -> row.number(column))
                .sum();
        if (!last.has(column) || Math.abs(last.number(column) - sum) <= TOTAL_ROUNDING * Math.abs(sum)) {
            throw last.fault("the row \"" + name.get()
                    + "\" looks like a spreadsheet's total; remove it, or give it another name if it is not");
        }
    }

    private static Header findHeader(String source, String text, String[] required) {
        List<String> lines = text.lines().limit(MAX_TITLE_LINES).toList();
        List<Header> candidates = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            for (char delimiter : DELIMITERS) {
                candidates.add(new Header(i + 1, delimiter, columns(lines.get(i), delimiter)));
            }
        }
        Header best = candidates.stream()
                .min(Comparator.comparingInt(
                        candidate -> candidate.missing(required).size()))
                .orElseThrow(() -> new InputException(source + " is empty"));
        List<String> missing = best.missing(required);
        if (!missing.isEmpty()) {
            String fault = missing.size() == required.length
                    ? " has no header"
                    : ", line " + best.line() + ": the header lacks " + String.join(" and ", missing);
            throw new InputException(source + fault + "; it needs the columns " + String.join(", ", required));
        }
        return best;
    }

    private static List<String> columns(String line, char delimiter) {
        CellReader reader = new CellReader(line.replaceFirst("^#\\s*", ""), delimiter);
        List<String> cells = reader.nextRow();
        return reader.isMisquoted() // a title with a stray quote is no header
                ? List.of()
                : cells.stream()
                        .map(cell -> trim(cell).toLowerCase(Locale.ROOT))
                        .toList();
    }

    /** Nearly every cell is plain ASCII, and is spared the slow path. */
    private static String trim(String cell) {
        boolean bare = cell.chars().allMatch(letter -> ' ' < letter && letter <= '~');
        return bare ? cell : Names.oneLine(cell);
    }

    private void readRows(String body) {
        CellReader reader = new CellReader(body, header.delimiter());
        while (reader.hasNextRow()) {
            long line = header.line() + reader.linesRead() + 1L;
            Row row =
                    new Row(line, reader.nextRow().stream().map(CsvTable::trim).toList());
            if (reader.isMisquoted()) {
                throw row.fault("a quote is not closed, or text follows it");
            }
            add(row);
        }
    }

    private void add(Row row) {
        List<String> cells = row.cells;
        int width = header.columns().size();
        boolean comment = cells.get(0).startsWith("#") && cells.size() < width;
        boolean repeatedHeader = cells.size() == width
                && cells.get(0).equalsIgnoreCase(header.columns().get(0))
                && cells.get(width - 1).equalsIgnoreCase(header.columns().get(width - 1));
        if (comment || repeatedHeader || cells.stream().allMatch(String::isEmpty)) {
            return;
        }
        if (cells.stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
            throw row.fault("the row has " + cells.size() + " cells but the header has " + width
                    + (header.delimiter() == ',' ? "; a decimal comma needs quotes, or semicolons between cells" : ""));
        }
        rows.add(row);
    }

    /** The first number that can be read in one way only decides; failing that, the delimiter does. */
    private static DecimalMark decimalMark(List<Row> rows, char delimiter) {
        return rows.stream()
                .flatMap(row -> row.cells.stream())
                .flatMap(cell -> DecimalMark.shownBy(cell).stream())
                .findFirst()
                .orElse(delimiter == ';' ? DecimalMark.COMMA : DecimalMark.POINT);
    }

    /** One row below the header. */
    public final class Row {
        private final long line;
        private final List<String> cells;

        private Row(long line, List<String> cells) {
            this.line = line;
            this.cells = cells;
        }

        /** Whether the file has this column, and this row has something in it. */
        public boolean has(String column) {
            return !cell(column).isEmpty();
        }

        /** Text that must be there. */
        public String text(String column) {
            if (!has(column)) {
                throw fault(column + " is empty");
            }
            return CsvWriter.unescape(cell(column));
        }

        /** A number, which may be NaN or infinite. */
        public double number(String column) {
            String cell = cell(column);
            if (!mark.isIn(cell) && DecimalMark.readsEitherWay(cell)) {
                throw fault(column + " \"" + cell + "\" may hold a thousands separator; save numbers without one");
            }
            return mark.read(cell)
                    .orElseThrow(() ->
                            fault(column + (cell.isEmpty() ? " is empty" : " \"" + cell + "\" is not a plain number")));
        }

        /** A whole number. */
        public int integer(String column) {
            double value = number(column);
            if (value != (int) value) {
                throw fault(column + " \"" + cell(column) + "\" is not a whole number below 2^31");
            }
            return (int) value;
        }

        /** An error to throw, which names the file and this row's line. */
        public InputException fault(String message) {
            return new InputException(source + ", line " + line + ": " + message);
        }

        private String cell(String column) {
            int index = header.columns().indexOf(column);
            if (index != header.columns().lastIndexOf(column)) {
                throw new InputException(source + ", line " + header.line() + ": two columns are named " + column);
            }
            return index < 0 || index >= cells.size() ? "" : cells.get(index);
        }
    }
}

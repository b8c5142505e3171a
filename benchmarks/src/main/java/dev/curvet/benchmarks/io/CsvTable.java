package dev.curvet.benchmarks.io;

import static java.util.stream.Collectors.groupingBy;

import dev.curvet.optimizer.text.CellReader;
import dev.curvet.optimizer.text.DecimalMark;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * A table as people really save it: in any Unicode encoding or Windows-1252, perhaps gzipped; split by commas,
 * semicolons, tabs, bars or spaces; with decimal points or commas; with titles above the header, blank lines, comments,
 * units in the headings, and columns in any order and letter case. Ask for a column by its {@link Heading}, or by its
 * name in lower case. Every fault is an {@link InputException} that names the file and line.
 */
public final class CsvTable {
    /** What people write in a cell that they mean to leave empty. */
    private static final Pattern NOTHING = Pattern.compile("(?i)|'?[-\u2013\u2014]|none|null|nan|na|#?n/a");

    /** A line drawn below a header or around a table, or the fence of a block of Markdown. */
    private static final Pattern RULE = Pattern.compile("[+|:\\h]*+[-=]{3}[-=+|:\\h]*+|```\\w*");

    private final String source;
    private final HeaderLine header;
    private final Map<String, List<Heading>> byName = new HashMap<>();
    private final List<Row> rows = new ArrayList<>();
    private final DecimalMark mark;

    private CsvTable(String source, List<String> lines, HeaderLine header) {
        this.source = source;
        this.header = header;
        byName.putAll(
                headings().stream().collect(groupingBy(heading -> heading.name().toLowerCase(Locale.ROOT))));
        byName.putAll(
                headings().stream().collect(groupingBy(heading -> heading.text().toLowerCase(Locale.ROOT))));
        readRows(lines);
        this.mark = decimalMark(rows, header.delimiter());
    }

    /** Reads a file whose header holds at least the required columns. */
    public static CsvTable read(Path file, String... required) throws IOException {
        try (InputStream in = open(file)) {
            return read(in, file.toString(), required);
        }
    }

    /** Reads a stream, which messages call by the given name. */
    public static CsvTable read(InputStream in, String source, String... required) throws IOException {
        List<String> lines = lines(in, source);
        return new CsvTable(source, lines, HeaderLine.withColumns(source, lines, List.of(required)));
    }

    /** Reads a file of numbers under any names. The likely ones help to tell its header from a title. */
    public static CsvTable readAboveNumbers(Path file, Collection<String> likely) throws IOException {
        try (InputStream in = open(file)) {
            List<String> lines = lines(in, file.toString());
            return new CsvTable(file.toString(), lines, HeaderLine.aboveNumbers(file.toString(), lines, likely));
        }
    }

    /** Rules are blanked, which keeps the numbers of the lines. */
    private static List<String> lines(InputStream in, String source) throws IOException {
        return TextFiles.read(in, source)
                .lines()
                .map(line -> RULE.matcher(line).matches() ? "" : line)
                .toList();
    }

    private static InputStream open(Path file) throws IOException {
        if (!Files.exists(file) || Files.isDirectory(file)) {
            throw new InputException(file + (Files.exists(file) ? " is a folder, not a CSV file" : " does not exist"));
        }
        return Files.newInputStream(file);
    }

    public boolean has(String column) {
        return byName.containsKey(column);
    }

    public List<Heading> headings() {
        return header.headings();
    }

    /** The header's names, in lower case. */
    public List<String> columns() {
        return headings().stream()
                .map(heading -> heading.text().toLowerCase(Locale.ROOT))
                .toList();
    }

    /** The rows below the header, without blank ones. */
    public List<Row> rows() {
        return Collections.unmodifiableList(rows);
    }

    /** Nearly every cell is plain ASCII, and is spared the slow path. */
    private static String trim(String cell) {
        boolean bare = cell.chars().allMatch(letter -> ' ' < letter && letter <= '~');
        return bare ? cell : Names.oneLine(cell);
    }

    private void readRows(List<String> lines) {
        CellReader reader =
                new CellReader(String.join("\n", lines.subList(header.line(), lines.size())), header.delimiter());
        while (reader.hasNextRow()) {
            int line = header.line() + reader.linesRead() + 1;
            Row row =
                    new Row(line, reader.nextRow().stream().map(CsvTable::trim).toList());
            if (reader.isMisquoted()) {
                throw row.fault("a quote is not closed, or text follows it");
            }
            if (!isPassedOver(row.cells)) {
                boolean lacksCells = header.delimiter() == ' '
                        && row.cells.size() < headings().size();
                add(lacksCells ? aligned(row, lines.get(header.line() - 1), lines.get(line - 1)) : row);
            }
        }
    }

    private boolean isPassedOver(List<String> cells) {
        int width = headings().size();
        boolean comment = cells.get(0).startsWith("#") && (cells.size() < width || header.delimiter() == ' ');
        boolean repeatedHeader = cells.size() == width
                && headings().stream()
                        .allMatch(heading -> cells.get(heading.index()).equalsIgnoreCase(heading.text()));
        return comment || repeatedHeader || cells.stream().allMatch(String::isEmpty);
    }

    private Row aligned(Row row, String headerText, String rowText) {
        return new Row(
                row.line,
                SpacedColumns.aligned(headerText, headings(), rowText)
                        .orElseThrow(() -> row.fault("the row has " + row.cells.size() + " cells but the header has "
                                + headings().size() + "; write NA for an empty one")));
    }

    private void add(Row row) {
        List<String> cells = row.cells;
        int width = headings().size();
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
            return has(heading(column));
        }

        public boolean has(Heading column) {
            return !cell(column).isEmpty();
        }

        /** Whether the cell is empty, or holds a dash, NA or the like. */
        public boolean isMissing(Heading column) {
            return NOTHING.matcher(cell(column)).matches();
        }

        /** Whether the cell holds a number that is not NaN. */
        public boolean hasNumber(Heading column) {
            return !isMissing(column) && HeaderLine.isNumber(cell(column));
        }

        /** Text that must be there. */
        public String text(String column) {
            return text(heading(column));
        }

        public String text(Heading column) {
            if (!has(column)) {
                throw fault(column + " is empty");
            }
            return CsvWriter.unescape(cell(column));
        }

        /** A number, which may be NaN or infinite. */
        public double number(String column) {
            return number(heading(column));
        }

        public double number(Heading column) {
            String cell = cell(column);
            if (!mark.isIn(cell) && DecimalMark.readsEitherWay(cell)) {
                throw fault(column + " \"" + cell + "\" may hold a thousands separator; save numbers without one");
            }
            return mark.read(cell)
                    .orElseThrow(() -> fault(column
                            + (cell.isEmpty()
                                    ? " is empty"
                                    : " \"" + cell
                                            + "\" is not a plain number; a unit belongs in the heading, in brackets")));
        }

        /** A whole number. */
        public int integer(String column) {
            double value = number(column);
            if (value != (int) value) {
                throw fault(column + " \"" + cell(heading(column)) + "\" is not a whole number below 2^31");
            }
            return (int) value;
        }

        /** The number of its line in the file, from 1. */
        public long line() {
            return line;
        }

        /** The file and the line, for a message. */
        public String place() {
            return source + ", line " + line;
        }

        /** An error to throw, which names the file and this row's line. */
        public InputException fault(String message) {
            return new InputException(place() + ": " + message);
        }

        /** A column that the file lacks lies past the end of every row. */
        private Heading heading(String column) {
            List<Heading> found = byName.getOrDefault(column, List.of());
            if (found.size() > 1) {
                throw new InputException(source + ", line " + header.line() + ": two columns are named " + column);
            }
            return found.isEmpty() ? new Heading(Integer.MAX_VALUE, column, column, "") : found.get(0);
        }

        private String cell(Heading column) {
            return column.index() < cells.size() ? cells.get(column.index()) : "";
        }
    }
}

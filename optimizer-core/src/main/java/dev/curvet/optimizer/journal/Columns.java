package dev.curvet.optimizer.journal;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.text.CellReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/** A journal's columns, found by their names: in any order, among others, and with any usual separator. */
final class Columns {
    static final String SEPARATORS = ",;\t| ";

    private static final Pattern NAMES_VALUE = Pattern.compile("value", Pattern.CASE_INSENSITIVE);
    private static final Pattern CHECK = Pattern.compile("[hH]\\p{XDigit}{8}");

    private final char separator;
    private final int width;
    private final Map<String, Integer> places = new HashMap<>();
    private final List<Integer> point;
    private final List<Integer> outputs;

    /** A row's entry, and its checksum unless that column was removed. */
    record CheckedEntry(JournalEntry entry, OptionalInt check) {}

    private Columns(char separator, List<String> names) {
        this.separator = separator;
        this.width = names.size();
        for (int place = 0; place < width; place++) {
            places.putIfAbsent(names.get(place).toLowerCase(Locale.ROOT), place);
        }
        this.point = takeNumbered("x");
        this.outputs = takeNumbered("y");
    }

    /** Returns the columns that a line names, if it names the value and a point. */
    static Optional<Columns> namedBy(String line) {
        if (!NAMES_VALUE.matcher(line).find()) {
            return Optional.empty();
        }
        return SEPARATORS
                .chars()
                .mapToObj(separator -> new Columns((char) separator, cells(line, (char) separator)))
                .filter(columns -> columns.has("value") && columns.variables() > 0)
                .findFirst();
    }

    /** Returns the columns as a run writes them, for a file that does not name them. */
    static Columns of(Header header, char separator) {
        return new Columns(separator, cells(header.columns(0), ','));
    }

    /** A spreadsheet that expected another separator holds the whole line in one cell, which is split in its turn. */
    private static List<String> cells(String line, char separator) {
        List<String> cells = CellReader.split(line, separator);
        return cells.size() == 1 ? CellReader.split(cells.get(0), separator) : cells;
    }

    private List<Integer> takeNumbered(String prefix) {
        List<Integer> found = new ArrayList<>();
        while (has(prefix + (found.size() + 1))) {
            found.add(places.remove(prefix + (found.size() + 1)));
        }
        return found;
    }

    private boolean has(String name) {
        return places.containsKey(name);
    }

    int variables() {
        return point.size();
    }

    boolean hasOutputs() {
        return has("outputs") || !outputs.isEmpty();
    }

    /** Reads a row. Where the file does not number evaluations or rounds, the ordinal does. */
    CheckedEntry read(String line, int ordinal) throws FormatException {
        List<String> cells = cells(line, separator);
        OptionalInt check = check(cells);
        List<String> numbers = new ArrayList<>(select(cells, point));
        numbers.add(cell(cells, "value", ""));
        List<String> outputCells = outputCells(cells);
        numbers.addAll(outputCells);
        RowNumbers numerals = RowNumbers.of(numbers);
        JournalEntry entry = new JournalEntry(
                numerals.count(cell(cells, "part", "1")),
                numerals.count(cell(cells, "evaluation", Integer.toString(ordinal))),
                numerals.count(cell(cells, "round", Integer.toString(ordinal))),
                cell(cells, "proposed", "").isEmpty() ? 0 : numerals.count(cell(cells, "proposed", "")),
                sample(cells, outputCells, numerals),
                numerals.parse(cell(cells, "violation", "0")));
        return new CheckedEntry(entry, check);
    }

    /** A checksum that is not in its column shows that the cells before it cannot be trusted to be in theirs. */
    private OptionalInt check(List<String> cells) throws FormatException {
        String check = cell(cells, "check", "");
        if (has("check") ? !CHECK.matcher(check).matches() : cells.size() > width) {
            throw new FormatException("it is not a whole row: cells are missing, or have moved");
        }
        return has("check") ? OptionalInt.of(Integer.parseUnsignedInt(check.substring(1), 16)) : OptionalInt.empty();
    }

    /** Outputs that have no names are those that follow the last name. */
    private List<String> outputCells(List<String> cells) {
        boolean unnamed = outputs.isEmpty() && hasOutputs();
        return unnamed ? cells.subList(Math.min(width, cells.size()), cells.size()) : select(cells, outputs);
    }

    private Sample sample(List<String> cells, List<String> outputCells, RowNumbers numerals) throws FormatException {
        double[] x = new double[point.size()];
        for (int i = 0; i < x.length; i++) {
            x[i] = numerals.parse(cell(cells, point.get(i)));
            if (!Double.isFinite(x[i])) {
                throw new FormatException("x" + (i + 1) + " is empty or not finite");
            }
        }
        double value = numerals.parse(cell(cells, "value", ""));
        String count = cell(cells, "outputs", outputs.isEmpty() ? "" : Integer.toString(outputs.size()));
        if (Double.isNaN(numerals.parse(count))) {
            return Sample.of(x, value);
        }
        return Sample.ofOutputs(x, outputs(outputCells, numerals.count(count), value, numerals))
                .withValue(value);
    }

    /** An empty cell is how many programs write NaN, which only a failed call can have returned. */
    private static double[] outputs(List<String> cells, int count, double value, RowNumbers numerals)
            throws FormatException {
        if (count > cells.size()
                || (Double.isFinite(value) && cells.subList(0, count).contains(""))) {
            throw new FormatException(
                    "some of its " + count + " outputs are missing (spreadsheets drop columns past their limit)");
        }
        double[] y = new double[count];
        for (int i = 0; i < count; i++) {
            y[i] = numerals.parse(cells.get(i));
        }
        return y;
    }

    private String cell(List<String> cells, String name, String withoutColumn) {
        Integer place = places.get(name);
        return place == null ? withoutColumn : cell(cells, place);
    }

    private static List<String> select(List<String> cells, List<Integer> places) {
        return places.stream().map(place -> cell(cells, place)).toList();
    }

    private static String cell(List<String> cells, int place) {
        return place < cells.size() ? cells.get(place) : "";
    }
}

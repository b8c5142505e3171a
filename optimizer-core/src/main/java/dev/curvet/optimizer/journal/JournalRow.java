package dev.curvet.optimizer.journal;

import dev.curvet.hessian.Sample;
import java.util.List;

/** An entry as a line of text. The outputs stand last, so that the other columns line up in a row that has none. */
final class JournalRow {
    /** A spreadsheet takes -Infinity for a formula. */
    private static final String NEGATIVE_INFINITY = "MinusInfinity";

    private JournalRow() {}

    /** Returns the number of cells up to the checksum, and including it. */
    static int fixedCells(Header header) {
        return valueCell(header) + header.variables() + (header.hasOutputs() ? 4 : 2);
    }

    private static int valueCell(Header header) {
        return header.asynchronous() ? 4 : 3;
    }

    static int outputCount(JournalEntry entry) {
        return entry.sample().hasOutputs() ? entry.sample().outputCount() : 0;
    }

    static String format(JournalEntry entry, Header header, int ordinal) {
        Sample sample = entry.sample();
        StringBuilder line = new StringBuilder();
        line.append(entry.part())
                .append(',')
                .append(entry.evaluation())
                .append(',')
                .append(entry.round());
        if (header.asynchronous()) {
            line.append(',').append(entry.proposed());
        }
        append(line, sample.value());
        if (header.hasOutputs()) {
            append(line, entry.violation());
        }
        append(line, sample.point());
        if (header.hasOutputs()) {
            line.append(',').append(sample.hasOutputs() ? Integer.toString(sample.outputCount()) : "");
        }
        line.append(',').append(Checksum.cell(entry, header.hasOutputs(), ordinal));
        if (header.hasOutputs() && sample.hasOutputs()) {
            append(line, sample.outputs());
        }
        return line.append('\n').toString();
    }

    private static void append(StringBuilder line, double... numbers) {
        for (double number : numbers) {
            line.append(',').append(number == Double.NEGATIVE_INFINITY ? NEGATIVE_INFINITY : Double.toString(number));
        }
    }

    static JournalEntry parse(List<String> cells, Header header, int ordinal) throws FormatException {
        int expected = cellCount(cells, header);
        if (cells.size() != expected) {
            throw FormatException.damage("the row has " + cells.size() + " cells in place of " + expected);
        }
        JournalEntry entry = entry(cells, header);
        if (!Checksum.cell(entry, header.hasOutputs(), ordinal).equalsIgnoreCase(cells.get(fixedCells(header) - 1))) {
            throw FormatException.damage("the row does not match its checksum, so a number was changed"
                    + " (spreadsheets round them when saving), or rows were removed, repeated or sorted");
        }
        return entry;
    }

    /** Returns how many cells a row that begins with these must have. */
    static int cellCount(List<String> cells, Header header) throws FormatException {
        int fixed = fixedCells(header);
        String outputs = header.hasOutputs() && cells.size() >= fixed ? cells.get(fixed - 2) : "";
        return outputs.isEmpty() ? fixed : fixed + Header.count(outputs);
    }

    private static JournalEntry entry(List<String> cells, Header header) throws FormatException {
        try {
            return new JournalEntry(
                    Integer.parseInt(cells.get(0)),
                    Integer.parseInt(cells.get(1)),
                    Integer.parseInt(cells.get(2)),
                    header.asynchronous() ? Integer.parseInt(cells.get(3)) : 0,
                    sample(cells, header),
                    header.hasOutputs() ? number(cells.get(valueCell(header) + 1)) : 0);
        } catch (IllegalArgumentException e) {
            throw FormatException.damage("a cell does not hold a valid number (" + e.getMessage() + ")");
        }
    }

    private static Sample sample(List<String> cells, Header header) {
        int first = valueCell(header) + (header.hasOutputs() ? 2 : 1);
        int end = first + header.variables();
        double[] point = numbers(cells.subList(first, end));
        double value = number(cells.get(valueCell(header)));
        return header.hasOutputs() && !cells.get(end).isEmpty()
                ? Sample.ofOutputs(point, numbers(cells.subList(fixedCells(header), cells.size())))
                        .withValue(value)
                : Sample.of(point, value);
    }

    private static double[] numbers(List<String> cells) {
        return cells.stream().mapToDouble(JournalRow::number).toArray();
    }

    private static double number(String cell) {
        return cell.equals(NEGATIVE_INFINITY) ? Double.NEGATIVE_INFINITY : Double.parseDouble(cell);
    }
}

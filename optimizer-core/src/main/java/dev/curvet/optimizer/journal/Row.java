package dev.curvet.optimizer.journal;

import dev.curvet.hessian.Sample;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;

/**
 * An entry as a line of text.
 *
 * <p>The checksum covers the numbers rather than their spelling, so a file that was saved again is accepted exactly
 * when it lost nothing. It also covers the row's ordinal, which exposes rows that were removed, repeated or moved.
 */
final class Row {
    /** A spreadsheet takes -Infinity for a formula. */
    private static final String NEGATIVE_INFINITY = "MinusInfinity";

    private static final int FIRST_COORDINATE = 4;

    private Row() {}

    static int cellCount(int variables) {
        return FIRST_COORDINATE + variables + 1;
    }

    static String format(Entry entry, int ordinal) {
        StringBuilder line = new StringBuilder();
        line.append(entry.part()).append(',').append(entry.evaluation()).append(',');
        line.append(entry.round()).append(',');
        double value = entry.sample().value();
        line.append(value == Double.NEGATIVE_INFINITY ? NEGATIVE_INFINITY : Double.toString(value));
        for (double coordinate : entry.sample().point()) {
            line.append(',').append(coordinate);
        }
        return line.append(',').append(checksum(entry, ordinal)).append('\n').toString();
    }

    static Entry parse(List<String> cells, int variables, int ordinal) throws FormatException {
        if (cells.size() != cellCount(variables)) {
            throw new FormatException(
                    "it is damaged: the row has " + cells.size() + " cells in place of " + cellCount(variables));
        }
        Entry entry = numbers(cells, variables);
        if (!checksum(entry, ordinal).equalsIgnoreCase(cells.get(cells.size() - 1))) {
            throw new FormatException("it is damaged: the row does not match its checksum, so a number was changed"
                    + " (spreadsheets round them when saving), or rows were removed, repeated or sorted");
        }
        return entry;
    }

    private static Entry numbers(List<String> cells, int variables) throws FormatException {
        try {
            double[] point = new double[variables];
            for (int i = 0; i < variables; i++) {
                point[i] = Double.parseDouble(cells.get(FIRST_COORDINATE + i));
            }
            String value = cells.get(FIRST_COORDINATE - 1);
            return new Entry(
                    Integer.parseInt(cells.get(0)),
                    Integer.parseInt(cells.get(1)),
                    Integer.parseInt(cells.get(2)),
                    Sample.of(
                            point,
                            value.equals(NEGATIVE_INFINITY) ? Double.NEGATIVE_INFINITY : Double.parseDouble(value)));
        } catch (IllegalArgumentException e) {
            throw new FormatException("it is damaged: a cell does not hold a valid number (" + e.getMessage() + ")");
        }
    }

    /** The letter in front keeps a spreadsheet from reading the likes of 12e45678 as a number. */
    private static String checksum(Entry entry, int ordinal) {
        double[] point = entry.sample().point();
        ByteBuffer bytes = ByteBuffer.allocate(4 * Integer.BYTES + (1 + point.length) * Long.BYTES);
        bytes.putInt(ordinal).putInt(entry.part()).putInt(entry.evaluation()).putInt(entry.round());
        bytes.putLong(Double.doubleToLongBits(entry.sample().value()));
        for (double coordinate : point) {
            bytes.putDouble(coordinate);
        }
        CRC32 crc = new CRC32();
        crc.update(bytes.array());
        return "h" + HexFormat.of().toHexDigits((int) crc.getValue());
    }
}

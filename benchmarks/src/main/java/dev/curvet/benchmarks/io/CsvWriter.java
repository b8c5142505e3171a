package dev.curvet.benchmarks.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/**
 * Builds a CSV file. Numbers round-trip. Text that a spreadsheet would take for a formula gets an apostrophe in front,
 * which {@link CsvTable} takes off again.
 */
public final class CsvWriter {
    private static final Pattern FORMULA = Pattern.compile("['\\s]*[=+\\-@]");

    private final StringBuilder text = new StringBuilder();

    /** For rows to be appended to a file that has its header. */
    public CsvWriter() {}

    public CsvWriter(String... header) {
        this(Arrays.asList(header));
    }

    public CsvWriter(List<String> header) {
        row(header.toArray());
    }

    /** Adds a row of {@link Number}s and text. */
    public CsvWriter row(Object... cells) {
        Object[] safe = Arrays.stream(cells)
                .map(cell -> cell instanceof Number ? cell : escape(cell.toString()))
                .toArray();
        text.append(CSVFormat.RFC4180.format(safe)).append('\n');
        return this;
    }

    /** Replaces the file in one step, and makes its folder if need be. */
    public void writeTo(Path file) throws IOException {
        TextFiles.write(file, text);
    }

    @Override
    public String toString() {
        return text.toString();
    }

    private static String escape(String cell) {
        return FORMULA.matcher(cell).lookingAt() ? "'" + cell : cell;
    }

    static String unescape(String cell) {
        return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
    }
}

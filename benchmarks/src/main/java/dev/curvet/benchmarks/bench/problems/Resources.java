package dev.curvet.benchmarks.bench.problems;

import dev.curvet.benchmarks.io.CsvTable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/** The tables that ship beside this package.  */
final class Resources {
    private Resources() {}

    /** The rows below the header. */
    static List<CsvTable.Row> rows(String name, String... required) {
        try (InputStream in = Objects.requireNonNull(Resources.class.getResourceAsStream(name), name)) {
            return CsvTable.read(in, name, required).rows();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package dev.curvet.benchmarks.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.optimizer.text.CellReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.api.Test;

/** The library's reader of cells against Commons CSV, which only this module has. */
class CellReaderTest {
    @Test
    void anyTextIsSplitOrRefusedAsCommonsCsvDoes() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        int refused = 0;
        for (int i = 0; i < 5000; i++) {
            StringBuilder text = new StringBuilder();
            random.ints(random.nextInt(12), 0, 8).forEach(k -> text.append("ab,,\"\" \n".charAt(k)));
            text.append('\n');
            Optional<List<List<String>>> expected = byCommons(text.toString());
            assertThat(byOwnReader(text.toString())).as("%s", text).isEqualTo(expected);
            refused += expected.isEmpty() ? 1 : 0;
        }
        assertThat(refused).isBetween(500, 4500);
    }

    private static Optional<List<List<String>>> byOwnReader(String text) {
        CellReader reader = new CellReader(text, ',');
        List<List<String>> rows = new ArrayList<>();
        while (reader.hasNextRow()) {
            rows.add(reader.nextRow());
        }
        return reader.isMisquoted() ? Optional.empty() : Optional.of(rows);
    }

    private static Optional<List<List<String>>> byCommons(String text) throws IOException {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setIgnoreSurroundingSpaces(true)
                .setTrim(true)
                .get();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            return Optional.of(parser.stream().map(row -> row.toList()).toList());
        } catch (UncheckedIOException misquoted) {
            return Optional.empty();
        }
    }

    @Test
    void runsOfBlanksAreOneSeparator() {
        assertThat(CellReader.split("  a \t \"b c\"  \"\" 1 ", ' ')).containsExactly("a", "b c", "", "1");
    }
}

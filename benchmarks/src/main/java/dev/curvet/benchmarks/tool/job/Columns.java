package dev.curvet.benchmarks.tool.job;

import dev.curvet.benchmarks.io.CsvTable;
import dev.curvet.benchmarks.io.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Finds a table's optional columns by the names that people give them. A misspelt one must not go unnoticed. */
final class Columns {
    private final Path file;
    private final List<String> unclaimed;

    Columns(Path file, CsvTable table, String... claimed) {
        this.file = file;
        this.unclaimed = new ArrayList<>(table.columns());
        unclaimed.removeAll(List.of(claimed));
        unclaimed.removeIf(String::isEmpty);
    }

    /** The column whose letters, without spaces and signs, match a regular expression. */
    Optional<String> claim(String spellings) {
        List<String> found = unclaimed.stream()
                .filter(column -> column.replaceAll("[^\\p{L}\\p{N}]", "").matches(spellings))
                .toList();
        if (found.size() > 1) {
            throw new InputException(file + ": the columns " + String.join(" and ", found) + " mean the same");
        }
        unclaimed.removeAll(found);
        return found.stream().findAny();
    }

    /** Names the columns that are left and match a regular expression. */
    void remarkOnTheRest(String suspects, Consumer<String> remarks) {
        List<String> rest =
                unclaimed.stream().filter(column -> column.matches(suspects)).toList();
        if (!rest.isEmpty()) {
            remarks.accept("Columns of " + file + " that are not read: " + String.join(", ", rest) + ".");
        }
    }
}

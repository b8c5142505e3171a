package dev.curvet.benchmarks.tool.job;

import dev.curvet.benchmarks.io.CsvTable;
import dev.curvet.benchmarks.io.Heading;
import dev.curvet.benchmarks.io.InputException;
import dev.curvet.benchmarks.io.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;

/** Finds a table's columns by the names that people give them, and keeps count of those that nothing has read. */
final class Columns {
    private final Path file;
    private final CsvTable table;
    private final List<Heading> unclaimed;

    /** The user may name columns that are to be left alone, of which this table need not have any. */
    Columns(Path file, CsvTable table, List<String> ignored) {
        this.file = file;
        this.table = table;
        this.unclaimed = new ArrayList<>(table.headings());
        unclaimed.removeIf(heading -> heading.text().isEmpty());
        ignored.forEach(name -> unclaimed.removeAll(Heading.matching(Names.oneLine(name), table.headings())));
    }

    /** The column of a name, if there is one. */
    Optional<Heading> find(String name) {
        List<Heading> found = Heading.matching(Names.oneLine(name), table.headings());
        if (found.size() > 1) {
            throw new InputException(file + ": several columns could be " + name + ": " + Heading.listed(found));
        }
        return found.stream().findAny();
    }

    /** Takes the column of a name, or says which there are. */
    Heading require(String name) {
        return take(find(name).orElseThrow(() -> missing("no column " + name)));
    }

    InputException missing(String what) {
        return new InputException(file + " has " + what + "; its columns are " + Heading.listed(table.headings()));
    }

    Heading take(Heading heading) {
        unclaimed.remove(heading);
        return heading;
    }

    /** Takes the column whose letters, without spaces and signs, and with its unit or without, match a regular expression. */
    Optional<Heading> claim(String spellings) {
        List<Heading> found = rest(heading -> letters(heading.name()).matches(spellings)
                || letters(heading.text()).matches(spellings));
        if (found.size() > 1) {
            throw new InputException(
                    file + ": the columns " + Heading.listed(found) + " mean the same; name one in --ignore-columns");
        }
        return found.stream().findAny().map(this::take);
    }

    static String letters(String text) {
        return text.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }

    /** The words of a heading in lower case, as in {@code y_err} and {@code lowerLimit}. */
    static List<String> words(Heading heading) {
        return List.of(heading.name()
                .replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ")
                .toLowerCase(Locale.ROOT)
                .split("[^\\p{L}\u00b1]+"));
    }

    /** Those that nothing has taken, and that pass a test. */
    List<Heading> rest(Predicate<Heading> test) {
        return unclaimed.stream().filter(test).toList();
    }

    boolean holdsNumbers(Heading heading) {
        return table.rows().stream().anyMatch(row -> row.hasNumber(heading));
    }

    /** Numbers are taken as they stand, so those that are compared must be in one unit. */
    void requireSameUnit(Heading one, Heading other, String advice) {
        boolean differ =
                !one.unit().isEmpty() && !other.unit().isEmpty() && !one.unit().equals(other.unit());
        if (differ
                || (other.text().contains("%")
                        && !one.text().contains("%")
                        && !one.unit().isEmpty())) {
            throw new InputException(
                    file + ": the columns " + one + " and " + other + " are in different units; " + advice);
        }
    }
}

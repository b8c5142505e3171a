package dev.curvet.benchmarks.io;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The heading of one column of a table.
 *
 * @param text all of it, as in {@code lower (mm)}
 * @param name the same without its unit
 * @param unit what follows in round or square brackets, or nothing
 */
public record Heading(int index, String text, String name, String unit) {
    private static final Pattern WITH_UNIT = Pattern.compile("([^(\\[]*[^(\\[ ]) ?[(\\[](.*)[)\\]]");

    static Heading of(int index, String text) {
        Matcher parts = WITH_UNIT.matcher(text);
        return parts.matches()
                ? new Heading(index, text, parts.group(1), parts.group(2).strip())
                : new Heading(index, text, text, "");
    }

    /** Those that a name fits best: with the unit before without it, and in its own letter case before any other. */
    public static List<Heading> matching(String wanted, List<Heading> headings) {
        return Stream.<Predicate<Heading>>of(
                        heading -> heading.text.equals(wanted),
                        heading -> heading.name.equals(wanted),
                        heading -> heading.text.equalsIgnoreCase(wanted),
                        heading -> heading.name.equalsIgnoreCase(wanted))
                .map(test -> headings.stream().filter(test).toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** Whether a name is this one's in its own letter case. */
    public boolean isExactly(String wanted) {
        return text.equals(wanted) || name.equals(wanted);
    }

    /** The texts that are not empty, between commas. */
    public static String listed(List<Heading> headings) {
        return String.join(
                ", ",
                headings.stream()
                        .map(Heading::text)
                        .filter(text -> !text.isEmpty())
                        .toList());
    }

    @Override
    public String toString() {
        return text;
    }
}

package dev.curvet.benchmarks.io;

import dev.curvet.optimizer.text.CellReader;
import dev.curvet.optimizer.text.DecimalMark;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A line that may be a table's header, as split by one delimiter.
 *
 * @param line its number, from 1
 * @param numbersBelow how many numbers the next rows hold, as far as they fit it
 */
record HeaderLine(int line, char delimiter, List<Heading> headings, int numbersBelow) {
    private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|', ' ');

    /** How far down the header is looked for. */
    private static final int MAX_TITLE_LINES = 100;

    private static final int ROWS_SAMPLED = 3;

    /** Finds the line that has the required columns. */
    static HeaderLine withColumns(String source, List<String> lines, List<String> required) {
        Optional<HeaderLine> plain = firstWithAll(lines, required);
        if (plain.isPresent()) {
            return plain.get();
        }
        HeaderLine best = best(
                source,
                lines,
                Comparator.comparingLong((HeaderLine candidate) -> candidate.count(required))
                        .thenComparing(candidate -> candidate.numbersBelow > 0));
        List<String> missing =
                required.stream().filter(name -> best.count(List.of(name)) == 0).toList();
        if (!missing.isEmpty()) {
            String fault = missing.size() == required.size() && !best.headsNumbers()
                    ? " has no header"
                    : ", line " + best.line + ": the header lacks " + String.join(" and ", missing) + ", and has "
                            + Heading.listed(best.headings);
            throw new InputException(source + fault + "; it needs the columns " + String.join(", ", required));
        }
        return best;
    }

    /** Finds the line of names above the first numbers, or above others if it has more of the likely names. */
    static HeaderLine aboveNumbers(String source, List<String> lines, Collection<String> likely) {
        Optional<HeaderLine> plain = likely.isEmpty() ? Optional.empty() : firstWithAll(lines, likely);
        if (plain.isPresent()) {
            return plain.get();
        }
        HeaderLine best = best(
                source,
                lines,
                Comparator.comparing((HeaderLine candidate) -> candidate.headsNumbers() || candidate.isMostly(likely))
                        .thenComparingLong(candidate -> candidate.count(likely))
                        .thenComparing(HeaderLine::headsNumbers));
        if (!best.headsNumbers() && !best.isMostly(likely)) {
            throw new InputException(
                    source + " has no header; it needs a line that names its columns, above their numbers");
        }
        return best;
    }

    /** A title may hold the names among its words, or before a remark in brackets, but hardly as whole cells. */
    private static Optional<HeaderLine> firstWithAll(List<String> lines, Collection<String> names) {
        for (int i = 0; i < Math.min(lines.size(), MAX_TITLE_LINES); i++) {
            for (HeaderLine candidate : candidates(lines, i)) {
                if (candidate.delimiter != ' ' && names.stream().allMatch(candidate::hasWithoutUnit)) {
                    return Optional.of(candidate);
                }
            }
        }
        return Optional.empty();
    }

    private static HeaderLine best(String source, List<String> lines, Comparator<HeaderLine> order) {
        Comparator<HeaderLine> whole =
                order.thenComparingInt(HeaderLine::numbersBelow).thenComparing(candidate -> candidate.delimiter != ' ');
        return IntStream.range(0, Math.min(lines.size(), MAX_TITLE_LINES))
                .mapToObj(i -> candidates(lines, i))
                .flatMap(List::stream)
                .reduce((best, other) -> whole.compare(other, best) > 0 ? other : best)
                .orElseThrow(() -> new InputException(source + " is empty"));
    }

    private static List<HeaderLine> candidates(List<String> lines, int index) {
        String text = lines.get(index).replaceFirst("^#\\s*", "");
        List<String> below = lines.subList(index + 1, lines.size()).stream()
                .filter(row -> !row.matches("#.*|[\\s,;|\"]*"))
                .limit(ROWS_SAMPLED)
                .toList();
        List<HeaderLine> candidates = new ArrayList<>();
        for (char delimiter : DELIMITERS) {
            CellReader reader = new CellReader(text, delimiter);
            List<String> cells = reader.nextRow();
            List<List<String>> rows =
                    below.stream().map(row -> CellReader.split(row, delimiter)).toList();
            List<String> names = delimiter == ' ' ? SpacedColumns.names(text, cells, rows) : cells;
            boolean splits = delimiter == ',' || names.size() > 1;
            if (splits && !reader.isMisquoted() && !text.isBlank()) { // a title with a stray quote is no header
                List<Heading> headings = IntStream.range(0, names.size())
                        .mapToObj(i -> Heading.of(i, Names.oneLine(names.get(i))))
                        .toList();
                candidates.add(new HeaderLine(index + 1, delimiter, headings, numbersIn(rows, names.size())));
            }
        }
        return candidates;
    }

    private static int numbersIn(List<List<String>> rows, int width) {
        return rows.stream()
                .takeWhile(row -> row.size() <= width && row.stream().anyMatch(HeaderLine::isNumber))
                .mapToInt(row -> (int) row.stream().filter(HeaderLine::isNumber).count())
                .sum();
    }

    static boolean isNumber(String cell) {
        return DecimalMark.POINT.read(cell).isPresent()
                || DecimalMark.COMMA.read(cell).isPresent();
    }

    private boolean hasWithoutUnit(String name) {
        return headings.stream().anyMatch(heading -> heading.text().equalsIgnoreCase(name));
    }

    private long count(Collection<String> names) {
        return names.stream()
                .filter(name -> !Heading.matching(name, headings).isEmpty())
                .count();
    }

    /** So it is a header even above a row of units, or above none. */
    private boolean isMostly(Collection<String> likely) {
        return 2 * count(likely) >= headings.size() && (delimiter != ' ' || count(likely) == headings.size());
    }

    private boolean headsNumbers() {
        long names = headings.stream()
                .filter(heading -> heading.text().matches("[^\\d+.-].*") && !isNumber(heading.text()))
                .count();
        return numbersBelow > 0
                && names
                        > headings.stream()
                                .filter(heading -> isNumber(heading.text()))
                                .count();
    }
}

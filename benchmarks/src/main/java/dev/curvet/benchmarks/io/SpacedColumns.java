package dev.curvet.benchmarks.io;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Columns that are apart by spaces, where a heading may have spaces of its own and an empty cell leaves no trace. */
final class SpacedColumns {
    private static final Pattern WORD = Pattern.compile("\\S+");

    private SpacedColumns() {}

    /** The headings of a line, given its words and the first rows below it. */
    static List<String> names(String line, List<String> words, List<List<String>> rows) {
        List<String> names = new ArrayList<>();
        for (String word : words) {
            int last = names.size() - 1;
            if (last >= 0 && (word.matches("[(\\[].*") || names.get(last).matches(".*[(\\[][^)\\]]*"))) {
                names.set(last, names.get(last) + " " + word);
            } else {
                names.add(word);
            }
        }
        int width = rows.stream().mapToInt(List::size).max().orElse(0);
        List<String> wideApart = List.of(line.strip().split("\\h{2,}"));
        if (names.size() > width && wideApart.size() >= Math.max(2, width)) {
            return wideApart;
        }
        if (width == names.size() + 1 && areNumbered(rows)) {
            names.add(0, ""); // R and pandas give the rows' numbers no heading
        }
        return names;
    }

    private static boolean areNumbered(List<List<String>> rows) {
        return IntStream.of(0, 1).anyMatch(first -> IntStream.range(0, rows.size())
                .allMatch(i -> rows.get(i).indexOf(Integer.toString(first + i)) == 0));
    }

    /** The cells of a row that lacks some, if each of its words stands below a heading of its own. */
    static Optional<List<String>> aligned(String header, List<Heading> headings, String row) {
        List<int[]> spans = new ArrayList<>();
        int end = 0;
        for (Heading heading : headings) {
            int start = header.indexOf(heading.text(), end);
            if (start < 0) {
                return Optional.empty();
            }
            end = start + heading.text().length();
            spans.add(new int[] {start, end});
        }
        List<String> cells = new ArrayList<>(Collections.nCopies(headings.size(), ""));
        for (MatchResult word : WORD.matcher(row).results().toList()) {
            int[] above = IntStream.range(0, spans.size())
                    .filter(i -> spans.get(i)[0] < word.end() && word.start() < spans.get(i)[1])
                    .toArray();
            if (above.length != 1 || !cells.get(above[0]).isEmpty()) {
                return Optional.empty();
            }
            cells.set(above[0], word.group());
        }
        return Optional.of(cells);
    }
}

package dev.curvet.optimizer.program.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Outputs that end as a table of one row or one column, as CSV files and the data frames of R and pandas are printed. */
final class PrintedTable {
    private static final Pattern DELIMITER = Pattern.compile("[,;\t|]");
    private static final Pattern LONE_HEADING = Pattern.compile(" +(\\[,1]|\\p{L}\\S*)");
    private static final Pattern NAMED_ROW = Pattern.compile("([\\p{L}\\d(]\\S*) +(\\S+)");

    private PrintedTable() {}

    /**
     * The names of a row's columns. The first is empty if that column numbers the rows.
     *
     * @param marked whether delimiters, quotes or alignment show that they are no sentence
     */
    record ColumnNames(List<String> names, boolean marked) {}

    /** Returns the words above the last line, if there is one for each number of a row. */
    static Optional<ColumnNames> namesAbove(List<PrintedLine> lines, Statement row) {
        if (lines.size() < 2
                || !row.isBare()
                || lines.get(lines.size() - 2).parse().isReadable()) {
            return Optional.empty();
        }
        String heading = lines.get(lines.size() - 2).text();
        String below = lines.get(lines.size() - 1).text();
        boolean delimited = DELIMITER.matcher(heading).find();
        boolean aligned =
                heading.length() == below.length() && (heading.startsWith(" ") || (heading + below).contains("  "));
        List<String> names = new ArrayList<>(Arrays.stream(
                        delimited ? DELIMITER.split(heading) : heading.strip().split("\\h+"))
                .map(name -> name.replace("\"", "").strip())
                .toList());
        if (aligned
                && names.size() == row.size() - 1
                && row.numbers().get(0).text().matches("\\d+")) {
            names.add(0, "");
        }
        return names.size() == row.size()
                ? Optional.of(new ColumnNames(List.copyOf(names), delimited || aligned || heading.startsWith("\"")))
                : Optional.empty();
    }

    /** Labels a row that has a number for each name, and drops the number of the row itself. */
    static Statement labelled(Statement row, List<String> names) {
        return row.with(IntStream.range(names.get(0).isEmpty() ? 1 : 0, names.size())
                .mapToObj(i -> row.numbers().get(i).labelled(names.get(i)))
                .toList());
    }

    /** Returns the one column whose heading and rows are flush right, with the rows' names as labels unless they count. */
    static Optional<Statement> column(List<PrintedLine> lines) {
        int width = lines.get(lines.size() - 1).text().length();
        List<Statement> rows = new ArrayList<>();
        for (int line = lines.size() - 1; line >= 0 && lines.get(line).text().length() == width; line--) {
            String text = lines.get(line).text();
            Matcher row = NAMED_ROW.matcher(text);
            if (!row.matches()) {
                boolean headed = !rows.isEmpty() && LONE_HEADING.matcher(text).matches();
                Collections.reverse(rows);
                return headed ? Optional.of(Statement.join(rows)).filter(Statement::isReadable) : Optional.empty();
            }
            rows.add(LineParser.parse(row.group(2)).labelled(row.group(1).matches("\\d+") ? "" : row.group(1)));
        }
        return Optional.empty();
    }
}

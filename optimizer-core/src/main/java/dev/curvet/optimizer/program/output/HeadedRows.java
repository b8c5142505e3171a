package dev.curvet.optimizer.program.output;

import dev.curvet.optimizer.program.output.StatementReader.Block;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The arrays of MATLAB, Octave and Julia: rows of numbers below a name, a common factor, a type or a range of columns. */
final class HeadedRows implements StatementReader.Layout {
    private static final Pattern NAME = Pattern.compile("\\h*(\\p{L}[\\w.]*) =\\h*");
    private static final Pattern FACTOR = Pattern.compile("\\h*(\\d+\\.?\\d*[eE][+-]?\\d{1,3})\\h*\\*\\h*");
    private static final Pattern COLUMNS = Pattern.compile("\\h*Columns? (\\d+)(?: (?:through|and) \\d+)?:?\\h*");
    private static final Pattern TYPE = Pattern.compile("\\h*\\d+(?:-element|[\u00d7x]\\d+) .*(?::|vector|matrix)\\h*");
    private static final Pattern ROW = Pattern.compile("(?i)[-+.\\d\\hefina\u2026\u22ee\u22f1]++");

    private final List<PrintedLine> lines;

    /** The rows from here on are known to have no heading, so that a long list is walked once. */
    private int bareFrom = Integer.MAX_VALUE;

    HeadedRows(List<PrintedLine> lines) {
        this.lines = lines;
    }

    @Override
    public Optional<Block> endingAt(int last) {
        if (last >= bareFrom || !matches(ROW, last)) {
            return Optional.empty();
        }
        List<Statement> rows = new ArrayList<>();
        int start = addPanel(last, rows);
        int height = rows.size();
        while (matches(COLUMNS, start - 1)) {
            start--;
            if (group(COLUMNS, start).equals("1") || !matches(ROW, start - 1)) {
                break;
            }
            start = addPanel(start - 1, rows);
        }
        start -= matches(FACTOR, start - 1) ? 1 : 0;
        String factor = group(FACTOR, start);
        boolean isArray = height == 1 || lines.get(last).isIndented();
        start -= isArray && matches(TYPE, start - 1) ? 1 : 0;
        start -= isArray && matches(NAME, start - 1) ? 1 : 0;
        if (start > last - height) {
            bareFrom = start;
            return Optional.empty();
        }
        Collections.reverse(rows);
        Statement all = scaled(Statement.join(rows), factor).labelled(group(NAME, start));
        return Optional.of(new Block(all.asMatrixIf(height > 1 && all.size() > height), start));
    }

    /** Adds the rows that adjoin one and are like it, from the last upward, and returns the first of them. */
    private int addPanel(int last, List<Statement> rows) {
        Statement bottom = row(last);
        rows.add(bottom);
        int top = last;
        while (!lines.get(top).afterBlank()
                && matches(ROW, top - 1)
                && lines.get(top - 1).isIndented() == lines.get(last).isIndented()) {
            Statement above = row(top - 1);
            if (above.isReadable() && above.size() != bottom.size()) {
                break;
            }
            rows.add(above);
            top--;
        }
        return top;
    }

    private Statement row(int line) {
        String text = lines.get(line).text();
        boolean elided = text.chars().anyMatch(letter -> letter > '\u2000');
        return elided
                ? Statement.unreadable(text, LineParser.shortened())
                : lines.get(line).parse();
    }

    private static Statement scaled(Statement rows, String factor) {
        return factor.isEmpty()
                ? rows
                : rows.with(rows.numbers().stream()
                        .map(number -> times(number, factor))
                        .toList());
    }

    /** In decimal, so that the product is the number that would have been printed without a factor. */
    private static PrintedNumber times(PrintedNumber number, String factor) {
        double value = Double.isFinite(number.value())
                ? BigDecimal.valueOf(number.value())
                        .multiply(new BigDecimal(factor))
                        .doubleValue()
                : number.value();
        return new PrintedNumber(number.label(), number.text(), value, number.unit());
    }

    private boolean matches(Pattern pattern, int line) {
        return line >= 0
                && !lines.get(line).cutShort()
                && pattern.matcher(lines.get(line).text()).matches();
    }

    private String group(Pattern pattern, int line) {
        Matcher matcher = pattern.matcher(lines.get(line).text());
        return matcher.matches() ? matcher.group(1) : "";
    }
}

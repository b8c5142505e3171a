package dev.curvet.benchmarks.tool.job;

import dev.curvet.benchmarks.io.CsvTable;
import dev.curvet.benchmarks.io.Heading;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.math3.stat.StatUtils;

/** Refuses the totals and means below a spreadsheet's rows. They are not left out, since one may be meant as an item. */
final class SummaryRows {
    /** What spreadsheets call them, in some of their languages. */
    private static final Pattern TOTAL =
            named("(grand |sub)?(totals?|totale|totaal|sum|suma|summe|somme|gesamt|(gesamt)?ergebnis)");

    private static final Pattern MEAN =
            named("means?|averages?|avg|mittel(wert)?|durchschnitt|moyenne|m[e\u00e9]dia|promedio|gemiddelde");
    private static final Pattern OTHER =
            named("median|s\\.?d|sem?|std|std?\\.? ?dev|standard deviation|variance|min(imum)?|max(imum)?|count");

    /** One may be saved as it is shown, with few digits. */
    private static final double ROUNDING = 0.01;

    private SummaryRows() {}

    private static Pattern named(String words) {
        return Pattern.compile("(?i)(" + words + ")\\.?( values?| ?\\(.*\\)| ?(\u00b1|\\+/?-).*)? ?:?");
    }

    /** Looks at the last rows that have such a name, and at what they hold in one column. */
    static void refuse(CsvTable table, Heading column) {
        List<CsvTable.Row> rows = table.rows();
        int items = rows.size();
        while (items > 1 && nameIn(table, rows.get(items - 1)).isPresent()) {
            items--;
        }
        for (int i = items; i < rows.size(); i++) {
            CsvTable.Row row = rows.get(i);
            Heading named = nameIn(table, row).orElseThrow();
            boolean amongNumbers =
                    rows.subList(0, items).stream().allMatch(item -> item.hasNumber(named) || !item.has(named))
                            && rows.subList(0, items).stream().anyMatch(item -> item.hasNumber(named));
            boolean belowNothing = rows.subList(0, items).stream().noneMatch(item -> item.has(named));
            if (amongNumbers
                    || belowNothing
                    || sumsUp(row, named, column, rows.subList(0, items))
                    || sumsUp(row, named, column, rows.subList(0, i))) {
                throw row.fault("the row \"" + row.text(named) + "\" looks like a spreadsheet's summary of the others;"
                        + " remove it, or give it another name if it is not");
            }
        }
    }

    private static Optional<Heading> nameIn(CsvTable table, CsvTable.Row row) {
        return table.headings().stream()
                .filter(heading -> row.has(heading)
                        && List.of(TOTAL, MEAN, OTHER).stream().anyMatch(words -> words.matcher(row.text(heading))
                                .matches()))
                .findFirst();
    }

    private static boolean sumsUp(CsvTable.Row row, Heading named, Heading column, List<CsvTable.Row> above) {
        double[] values = above.stream()
                .filter(item -> item.hasNumber(column))
                .mapToDouble(item -> item.number(column))
                .toArray();
        if (TOTAL.matcher(row.text(named)).matches()) {
            return !row.hasNumber(column) || isNear(row.number(column), StatUtils.sum(values));
        }
        // Among variables that all start at 1, one named "mean" is the mean of the rest too.
        return MEAN.matcher(row.text(named)).matches()
                && StatUtils.min(values) < StatUtils.max(values)
                && (!row.hasNumber(column) || isNear(row.number(column), StatUtils.mean(values)));
    }

    private static boolean isNear(double shown, double exact) {
        return Math.abs(shown - exact) <= ROUNDING * Math.abs(exact);
    }
}

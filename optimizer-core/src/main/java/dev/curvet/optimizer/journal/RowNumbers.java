package dev.curvet.optimizer.journal;

import dev.curvet.optimizer.text.DecimalMark;
import java.util.List;
import java.util.regex.Pattern;

/** Reads the numbers of a row that another program may have saved. */
record RowNumbers(DecimalMark mark) {
    private static final Pattern WHOLE_IN_GROUPS = Pattern.compile("\\d{1,3}([.,\\p{Z}'\u2019\ufffd]\\d{3}){1,3}");

    /** Takes the mark that the cells show. Where they could all be read either way, their mark is the decimal one. */
    static RowNumbers of(List<String> cells) {
        DecimalMark mark = DecimalMark.POINT;
        for (String cell : cells) {
            if (DecimalMark.readsEitherWay(cell)) {
                mark = DecimalMark.COMMA.isIn(cell) ? DecimalMark.COMMA : DecimalMark.POINT;
            } else if (DecimalMark.shownBy(cell).isPresent()) {
                return new RowNumbers(DecimalMark.shownBy(cell).orElseThrow());
            }
        }
        return new RowNumbers(mark);
    }

    /** Reads a number, where an empty cell is NaN. */
    double parse(String cell) throws FormatException {
        return cell.isEmpty() ? Double.NaN : mark.read(cell).orElseThrow(() -> noNumber(cell, "number"));
    }

    /** Reads a whole number that is not negative. */
    int count(String cell) throws FormatException {
        boolean inGroups = WHOLE_IN_GROUPS.matcher(cell).matches() && !mark.isIn(cell);
        double number = parse(inGroups ? cell.replaceAll("\\D", "") : cell);
        if (!(number >= 0 && number == (int) number)) {
            throw noNumber(cell, "count");
        }
        return (int) number;
    }

    private static FormatException noNumber(String cell, String wanted) {
        String shown = cell.substring(0, Math.min(cell.length(), 40)).replaceAll("\\p{Cntrl}", "?");
        return new FormatException("\"" + shown + "\" is not a " + wanted);
    }
}

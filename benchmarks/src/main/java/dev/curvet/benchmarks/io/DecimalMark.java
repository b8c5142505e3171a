package dev.curvet.benchmarks.io;

import java.util.Locale;
import java.util.regex.Pattern;

/** The character that one file puts before its decimals. */
enum DecimalMark {
    POINT,
    COMMA;

    private static final Pattern NUMBER = Pattern.compile("[+\u2212-]?(\\d+[.,]?\\d*|[.,]\\d+)([eEdD][+-]?\\d+)?");

    /** A number such as 1,234 or 1.234, whose mark may as well separate thousands. */
    private static final Pattern AMBIGUOUS = Pattern.compile("[+\u2212-]?[1-9]\\d{0,2}[.,]\\d{3}");

    /** Whether a cell can only be read with this mark. */
    boolean isShownBy(String cell) {
        return cell.indexOf(symbol()) >= 0
                && NUMBER.matcher(cell).matches()
                && !AMBIGUOUS.matcher(cell).matches();
    }

    /**
     * Reads a number, with Fortran's exponents and the common spellings of infinity and NaN.
     *
     * @throws NumberFormatException with what is wrong, as the rest of a sentence about the cell
     */
    double parse(String cell) {
        String text = cell.replace('\u2212', '-');
        if (!NUMBER.matcher(text).matches()) {
            return special(text);
        }
        if (text.indexOf(this == POINT ? ',' : '.') >= 0
                && AMBIGUOUS.matcher(text).matches()) {
            throw new NumberFormatException("may hold a thousands separator; save numbers without one");
        }
        return Double.parseDouble(text.replace(',', '.').replace('d', 'e').replace('D', 'e'));
    }

    private char symbol() {
        return this == POINT ? '.' : ',';
    }

    private static double special(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "nan", "-nan", "na", "n/a", "#n/a", "#num!" -> Double.NaN;
            case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            default ->
                throw new NumberFormatException(
                        text.isEmpty() ? "is empty" : "is not a plain number (no units, no thousands separators)");
        };
    }
}

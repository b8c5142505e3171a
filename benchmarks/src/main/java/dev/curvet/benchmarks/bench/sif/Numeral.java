package dev.curvet.benchmarks.bench.sif;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A numeric field, parsed once however often its card runs.
 *
 * @param text the field as written
 * @param value its value: zero if it is blank, as Fortran reads it, and NaN if it is not a finite number
 */
record Numeral(String text, double value) {
    static final Numeral BLANK = new Numeral("", 0);

    /** Blanks mean nothing, except that one ends an exponent. */
    private static final Pattern AFTER_EXPONENT = Pattern.compile("(?<=[EeDd][+-]?\\d{1,3}) .*");

    /** A signed exponent needs no letter. */
    private static final Pattern NUMBER =
            Pattern.compile("([+-]?(?:\\d++\\.?\\d*+|\\.\\d++))(?:(?:[EeDd]|(?=[+-]))([+-]?\\d++))?");

    static Numeral of(String text) {
        if (text.isEmpty()) {
            return BLANK;
        }
        Matcher number =
                NUMBER.matcher(AFTER_EXPONENT.matcher(text).replaceFirst("").replace(" ", ""));
        if (!number.matches()) {
            return new Numeral(text, Double.NaN);
        }
        double value = Double.parseDouble(number.group(1) + (number.group(2) == null ? "" : "E" + number.group(2)));
        return new Numeral(text, Double.isFinite(value) ? value : Double.NaN);
    }

    boolean isBlank() {
        return text.isEmpty();
    }
}

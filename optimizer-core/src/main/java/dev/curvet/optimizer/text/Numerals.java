package dev.curvet.optimizer.text;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers with a decimal point, as programs read and print them in any locale. */
public final class Numerals {
    /**
     * A numeral in digits. Fortran writes D for the exponent's letter, and drops the letter before three digits; Julia
     * writes f for single precision.
     */
    public static final Pattern DIGITS = Pattern.compile("([+\u2212-]?(?:\\d++\\.?\\d*+|\\.\\d++))"
            + "(?:[eEdD]([+\u2212-]?\\d++)|(?<=\\.\\d{1,40})(?:f(-?\\d++)|([+-]\\d{3})(?![.\\d])))?");

    /** Fortran programs often read an argument into 32 characters. */
    private static final int LONGEST_PLAIN = 30;

    private Numerals() {}

    /** Reads a text that is one numeral, or a usual spelling of an infinity or of a value that is missing. */
    public static OptionalDouble read(String text) {
        Matcher parts = DIGITS.matcher(text);
        return parts.matches() ? OptionalDouble.of(valueOf(parts)) : word(text.replace('\u2212', '-'));
    }

    /** Returns the value of a match of {@link #DIGITS}. */
    public static double valueOf(Matcher parts) {
        String text = parts.group(1);
        for (int group = 2; group <= parts.groupCount(); group++) {
            text += parts.group(group) == null ? "" : "e" + parts.group(group);
        }
        return Double.parseDouble(text.replace('\u2212', '-'));
    }

    private static OptionalDouble word(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "nan", "+nan", "-nan", "nan32", "nan(ind)", "-nan(ind)", "na", "n/a", "#n/a", "#num!", "null" ->
                OptionalDouble.of(Double.NaN);
            case "inf", "+inf", "inf32", "infinity", "+infinity", "\u221e", "+\u221e" ->
                OptionalDouble.of(Double.POSITIVE_INFINITY);
            case "-inf", "-inf32", "-infinity", "minusinfinity", "-\u221e" ->
                OptionalDouble.of(Double.NEGATIVE_INFINITY);
            default -> OptionalDouble.empty();
        };
    }

    /**
     * Returns text that reads back as the same double. It has no exponent unless it would be long, since bc cannot read
     * one and Python's argparse takes -1.0E-4 for an option.
     */
    public static String format(double value) {
        String text = Double.toString(value);
        if (text.indexOf('E') < 0) {
            return text;
        }
        String plain = new BigDecimal(text).stripTrailingZeros().toPlainString();
        if (plain.length() > LONGEST_PLAIN) {
            return text;
        }
        return plain.indexOf('.') < 0 ? plain + ".0" : plain;
    }
}

package dev.curvet.optimizer.program.output;

import java.util.Locale;

/**
 * A number as a program printed it.
 *
 * @param label its name, or an empty one
 * @param text its numeral
 * @param value which may be NaN or infinite
 * @param unit what followed it, or nothing
 * @param owner the label of the innermost brackets around it, or an empty one
 */
record PrintedNumber(String label, String text, double value, String unit, String owner) {
    PrintedNumber(String label, String text, double value, String unit) {
        this(label, text, value, unit, "");
    }

    PrintedNumber labelled(String name) {
        return new PrintedNumber(name, text, value, unit, owner);
    }

    /** Returns a name without what differs between a label and a flag: letter case, spaces, and an index or a unit. */
    static String loose(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("\\h*[(\\[].*|[\\h_.-]", "");
    }

    /** Returns what is the same for the numbers of one array or series, at every call. */
    String family() {
        return label.isEmpty() && unit.isEmpty() ? "" : label.replaceAll("[-+.\\d]", "") + " " + unit;
    }
}

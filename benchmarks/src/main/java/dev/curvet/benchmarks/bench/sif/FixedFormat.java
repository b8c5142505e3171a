package dev.curvet.benchmarks.bench.sif;

import java.util.function.Consumer;

/** Cuts a line into fields by column. */
final class FixedFormat {
    static final int NAME_WIDTH = 10;
    static final int NUMBER_WIDTH = 12;

    // Where each field starts, counted from 0.
    static final int FIELD_3 = 14;
    static final int FIELD_5 = 39;
    private static final int FIELD_1 = 1;
    private static final int FIELD_2 = 4;
    private static final int FIELD_4 = 24;
    private static final int FIELD_6 = 49;

    private static final int CODE_WIDTH = 2;
    private static final int EXPRESSION_WIDTH = 41;

    /** Files often give a digit or two more than the field holds. Losing more than this is worth a warning. */
    private static final double HARMLESS_LOSS = 1e-6;

    private FixedFormat() {}

    static Card card(int line, Section section, String text, boolean adjustable, Consumer<String> warn) {
        String code = cut(text, FIELD_1, CODE_WIDTH);
        String field2 = cut(text, FIELD_2, NAME_WIDTH);
        String field3 = cut(text, FIELD_3, NAME_WIDTH);
        boolean holdsExpression = Card.holdsExpression(section, code);
        int tab = text.indexOf('\t');
        if (tab >= 0 && (tab < FIELD_4 || !holdsExpression)) {
            throw new Refusal(line, "a tab in column " + (tab + 1) + " hides where the fields start; use spaces");
        }
        if (holdsExpression) {
            if (text.length() > FIELD_4 + EXPRESSION_WIDTH) {
                warn.accept("what stands after column " + (FIELD_4 + EXPRESSION_WIDTH) + " is ignored");
            }
            return Card.ofExpression(line, section, code, field2, field3, cut(text, FIELD_4, EXPRESSION_WIDTH));
        }
        String field5 = cut(text, FIELD_5, NAME_WIDTH);
        Numeral field4 = numeral(cut(text, FIELD_4, NUMBER_WIDTH), withOverflow(text, FIELD_4), warn);
        Numeral field6 = numeral(cut(text, FIELD_6, NUMBER_WIDTH), withOverflow(text, FIELD_6), warn);
        return new Card(line, section, code, field2, field3, field4, field5, field6, "", adjustable);
    }

    /** Reads what fits the field, as the format says, and warns if the writer meant another number. */
    static Numeral numeral(String field, String written, Consumer<String> warn) {
        Numeral numeral = Numeral.of(field);
        if (!written.equals(field)) {
            double meant = Numeral.of(written).value();
            if (Math.abs(numeral.value() - meant) > HARMLESS_LOSS * Math.abs(meant)) {
                warn.accept(written + " does not fit its field, and is read as " + field);
            }
        }
        return numeral;
    }

    static String cut(String text, int from, int width) {
        return from < text.length()
                ? text.substring(from, Math.min(from + width, text.length())).strip()
                : "";
    }

    /** Returns a numeric field with whatever runs over its edges. */
    private static String withOverflow(String text, int from) {
        int start = from;
        int end = from + NUMBER_WIDTH;
        while (joined(text, start)) {
            start--;
        }
        while (joined(text, end)) {
            end++;
        }
        return cut(text, start, end - start);
    }

    private static boolean joined(String text, int at) {
        return at > 0 && at < text.length() && text.charAt(at - 1) != ' ' && text.charAt(at) != ' ';
    }
}

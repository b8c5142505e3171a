package dev.curvet.benchmarks.bench.sif;

import java.util.Locale;

/**
 * A data card, cut into the format's numbered fields. A card has numbers or an expression, never both.
 *
 * @param line the line of the file, from 1
 * @param section the section that the card stands in
 * @param code field 1
 * @param expression field 7
 * @param adjustable whether the card is marked {@code $-PARAMETER}
 */
record Card(
        int line,
        Section section,
        String code,
        String field2,
        String field3,
        Numeral field4,
        String field5,
        Numeral field6,
        String expression,
        boolean adjustable) {

    static final String DEFAULT = "'DEFAULT'";
    static final String SCALE = "'SCALE'";

    /** Tells whether the cards with this code hold an expression. */
    static boolean holdsExpression(Section section, String code) {
        return (section == Section.GLOBALS || section == Section.INDIVIDUALS)
                && !code.startsWith("T")
                && !code.startsWith("R");
    }

    static Card ofExpression(int line, Section section, String code, String field2, String field3, String text) {
        return new Card(line, section, code, field2, field3, Numeral.BLANK, "", Numeral.BLANK, text, false);
    }

    /** Fortran takes no notice of letter case. */
    static String fortranName(String name) {
        return name.toUpperCase(Locale.ROOT);
    }

    /** Tells whether the card's names may carry indices. */
    boolean isIndexed() {
        return code.startsWith("X") || takesParameter();
    }

    /** Tells whether the card's value is that of the parameter named in field 5. */
    boolean takesParameter() {
        return code.startsWith("Z");
    }

    /** Returns the code without its leading X or Z. */
    String kind() {
        return isIndexed() ? code.substring(1) : code;
    }

    double number(Numeral field) {
        if (Double.isNaN(field.value())) {
            throw refuse("\"" + field.text() + "\" is not a number (numbers stand in columns 25-36 and 50-61)");
        }
        return field.value();
    }

    /** Returns a name that must not be blank. */
    String required(String name, String what) {
        if (name.isEmpty()) {
            throw refuse("the " + what + " has no name (names start in columns 5, 15 and 40)");
        }
        return name;
    }

    /** Passes over a stray card, as CUTEst's decoder does before the first section of a part. */
    void skip(Warnings warnings) {
        warnings.add(line, "a card that has no meaning before the first section is skipped");
    }

    Refusal unknownCode() {
        return refuse("the code \"" + code + "\" has no meaning in the " + section.keyword() + " section");
    }

    Refusal refuse(String reason) {
        return new Refusal(line, reason);
    }
}

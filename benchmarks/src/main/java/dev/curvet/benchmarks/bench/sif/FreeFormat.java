package dev.curvet.benchmarks.bench.sif;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Cuts a card into fields at blanks. An underscore stands for an empty field. */
final class FreeFormat {
    private static final Pattern STRING = Pattern.compile("_|[^\\s_]+");
    private static final int FIELDS = 6;

    private FreeFormat() {}

    static Card card(int line, Section section, String text, boolean adjustable, Consumer<String> warn) {
        List<String> strings = new ArrayList<>();
        STRING.matcher(text).results().map(MatchResult::group).forEach(s -> strings.add(s.equals("_") ? "" : s));
        while (strings.size() < FIELDS) {
            strings.add("");
        }
        String code = strings.get(0);
        if (Card.holdsExpression(section, code)) {
            return expressionCard(line, section, code, strings.subList(1, strings.size()));
        }
        if (strings.size() > FIELDS) {
            throw new Refusal(line, "a card has at most " + FIELDS + " fields; put ; between cards");
        }
        return new Card(
                line,
                section,
                code,
                name(strings.get(1)),
                name(strings.get(2)),
                numeral(strings.get(3), warn),
                name(strings.get(4)),
                numeral(strings.get(5), warn),
                "",
                adjustable);
    }

    /** The code tells how many names precede the expression, so empty fields may be given or left out. */
    private static Card expressionCard(int line, Section section, String code, List<String> strings) {
        List<String> words = new ArrayList<>(strings);
        words.removeIf(String::isEmpty);
        boolean conditional = code.equals("I") || code.equals("E");
        String field2 = (conditional || code.equals("A")) && !words.isEmpty() ? words.remove(0) : "";
        String field3 = conditional && !words.isEmpty() ? words.remove(0) : "";
        return Card.ofExpression(line, section, code, name(field2), name(field3), String.join("", words));
    }

    private static String name(String string) {
        return FixedFormat.cut(string, 0, FixedFormat.NAME_WIDTH);
    }

    private static Numeral numeral(String string, Consumer<String> warn) {
        return FixedFormat.numeral(FixedFormat.cut(string, 0, FixedFormat.NUMBER_WIDTH), string, warn);
    }
}

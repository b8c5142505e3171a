package dev.curvet.optimizer.program;

import dev.curvet.optimizer.text.Numerals;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Numbers as programs read and print them, in any locale. */
final class LineParser {
    /** One number with a decimal comma or with separated thousands, which may as well be a list. */
    private static final Pattern AMBIGUOUS = Pattern.compile(
            "[+-]?(\\d*+,\\d++|\\d{1,3}(,\\d{3}){1,9}(\\.\\d*+)?|\\d{1,3}(\\.\\d{3}){1,9},\\d++)([eEdD][+-]?\\d++)?");

    private static final Pattern LABEL = Pattern.compile("(?<![^\\h,;])\\p{L}[^\\h,;=]*+\\h*+=");
    private static final Pattern WORD = Pattern.compile("[^\\h;]+");

    private LineParser() {}

    /** Reads a list of finite numbers, which may be in brackets, and each of which may follow a name and a = sign. */
    static double[] parse(String line) throws UnreadableException {
        String text = withoutBrackets(line.replace('\u2212', '-').strip());
        double alone = valueOf(text);
        if (Double.isFinite(alone)) {
            return new double[] {alone};
        }
        Matcher words =
                WORD.matcher(text.indexOf('=') < 0 ? text : LABEL.matcher(text).replaceAll(" "));
        DoubleStream.Builder numbers = DoubleStream.builder();
        while (words.find()) {
            addWord(words.group(), numbers);
        }
        double[] all = numbers.build().toArray();
        if (all.length == 0) {
            throw new UnreadableException(Tail.quoted(line) + " holds no number");
        }
        return all;
    }

    private static String withoutBrackets(String text) {
        boolean enclosed = (text.startsWith("[") && text.endsWith("]")) || (text.startsWith("(") && text.endsWith(")"));
        return enclosed ? text.substring(1, text.length() - 1) : text;
    }

    private static void addWord(String word, DoubleStream.Builder numbers) throws UnreadableException {
        String list = word.endsWith(",") ? word.substring(0, word.length() - 1) : word;
        if (list.indexOf(',') >= 0 && AMBIGUOUS.matcher(list).matches()) {
            throw new UnreadableException(Tail.quoted(list)
                    + " may be one number or several; print decimal points, and spaces between numbers");
        }
        if (!list.isEmpty()) {
            for (String item : list.split(",", -1)) {
                numbers.add(number(item));
            }
        }
    }

    private static double number(String text) throws UnreadableException {
        double value = valueOf(text);
        if (!Double.isFinite(value)) {
            throw new UnreadableException(Tail.quoted(text) + " is not a finite number");
        }
        return value;
    }

    /** Returns NaN for anything but one number. */
    private static double valueOf(String text) {
        return Numerals.read(text).orElse(Double.NaN);
    }
}

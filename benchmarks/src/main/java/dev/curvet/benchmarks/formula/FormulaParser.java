package dev.curvet.benchmarks.formula;

import dev.curvet.benchmarks.io.InputException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a formula by recursive descent. It takes the spellings of Python, R and MATLAB where they do not conflict. */
final class FormulaParser {
    /** Far beyond what is typed, and within what the stack holds when a formula is read or evaluated. */
    private static final int DEEPEST = 100;

    private static final int LONGEST = 4000;

    private static final Pattern EQUALS = Pattern.compile("[=~]");
    private static final Pattern SIGN = Pattern.compile("[+\u2212-]");
    private static final Pattern TIMES_OR_OVER = Pattern.compile("\\.?[*/]|[\u00d7\u00b7]");
    private static final Pattern POWER = Pattern.compile("\\.?\\^|\\*\\*");
    private static final Pattern OPEN = Pattern.compile("\\(");
    private static final Pattern CLOSE = Pattern.compile("\\)");
    private static final Pattern COMMA = Pattern.compile(",");
    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    private static final Pattern NAME = Pattern.compile("[\\p{L}_](\\.?[\\p{L}\\p{M}\\d_\u2080-\u2089]++)*+");
    private static final Pattern QUOTED_NAME = Pattern.compile("\\{[^{}]+}|`[^`{}]+`");
    private static final Pattern MODULE = Pattern.compile("^(np|numpy|math)\\.");

    private final String text;
    private final Set<String> declared;
    private final List<String> names = new ArrayList<>();
    private String token = "";
    private int position;
    private int depth;

    FormulaParser(String text, Set<String> declared) {
        this.text = keepingSpaces(text);
        this.declared = declared;
        if (this.text.length() > LONGEST) {
            throw new InputException("the formula has more than " + LONGEST + " characters");
        }
        skipSpaces();
    }

    /** On one line, with each character in the place where it was typed. */
    private static String keepingSpaces(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC).replaceAll("[\\p{Cc}\\v\\h]", " ");
    }

    ArithmeticExpression wholeExpression() {
        ArithmeticExpression expression = side();
        requireEnd();
        return expression;
    }

    ModelEquation wholeEquation() {
        ArithmeticExpression first = side();
        if (take(EQUALS)) {
            return new ModelEquation(Optional.of(first), wholeExpression());
        }
        requireEnd();
        return new ModelEquation(Optional.empty(), first);
    }

    private ArithmeticExpression side() {
        names.clear();
        Computation sum = sum();
        return new ArithmeticExpression(names, sum);
    }

    private Computation sum() {
        Computation sum = product();
        while (take(SIGN)) {
            boolean adds = token.equals("+");
            Computation left = sum;
            Computation right = product();
            sum = adds ? values -> left.at(values) + right.at(values) : values -> left.at(values) - right.at(values);
        }
        return sum;
    }

    private Computation product() {
        Computation product = signed();
        while (take(TIMES_OR_OVER)) {
            boolean divides = token.endsWith("/");
            Computation left = product;
            Computation right = signed();
            product = divides
                    ? values -> left.at(values) / right.at(values)
                    : values -> left.at(values) * right.at(values);
        }
        return product;
    }

    /** A power binds more tightly than the sign before it, and its exponent may have a sign of its own. */
    private Computation signed() {
        if (++depth > DEEPEST) {
            throw mistake(position, "the formula is nested more than " + DEEPEST + " deep");
        }
        Computation signed;
        if (take(SIGN)) {
            double sign = token.equals("+") ? 1 : -1;
            Computation operand = signed();
            signed = values -> sign * operand.at(values);
        } else {
            Computation base = operand();
            signed = take(POWER) ? FormulaFunctions.call("pow", List.of(base, signed())) : base;
        }
        depth--;
        return signed;
    }

    private Computation operand() {
        int start = position;
        if (take(NUMBER)) {
            double number = Double.parseDouble(token);
            if (Double.isInfinite(number)) {
                throw mistake(start, "the number is too large");
            }
            return values -> number;
        }
        if (take(OPEN)) {
            Computation inside = sum();
            close(start);
            return inside;
        }
        if (take(QUOTED_NAME)) {
            return valueOf(token.substring(1, token.length() - 1).strip());
        }
        if (take(NAME)) {
            return comesNext(OPEN) ? call(token, start) : constantOrValue(token, start);
        }
        throw mistake(start, "a number, a name or ( must come here");
    }

    private Computation constantOrValue(String name, int start) {
        if (declared.contains(name)) {
            return valueOf(name);
        }
        if (MODULE.matcher(name).replaceFirst("").matches("pi|\u03c0")) {
            return values -> Math.PI;
        }
        if (MODULE.matcher(name).find() || (name.equals("e") && comesNext(POWER))) {
            throw mistake(start, name + " is no constant here; write exp(x) for e^x, or {" + name + "} for a variable");
        }
        if (name.matches("exp|log|ln|sqrt|sin|cos|tan")) {
            throw mistake(start, "write " + name + "(...) for the function, or {" + name + "} for a variable");
        }
        return valueOf(name);
    }

    private Computation valueOf(String name) {
        if (!names.contains(name)) {
            names.add(name);
        }
        int slot = names.indexOf(name);
        return values -> values[slot];
    }

    private Computation call(String written, int start) {
        String name = MODULE.matcher(written.toLowerCase(Locale.ROOT))
                .replaceFirst("")
                .replaceFirst("^arc", "a");
        int arity = FormulaFunctions.arity(name);
        if (arity == 0) {
            throw mistake(
                    start,
                    "there is no function named '" + written + "'; for a product, write " + written
                            + "*(...). The functions are " + String.join(", ", FormulaFunctions.names()));
        }
        int opening = position;
        take(OPEN);
        List<Computation> arguments = new ArrayList<>();
        do {
            arguments.add(sum());
        } while (take(COMMA));
        close(opening);
        if (arguments.size() != arity) {
            throw mistake(
                    start,
                    written + " takes " + (arity == 1 ? "one argument" : "two arguments") + ", not "
                            + arguments.size());
        }
        return FormulaFunctions.call(name, arguments);
    }

    private void close(int opening) {
        if (!take(CLOSE)) {
            throw position == text.length() ? mistake(opening, "this ( is not closed") : unexpected();
        }
    }

    private void requireEnd() {
        if (position < text.length()) {
            throw comesNext(CLOSE) ? mistake(position, "this ) closes nothing") : unexpected();
        }
    }

    private InputException unexpected() {
        if (comesNext(NAME) || comesNext(NUMBER) || comesNext(OPEN) || comesNext(QUOTED_NAME)) {
            return mistake(
                    position, "an operator is missing; write * for a product, and a name that has spaces in {braces}");
        }
        String hint = comesNext(COMMA) ? "; write numbers with a decimal point" : "; the operators are + - * / ^";
        return mistake(position, "'" + Character.toString(text.codePointAt(position)) + "' cannot stand here" + hint);
    }

    private boolean comesNext(Pattern pattern) {
        return pattern.matcher(text).region(position, text.length()).lookingAt();
    }

    /** Moves past a token and the space after it, if one comes next. */
    private boolean take(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(position, text.length());
        if (!matcher.lookingAt()) {
            return false;
        }
        token = matcher.group();
        position = matcher.end();
        skipSpaces();
        return true;
    }

    private void skipSpaces() {
        while (text.startsWith(" ", position)) {
            position++;
        }
    }

    private InputException mistake(int place, String message) {
        int column = text.codePointCount(0, place);
        return new InputException(
                "at character " + (column + 1) + ", " + message + "\n  " + text + "\n  " + " ".repeat(column) + "^");
    }
}

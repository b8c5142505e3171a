package dev.curvet.benchmarks.tool.job;

import static java.util.stream.Collectors.joining;

import dev.curvet.benchmarks.io.InputException;
import dev.curvet.benchmarks.io.Names;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads an equation or inequality between sums of variables. Each sum is its coefficients, and then its constant. */
final class RelationParser {
    static final String COMPARISON = "<=|>=|==|[<>=\u2264\u2265]";
    static final String NUMBER = "(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?";

    private static final String MINUS = "[\u2212-]";
    private static final String WORD = "[\\p{L}\\p{N}_]";

    private final String text;
    private final List<String> names;
    private final String anyName;
    private final Map<String, Pattern> patterns = new HashMap<>();
    private int position;

    RelationParser(String text, List<String> names) {
        this.text = Names.oneLine(text);
        this.names = names;
        String choice = names.stream()
                .sorted(Comparator.comparingInt(String::length).reversed())
                .map(Pattern::quote)
                .collect(joining("|"));
        this.anyName = "\\{(?:" + choice + ")}|(?:" + choice + ")(?!" + WORD + ")";
    }

    Constraint parse() {
        double[] first = sum();
        int direction = comparison();
        double[] second = sum();
        if (position == text.length()) {
            return isConstant(first) ? compare(second, -direction, first) : compare(first, direction, second);
        }
        boolean chained = comparison() == direction && direction != 0;
        double[] third = sum();
        if (!chained || !isConstant(first) || !isConstant(third) || position < text.length()) {
            throw new InputException("two comparisons must stand between two numbers, as in 0 <= a + b <= 1");
        }
        Constraint one = compare(second, -direction, first);
        Constraint other = compare(second, direction, third);
        double lower = Math.max(one.lower(), other.lower());
        double upper = Math.min(one.upper(), other.upper());
        if (lower > upper) {
            throw new InputException("no value lies between its sides");
        }
        return new Constraint(text, "", one.row(), lower, upper);
    }

    private Constraint compare(double[] left, int direction, double[] right) {
        double[] difference = new double[left.length];
        Arrays.setAll(difference, i -> left[i] - right[i]);
        if (isConstant(difference) || !Arrays.stream(difference).allMatch(Double::isFinite)) {
            throw new InputException(isConstant(difference) ? "it holds no variable" : "a number in it is not finite");
        }
        double side = right[names.size()] - left[names.size()];
        return new Constraint(
                text,
                "",
                Arrays.stream(difference, 0, names.size()).boxed().toList(),
                direction < 0 ? Double.NEGATIVE_INFINITY : side,
                direction > 0 ? Double.POSITIVE_INFINITY : side);
    }

    private boolean isConstant(double[] sum) {
        return Arrays.stream(sum, 0, names.size()).allMatch(coefficient -> coefficient == 0);
    }

    /** Returns -1 for at most, 0 for equal and 1 for at least. */
    private int comparison() {
        char sign = take(COMPARISON).orElseThrow(() -> expected("<=, >= or =")).charAt(0);
        return sign == '=' ? 0 : (sign == '<' || sign == '\u2264') ? -1 : 1;
    }

    private double[] sum() {
        double[] sum = new double[names.size() + 1];
        Optional<String> sign = Optional.of("+");
        while (sign.isPresent()) {
            boolean negated = take("\\+|" + MINUS).orElse("+").matches(MINUS);
            addTerm(sum, sign.get().matches(MINUS) == negated ? 1 : -1);
            sign = take("\\+|" + MINUS);
        }
        return sum;
    }

    /** A term is a product of numbers and at most one variable, which may follow a number without a star. */
    private void addTerm(double[] sum, double sign) {
        double coefficient = sign;
        int variable = names.size();
        boolean more = true;
        while (more) {
            Optional<String> name = take(anyName);
            if (name.isPresent() && variable < names.size()) {
                throw new InputException("it is not linear; have the program print it, and use --constraint");
            }
            variable =
                    name.map(word -> names.indexOf(word.replaceAll("[{}]", ""))).orElse(variable);
            coefficient *= name.isPresent() ? 1 : number("a variable or a number");
            while (take("/").isPresent()) {
                coefficient /= number("a number");
            }
            more = take(name.isPresent() ? "\\*" : "\\*|(?=" + anyName + ")").isPresent();
        }
        sum[variable] += coefficient;
    }

    private double number(String wanted) {
        return Double.parseDouble(take(NUMBER).orElseThrow(() -> expected(wanted)));
    }

    private Optional<String> take(String regex) {
        Matcher matcher = patterns.computeIfAbsent(regex, token -> Pattern.compile(" *(" + token + ")"))
                .matcher(text)
                .region(position, text.length());
        if (!matcher.lookingAt()) {
            return Optional.empty();
        }
        position = matcher.end();
        return Optional.of(matcher.group(1));
    }

    private InputException expected(String wanted) {
        String rest = text.substring(position).strip();
        return take("\\p{L}" + WORD + "*")
                .filter(word -> !names.contains(word))
                .map(word -> Names.unknown("variable", word, names))
                .orElseGet(() ->
                        new InputException(wanted + " must come " + (rest.isEmpty() ? "last" : "at '" + rest + "'")));
    }
}

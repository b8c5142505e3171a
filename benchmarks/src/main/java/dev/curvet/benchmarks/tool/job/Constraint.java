package dev.curvet.benchmarks.tool.job;

import dev.curvet.benchmarks.io.InputException;
import dev.curvet.benchmarks.io.Names;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Limits on a sum of variables, or on one of the program's outputs.
 *
 * @param text how its user wrote it
 * @param name what its user calls the output, or nothing
 * @param row each variable's coefficient, or none if it is on an output
 */
public record Constraint(String text, String name, List<Double> row, double lower, double upper) {
    /** Reads the likes of {@code 2*a + b <= 3}, {@code a = b} and {@code 0 <= b - a <= 0.02}. */
    public static Constraint linear(String text, List<String> names) {
        try {
            return new RelationParser(text, names).parse();
        } catch (InputException e) {
            throw new InputException("--linear '" + text + "': " + e.getMessage(), e);
        }
    }

    /** Reads the likes of {@code <= 0} and {@code 7 <= area <= 9}, where the name is the user's own choice. */
    public static Constraint onOutput(String text, int number) {
        return onOutput(text, number, false);
    }

    /** The same, where the name may be a formula such as {@code 2*a/b}. */
    public static Constraint onOutput(String text, int number, boolean ofFormula) {
        List<String> others = Arrays.stream(text.split(RelationParser.COMPARISON, -1))
                .map(String::strip)
                .filter(side -> !side.matches("[+\u2212-]? *" + RelationParser.NUMBER))
                .toList();
        try {
            if (others.size() != 1 || (!ofFormula && others.get(0).matches("[+\u2212-].*|[\\d.].*"))) {
                throw new InputException("write one name between numbers, as in 'stress <= 250' or '7 <= area <= 9'");
            }
            String name = others.get(0).isEmpty() ? "constraint " + number : others.get(0);
            String whole = others.get(0).isEmpty() ? name + " " + text : text;
            String sides = whole.replaceFirst("(?<=^|[<>=\u2264\u2265])\\s*" + Pattern.quote(name), "x");
            Constraint parsed = new RelationParser(sides, List.of("x")).parse();
            return new Constraint(
                    Names.oneLine(whole), Names.oneLine(others.get(0)), List.of(), parsed.lower(), parsed.upper());
        } catch (InputException e) {
            throw new InputException("--constraint '" + text + "': " + e.getMessage(), e);
        }
    }

    /** The sum that a linear constraint limits. */
    public double sumAt(double[] point) {
        double sum = 0;
        for (int i = 0; i < row.size(); i++) {
            sum += row.get(i) * point[i];
        }
        return sum;
    }
}

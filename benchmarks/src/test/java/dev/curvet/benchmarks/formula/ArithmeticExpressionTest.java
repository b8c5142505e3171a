package dev.curvet.benchmarks.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.benchmarks.io.InputException;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArithmeticExpressionTest {
    private static final Map<String, Double> VALUES = Map.of("x", 3.0, "y", 0.5, "t (s)", 4.0, "\u03c4.1", 2.0);

    private static double value(String text) {
        ArithmeticExpression expression = ArithmeticExpression.parse(text);
        return expression.evaluate(
                expression.names().stream().mapToDouble(VALUES::get).toArray());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 + 2*x - 4/8/y          | 6
            -x^2                     | -9
            2^x^2                    | 512
            2**-x * 8                | 1
            x.^2 .* y ./ 3           | 1.5
            1.5e1 \u2212 .5 \u00d7 2 | 14
            {t (s)} / `t (s)` + \u03c4.1 | 3
            np.exp(LN(x))            | 3
            max(0, y - x) + min(x, y) | 0.5
            log10(1e3) + log2(8)     | 6
            4*arctan( 1 )/pi         | 1
            hypot(x, 4) + abs(-y)    | 5.5
            erf(y)                   | 0.5204998778130465
            """)
    void valuesAreThoseOfArithmetic(String text, double expected) {
        assertThat(value(text)).isCloseTo(expected, within(1e-14));
    }

    @Test
    void namesComeInTheOrderOfTheirFirstAppearance() {
        ModelEquation equation = ModelEquation.parse("log(rate) ~ vmax*conc/(km + conc) + e + pi", Set.of("pi"));
        assertThat(equation.response().orElseThrow().names()).containsExactly("rate");
        assertThat(equation.model().names()).containsExactly("vmax", "conc", "km", "e", "pi");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            y = a*(1 + x       | 7  | is not closed
            y = a*x)           | 8  | closes nothing
            y =  2x            | 7  | an operator is missing
            y = a(1 - x)       | 5  | write a*(...)
            y = a +            | 8  | must come here
            y = 0,5*x          | 6  | decimal point
            y = a*e^(-x)       | 7  | write exp(x)
            y = exp*x          | 5  | write exp(...)
            y = max(x)         | 5  | two arguments, not 1
            y = a = b          | 7  | '=' cannot stand here
            y = 1e999          | 5  | too large
            y = a; ls          | 6  | ';' cannot stand here
            y = system('ls')   | 5  | no function named 'system'
            """)
    void aMistakeIsShownInItsPlace(String text, int place, String message) {
        assertThatThrownBy(() -> ModelEquation.parse(text, Set.of()))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("at character " + place + ",")
                .hasMessageContaining(message)
                .hasMessageEndingWith("\n  " + text + "\n " + " ".repeat(place) + "^");
    }

    @Test
    void noFormulaOverflowsTheStack() {
        assertThatThrownBy(() -> value("(".repeat(3000))).hasMessageContaining("nested");
        assertThatThrownBy(() -> value("x+".repeat(100_000))).hasMessageContaining("characters");
        assertThat(value("x+".repeat(1999) + "x")).isEqualTo(6000);
    }

    /** A text with no more brackets than its level of precedence needs, and its value. */
    private record Written(String text, int level, double value) {
        String atLeast(int needed) {
            return level < needed ? "(" + text + ")" : text;
        }
    }

    private static Written tree(SplittableRandom random, int depth) {
        if (depth == 0) {
            return random.nextBoolean() ? new Written("x", 4, 3) : new Written("y", 4, 0.5);
        }
        Written a = tree(random, random.nextInt(depth));
        Written b = tree(random, depth - 1);
        return switch (random.nextInt(6)) {
            case 0 -> new Written(a.text + " + " + b.atLeast(1), 0, a.value + b.value);
            case 1 -> new Written(a.text + "-" + b.atLeast(1), 0, a.value - b.value);
            case 2 -> new Written(a.atLeast(1) + "*" + b.atLeast(2), 1, a.value * b.value);
            case 3 -> new Written(a.atLeast(1) + "/" + b.atLeast(2), 1, a.value / b.value);
            case 4 -> new Written("-" + b.atLeast(2), 2, -b.value);
            default -> new Written(a.atLeast(4) + "^" + b.atLeast(2), 3, StrictMath.pow(a.value, b.value));
        };
    }

    @Test
    void aRandomTreeReadsBackToTheSameBits() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 1000; i++) {
            Written tree = tree(random, 5);
            assertThat(Double.valueOf(value(tree.text))).as(tree.text).isEqualTo(Double.valueOf(tree.value));
        }
    }
}

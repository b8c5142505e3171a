package dev.curvet.benchmarks.tool.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.curvet.benchmarks.io.InputException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConstraintTest {
    private static final List<String> NAMES = List.of("a", "e", "a b");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2*a + e <= 3             | [2.0, 1.0, 0.0]   | -Infinity | 3
            a=e+1                    | [1.0, -1.0, 0.0]  | 1         | 1
            0 <= e - a <= 0.02       | [-1.0, 1.0, 0.0]  | 0         | 0.02
            5 >= -a/4 + 1 >= -2      | [-0.25, 0.0, 0.0] | -3        | 4
            1 < 2e - 2e-1 a b        | [0.0, 2.0, -0.2]  | 1         | Infinity
            {a b}*3 + a - -a \u2265 0 | [2.0, 0.0, 3.0]   | 0         | Infinity
            """)
    void aLinearOneIsReadAsItIsWritten(String text, String row, double lower, double upper) {
        Constraint constraint = Constraint.linear(text, NAMES);
        assertThat(constraint.row()).hasToString(row);
        assertThat(List.of(constraint.lower(), constraint.upper())).containsExactly(lower, upper);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a + ee <= 1   | no variable named 'ee'
            a * e <= 1    | not linear
            a^2 <= 1      | must come at '^2 <= 1'
            a + e         | <=, >= or = must come last
            a <= 0,5      | must come at ',5'
            a / 0 <= 1    | not finite
            a - a <= 1    | holds no variable
            2 <= a <= 1   | no value lies between
            0 <= a >= 1   | two comparisons
            0 <= a <= e   | two comparisons
            """)
    void anythingElseIsRefused(String text, String message) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Constraint.linear(text, NAMES))
                .withMessageContainingAll(text, message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <= 0                | constraint 3 <= 0   | -Infinity | 0        | ''
            7 <= x^2 + y^2 <= 9 | 7 <= x^2 + y^2 <= 9 | 7         | 9        | x^2 + y^2
            -1e-3 <= v(out)     | -1e-3 <= v(out)     | -0.001    | Infinity | v(out)
            mass==2             | mass==2             | 2         | 2        | mass
            """)
    void oneOnAnOutputHasAnyName(String text, String shown, double lower, double upper, String name) {
        assertThat(Constraint.onOutput(text, 3)).isEqualTo(new Constraint(shown, name, List.of(), lower, upper));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"stress <= 10k", "stress <= limit", "stress", "1 <= 2", "-g <= 1", "0 <="})
    void itIsComparedWithNumbersOnly(String text) {
        assertThatExceptionOfType(InputException.class).isThrownBy(() -> Constraint.onOutput(text, 1));
    }
}

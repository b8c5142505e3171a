package dev.curvet.optimizer.program;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.curvet.optimizer.text.Numerals;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputReadingTest {
    @Test
    void whatIsPassedReadsBackAsTheSameDouble() throws UnreadableException {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 5000; i++) {
            double value = random.nextGaussian()
                    * Math.pow(10, i % 2 == 0 ? random.nextInt(-30, 30) : random.nextInt(-320, 307));
            String text = Numerals.format(value);
            assertThat(Double.parseDouble(text)).isEqualTo(value);
            assertThat(LineParser.parse(text)).containsExactly(value);
            assertThat(text).contains(".").hasSizeLessThanOrEqualTo(32);
        }
        assertThat(Numerals.format(-1e-4)).isEqualTo("-0.0001");
        assertThat(Numerals.format(2e7)).isEqualTo("20000000.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -0.25               | [-0.25]
            2.5D-01             | [0.25]
            0.25-100            | [2.5E-101]
            +.5 5. 1e+3         | [0.5, 5.0, 1000.0]
            \u22121.5           | [-1.5]
            1, 2,  3            | [1.0, 2.0, 3.0]
            1.5,2,3.5           | [1.5, 2.0, 3.5]
            1;2                 | [1.0, 2.0]
            [1.0, -2.0]         | [1.0, -2.0]
            f = 0.25, v(2)=3    | [0.25, 3.0]
            """)
    void numbersAreReadAsProgramsPrintThem(String line, String numbers) throws UnreadableException {
        assertThat(Arrays.toString(LineParser.parse(line))).isEqualTo(numbers);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0,25          | "0,25" may be one number or several
            1 -2,5e-3     | "-2,5e-3" may be
            1,234.5       | "1,234.5" may be
            1.234,5       | "1.234,5" may be
            1 **** 3      | "****" is not a finite number
            nan           | "nan" is not
            -Infinity     | "-Infinity" is not
            1e999         | "1e999" is not
            1d            | "1d" is not
            0x10          | "0x10" is not
            1.5,,2.5      | "" is not
            2024-001      | "2024-001" is not
            Error: 42     | "Error:" is not
            f =           | "f =" holds no number
            """)
    void anythingElseIsShown(String line, String message) {
        assertThatExceptionOfType(UnreadableException.class)
                .isThrownBy(() -> LineParser.parse(line))
                .withMessageContaining(message);
    }

    @Test
    void outputsDoNotDependOnHowTheStreamIsCut() throws UnreadableException {
        String log = "step 1\rdrag 5 lift 6\r\ndrag 7 lift 8\nmass: 9\n1 2 3\r\n \t\n\n";
        List<Pattern> patterns = List.of(Pattern.compile("(?<=mass:).*"), Pattern.compile("drag (\\S+) lift (\\S+)"));
        for (int piece = 1; piece <= log.length(); piece++) {
            assertThat(scan(log, piece, List.of(), false, List.of())).containsExactly(1, 2, 3);
            assertThat(scan(log, piece, List.of(), false, List.of(2, 0))).containsExactly(3, 1);
            assertThat(scan(log, piece, patterns, false, List.of())).containsExactly(9, 7, 8);
            assertThat(scan(log, piece, patterns, true, List.of())).containsExactly(9, 5, 6, 7, 8);
            assertThat(scan("1\n\n2 3", piece, List.of(), true, List.of())).containsExactly(1, 2, 3);
            assertThat(scan("1\n\n2 3", piece, List.of(), false, List.of())).containsExactly(2, 3);
        }
    }

    @Test
    void aLineThatIsCutShortIsNeverRead() {
        assertThatExceptionOfType(UnreadableException.class)
                .isThrownBy(() -> scan("1 ".repeat(9_000_000), 1 << 16, List.of(), false, List.of()))
                .withMessageContaining("more than 16 MB");
    }

    private static double[] scan(String text, int piece, List<Pattern> patterns, boolean all, List<Integer> picked)
            throws UnreadableException {
        OutputScanner scanner = new OutputScanner(new OutputFormat(null, patterns, all, picked));
        byte[] bytes = text.getBytes(UTF_8);
        for (int from = 0; from < bytes.length; from += piece) {
            scanner.accept(Arrays.copyOfRange(bytes, from, from + piece), Math.min(piece, bytes.length - from));
        }
        return scanner.outputs();
    }
}

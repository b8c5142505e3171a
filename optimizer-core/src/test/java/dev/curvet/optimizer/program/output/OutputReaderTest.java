package dev.curvet.optimizer.program.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.optimizer.program.output.OutputFormat.Choice;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class OutputReaderTest {
    /** Options as words: a count, a choice of lines, nomad, file, pick:1, objective:f, and constraints as g<= or <=. */
    private record Options(OutputFormat format, OutputReader reader) {
        static Options of(String text, Pattern... patterns) {
            List<String> words = List.of(text.split(" "));
            OutputFormat format = new OutputFormat(
                    null,
                    List.of(patterns),
                    Arrays.stream(Choice.values())
                            .filter(choice -> words.contains(choice.name()))
                            .findAny()
                            .orElse(Choice.LAST_IF_CLEAR),
                    after("pick:", words).map(Integer::valueOf).toList(),
                    after("objective:", words).toList(),
                    words.stream()
                            .filter(word -> word.endsWith("<="))
                            .map(word -> new ConstraintOutput(word.replace("<=", ""), Double.NEGATIVE_INFINITY, 0))
                            .toList(),
                    words.contains("nomad"));
            return new Options(
                    format, new OutputReader(format, Integer.parseInt(words.get(0)), words.contains("file")));
        }

        private static Stream<String> after(String prefix, List<String> words) {
            return words.stream().filter(word -> word.startsWith(prefix)).map(word -> word.substring(prefix.length()));
        }

        Reading read(String text, int piece) throws UnreadableException {
            OutputScanner scanner = new OutputScanner(format);
            byte[] bytes = text.getBytes(UTF_8);
            for (int from = 0; from < bytes.length; from += piece) {
                scanner.accept(bytes, from, Math.min(from + piece, bytes.length));
            }
            return reader.read(scanner, 2, false);
        }

        /** The outputs and any remarks, or the kind of failure with its reason and advice. A tilde is a line break. */
        String outcome(String text) {
            try {
                Reading reading = read(text.replace('~', '\n'), 1 << 16);
                return Arrays.toString(reading.outputs()) + String.join("", reading.remarks());
            } catch (UnreadableException e) {
                return e.symptom() + ": " + e.reason() + " / " + e.advice();
            }
        }
    }

    static Stream<Arguments> printed() throws IOException {
        try (InputStream in = OutputReaderTest.class.getResourceAsStream("printed.txt")) {
            return Arrays.stream(new String(in.readAllBytes(), UTF_8).split("(?m)^=== "))
                    .skip(1)
                    .map(part -> Arguments.of((Object[]) part.split(" ==> |\n", 3)));
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("printed")
    void whatInterpretersPrintIsReadBelowAnyLog(String statement, String expected, String text)
            throws UnreadableException {
        for (String log : List.of("", "solving (mesh 3\n1) done\n")) {
            if (expected.startsWith("!")) {
                assertThat(Options.of("0").outcome(log + text)).contains(expected.substring(1));
                continue;
            }
            List<String> words = List.of(expected.split(" "));
            double[] values = expected.startsWith("1/7")
                    ? IntStream.rangeClosed(1, Integer.parseInt(words.get(2).replace("/7", "")))
                            .mapToDouble(i -> i / 7.0)
                            .toArray()
                    : words.stream()
                            .mapToDouble(word -> Double.parseDouble(word.replaceFirst(".*=", "")))
                            .toArray();
            Reading reading =
                    Options.of("" + values.length).read((log + text).replace("\n", log.isEmpty() ? "\n" : "\r\n"), 7);
            assertThat(reading.outputs())
                    .as(statement)
                    .containsExactly(values, within(expected.startsWith("1/7") ? 5e-5 : 0));
            if (expected.contains("=")) {
                assertThat(reading.labels())
                        .isEqualTo(words.stream()
                                .map(word -> word.split("=", 2)[0])
                                .toList());
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            0 | 2.5D-01 0.25-100                 | [0.25, 2.5E-101]
            0 | +.5 5. 1e+3 \u22121.5            | [0.5, 5.0, 1000.0, -1.5]
            0 | 1, 2,  3                         | [1.0, 2.0, 3.0]
            0 | 1.5,2,3.5                        | [1.5, 2.0, 3.5]
            0 | 1;2                              | [1.0, 2.0]
            0 | f = 0.25, v(2)=3                 | [0.25, 3.0]
            1 | Final loss: 0.3                  | [0.3]
            1 | error: 0.003                     | [0.003]
            1 | 3.2 kg                           | [3.2]
            3 | 3.2 m/s^2, 45% 1 [kN]            | [3.2, 45.0, 1.0]
            2 | a=1 m=2                          | [1.0, 2.0]
            1 | mass (kg) = 3                    | [3.0]
            1 | tensor(0.5, grad_fn=<MseBackward0>) | [0.5]
            2 | 1.0e+03 *~1.2000 3.4000          | [1200.0, 3400.0]
            2 ALL | 1.0e+03 *~1.2000 3.4000      | [1200.0, 3400.0]
            1 | x =~1~2~3.2                      | [3.2]
            1 | 1~2~3.2                          | [3.2]
            1 pick:0 | 5 nan                     | [5.0]
            3 sag<= stress<= | mass=1 stress=5 sag=200   | [1.0, 200.0, 5.0]
            2 sag<= | {"Sag": 200, "mass": 1}            | [1.0, 200.0]
            3 sag<= stress<= | log~mass = 1~stress = 5~sag = 200 | [1.0, 200.0, 5.0]
            2 sag<= | $sag~[1] 200~~$mass~[1] 1~         | [1.0, 200.0]
            3 sag<= sag<= | sag=2 f=1                    | [1.0, 2.0, 2.0]
            3 g<= g<= | {"g": [2, 3], "f": 1}            | [1.0, 2.0, 3.0]
            3 sag<= <= | sag=2 f=1 g=3                   | [1.0, 2.0, 3.0]
            2 objective:mass sag<= | sag=2 time=9 mass=1 | [1.0, 2.0]
            2 objective:mass mass<= | sag=2 mass=1       | [1.0, 1.0]
            1 objective:loss | loss: 9~loss: 0.3~time: 5 s~done | [0.3]
            0 objective:r | {"r": [1, 2], "time": 3}     | [1.0, 2.0]
            0 sag<= | {"sag": 9, "r": [1, 2]}            | [1.0, 2.0, 9.0]
            3 sag<= stress<= | mass,stress,sag~1.5,5.5,200.5 | [1.5, 200.5, 5.5]
            3 sag<= stress<= | mass stress sag~1 5 200   | [1.0, 200.0, 5.0]
            2 sag<= | "sag" "mass"~200 1                 | [1.0, 200.0]
            2 sag<= | log~     sag mass~[1,] 200    1    | [1.0, 200.0]
            2 sag<= | log~   sag  mass~0  200     1      | [1.0, 200.0]
            2 sag<= | computed sag~1 200                 | [1.0, 200.0]
            2 sag<= | all done~1 200                     | [1.0, 200.0]
            2 LAST sag<= | sag computed~1 200            | [1.0, 200.0]
            2 pick:1 pick:0 sag<= | sag,mass~200.5,1.5   | [1.5, 200.5]
            1 objective:loss | loss epoch~0.3 7          | [0.3]
            0 | log~   [,1]~1   0.5~2  -1.5~10  2.5      | [0.5, -1.5, 2.5]
            2 sag<= | log~       d~sag  200~mass   1     | [1.0, 200.0]
            2 sag<= | {"sag": {"value": 200}, "mass": {"value": 1}} | [1.0, 200.0]
            2 sag<= | OrderedDict([('sag', 200), ('mass', 1)])      | [1.0, 200.0]
            2 sag<= | list(sag = 200, mass = 1)          | [1.0, 200.0]
            2 sag<= | Dict{String, Float64} with 2 entries:~  "sag" => 200~  "mass" => 1 | [1.0, 200.0]
            2 sag<= | `sag=200 | mass=1`                 | [1.0, 200.0]
            0 | adjoint([1.5, 2.5])                      | [1.5, 2.5]
            0 | Union{Missing, Float64}[1.5, 2.5]        | [1.5, 2.5]
            0 LAST | 1~2                                 | [2.0]
            1 FIRST file | 3.2~0.25                      | [3.2]
            2 FIRST nomad <= | 1 -2 - nan text~0.25      | [1.0, -2.0]
            1 FIRST nomad | 1 NaN -                      | [1.0]
            """)
    void theseAreReadWithoutARemark(String options, String text, String outcome) {
        assertThat(Options.of(options).outcome(text)).isEqualTo(outcome);
    }

    @Test
    void theFirstCallSettlesWhetherARowHasAHeading() {
        Options headed = Options.of("2 sag<=");
        assertThat(headed.outcome("sag,mass~200.5,1.5")).isEqualTo("[1.5, 200.5]");
        assertThat(headed.outcome("300.5,2.5")).isEqualTo("[2.5, 300.5]");

        Options bare = Options.of("2 sag<=");
        assertThat(bare.outcome("1.5 200.5")).isEqualTo("[1.5, 200.5]");
        assertThat(bare.outcome("sag, large~2.5 300.5")).isEqualTo("[2.5, 300.5]");
    }

    @Test
    void aLogThatCountsUpwardAboveTheResidualsOnlyDrawsARemark() {
        assertThat(Options.of("0").outcome("1 9 9~2 8 8~3 7 7~4 5 6")).startsWith("[4.0, 5.0, 6.0]Only the last line");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
            2 sag<= | sag mass~200 1 | AMBIGUOUS | may name the numbers below it
            0 | 1 2 3~4 5 6~7 8 | AMBIGUOUS | `allLines`
            0 | 3 1 4~1 5 9~2 6 5~3 5 | AMBIGUOUS | `allLines`
            1 | 0,25            | AMBIGUOUS | "0,25" may be one number or several
            0 | 1 -2,5e-3       | AMBIGUOUS | "-2,5e-3" may be
            0 | f=1,234.5       | AMBIGUOUS | "1,234.5" may be
            0 | 1.234,5 kg      | AMBIGUOUS | "1.234,5" may be
            0 | ,25             | AMBIGUOUS | ",25" may be
            0 | 1 NaN 2 NA      | FAILED    | "NaN" is not a finite number
            0 | 1 **** 3        | FAILED    | "****" is not a finite number / null
            3 | nan             | FAILED    | "nan" is not a finite number / null
            1 | -Infinity       | FAILED    | "-Infinity" is not
            1 | 1e999           | FAILED    | "1e999" is not
            1 | Error: 42       | FAILED    | it printed "Error: 42" / null
            1 | diverged        | ABSENT    | "diverged" is not a number / null
            1 | 1d              | ABSENT    | "1d" is not
            1 | 10k             | ABSENT    | "10k" is not
            1 | 0x10            | ABSENT    | "0x10" is not
            1 | 3 errors        | ABSENT    | "errors" is not
            1 | 1.5,,2.5        | ABSENT    | missing between the commas
            1 | 2024-001        | ABSENT    | "2024-001" is not
            1 | 12:30:01        | ABSENT    | "12:30:01" is not
            1 | [1.5, 2         | ABSENT    | leaves a bracket open
            1 | f =             | ABSENT    | "f =" holds no number
            1 | 3.2~done        | ABSENT    | `firstLine` if the outputs are "3.2"
            1 LAST | 3.2~done   | ABSENT    | / null
            0 | 1~2~3           | AMBIGUOUS | `allLines`
            3 | 1~2~3           | AMBIGUOUS | `allLines`
            0 | 1 2 3~4 5       | [4.0, 5.0] | `allLines`
            1 | 1 2             | AMBIGUOUS | `pick`
            1 file | 3.2~0.25   | AMBIGUOUS | `nomad` or `firstLine`
            1 | 3.2~time: 0.5 s | AMBIGUOUS | `objective`
            1 | f = 3.2~t = 0.5 | [0.5]     | `objective`
            0 | {"r": [1, 2], "time": 3}    | AMBIGUOUS | `objective`
            0 ALL | 1~2~time: 0.5 s         | AMBIGUOUS | different labels
            2 sag<= | mass=1 stress=5 sag=2 | AMBIGUOUS | `objective`
            3 sag<= stres<= | stress=5 sag=2 mass=1        | AMBIGUOUS | is stres
            3 sag_mm<= stress_pa<= | mass=1 stress=5 sag=2 | AMBIGUOUS | is sag_mm
            2 stress<= | f=1 g=2            | [1.0, 2.0]  | that constraint is on "g"
            2 <= | 1 -inf                   | [1.0, -1.0] | recorded as -1.0
            2 <= | 1 inf                    | FAILED      | the point is left out
            1 FIRST nomad | 1 -2            | AMBIGUOUS   | BB_OUTPUT_TYPE
            """)
    void anythingElseIsShown(String options, String text, String start, String message) {
        assertThat(Options.of(options).outcome(text)).startsWith(start).contains(message);
    }

    @Test
    void aMessageIsNoValueOnceTheLabelsAreKnown() {
        Options options = Options.of("1");
        assertThat(options.outcome("\033[1;32mloss: 0.3 ms\033[0m~\033[0m")).isEqualTo("[0.3]");
        assertThat(options.outcome("diverged at step: 5")).contains("other labels or units");
        assertThat(options.outcome("loss: 1.1 s")).contains("other labels or units");
        assertThat(options.outcome("1e20")).isEqualTo("[1.0E20]");
    }

    @Test
    void labelsDecideInWhateverOrderAndStyleTheyArePrinted() {
        Random random = new Random(1);
        List<List<String>> styles = List.of(
                List.of("", "%s=%s", " ", ""),
                List.of("{", "\"%s\":%s", ",", "}"),
                List.of("{~", "  '%s': np.float64(%s)", ",~", "~}"),
                List.of("", "%s: %s kg", "~", ""),
                List.of("Dict(", ":%s => %s", ", ", ")"),
                List.of("", "%s =~~   %s", "~~", ""));
        for (int i = 0; i < 600; i++) {
            List<String> names = List.of("mass", "sag", "e", "in");
            double[] values = random.doubles(4)
                    .map(u -> Math.tan(3 * u) * Math.pow(10, random.nextInt(20) - 10))
                    .toArray();
            List<Integer> order = new ArrayList<>(List.of(0, 1, 2, 3));
            Collections.shuffle(order, random);
            List<String> style = styles.get(i % styles.size());
            String text = order.stream()
                    .map(k -> style.get(1).formatted(names.get(k), values[k]))
                    .collect(Collectors.joining(style.get(2), style.get(0), style.get(3)));
            assertThat(Options.of("4 sag<= e<= in<=").outcome(text)).as(text).isEqualTo(Arrays.toString(values));
        }
    }

    @Test
    void anyTextGivesFiniteOutputsOrAReason() {
        Random random = new Random(2);
        String[] pieces = "1|2.5|-|,| | |~|~|[|]|(|)|{|}|=|:|\"|g|nan|[1]|[2,]|[,1]|1e3 *|Columns 2|x =|/|&a|$g|...|kg"
                .split("\\|", -1);
        for (int i = 0; i < 20_000; i++) {
            String text = random.ints(random.nextInt(10), 0, pieces.length)
                    .mapToObj(k -> pieces[k])
                    .collect(Collectors.joining());
            String options =
                    List.of("0", "1 file", "2 g<=", "0 ALL", "2 objective:x <=").get(i % 5);
            assertThat(Options.of(options).outcome(text)).as(text).matches("(?s)[A-Z]+: .+|\\[[-\\d.E, ]+].*");
        }
    }

    @Test
    void outputsDoNotDependOnHowTheStreamIsCut() throws UnreadableException {
        String log = "step 1\rdrag 5 lift 6\r\ndrag 7 lift 8\nmass: 9\n1 2 3\r\n \t\n\n";
        Pattern[] patterns = {Pattern.compile("(?<=mass:).*"), Pattern.compile("drag (\\S+) lift (\\S+)")};
        for (int piece = 1; piece <= log.length(); piece++) {
            assertThat(Options.of("0").read(log, piece).outputs()).containsExactly(1, 2, 3);
            assertThat(Options.of("0 pick:2 pick:0").read(log, piece).outputs()).containsExactly(3, 1);
            assertThat(Options.of("0", patterns).read(log, piece).outputs()).containsExactly(9, 7, 8);
            assertThat(Options.of("0 FIRST", patterns).read(log, piece).outputs())
                    .containsExactly(9, 5, 6);
            assertThat(Options.of("0 ALL", patterns).read(log, piece).outputs()).containsExactly(9, 5, 6, 7, 8);
            assertThat(Options.of("0 ALL").read("1\n\n2 3", piece).outputs()).containsExactly(1, 2, 3);
            assertThat(Options.of("0").read("1\n\n2 3", piece).outputs()).containsExactly(2, 3);
        }
    }

    @Test
    void aLineThatIsCutShortIsNeverRead() {
        assertThat(Options.of("0").outcome("1 ".repeat(9_000_000))).contains("more than 16 MB");
    }
}

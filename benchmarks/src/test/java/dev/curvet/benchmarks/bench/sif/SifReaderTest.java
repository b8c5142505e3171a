package dev.curvet.benchmarks.bench.sif;

import static dev.curvet.benchmarks.bench.sif.SifFiles.data;
import static dev.curvet.benchmarks.bench.sif.SifFiles.sampler;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Objective;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SifReaderTest {
    @RegisterExtension
    final SifWarnings warnings = new SifWarnings();

    private final SifFiles files;

    SifReaderTest(@TempDir Path folder) {
        files = new SifFiles(folder);
    }

    /** The sampler's objective, of X1..Xn and then Y. */
    private static double samplerFormula(double[] x, double pull) {
        int n = x.length - 1;
        double y = x[n];
        double sum = 2 * y + 3 - Math.PI / 4 + 1.5 * x[0] * x[0] + 0.5 * x[0] * y;
        for (int i = 1; i < n; i++) {
            sum += Math.pow(x[i - 1] - 2 * x[i] - 0.5, 2) / (i * pull);
        }
        for (int i = 1; i <= n; i += 2) {
            sum += Math.sin(2 * Math.PI * i * pull * (x[i - 1] - 1.5)) + 0.1 * y * y * y;
        }
        double t = Math.abs(4 * y - 0.5);
        return sum + (t <= 1 ? t * t / 2 : t - 0.5);
    }

    private static List<double[]> points(int count, int dimension) {
        Random random = new Random(1);
        return Stream.generate(() -> random.doubles(dimension, -3, 3).toArray())
                .limit(count)
                .toList();
    }

    private static void assertIsSampler(Objective objective, int n, double pull) {
        for (double[] x : points(50, n + 1)) {
            assertThat(objective.value(x)).isCloseTo(samplerFormula(x, pull), within(1e-11));
        }
    }

    @Test
    void strayCardsBeforeAPartsFirstSectionAreSkipped() throws Exception {
        String text = sampler()
                .replace("NAME          SAMPLER\n", "NAME          SAMPLER\n   Sizes\n")
                .replace(
                        "ELEMENTS      SAMPLER\n", "ELEMENTS      SAMPLER\n EV CUBE      U                        V\n");

        assertIsSampler(files.read(text).objective(), 3, 0.25);
        assertThat(warnings.messages()).singleElement().asString().contains("before the first section is skipped");
        assertThat(text).contains(" EV CUBE      U ");
    }

    @Test
    void aDefaultTypeNeedsNoCode() throws Exception {
        String text = SifFiles.data("VARIABLES; _X; GROUPS; N F X 1; GROUP TYPE; GV SQ T; GROUP USES; _'DEFAULT' SQ")
                + "GROUPS\nFREE FORMAT\nINDIVIDUALS; T SQ; F T*T\nENDATA\n";
        assertThat(files.value(text, 3)).isEqualTo(9);
    }

    @Test
    void readsTheFirstVectorsDropsFixedVariablesAndClipsTheStart() throws Exception {
        SifProblem problem = files.read(sampler());
        assertThat(problem.name()).isEqualTo("TRIAL");
        assertThat(problem.parameters()).containsExactly("N", "PULL");
        assertThat(problem.start()).containsExactly(-1, 1.5, 0.25, 0.75);
        assertThat(problem.bounds().lower())
                .containsExactly(-1, NEGATIVE_INFINITY, NEGATIVE_INFINITY, NEGATIVE_INFINITY);
        assertThat(problem.bounds().upper())
                .containsExactly(POSITIVE_INFINITY, POSITIVE_INFINITY, 0.25, POSITIVE_INFINITY);
        assertIsSampler(problem.objective(), 3, 0.25);
    }

    @Test
    void overridesOnlyMarkedParameters() throws Exception {
        SifProblem problem = files.read(sampler(), Map.of("N", "6", "PULL", "1.5d0", "2", "5", "ABSENT", "x"));
        assertIsSampler(problem.objective(), 6, 1.5);
    }

    @Test
    void threadsGetTheSameBitsAsOneThread() throws Exception {
        Objective objective = files.read(sampler()).objective();
        List<double[]> points = points(20_000, 4);
        assertThat(points.parallelStream().mapToDouble(objective::value).toArray())
                .isEqualTo(points.stream().mapToDouble(objective::value).toArray());
    }

    @Test
    void theObjectiveSurvivesSerialization() throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(files.read(sampler()).objective());
        }
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
            assertIsSampler((Objective) in.readObject(), 3, 0.25);
        }
    }

    @Test
    void theObjectiveRefusesAPointOfAnotherLength() throws Exception {
        Objective objective = files.read(sampler()).objective();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> objective.value(new double[5]))
                .withMessageContaining("4 free variables");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-16BE,false", "windows-1252,false"
    })
    void readsWhatWindowsSaves(String charset, boolean marked) throws Exception {
        String text = (marked ? "\uFEFF" : "") + ("* Moré\n" + sampler()).replace("\n", " \t\r\n");
        Path file = files.write(text.getBytes(Charset.forName(charset)));
        assertIsSampler(SifReader.read(file, Map.of()).objective(), 3, 0.25);
    }

    @ParameterizedTest
    @CsvSource({
        "'', 0, Infinity",
        "UP B X 2, 0, 2",
        "UP B X 0, -Infinity, 0",
        "MI B X, -Infinity, 0",
        "MI B X; UP B X 2, -Infinity, 2",
        "UP B X 2; MI B X, -Infinity, 2",
        "MI B 'DEFAULT', -Infinity, 0",
        "LO B 'DEFAULT' -1; UP B X 0, -1, 0",
        "LO B 'DEFAULT' -1; MI B X, -Infinity, Infinity",
        "UP B 'DEFAULT' 1; PL B X, 0, Infinity",
        "FX B 'DEFAULT' 1; FR B X, -Infinity, Infinity",
        "LO B X -1D20; UP B X 1D+30, -Infinity, Infinity",
    })
    void boundsFollowTheRulesOfMps(String cards, double lower, double upper) throws Exception {
        Bounds bounds =
                files.read(data("VARIABLES; _X; GROUPS; N F; BOUNDS; " + cards)).bounds();
        assertThat(new double[] {bounds.lower(0), bounds.upper(0)}).containsExactly(lower, upper);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "IS K 7 10; RI P K | 3",
                "IM K 7 -2; RI P K | -14",
                "ID K 2 -7; RI P K | -3",
                "I/ K 7_2; I* K K_7; I- K K_2; I+ K K_K; I= J K; RI P J | 38",
                "RE A_-2.9; IR K A; RI P K | -2",
                "RE A_4; RS A A 1; RD A A 6; RA A A 5; RM P A 0.5 | 1.5",
                "RE A_9; R( B SQRT_A; R/ C A_B; R- C C_A; R+ C C_B; R= P C | -3",
                "RF P LOG10 1.0+3 | 3",
                "AE A(7,,2)_5; R= P A7,2 | 5",
                "RE P_0; IE -2_-2; DO I 7_2; DI I -2; RI R I; R+ P P_R; OD I | 15",
                "RE P_1; DO I 7_2; RE P_2; ND | 1",
                "RE P_0; DO I 2_7; DO J I_7; RA P P 1; ND | 21",
                "RE P_0.12345678919999 | 0.1234567891",
            })
    void parametersAndLoopsCompute(String cards, double expected) throws Exception {
        String file = data("IE 2_2; IE 7_7; " + cards + "\nVARIABLES; _X; GROUPS; ZN F X_P");
        assertThat(files.value(file, 1)).isEqualTo(expected);
    }

    @Test
    void columnsMayFollowRowsThatCombineOthers() throws Exception {
        String file = data("ROWS; N A; N B; DN C A 10 B 100; COLUMNS; _X A 1 B 2; _Y B 3; _X A 1; RHS; _R A 4");
        assertThat(files.value(file, 1, 0)).isEqualTo((2 - 4) + 2 + (10 * 2 + 100 * 2));
        assertThat(files.value(file, 0, 1)).isEqualTo(-4 + 3 + 100 * 3);
    }

    @Test
    void aGroupsFirstCardSettlesItsKind() throws Exception {
        assertThat(files.value(data("VARIABLES; _X; GROUPS; N F X 1; E F X 2"), 1))
                .isEqualTo(3);
    }

    @Test
    void takesTheLibertiesThatPublishedFilesTake() throws Exception {
        String zCardWithoutParameter = "ZN F";
        String groupKindOnAConstantOfANamelessVector = "XN_F 2";
        String endOfNoLoop = "ND";
        String file = data("VARIABLES; _X; GROUPS; %s; CONSTANTS; %s; %s"
                .formatted(zCardWithoutParameter, groupKindOnAConstantOfANamelessVector, endOfNoLoop));
        assertThat(files.value(file, 1)).isEqualTo(-2);
    }

    @Test
    void aQuadraticNeedsNoGroupAndSumsRepeats() throws Exception {
        String file = data("VARIABLES; _X; _Y; HESSIAN; _X X 2 Y 3; _Y X 4");
        assertThat(files.value(file, 2, 5)).isEqualTo(2 * 2 + 7 * 2 * 5);
    }

    @Test
    void anElementMayBringANewVariableThatTakesTheDefaults() throws Exception {
        String file = SifFiles.element("", "F X*X")
                .replace("V E X_X", "V E X_NEW")
                .replace(
                        "ELEMENT TYPE", "BOUNDS; UP B 'DEFAULT' 9; START POINT; _S 'DEFAULT' 4; M S F 1; ELEMENT TYPE");
        SifProblem problem = files.read(file);
        assertThat(problem.start()).containsExactly(4, 4);
        assertThat(problem.bounds().upper()).containsExactly(9, 9);
        assertThat(problem.objective().value(new double[] {2, 3})).isEqualTo(9);
    }

    @Test
    void fixedFormatKeepsBlanksWithinNamesAndCutsNumbersAtTheirField() throws Exception {
        String file = """
                NAME
                FREE FORMAT
                GROUPS; N F $ a comment; N G
                FIXED FORMAT
                VARIABLES
                    A$ 1      F         0.1111111111999$ a comment
                    A$ 2      F                    2   F         1.0D+1 2
                ENDATA
                      what follows the last part is not read
                """;
        assertThat(files.value(file, 1, 0)).isEqualTo(0.1111111111);
        assertThat(files.value(file, 0, 1)).isEqualTo(12);
        assertThat(warnings.messages()).isEmpty();
    }

    @Test
    void warnsWhenAFieldCutsOffASignOrAnExponent() throws Exception {
        String file = """
                NAME
                 RE A                  -2.0
                VARIABLES
                    X
                GROUPS
                 N  F         X         1.0000000E+10
                ENDATA
                """;
        assertThat(files.value(file, 1)).isEqualTo(10);
        assertThat(warnings.messages())
                .satisfiesExactly(
                        sign -> assertThat(sign).endsWith("line 2: -2.0 does not fit its field, and is read as 2.0"),
                        exponent -> assertThat(exponent).contains("line 6: 1.0000000E+10 does not fit"));
    }
}

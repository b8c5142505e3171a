package dev.curvet.benchmarks.bench.sif;

import static dev.curvet.benchmarks.bench.sif.SifFiles.data;
import static dev.curvet.benchmarks.bench.sif.SifFiles.element;
import static dev.curvet.benchmarks.bench.sif.SifFiles.sampler;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SifRefusalTest {
    private static final String OBJECTIVE = "VARIABLES; _X; GROUPS; N F; ";

    private final SifFiles files;

    SifRefusalTest(@TempDir Path folder) {
        files = new SifFiles(folder);
    }

    private void assertRefused(String text, int line, String reason) {
        assertThatExceptionOfType(SifException.class)
                .isThrownBy(() -> files.read(text))
                .withMessageContaining(line > 0 ? "TRIAL.SIF, line " + line + ": " : "TRIAL.SIF: ")
                .withMessageContaining(reason);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "VARIABLES; _M 'MARKER' | needs 'INTORG' or 'INTEND'",
                "BOUNDS; LI B X 0.2; UI B X 0.8 | once both are whole",
                "RANGES; _R C 1 | group C is not defined",
                "N F Y 1 | variable Y is not defined",
                "N F X 1,5 | \"1,5\" is not a number",
                "N F X 1E999 | is not a number",
                "N F 'SCALE' 0 | cannot be zero",
                "Q F | code \"Q\"",
                "XN G(I) | integer parameter I is not defined",
                "ZN F X_P | real parameter P is not defined",
                "RE P | is missing",
                "RF P SQRT -1 | comes out as NaN",
                "IE K_0; ID J K 1 | divides by zero",
                "IE K_2000000000; I+ K K_K | overflows",
                "IE 1_1; DO I 1_1; BOUNDS; ND | no OD or ND",
                "IE 0_0; DO I 0_0; DI I 0; ND | increment is zero",
                "OD I | ends no loop",
                "BOUNDS; UP B X -1 | is above its upper bound",
                "ELEMENT USES; V E A_X | has no type",
                "ELEMENT TYPE; EV T A; ELEMENT USES; T E T; GROUP USES; E F E | has no F card",
                "GROUP USES; E F E | element E is not defined",
                "INDIVIDUALS | out of place",
            })
    void faultsInTheData(String cards, String reason) {
        assertRefused(data(OBJECTIVE + cards), 3, reason);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "F X+ | ends where a value",
                "F (X | ends where \")\"",
                "F X) | \")\" where an operator",
                "F X^2 | stray \"^\"",
                "F Y | Y is neither an argument",
                "F R | R is used before it has a value",
                "F BESSEL(X) | not an intrinsic",
                "F SIN(X,X) | cannot take 2",
                "F X.GT.0 | a logical value stands",
                "A R 1; I R R 2 | a number stands",
                "F X; A+ 1 | continues no card",
                "F X; F X | second F card",
                "R U X 1 | no internal variable U",
            })
    void faultsInAFunction(String cards, String reason) {
        assertRefused(element("R R", cards), 9, reason);
    }

    @Test
    void externalRoutines() {
        assertRefused(element("F BESSEL", "F BESSEL(X)"), 7, "BESSEL is an external routine");
    }

    @Test
    void aTypeWithoutAValue() {
        assertRefused(element("", "G X 1"), 8, "T has no F card");
    }

    @Test
    void argumentsLeftUnset() {
        assertRefused(element("", "F X").replace("EV T X", "EV T X_Y"), 3, "no value for the variable Y");
        assertRefused(element("", "F X").replace("EV T X", "EV T X; EP T P"), 3, "no value for the parameter P");
    }

    @Test
    void faultsOfLayout() {
        assertRefused("NAME\nVARIABLES\n\tX\nENDATA", 3, "a tab");
        assertRefused("NAME\n RE A                   \u22121.0\nENDATA", 2, "U+2212");
        assertRefused("NAME\nVARIABLE\nENDATA", 2, "not a section");
        assertRefused("NAME\nVARIABLES\n    X", 3, "without ENDATA");
        assertRefused("a,b\n1,2", 1, "starts with NAME");
        assertRefused("", 0, "no NAME card");
        assertRefused("PK\3\4\0\0", 0, "not text");
    }

    @Test
    void nothingToMinimize() {
        assertRefused(data("VARIABLES; _X"), 0, "no objective");
        assertRefused(data(OBJECTIVE + "BOUNDS; FX B X 1"), 0, "no free variable");
    }

    @ParameterizedTest
    @CsvSource({"N, 2.5, needs a 32-bit integer", "N, ten, is not a number", "PULL, '', is not a number"})
    void badOverrides(String name, String value, String reason) {
        assertThatExceptionOfType(SifException.class)
                .isThrownBy(() -> files.read(sampler(), Map.of(name, value)))
                .withMessageContaining(name)
                .withMessageContaining(reason);
    }

    @Test
    void missingFile() {
        assertThatExceptionOfType(SifException.class)
                .isThrownBy(() -> SifReader.read(files.folder().resolve("ABSENT.SIF"), Map.of()))
                .withMessageEndingWith("ABSENT.SIF: no such file");
    }

    @Test
    void limits() {
        String numbers = "IE 1_1; IE N_200000; IE HUGE_2000000000; ";
        assertRefused(data(numbers + "DO I 1_HUGE; ND"), 3, "10000000 loop turns");
        assertRefused(data(numbers + "DO I 1_N; DO J 1_N; ND"), 3, "10000000 loop turns");
        assertRefused(data(numbers + "DO I 1_1; ".repeat(9) + "ND"), 3, "8 nested loops");
        assertRefused(data(numbers + "VARIABLES; DO I 1_N; X X(I); ND"), 3, "100000 variables");
        assertRefused(
                data("IE 1_1; IE N_2300; VARIABLES; DO I 1_N; X X(I); ND; GROUPS; DO I 1_N; XG C(I); ND"),
                0,
                "5000000 linear");
        assertRefused(data(OBJECTIVE + "N F X 1; " + "DN F F 1 F 1; ".repeat(40)), 3, "2000000 groups");
        assertRefused(element("", "F " + "(".repeat(101) + "X" + ")".repeat(101)), 9, "100 levels");
        assertRefused(element("", "F " + "-".repeat(101) + "X"), 9, "100 levels");
        assertRefused(element("", "F X" + "+X".repeat(2000)), 9, "4000 characters");
        assertRefused("*".repeat(Budget.MAX_BYTES + 1), 0, "bytes");
    }
}

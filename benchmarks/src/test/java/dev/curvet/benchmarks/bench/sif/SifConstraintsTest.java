package dev.curvet.benchmarks.bench.sif;

import static dev.curvet.benchmarks.bench.sif.SifFiles.data;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SifConstraintsTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final String SQUARE = "ELEMENT TYPE; EV T A; ELEMENT USES; T S T; V S A_X; GROUP USES; E C S";
    private static final String FUNCTIONS = "ELEMENTS\nFREE FORMAT\nINDIVIDUALS; T T; F A*A\nENDATA\n";

    @RegisterExtension
    final SifWarnings warnings = new SifWarnings();

    private final SifFiles files;

    SifConstraintsTest(@TempDir Path folder) {
        files = new SifFiles(folder);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            E C X 1 | | 3 | 3
            G C X 1 | | 3 | Infinity
            L C X 1 | | -Infinity | 3
            G C X 1 | _R C -2 | 3 | 5
            L C X 1 | _R C 2 | 1 | 3
            L C X 1 | _R C -2; _OTHER C 9 | 1 | 3
            G C X 1 | _R 'DEFAULT' 4 | 3 | 7
            G C X 1 | _R 'DEFAULT' 4; _R C 1E20 | 3 | Infinity
            E C X 1 | _R 'DEFAULT' 4 | 3 | 3
            G C X 1 | RE P_6; Z R C_P | 3 | 9
            L C; G C X 1 | | -Infinity | 3
            """)
    void aGroupsKindAndRangeGiveItsSides(String group, String ranges, double lower, double upper) throws Exception {
        SifProblem problem = files.read(data("VARIABLES; _X; GROUPS; N F X 1; " + group
                + "; CONSTANTS; _B C 3; RANGES; " + Objects.toString(ranges, "")));

        assertThat(problem.rows()).isDeepEqualTo(new double[][] {{1}});
        assertThat(problem.rowSides().lower()).containsExactly(lower);
        assertThat(problem.rowSides().upper()).containsExactly(upper);
        assertThat(problem.outputs().values(new double[] {5})).containsExactly(5);
        assertThat(warnings.messages()).isEmpty();
    }

    @Test
    void aRowTakesItsGroupsScaleAloneAndMovesFixedVariablesToItsSide() throws Exception {
        SifProblem problem =
                files.read(data("VARIABLES; _X 'SCALE' 4; _W; _Y; GROUPS; N F X 1; G C X 8 Y 6; G C W 10 Y 2;"
                        + " G C 'SCALE' 2; CONSTANTS; _B C 4; BOUNDS; FX B W 3"));

        assertThat(problem.rows()).isDeepEqualTo(new double[][] {{4, 4}});
        assertThat(problem.rowSides().lower()).containsExactly((4 - 10 * 3) / 2.0);
    }

    @Test
    void aGroupWithAnElementFollowsTheObjectiveAmongTheOutputs() throws Exception {
        SifProblem problem = files.read(
                data("VARIABLES; _X; GROUPS; L C X 1 'SCALE' 2; G D X 1; N F X 7; CONSTANTS; _B C 2; " + SQUARE)
                        + FUNCTIONS);

        assertThat(problem.outputs().values(new double[] {3})).containsExactly(21, (3 + 9 - 2) / 2.0);
        assertThat(problem.outputSides().lower()).containsExactly(-INFINITY);
        assertThat(problem.outputSides().upper()).containsExactly(0);
        assertThat(problem.rowSides().upper()).containsExactly(INFINITY);
    }

    @Test
    void equalitiesWithoutAnObjectiveAreResidualsAndInequalitiesAreNot() throws Exception {
        String equations = data("VARIABLES; _X; GROUPS; N F; E D X 2; E C; CONSTANTS; _B C 2; " + SQUARE) + FUNCTIONS;
        SifProblem fit = files.read(equations);
        SifProblem feasibility = files.read(equations.replace("E D", "G D"));

        assertThat(fit.isFit()).isTrue();
        assertThat(fit.outputs().values(new double[] {3})).containsExactly(6, 7);
        assertThat(fit.rows()).isEmpty();
        assertThat(feasibility.isFit()).isFalse();
        assertThat(feasibility.outputs().values(new double[] {3})).containsExactly(0, 7);
    }

    @Test
    void qmatrixIsTheQuadraticSectionAndAGroupMayBeNamedInteger() throws Exception {
        assertThat(files.value(data("GROUPS; N INTEGER; VARIABLES; _X INTEGER 1; _Y; QMATRIX; _X X 2 Y 3"), 2, 5))
                .isEqualTo(2 + 4 + 30);
    }

    @Test
    void whatTheFormatDropsIsToldOnce() throws Exception {
        String file =
                data("IE 1_1; IE 2_2; VARIABLES; DO I 1_2; X X(I)A; ND; GROUPS; N F X2 1; E C X1 1; RANGES; _R C 1");

        assertThat(files.value(file, 3, 4)).isEqualTo(4);
        assertThat(warnings.messages())
                .satisfiesExactly(
                        bracket ->
                                assertThat(bracket).contains("line 3: in X(I)A, what follows the bracket is dropped"),
                        range -> assertThat(range).contains("that of C is ignored"));
    }
}

package dev.curvet.benchmarks.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.benchmarks.cli.Main;
import dev.curvet.benchmarks.io.CsvTable;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccuracyCommandTest {
    /** The function (x + 2y)^2, whose Hessian is [[2, 4], [4, 8]]. */
    private static final String RIDGE = """
            NAME          RIDGE
            VARIABLES
                X
                Y
            GROUPS
             N  G         X         1.0            Y         2.0
            BOUNDS
             FR RIDGE     'DEFAULT'
            GROUP TYPE
             GV SQUARE    T
            GROUP USES
             T  G         SQUARE
            ENDATA
            GROUPS        RIDGE
            INDIVIDUALS
             T  SQUARE
             F                      T * T
            ENDATA
            """;

    @TempDir
    Path folder;

    private final StringWriter printed = new StringWriter();

    @Test
    void thePlotShowsOrdersOneAndTwoBelowTheBounds() throws IOException {
        assertThat(run("--out", folder)).isZero();
        assertThat(figure("GSH (\\d\\.\\d+),")).isCloseTo(1, within(0.05));
        assertThat(figure("GCSH (\\d\\.\\d+)\\.")).isCloseTo(2, within(0.05));
        assertThat(folder.resolve("accuracy.svg")).content().contains("fitted slope", "GCSH bound");
        for (String kind : List.of("GSH", "GCSH")) {
            List<Double> errors = series(kind + ",");
            List<Double> bounds = series(kind + " bound");
            assertThat(errors).hasSizeGreaterThan(5);
            for (int i = 0; i < errors.size(); i++) {
                assertThat(errors.get(i)).isLessThan(bounds.get(i));
            }
        }
    }

    @Test
    void aRightHessianPassesAndAMissingProblemIsSkipped() throws IOException {
        assertThat(compare("ridge,1,1,2|RIDGE,1,2,4|RIDGE,2,2,8|ABSENT,1,1,1")).isZero();
        assertThat(printed.toString()).contains("at most 1e-8: 1 of 1", "skipped ABSENT");
        assertThat(CsvTable.read(folder.resolve("errors.csv"), "error")
                        .rows()
                        .get(0)
                        .number("error"))
                .isLessThan(1e-9);
    }

    @Test
    void aWrongHessianFails() throws IOException {
        assertThat(compare("RIDGE,1,1,2|RIDGE,2,2,8")).isZero();
        assertThat(printed.toString()).contains("at most 1e-6: 0 of 1", "not covered");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "RIDGE,0,1,2; line 2: i and j count from 1",
                "RIDGE,1,1,2|RIDGE,3,1,2; line 3: RIDGE has 2 free variables",
                "RIDGE,2,1,4|RIDGE,1,2,5; line 3: entry 1, 2 of RIDGE was given before",
                "RIDGE,1,1,NaN; line 2: value is NaN",
                "OTHER,1,1,2; no problem can be compared",
                "|; has no rows"
            })
    void aFaultyFileIsRefusedWithItsLine(String rows, String message) throws IOException {
        assertThat(compare(rows)).isEqualTo(2);
        assertThat(printed.toString()).contains(message);
    }

    @Test
    void theTwoOptionsGoTogether() {
        assertThat(run("--sif", folder)).isEqualTo(2);
        assertThat(printed.toString()).contains("--exact is missing");
    }

    @Test
    @EnabledIfSystemProperty(named = "curvet.reference", matches = ".+")
    void theCutestHessiansAreAccurateCheapAndCovered() {
        Path suite = Path.of(System.getProperty("curvet.reference"), "cutest-free");
        assertThat(run("--sif", suite.resolve("sif"), "--exact", suite.resolve("hessians.csv")))
                .isZero();
        assertThat(figure("1e-8: (\\d+) of 85")).isGreaterThanOrEqualTo(81);
        assertThat(figure("covers the error: +(\\d+)")).isGreaterThanOrEqualTo(81);
        assertThat(figure("median evaluations: +([\\d.]+)")).isLessThanOrEqualTo(5);
    }

    private int compare(String rows) throws IOException {
        Files.writeString(folder.resolve("RIDGE.SIF"), RIDGE);
        Path exact = Files.writeString(folder.resolve("exact.csv"), "problem,i,j,value\n" + rows.replace('|', '\n'));
        return run("--sif", folder, "--exact", exact, "--out", folder);
    }

    private int run(Object... options) {
        String[] arguments = Stream.concat(
                        Stream.of("accuracy"), Stream.of(options).map(String::valueOf))
                .toArray(String[]::new);
        return Main.execute(new PrintWriter(printed), new PrintWriter(printed), arguments);
    }

    private double figure(String pattern) {
        Matcher matcher = Pattern.compile(pattern).matcher(printed.toString());
        assertThat(matcher.find()).as("%s in %s", pattern, printed).isTrue();
        return Double.parseDouble(matcher.group(1));
    }

    /** A series' values at the radii that rounding does not reach. */
    private List<Double> series(String name) throws IOException {
        return CsvTable.read(folder.resolve("accuracy.csv"), "series", "radius").rows().stream()
                .filter(row -> row.text("series").startsWith(name) && row.number("radius") >= 1e-3)
                .map(row -> row.number("error in the spectral norm"))
                .toList();
    }
}

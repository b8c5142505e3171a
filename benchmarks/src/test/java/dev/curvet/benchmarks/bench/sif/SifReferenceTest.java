package dev.curvet.benchmarks.bench.sif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.bench.problems.Reference;
import dev.curvet.benchmarks.io.CsvTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Compares CUTEst files with the values that their Python translations in S2MPJ give. */
@EnabledIfSystemProperty(named = "curvet.reference", matches = ".+")
class SifReferenceTest {
    private static final double TOLERANCE = 1e-9;

    @TestFactory
    List<DynamicTest> everyFileMatchesItsRecordedValues() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (String suite : List.of("free", "bounded", "equations", "linear", "nonlinear")) {
            Path folder = Path.of(System.getProperty("curvet.reference"), "cutest-" + suite);
            List<CsvTable.Row> rows =
                    CsvTable.read(folder.resolve("problems.csv"), "problem").rows();
            assertThat(rows).isNotEmpty();
            rows.forEach(row -> tests.add(DynamicTest.dynamicTest(row.text("problem"), () -> check(folder, row))));
        }
        return tests;
    }

    private static void check(Path folder, CsvTable.Row row) throws SifException {
        String name = row.text("problem");
        TestProblem problem = dev.curvet.benchmarks.bench.catalog.SifFiles.asTestProblem(
                SifReader.read(folder.resolve("sif").resolve(name + ".SIF"), Map.of()));
        assertThat(problem.name()).isEqualTo(name);
        assertThat(problem.start()).as(name).hasSize(row.integer("n"));
        if (name.equals("HAIFAS")) {
            // S2MPJ gives the elements of all nine constraints to the first, so its values are of another problem.
            assertThat(problem.constraints().blackBoxCount()).isEqualTo(9);
            return;
        }
        assertThat(problem.isFit()).as(name).isEqualTo(row.has("m"));
        assertThat(problem.constraints().linearCount()).as(name).isEqualTo(count(row, "linear"));
        assertThat(problem.outputs().values(problem.start()))
                .as(name)
                .hasSize(row.has("m") ? row.integer("m") : 1 + count(row, "nonlinear"));
        assertValues(problem, problem.start(), row, "start");
        assertValues(problem, Reference.probe(problem), row, "probe");
    }

    private static int count(CsvTable.Row row, String column) {
        return row.has(column) ? row.integer(column) : 0;
    }

    private static void assertValues(TestProblem problem, double[] x, CsvTable.Row row, String place) {
        double value = row.number("f_" + place);
        double violation = row.has("linear") ? row.number("violation_" + place) : 0;
        assertThat(problem.objective().value(x))
                .as(problem.name())
                .isCloseTo(value, within(TOLERANCE * Math.abs(value)));
        assertThat(problem.violation(x, problem.outputs().values(x)))
                .as(problem.name())
                .isCloseTo(violation, within(TOLERANCE * (1 + violation)));
    }
}

package dev.curvet.benchmarks.sif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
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
        for (String suite : List.of("cutest-free", "cutest-bounded")) {
            Path folder = Path.of(System.getProperty("curvet.reference"), suite);
            List<String> rows = Files.readAllLines(folder.resolve("problems.csv"));
            assertThat(rows).hasSizeGreaterThan(1).first().asString().startsWith("problem,n,f_start,f_probe");
            for (String row : rows.subList(1, rows.size())) {
                String[] cells = row.split(",", -1);
                tests.add(DynamicTest.dynamicTest(cells[0], () -> check(folder, cells)));
            }
        }
        return tests;
    }

    private static void check(Path folder, String[] cells) throws SifException {
        SifProblem problem = SifReader.read(folder.resolve("sif").resolve(cells[0] + ".SIF"), Map.of());
        assertThat(problem.name()).isEqualTo(cells[0]);
        assertThat(problem.start()).as(cells[0]).hasSize(Integer.parseInt(cells[1]));
        assertValue(problem, problem.start(), Double.parseDouble(cells[2]));
        assertValue(problem, probe(problem), Double.parseDouble(cells[3]));
    }

    private static double[] probe(SifProblem problem) {
        double[] x = problem.start();
        for (int i = 0; i < x.length; i++) {
            x[i] += 0.01 * (x[i] == 0 ? 1 : Math.abs(x[i])) * Math.sin(i + 1);
        }
        return problem.bounds().clip(x);
    }

    private static void assertValue(SifProblem problem, double[] x, double expected) {
        assertThat(problem.objective().value(x))
                .as(problem.name())
                .isCloseTo(expected, within(TOLERANCE * Math.abs(expected)));
    }
}

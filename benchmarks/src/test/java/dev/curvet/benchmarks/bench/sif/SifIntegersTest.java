package dev.curvet.benchmarks.bench.sif;

import static dev.curvet.benchmarks.bench.sif.SifFiles.data;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SifIntegersTest {
    private final SifFiles files;

    SifIntegersTest(@TempDir Path folder) {
        files = new SifFiles(folder);
    }

    @Test
    void marksInTheVariablesCountAmongTheFreeOnes() throws Exception {
        SifProblem problem = files.read(data("VARIABLES; _P INTEGER; _X; _K 'INTEGER'; _B ZERO-ONE; _C 'ZERO-ONE';"
                + " GROUPS; N F X 1 P 10; BOUNDS; LO S P 1.5; UP S P 2.5; LO S K -2.5; UP S K 7.9; FR S C"));

        assertThat(problem.integers()).containsExactly(1, 2, 3);
        assertThat(problem.bounds().lower()).containsExactly(0, -2, 0, 0);
        assertThat(problem.bounds().upper()).containsExactly(POSITIVE_INFINITY, 7, 1, 1);
        assertThat(problem.objective().value(new double[4])).isEqualTo(20);
    }

    @Test
    void theMarkersAndBoundsOfMps() throws Exception {
        SifProblem problem =
                files.read(data("GROUPS; N F; VARIABLES; _M 'MARKER'_'INTORG'; _K F 1; _M 'MARKER'_'INTEND';"
                        + " _X F 1; _B F 1; _L F 1; BOUNDS; BV S B; LI S L 2; UI S L 5"));

        assertThat(problem.integers()).containsExactly(0, 2, 3);
        assertThat(problem.bounds().lower()).containsExactly(0, 0, 0, 2);
        assertThat(problem.bounds().upper()).containsExactly(POSITIVE_INFINITY, POSITIVE_INFINITY, 1, 5);
    }
}

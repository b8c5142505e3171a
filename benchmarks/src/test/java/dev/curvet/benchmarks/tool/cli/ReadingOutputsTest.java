package dev.curvet.benchmarks.tool.cli;

import static dev.curvet.benchmarks.tool.cli.Workspace.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.benchmarks.cli.Call;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the command line makes of a program's first calls. */
@DisabledOnOs(OS.WINDOWS)
class ReadingOutputsTest {
    private Workspace bench;

    @BeforeEach
    void makeAFolder(@TempDir Path folder) {
        bench = new Workspace(folder);
    }

    private double[] point(String command) {
        return numbers(bench.succeed(command.replace(" -- ", " --json - -- ")).out(), "point");
    }

    @Test
    void constraintsAreMatchedByName() throws IOException {
        bench.script("beam", "echo mass=1 stress=5 sag=200");
        String run = "minimize --start 1 --max-evaluations 1 --journal @/run.csv --constraint ";
        Call call = bench.call(run + "sag<=10 --constraint stress<=250 -- @/beam");
        assertThat(call.status()).isOne();
        assertThat(call.out()).containsPattern("sag<=10 +200 .*missed");
        bench.refuse(run + "stress<=250 --constraint sag<=10 -- @/beam", "is of another command");
    }

    @Test
    void aJournalWithoutTheNamesGoesOnOnlyIfTheyChangeNoOrder() throws IOException {
        bench.script("beam", "echo mass=$(q) stress=-5 sag=-1");
        String run = "minimize --start 0,0 --journal @/run.csv --max-evaluations ";
        bench.succeed(run + "2 --nonpositive 2 -- @/beam");
        assertThat(bench.succeed(run + "2 --constraint sag<=0 --constraint stress<=0 -- @/beam")
                        .err())
                .contains("not matched by name");
        bench.refuse(run + "4 --constraint sag<=0 --constraint stress<=0 -- @/beam", "in the order printed");
        assertThat(bench.succeed(run + "4 --constraint stress<=0 --constraint sag<=0 -- @/beam")
                        .out())
                .contains("4, 2 from the journal");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fit      | calc 'x - 1'; calc 'y - 2'           |              | 1 | --all-lines
            minimize | read -r x y <$1; q; echo 0.25        | --point-file | 1 | --first-line
            minimize | q; echo done                         |              | 4 | --first-line
            minimize | echo loss: $(q); echo time: 0.5 s    | --exceptions-as-failures | 1 | --objective loss
            """)
    void aMisreadingCostsFewCallsAndNamesItsMend(String command, String body, String options, int calls, String mend)
            throws IOException {
        bench.script("sim", "echo >>@/calls; " + body);
        String run = command + " --start 0,0 --journal @/run.csv " + (options == null ? "" : options + " ");
        bench.refuse(run + "-- @/sim", mend.split(" ", 2)[0], "stdout| ");
        assertThat(bench.read("calls")).hasSize(calls);
        assertThat(point(run + mend + " -- @/sim")).containsExactly(new double[] {1, 2}, within(1e-6));
    }

    @Test
    void aProgramThatFailsInWordsAtItsStartStillRuns() throws IOException {
        bench.script("sim", "if [ $x = 0.0 ]; then echo diverged; else q; fi");
        assertThat(point("minimize --start 0,0 -- @/sim")).containsExactly(new double[] {1, 2}, within(1e-6));
    }

    @Test
    void anOutputFileThatCannotBeReadIsShown() throws IOException {
        bench.script("sim", "echo the drag is 3.2 >out");
        bench.refuse(
                "minimize --start 0,0 --output-file out --folders @/calls -- @/sim",
                "out| the drag is 3.2",
                "--output-pattern");
    }

    /** The least distance from (1, 2) with x + y at most 2 is at (0.5, 1.5). */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --nomad --nonpositive 2          | echo $(q) $(calc 'x + y - 2') -INF - NaN; echo 0.25
            --nomad CNT_EVAL,PB,OBJ,EB,-     | echo 1 $(calc 'x + y - 2') $(q) $(calc '(x > 2 ? \\"inf\\" : -1)') text; echo done
            --nomad OBJ,PB --output-file {point-file}.output --folders @/calls | echo log; echo $(q) $(calc 'x + y - 2') >$1.output
            """)
    void aNomadBlackBoxRunsUnchanged(String options, String body) throws IOException {
        bench.script("bb", "read -r x y <\"$1\"; " + body.replace("\\\"", "\""));
        assertThat(point("minimize --start 1.9,0 " + options + " -- @/bb"))
                .containsExactly(new double[] {0.5, 1.5}, within(1e-5));
    }

    @Test
    void aPersistentProgramIsStartedOnceForEachWorkerAndResumes() throws IOException {
        bench.script("sim", "echo >>@/starts; while read -r x y; do echo sum=$(calc 'x + y') f=$(q); done");
        String run = "minimize --start 0,0 --persistent --workers 2 --constraint sum<=2 --journal @/run.csv ";
        bench.succeed(run + "--max-evaluations 6 -- @/sim");
        assertThat(point(run + "-- @/sim")).containsExactly(new double[] {0.5, 1.5}, within(1e-5));
        assertThat(bench.read("starts")).hasSizeBetween(2, 4);
    }
}

package dev.curvet.benchmarks.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.benchmarks.cli.Call;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;

/** The bare loop and the table of iterations, from the command line. */
class IterationsTest {
    @Test
    void onlyTheFullLoopChecks(@TempDir Path folder) throws IOException {
        Call.succeeding(folder, "solve mw07 --solver curvet-gsh --iterations @/full.csv");
        Call bare = Call.succeeding(folder, "solve mw07 --solver curvet-gsh-bare --iterations @/new/bare.csv");
        assertThat(bare.out()).contains("STALLED", "bare loop");
        assertThat(Files.readString(folder.resolve("full.csv"))).contains(",check,gsh,");
        List<String> lines = Files.readAllLines(folder.resolve("new/bare.csv"));
        assertThat(lines.get(0)).isEqualTo("iteration,evaluations,phase,model,radius,ratio,value");
        assertThat(lines.subList(1, lines.size()))
                .hasSizeGreaterThan(10)
                .allMatch(
                        line -> line.matches(
                                "\\d+,\\d+,(step,gsh,[-.E\\d]+,[-.E\\d]+|(descend|no-step|repair|resize|end),gsh,[-.E\\d]+,),[-.E\\d]+"));
        assertThat(LoggerFactory.getLogger("dev.curvet.optimizer.Iterations").isDebugEnabled())
                .isFalse();
    }

    @Test
    void aFitTakesTheFlagUnlessAnotherMovesTheSearch(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("line.csv"), "x,y\n1,2.1\n2,3.9\n3,6.2\n4,7.8\n");
        String fit = "fit --data @/line.csv --formula y=a*x+b --bare-loop";
        assertThat(Call.of(folder, fit).out()).contains("bare loop");
        Call refused = Call.of(folder, fit + " --curvature");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("--bare-loop cannot be combined with --curvature");
    }

    @ParameterizedTest
    @CsvSource({
        "solve mw07 --solver commons-bobyqa --iterations @/a.csv, solvers only",
        "solve mw07 --iterations @, not a regular file"
    })
    void mistakesAreRefusedBeforeTheRun(String words, String message, @TempDir Path folder) {
        Call call = Call.of(folder, words);
        assertThat(call.status()).isEqualTo(2);
        assertThat(call.err()).contains("--iterations", message);
        assertThat(call.out()).isEmpty();
    }
}

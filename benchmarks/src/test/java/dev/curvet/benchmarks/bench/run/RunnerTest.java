package dev.curvet.benchmarks.bench.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.curvet.benchmarks.Solver;
import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.bench.problems.Disturbance;
import dev.curvet.benchmarks.bench.problems.Instance;
import dev.curvet.benchmarks.bench.profile.Comparison;
import dev.curvet.benchmarks.bench.report.Lineup;
import dev.curvet.benchmarks.bench.report.Summary;
import dev.curvet.benchmarks.bench.results.History;
import dev.curvet.benchmarks.bench.results.Merger;
import dev.curvet.benchmarks.bench.results.ResultFolder;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunnerTest {
    private final AtomicInteger trialsRun = new AtomicInteger();

    private final Solver walker = new Script("walker", trial -> {
        trialsRun.incrementAndGet();
        IntStream.range(0, 4).forEach(i -> trial.value(new double[] {3.5 - i}));
    });

    @TempDir
    Path out;

    private List<History> run(Solver... solvers) throws IOException, InterruptedException {
        List<Instance> instances = Stream.of("a", "b, \"c\"")
                .map(name -> new Instance("s", TestProblem.of(name, x -> x[0], new double[] {3.5}), Disturbance.NONE))
                .toList();
        Experiment experiment = new Experiment(
                List.of(solvers), instances, 1, new Rules(1, 9, 60), "options", "command", skipped -> {});
        return new Runner(out, false, 1, new PrintWriter(new StringWriter())).run(experiment);
    }

    @Test
    void aLostTrialIsUnsolvedAndHarmsNoOther() throws Exception {
        List<History> histories = run(walker, new Script("thrower", trial -> {
            trial.value(new double[] {-9});
            throw new IllegalStateException("no");
        }));
        assertThat(histories)
                .extracting(history -> history.improvements().size())
                .containsExactly(0, 0, 4, 4);
        assertThat(histories.get(0).account().orElseThrow().best()).isEqualTo(-9);
        assertThat(Merger.merge(List.of(out), Optional.empty(), note -> {})).isEqualTo(histories);
        StringWriter summary = new StringWriter();
        Summary.print(Lineup.of(Comparison.of(histories).get(0)), new PrintWriter(summary));
        assertThat(summary.toString()).contains("thrower threw in 2 trials", "IllegalStateException: no");
    }

    @Test
    void aCrashAtAnyPointOfTheLastTrialsWritingCostsThatTrialAlone() throws Exception {
        run(walker);
        String improvements = Files.readString(out.resolve("histories.csv"));
        String runs = Files.readString(out.resolve("runs.csv"));
        int lastRun = runs.indexOf("1,walker,\"b");
        for (int end = improvements.indexOf("walker,\"b"); end < improvements.length(); end += 7) {
            assertResumes(improvements.substring(0, end), runs.substring(0, lastRun), improvements);
        }
        for (int end = runs.length() - 1; end >= lastRun; end -= 7) {
            assertResumes(improvements, runs.substring(0, end), improvements);
        }
    }

    private void assertResumes(String improvements, String runs, String whole) throws Exception {
        Files.writeString(out.resolve("histories.csv"), improvements);
        Files.writeString(out.resolve("runs.csv"), runs);
        Files.createFile(out.resolve(".unfinished"));
        trialsRun.set(0);
        run(walker);
        assertThat(trialsRun).hasValue(1);
        assertThat(out.resolve("histories.csv")).hasContent(whole);
    }

    @Test
    void resultsOfOtherCodeAreRunAgainAndKeptAside() throws Exception {
        run(walker);
        Path runs = out.resolve("runs.csv");
        String old = Files.readString(runs).replace(Fingerprint.of(Script.class), "old");
        Files.writeString(runs, old);
        run(walker);
        assertThat(trialsRun).hasValue(4);
        assertThat(out.resolve("replaced/runs.csv")).hasContent(old);
    }

    @Test
    void aSecondWriterAndForeignFilesAreRefused() throws Exception {
        ResultFolder first = ResultFolder.lock(out);
        assertThatThrownBy(() -> run(walker)).hasMessageContaining("another run");
        first.close();
        Files.writeString(out.resolve("histories.csv"), "mine");
        assertThatThrownBy(() -> run(walker)).hasMessageContaining("no run wrote here");
        assertThat(out.resolve("histories.csv")).hasContent("mine");
    }
}

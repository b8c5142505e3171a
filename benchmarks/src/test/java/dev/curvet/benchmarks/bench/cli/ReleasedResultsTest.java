package dev.curvet.benchmarks.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.benchmarks.bench.results.History;
import dev.curvet.benchmarks.bench.results.Merger;
import dev.curvet.benchmarks.bench.results.TrialId;
import dev.curvet.benchmarks.bench.results.TrialRecord;
import dev.curvet.benchmarks.cli.Call;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A folder that release 0.1.0 wrote: two solvers, two problems and two seeds, in rounds of 2, with failing calls. */
class ReleasedResultsTest {
    private static final Path FOLDER =
            Path.of("src/test/resources/dev/curvet/benchmarks/bench/results/written-by-0.1.0");

    @Test
    void everyRowIsRead() throws IOException {
        List<History> histories = Merger.merge(List.of(FOLDER), Optional.empty(), note -> {});

        assertThat(histories.stream().map(ReleasedResultsTest::runRow))
                .hasSize(8)
                .containsExactlyInAnyOrderElementsOf(rows("runs.csv"));
        assertThat(histories.stream().flatMap(ReleasedResultsTest::historyRows))
                .hasSize(109)
                .containsExactlyInAnyOrderElementsOf(rows("histories.csv"));
    }

    @Test
    void theReportGivesTheCostsThatTheReleasePrinted(@TempDir Path out) {
        Call report = Call.succeeding(out, "report " + FOLDER + " --out @");

        assertThat(report.out())
                .containsPattern("curvet \\(q = 2\\) +4\\.9 +1\\.00")
                .containsPattern("commons-bobyqa \\(q = 2\\) +200\\.0 +40\\.88");
        assertThat(out.resolve("report.html")).isNotEmptyFile();
    }

    private static String runRow(History history) {
        TrialId id = history.id();
        TrialRecord account = history.account().orElseThrow();
        return row(
                1,
                id.contender().solver(),
                id.problem().name(),
                id.problem().dimension(),
                id.seed(),
                id.contender().batch(),
                id.problem().suite(),
                account.outcome().label(),
                account.spending().evaluations(),
                account.spending().rounds(),
                account.spending().outside(),
                history.improvements().size(),
                account.best(),
                account.setting().startValue(),
                account.setting().referenceValue(),
                account.spending().seconds(),
                account.setting().version(),
                account.setting().build(),
                account.setting().options(),
                account.setting().timeout(),
                account.message());
    }

    private static Stream<String> historyRows(History history) {
        TrialId id = history.id();
        return history.improvements().stream()
                .map(step -> row(
                        id.contender().solver(),
                        id.problem().name(),
                        id.problem().dimension(),
                        step.evaluation(),
                        step.best(),
                        id.seed(),
                        step.round(),
                        id.contender().batch(),
                        id.problem().suite()));
    }

    private static String row(Object... cells) {
        return Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(","));
    }

    private static List<String> rows(String name) throws IOException {
        return Files.readAllLines(FOLDER.resolve(name)).stream().skip(1).toList();
    }
}

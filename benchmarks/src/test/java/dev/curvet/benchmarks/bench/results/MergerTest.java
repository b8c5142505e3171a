package dev.curvet.benchmarks.bench.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MergerTest {
    private static final Path VERSION_1 = Path.of("src/test/resources/dev/curvet/benchmarks/bench/results/version-1");
    private static final String HEADER = "solver,problem,n,evaluation,best\n";

    private final Set<String> notes = new LinkedHashSet<>();

    @TempDir
    Path folder;

    private List<History> merge(Path... paths) throws IOException {
        return Merger.merge(List.of(paths), Optional.empty(), notes::add);
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static List<String> suites(List<History> histories) {
        return histories.stream().map(history -> history.id().problem().suite()).toList();
    }

    @Test
    void version1StaysReadable() throws IOException {
        Setting setting = new Setting(
                "0.1.0",
                "c1",
                "run --suite more-wild-box --batch 2 --budget 200",
                60,
                24.2,
                0.0169,
                0,
                Provenance.UNKNOWN);
        ProblemId problem = new ProblemId("more-wild-box", "mw07", 2);
        assertThat(merge(VERSION_1))
                .containsExactly(
                        new History(
                                new TrialId(new Contender("=odd", 2, false), problem, "1"),
                                List.of(),
                                Optional.of(new TrialRecord(
                                        setting,
                                        Outcome.THREW,
                                        "java.lang.Error: a, b",
                                        new ResourcesUsed(1, 1, 0, 0.5),
                                        24.2,
                                        0))),
                        new History(
                                new TrialId(new Contender("plain", 2, false), problem, "3"),
                                List.of(new Improvement(1, 1, 24.2), new Improvement(6, 3, 4.5)),
                                Optional.of(new TrialRecord(
                                        setting, Outcome.FINISHED, "", new ResourcesUsed(8, 4, 1, 0.25), 4.5, 0))));
    }

    @Test
    void version2StaysReadable() throws IOException {
        List<History> histories = merge(VERSION_1.resolveSibling("version-2"));
        Provenance provenance =
                new Provenance("2026-12-20", "17.0.15", "curvet run --suite discs --solvers plain,blind", "a search");
        Setting setting =
                new Setting("0.2.0", "c1", "run --suite discs --batch 1 --budget 100", 60, 4, -2, 1, provenance);

        assertThat(histories).extracting(History::isSkipped).containsExactly(false, true);
        assertThat(histories.get(0).account())
                .contains(new TrialRecord(setting, Outcome.FINISHED, "", new ResourcesUsed(8, 8, 0, 0.25), -1.5, 0));
        assertThat(histories.get(0).improvements())
                .containsExactly(
                        new Improvement(1, 1, 4, 6), new Improvement(3, 3, -3, 2.5), new Improvement(7, 7, -1.5, 0));
    }

    @Test
    void aConstrainedProblemIsNotJudgedWithoutViolations() throws IOException {
        Path bare = file("a.csv", HEADER + "x,BT1,2,1,-99\n");

        assertThatThrownBy(() -> merge(bare)).hasMessageContaining("BT1 of cutest-nonlinear has constraints");
    }

    @Test
    void theFrontKeepsWhatNoEarlierEvaluationMatches() {
        Random random = new Random(1);
        List<Improvement> all = IntStream.range(0, 300)
                .mapToObj(i -> {
                    int violation = random.nextInt(30);
                    return new Improvement(i, i, random.nextInt(20) - violation, violation);
                })
                .toList();
        Front front = new Front();
        all.forEach(front::offer);

        assertThat(front.improvements())
                .hasSizeGreaterThan(30)
                .isEqualTo(all.stream()
                        .filter(own -> all.subList(0, own.evaluation()).stream()
                                .noneMatch(earlier ->
                                        earlier.best() <= own.best() && earlier.violation() <= own.violation()))
                        .toList());
    }

    @Test
    void aLaterFormatAndAnEditedFolderAreRefused() throws IOException {
        String runs = Files.readString(VERSION_1.resolve("runs.csv"));
        file(
                "histories.csv",
                Files.readString(VERSION_1.resolve("histories.csv")).replaceAll("plain.*4\\.5.*", ""));
        file("runs.csv", runs);
        assertThatThrownBy(() -> merge(folder)).hasMessageContaining("made 2 improvements");
        file("runs.csv", runs.replace("\n1,", "\n3,"));
        assertThatThrownBy(() -> merge(folder)).hasMessageContaining("format 3");
    }

    @Test
    void aLogOfEveryEvaluationInAnyOrderBecomesImprovements() throws IOException {
        Path log = file(
                "log.csv",
                HEADER + "x,p,1,4,2\nx,p,1,1,3\nx,p,1,2,nan\nx,p,1,3,7\nx,p,1,6,\nx,p,1,4,2\nx,p,1,5,-inf\n");
        assertThat(merge(log).get(0).improvements())
                .containsExactly(new Improvement(1, 1, 3), new Improvement(4, 4, 2));
        assertThatThrownBy(() -> merge(file("zero.csv", HEADER + "x,p,1,-1,2\n")))
                .hasMessageContaining("line 2: evaluation is -1");
    }

    @Test
    void aSolverThatCountsFromZeroIsShiftedAndNoOtherIs() throws IOException {
        List<History> histories = merge(file("a.csv", HEADER + "x,p,1,0,3\nx,q,1,4,2\ny,p,1,1,3\n"));

        assertThat(histories)
                .flatExtracting(History::improvements)
                .extracting(Improvement::evaluation)
                .containsExactly(1, 5, 1);
        assertThat(notes).singleElement().asString().startsWith("x counts its evaluations from 0");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,Lauf,@.1,7,x,p,1,1,9;.1,3,x,p,1,1,9;.2,7,x,p,1,8,1;.3,3,x,p,1,5,2;",
                "seed,try,@1,a,x,p,1,1,9;1,b,x,p,1,8,1;1,a,x,p,1,5,2;1,b,x,p,1,1,9;",
                "@x,p,1,1,9;x,p,1,5,2;x,p,1,1,9;x,p,1,8,1;"
            })
    void repeatedRunsStayApartWhateverTheirColumnIsCalled(String rows) throws IOException {
        assertThat(merge(file("a.csv", rows.replace(';', '\n').replace("@", HEADER))))
                .extracting(History::improvements)
                .containsExactly(
                        List.of(new Improvement(1, 1, 9), new Improvement(5, 5, 2)),
                        List.of(new Improvement(1, 1, 9), new Improvement(8, 8, 1)));
        assertThat(notes).singleElement().asString().contains("told apart");
    }

    @Test
    void runsThatNothingTellsApartAreRefused() throws IOException {
        Path sorted = file("a.csv", "time," + HEADER + "1,x,p,1,1,9\n2,x,p,1,1,9\n3,x,p,1,5,2\n4,x,p,1,8,1\n");

        assertThatThrownBy(() -> merge(sorted)).hasMessageContaining("line 3: x has evaluation 1 of p twice");
    }

    @Test
    void aFolderWhoseValuesWereRoundedOpens() throws IOException {
        file("runs.csv", Files.readString(VERSION_1.resolve("runs.csv")));
        file(
                "histories.csv",
                Files.readString(VERSION_1.resolve("histories.csv")).replace("4.5", "24.2"));

        assertThat(merge(folder).get(1).improvements()).containsExactly(new Improvement(1, 1, 24.2));
    }

    @Test
    void historiesWithoutASuiteJoinTheOneThatHasTheirProblems() throws IOException {
        Path foreign = file("a.csv", HEADER + "x,MW07,2,1,24.2\nx,mw07,3,1,1\n");
        assertThat(suites(merge(foreign))).containsExactly("more-wild", "other");
        assertThat(notes).singleElement().asString().contains("taken to be of more-wild");
        assertThat(suites(merge(foreign, VERSION_1))).startsWith("more-wild-box", "other");

        Path second = file("b.csv", "suite," + HEADER + "more-wild,y,mw07,2,1,24.2\n");
        assertThatThrownBy(() -> merge(foreign, second, VERSION_1)).hasMessageContaining("give --suite");
        assertThat(suites(Merger.merge(List.of(foreign, second, VERSION_1), Optional.of("more-wild"), notes::add)))
                .startsWith("more-wild");
    }

    @Test
    void copiesCountOnceAndRivalVersionsStayApart() throws IOException {
        Path first = file("a.csv", HEADER + "x,p,1,1,3\n");
        Path second = file("b.csv", HEADER + "x,p,1,1,2\n");
        assertThat(merge(first, first, second))
                .extracting(history -> history.id().contender().solver())
                .containsExactly("x", "x [" + second + "]");
    }
}

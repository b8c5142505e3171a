package dev.curvet.benchmarks.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.benchmarks.bench.profile.ProgressScale;
import dev.curvet.benchmarks.cli.Call;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
    private static final String SAMPLER = "src/test/resources/dev/curvet/benchmarks/bench/sif/SAMPLER.SIF";

    @TempDir
    Path folder;

    private Call call(String words) {
        return Call.succeeding(folder, words);
    }

    private String read(String file) throws IOException {
        return Files.readString(folder.resolve(file));
    }

    @Test
    void aResearchersSolverAndSuiteJoinThroughTheServiceLoader() {
        assertThat(call("list").out()).contains("compass", "bowls (2)", "round fenced", "mw53", "curvet-gcsh");
        assertThat(call("run --suite bowls --solvers compass --out @ --no-report")
                        .out())
                .containsPattern("compass .* 2 +2 +2");
    }

    @Test
    void threadsAndInstalmentsDoNotChangeTheResults() throws IOException {
        String run = "run --suite more-wild-failing --noise 1e-3 --problems mw07,mw1? --budget 10 --no-report ";
        call(run + "--solvers curvet,commons-cmaes --seeds 2 --threads 1 --out @/a");
        call(run + "--solvers curvet --threads 4 --out @/b");
        Call rest = call(run + "--solvers commons-cmaes,curvet --seeds 2 --threads 4 --out @/b");
        assertThat(rest.err()).contains("already holds 11 of the 44 trials");
        assertThat(rest.out()).contains("with noise 1e-3 and failures 0.1").doesNotContain("recorded");
        assertThat(read("b/histories.csv")).isEqualTo(read("a/histories.csv"));
    }

    @Test
    void disguisesFollowTheSeedAndLeaveTheRecordedPeersOut() throws IOException {
        String run =
                "run --suite more-wild --problems mw07 --solvers compass --seeds 2 --budget 2 --no-report --out @/";

        assertThat(call(run + "a --disguise").out())
                .contains("more-wild under the usual disguise")
                .doesNotContain("recorded");
        call(run + "b --perturb-start 0.1 --linear-map 10 --offset 10 --digits 12");
        assertThat(read("a/histories.csv")).isEqualTo(read("b/histories.csv"));
        assertThat(read("a/histories.csv")
                        .lines()
                        .filter(row -> row.startsWith("compass,mw07,2,1,"))
                        .map(row -> row.split(",", -1)[4]))
                .hasSize(2)
                .doesNotHaveDuplicates();
        assertThat(Call.of(folder, run + "a").err()).contains("--offset 10", "--fresh");
    }

    @Test
    void otherOptionsNeedAnotherFolderOrAFreshStart() throws IOException {
        String run = "run --problems mw07 --solvers compass --no-report --out @ --suite ";
        call(run + "more-wild");
        String first = read("histories.csv");
        Call refused = Call.of(folder, run + "more-wild-box");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("--suite more-wild --batch 1", "--fresh");
        assertThat(read("histories.csv")).isEqualTo(first);
        call(run + "more-wild-box --fresh");
        assertThat(read("replaced/histories.csv")).isEqualTo(first).isNotEqualTo(read("histories.csv"));
    }

    @Test
    void aReportKeepsSuitesAndBatchSizesApartInAnyLocale() throws IOException {
        String run = "run --problems mw07 --solvers curvet --no-report --budget 30 --suite ";
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-TR"));
            call(run + "more-wild --out @/a");
            call(run + "more-wild --batch 4 --out @/b");
            call(run + "more-wild-box --out @/c");
            assertThat(call("report @").out())
                    .contains("more-wild: 1 of its 53", "more-wild-box: 1 of its 53", "curvet (q = 4)", "1.00")
                    .doesNotContainPattern("\\d,\\d");
        } finally {
            Locale.setDefault(before);
        }
        assertThat(read("report.html")).contains("rounds against batch size", "lbfgsb-fd (recorded)", "Solver time");
        assertThat(read("figures/more-wild/rounds-against-q.csv")).contains("curvet,1.0,", "curvet,4.0,");
    }

    @Test
    void aReportDrawsAHandfulOrTheChosenAndSaysWhereItComesFrom() throws IOException {
        call("run --suite more-wild --problems mw07,mw08 --solvers compass --out @");

        assertThat(series("figures/more-wild/data-profile-1e-5.csv")).hasSize(5).startsWith("compass");
        assertThat(read("figures/more-wild/costs.csv").lines()).hasSizeGreaterThan(6);
        assertThat(call("report @ --solvers prima-?ewuoa,compass").out())
                .containsSubsequence("prima-newuoa", "compass")
                .doesNotContain("nelder-mead");
        assertThat(series("figures/more-wild/convergence-mw08.csv"))
                .containsExactly("prima-newuoa (recorded)", "compass");
        assertThat(read("report.html"))
                .contains(
                        "mw08 Rosenbrock from 10 x0",
                        "curvet report ",
                        "curvet run --suite more-wild",
                        "<td class=\"long\">curvet run ",
                        "PRIMA 0b267dd13",
                        "costs.tex");
        assertThat(Call.of(folder, "report @ --solvers compas").err()).contains("Did you mean 'compass'?");
    }

    private List<String> series(String file) throws IOException {
        return read(file)
                .lines()
                .skip(1)
                .map(row -> row.substring(0, row.indexOf(',')))
                .distinct()
                .toList();
    }

    @Test
    void namesStayText() throws IOException {
        Files.writeString(folder.resolve("h.csv"), """
                solver,problem,n,evaluation,best,suite
                =cmd<script>,../../<img src=x>,2,1,9,../<i>
                =cmd<script>,../../<img src=x>,2,7,1,../<i>
                """);
        call("report @/h.csv --out @/out/page.html");
        assertThat(read("out/page.html")).contains("cmd&lt;script&gt;").doesNotContain("<script", "<img", "<i></");
        assertThat(read("out/figures/i/costs.tex"))
                .contains("\n=cmd\\textless{}script\\textgreater{} & ", "ratio 2.5\\%");
        assertThat(read("out/figures/i/costs.csv")).contains("\n'=cmd<script>,");
        assertThat(read("out/figures/i/convergence-img-src-x.csv")).contains("\n'=cmd<script>,");
    }

    @Test
    void aFaultySifFileIsSkippedAndTheRestRun() throws IOException {
        Files.copy(Path.of(SAMPLER), folder.resolve("GOOD.SIF"));
        Files.writeString(folder.resolve("BAD.SIF"), "NAME          BAD\nNONSENSE\n");
        Call call = call("run --sif @ --solvers compass --out @/out");
        assertThat(call.err()).containsPattern("Skipped .*BAD.SIF");
        assertThat(read("out/histories.csv")).contains("compass,GOOD,");
        assertThat(read("out/report.html")).contains("BAD.SIF");
    }

    @ParameterizedTest
    @ValueSource(strings = {"INTEGER", "'INTEGER'"})
    void aSolverThatCannotKeepToAFilesIntegersSaysSo(String mark) throws IOException {
        Files.writeString(
                folder.resolve("K.SIF"), "NAME\nFREE FORMAT\nVARIABLES; _K " + mark + "; GROUPS; N F K 1\nENDATA");

        assertThat(Call.of(folder, "solve @/K.SIF --solver compass").err())
                .contains("it cannot keep to integer variables");
    }

    @Test
    void everydayIsJudgedByItsMinimumUnderAnyName() {
        String plain = call("solve dates-2 --solver commons-lm").out();
        String timed = call("solve dates-2 --solver commons-lm --durations equal --batch 1")
                .out();
        assertThat(timed.replaceAll(", time .*| with equal durations", "")).isEqualTo(plain);
        assertThat(ProgressScale.standard("everyday with noise 0.1").values())
                .hasSize(200)
                .allMatch(scale -> scale.target(0.5) == 1.5 * scale.reference());
    }

    @ParameterizedTest
    @CsvSource({"--idle-row, an idle row", "--idle-constraint, an idle constraint"})
    void anIdleConstraintIsSeenButChangesNothing(String flag, String words) {
        String run = "run --suite more-wild --problems mw07 --solvers curvet,compass --no-report --out @ ";
        assertThat(call(run + flag).out())
                .contains("more-wild with " + words, "it cannot see constraints")
                .containsPattern("curvet .* 1 +1 +1");
        assertThat(Call.of(folder, run).err()).contains(flag, "--fresh");
    }

    @Test
    void aReportReadsTheClockBackAndTakesItsTolerances() throws IOException {
        String run = "run --suite more-wild --problems mw07 --solvers compass --no-report --budget 20 --out @ ";
        call(run + "--durations equal --workers 2");

        String out = call("report @ --tolerances 0.5,0.3,0.9").out();
        assertThat(out).containsPattern("solved 0.9 +solved 0.5 +solved 0.3").contains("time to 0.5");
        assertThat(read("figures/more-wild-with-equal-durations/simulated-time.csv")
                        .lines()
                        .skip(1))
                .containsExactlyElementsOf(read("figures/more-wild-with-equal-durations/rounds.csv")
                        .lines()
                        .skip(1)
                        .toList());
        assertThat(folder.resolve("figures/more-wild-with-equal-durations/data-profile-0-5.pdf"))
                .isNotEmptyFile();
        assertThat(Call.of(folder, "report @ --tolerances 0").err()).contains("--tolerances", "above 0");
        assertThat(Call.of(folder, run + "--durations lognormal").err()).contains("Did you mean 'log-normal'");
    }

    @ParameterizedTest
    @CsvSource({
        "cutest-free, 91",
        "cutest-bounded, 39",
        "cutest-equations, 60",
        "cutest-linear, 44",
        "cutest-nonlinear, 112"
    })
    @EnabledIfSystemProperty(named = "curvet.reference", matches = ".+")
    void theFilesOnWhichThePeersRanAreRecognised(String suite, int problems) {
        Path files = Path.of(System.getProperty("curvet.reference"), suite, "sif");
        Call call = call("run --sif " + files + " --solvers compass --budget 1 --no-report --out @");
        assertThat(call.out()).contains(suite + ": " + problems + " problems", "(recorded)");
    }

    @Test
    void aFileNamedInLowerCaseKeepsItsPeers() throws IOException {
        Files.writeString(folder.resolve("beale.sif"), """
                NAME
                FREE FORMAT
                VARIABLES; _X; _Y; GROUPS; N F; BOUNDS; FR B 'DEFAULT'; START POINT; _S X 1 Y 1
                ELEMENT TYPE; EV T X_Y; ELEMENT USES; T E T; V E X_X; V E Y_Y; GROUP USES; E F E
                ENDATA
                ELEMENTS
                FREE FORMAT
                INDIVIDUALS; T T; F (1.5-X+X*Y)**2+(2.25-X+X*Y**2)**2+(2.625-X+X*Y**3)**2
                ENDATA
                """);

        for (String choice : List.of("--out @/a", "--suite cutest-free --problems BEALE --out @/b")) {
            assertThat(call("run --sif @ --solvers compass --no-report " + choice)
                            .out())
                    .contains("cutest-free: 1 of its 91", "(recorded)");
        }
    }

    @Test
    void aSolverThatCannotSeeConstraintsIsSkippedWithTheReason() throws IOException {
        Files.writeString(
                folder.resolve("LP.SIF"), "NAME\nFREE FORMAT\nVARIABLES; _X; GROUPS; N F X 1; G C X 1\nENDATA");
        String reason = "compass is not applicable to LP, and was skipped: it cannot see constraints";

        assertThat(call("run --sif @ --solvers compass --out @/out").out())
                .contains(reason)
                .doesNotContain("ratio");
        assertThat(call("report @/out").out()).contains(reason);
        assertThat(read("out/report.html")).contains(reason);
        assertThat(read("out/histories.csv")).doesNotContain("compass");
    }

    @Test
    void solveShowsThePointAndTheStatus() {
        assertThat(call("solve round --solver compass").out()).contains("[1, 0]", "finished");
        assertThat(call("solve tridia-3").out()).contains("tridia-3 (n = 3)", "CONVERGED");
    }

    @Test
    void theHelpGroupsTheCommands() {
        assertThat(call("--help").out())
                .containsSubsequence(
                        "To optimize your own program:",
                        "  minimize",
                        "  plot",
                        "To compare solvers:",
                        "  run",
                        "  jmh");
    }

    @ParameterizedTest
    @ValueSource(strings = {"list", "solve", "run", "report", "speed", "jmh"})
    void everyCommandHasHelp(String command) {
        assertThat(call(command + " --help").out()).contains("Usage: curvet " + command);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            rnu                                               | Did you mean 'run'?
            run --suit more-wild                              | --suite
            run --out @                                       | give --suite NAME or --sif DIR
            run --suite more-wlid --out @                     | Did you mean 'more-wild'?
            run --suite more-wild --solvers curvte --out @    | Did you mean 'curvet'?
            run --suite more-wild --problems mw7 --out @      | Did you mean 'mw07'?
            run --suite more-wild --batch 0 --out @           | --batch is 0
            run --suite more-wild --failures 1 --out @        | --failures is 1.0
            run --suite more-wild --linear-map 0.5 --out @    | --linear-map is 0.5
            run --suite more-wild --seeds x --out @           | 'x' is not an int
            run --suite cutest-free --out @                   | add --sif DIR
            run --suite scalable --max-n 19 --out @           | no problem to run
            run --sif @ --out @                               | no file named *.SIF
            solve tridia20                                    | Did you mean 'tridia-20'?
            solve @/NONE.SIF                                  | NONE.SIF
            report @/none.csv                                 | does not exist
            report @                                          | holds no results
            speed --parts sise                                | Did you mean 'size'?
            """)
    void aMistakeGetsAMessageAndStatus2AndLeavesNothingBehind(String words, String message) {
        Call call = Call.of(folder, words);
        assertThat(call.status()).isEqualTo(2);
        assertThat(call.err()).contains(message).doesNotContain("Exception", "\tat ");
        assertThat(folder).isEmptyDirectory();
    }
}

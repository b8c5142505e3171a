package dev.curvet.benchmarks.tool.cli;

import static dev.curvet.benchmarks.tool.cli.Workspace.numbers;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.benchmarks.cli.Call;
import dev.curvet.optimizer.Minimizer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisabledOnOs(OS.WINDOWS)
class ProgramCommandTest {
    private static final double[] MINIMUM = {1, 2};

    private Workspace bench;

    @BeforeEach
    void writeAProgram(@TempDir Path folder) throws IOException {
        bench = new Workspace(folder);
        bench.script("q", "echo \"$x $y\" >>@/log; echo starting; q; echo");
    }

    @Test
    void aRunGivesItsSummaryAndJson() throws IOException {
        Call call = bench.succeed("minimize --start 3,-1 --lower -5,-5 --upper 5,1.5 --workers 4 --timeout 600"
                + " --journal @/run.csv --json @/out/result.json -- @/q");
        String json = bench.read("out/result.json");
        assertThat(numbers(json, "point")).containsExactly(new double[] {1, 1.5}, within(1e-6));
        assertThat(numbers(json, "value")[0]).isCloseTo(0.25, within(1e-10));
        assertThat(numbers(json, "evaluations"))
                .containsExactly((double) bench.read("log").lines().count());
        assertThat(json).contains("\"status\": \"CONVERGED\"");
        assertThat(call.out())
                .startsWith("CONVERGED")
                .contains(" rounds")
                .containsPattern("x2 +1.5 +at its upper bound");
        assertThat(call.err()).contains("evaluation 1 of 3000  at most ").doesNotContain("\r\033");
    }

    @Test
    void maximizingKeepsTheProgramsSignAndMeasuresErrors() throws IOException {
        bench.script("peak", "calc '5 - (x - 1)^2 / 8 - (y - 2)^2 / 2'");
        String json = bench.succeed("maximize --start 0,0 --curvature --history-limit 3 --json - -- @/peak")
                .out();
        assertThat(numbers(json, "value")[0]).isCloseTo(5, within(1e-10));
        assertThat(numbers(json, "standardErrors")).containsExactly(new double[] {2, 1}, within(1e-4));
        assertThat(numbers(json, "historyValues")).hasSize(3);
    }

    @Test
    void aTableAsASpreadsheetSavesItNamesTheVariables() throws IOException {
        String table = "\ufeffMy design\r\n Upper bound ;NAME;Start;Min;Typical size;unit\r\n"
                + "-;\"<b>&\"\"gain\"\"\";0,5;;2;dB\r\n1,5;width;9;-inf;;mm\r\n;;;;;\r\n";
        Files.writeString(bench.folder().resolve("v.csv"), table, UTF_16LE);
        Call call =
                bench.succeed("minimize --variables @/v.csv --report @/r.html --json - -- @/q {<b>&\"gain\"} {width}");
        assertThat(numbers(call.out(), "point")).containsExactly(new double[] {1, 1.5}, within(1e-6));
        assertThat(call.out()).contains("[\"<b>&\\\"gain\\\"\", \"width\"]");
        assertThat(call.err()).contains("not read: unit", "start of width is outside", "width=1.5");
        assertThat(bench.read("r.html"))
                .contains("&lt;b&gt;&amp;", "width", "Best value")
                .doesNotContain("<b>");
    }

    @Test
    void aSpreadsheetsTotalIsNeitherAVariableNorAnObservation() throws IOException {
        bench.write("v.csv", "name;start\na;0,125\nb;2,5\nTotal;2,63\n");
        bench.refuse("minimize --variables @/v.csv -- @/q", "v.csv, line 4: the row \"Total\" looks like");
        bench.write("d.csv", "t,observed\n0,1\n1,2\nSum:,3\n");
        bench.refuse("fit --start 0,0 --data @/d.csv -- @/q", "d.csv, line 4: the row \"Sum:\" looks like");
        bench.write("v.csv", "name,start\nshare,0.5\ntotal,3\n");
        assertThat(bench.succeed("minimize --variables @/v.csv --max-evaluations 1 -- @/q")
                        .out())
                .containsPattern("total +3");
    }

    @Test
    void onlyTheFoldersOfFailedCallsAndOfTheBestAreKeptAcrossResumptions() throws IOException {
        bench.write("deck.template", "{a} {b}\n");
        bench.script("sim", "read -r x y <deck; [ $(calc '(x + y > 3.5)') = 1 ] || echo \"f is $(q)\" >out");
        String run = "minimize --names a,b --start 2.4,1 --workers 4 --template @/deck.template --output-file out"
                + " --output-pattern is(.*) --folders @/calls --journal @/run.csv --json - ";
        bench.succeed(run + "--max-evaluations 12 -- @/sim");
        String json = bench.succeed(run + "-- @/sim").out();
        assertThat(numbers(json, "point")).containsExactly(MINIMUM, within(1e-6));
        List<Path> kept = bench.list("calls");
        assertThat(kept).hasSizeGreaterThan(1).hasSize(1 + (int) numbers(json, "failedEvaluations")[0]);
        Path best = kept.stream()
                .filter(folder -> Files.exists(folder.resolve("out")))
                .findAny()
                .orElseThrow();
        assertThat(Double.parseDouble(Files.readString(best.resolve("out")).substring(5)))
                .isEqualTo(numbers(json, "value")[0]);
        assertThat(bench.succeed(run + "-- @/sim").out()).contains(best.getFileName() + "\"");
    }

    @Test
    void theSameCommandResumesAndAnotherIsNoticed() throws IOException {
        String run = "minimize --start 0,0 --journal @/run.csv --json - ";
        assertThat(bench.succeed(run + "--max-evaluations 5 -- @/q").err()).contains("higher --max-evaluations");
        bench.refuse(run + "-- sh @/q", "is of another command", "was  command: /", "now  command: sh /");
        bench.refuse(run + "--label v2 -- @/q", "now  label: v2");
        bench.refuse(run.replace("minimize", "maximize") + "-- @/q", "was  goal: minimize");
        assertThat(bench.folder().resolve("run.csv").toFile().setLastModified(1000))
                .isTrue();
        Call resumed = bench.succeed(run + "--resume-anyway -- sh @/q");
        assertThat(resumed.err()).contains("q has changed since", "5 from the journal");
        assertThat(numbers(resumed.out(), "evaluations"))
                .containsExactly((double) bench.read("log").lines().count());
        assertThat(numbers(resumed.out(), "point"))
                .containsExactly(numbers(
                        bench.succeed("minimize --start 0,0 --json - -- @/q").out(), "point"));
    }

    @Test
    void anEditedTemplateIsAnotherCommand() throws IOException {
        String run =
                "minimize --start 1 --template @/deck=in --folders @/calls --max-evaluations 1 --journal @/j -- cat in";
        bench.write("deck", "{x1}");
        bench.succeed(run);
        bench.write("deck", "{x1}1");
        bench.refuse(run, "now  template: in with checksum");
    }

    @Test
    void aWarmStartTakesAnotherJournal() {
        bench.succeed("minimize --names a,b --start 0,0 --journal @/run.csv -- @/q");
        String json = bench.succeed("minimize --start 9,9 --warm-start @/run.csv --max-evaluations 1 --json - -- @/q")
                .out();
        assertThat(numbers(json, "point")).containsExactly(MINIMUM, within(1e-6));
        bench.refuse("minimize --names b,a --start 9,9 --warm-start @/run.csv -- @/q", "has the variables a, b");
    }

    @Test
    void aWarmStartFromAnotherProgramIsNoticed() {
        bench.succeed("minimize --start 0,0 --max-evaluations 3 --journal @/run.csv -- @/q");
        String warm = "--start 9,9 --warm-start @/run.csv --max-evaluations 1 ";
        bench.refuse("minimize " + warm + "-- sh @/q", "is of another command", "now  command: sh /");
        bench.refuse("fit " + warm + "--resume-anyway -- @/q", "run.csv has only each call's value");
        assertThat(bench.succeed("minimize " + warm + "--resume-anyway -- sh @/q")
                        .out())
                .doesNotContainPattern("x1 +9");
    }

    @Test
    void aDamagedJournalIsRefusedWithTheWayOn() throws IOException {
        bench.succeed("minimize --start 0,0 --journal @/run.csv -- @/q");
        bench.write("run.csv", bench.read("run.csv").replace("\n1,2,2,", "\n1,2,2,?"));
        Call refused = bench.call("minimize --start 0,0 --journal @/run.csv -- @/q");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("line 4", "Give it as --warm-start").doesNotContain("RecordedRun");
        String json = bench.succeed(
                        "minimize --start 0,0 --warm-start @/run.csv --journal @/new.csv --max-evaluations 1 --json - -- @/q")
                .out();
        assertThat(numbers(json, "point")).containsExactly(MINIMUM, within(1e-6));
    }

    @Test
    void aRunWithoutAValueShowsItsFirstFailures() throws IOException {
        bench.script("broken", "echo 'no licence' >&2; echo nan");
        Call call = bench.call("minimize --start 0,0 --max-evaluations 5 --report @ --json - -- @/broken");
        assertThat(call.status()).isEqualTo(1);
        assertThat(call.out()).contains("\"value\": null", "NO_FINITE_VALUE");
        assertThat(call.err().lines().filter("  stderr| no licence"::equals)).hasSize(3);
        assertThat(call.err()).contains("\"nan\" is not a finite number", "5 failed");
        assertThat(bench.read("report.html")).contains("NO_FINITE_VALUE");
    }

    @Test
    void aProgramThatCannotStartLeavesNoJournalInTheWay() throws IOException {
        assertThat(bench.write("dos", "#!/bin/sh\r\n").toFile().setExecutable(true))
                .isTrue();
        bench.refuse("minimize --start 0,0 --journal @/run.csv -- @/dos", "cannot start", "line endings");
        bench.succeed("minimize --start 0,0 --journal @/run.csv --max-evaluations 1 -- @/q");
    }

    @Test
    void aTimeLimitEndsTheCallThatIsRunning() throws IOException {
        bench.script("hang", "exec sleep 600");
        Call call = bench.call("minimize --start 0 --time-limit 500ms --progress live -- @/hang");
        assertThat(call.status()).isEqualTo(1);
        assertThat(call.out()).startsWith("TIME_LIMIT");
        assertThat(ProcessHandle.current().children().flatMap(child -> child.info().command().stream()))
                .noneMatch(command -> command.endsWith("sleep"));
    }

    @Test
    void theBudgetThatIsShownIsTheLibrarys() {
        Call call = bench.succeed(
                "minimize --start 0,0,0,0 --lower 0,,, --upper 0,,, --linear x2=x3 --curvature --target-value 1e9 --time-limit 1h -- @/q");
        assertThat(call.err()).contains("evaluation 1 of " + (1000 * 3 + 20 * 3 * 3));
    }

    @Test
    void aResultIsWrittenThroughALink() throws IOException {
        Path link = Files.createSymbolicLink(bench.folder().resolve("latest.json"), Path.of("runs/1.json"));
        bench.succeed("minimize --start 0,0 --max-evaluations 1 --json @/latest.json -- @/q");
        assertThat(link).isSymbolicLink();
        assertThat(bench.list("runs"))
                .singleElement()
                .satisfies(file -> assertThat(file).content().contains("status"));
    }

    @Test
    void aJournalAloneIsDrawn() throws IOException {
        bench.script("peak", "calc '7 - (x - 1)^2 - (y - 2)^2'");
        bench.succeed("maximize --names gain,width --start 0,0 --journal @/run.csv -- @/peak");
        bench.write("torn.csv", bench.read("run.csv") + "1,99,99,8");
        assertThat(bench.succeed("plot @/torn.csv --report @/r.html").out())
                .containsPattern("best value +7\\s")
                .contains("gain");
        assertThat(bench.read("r.html")).contains("Best value", "width", "<svg");
        bench.refuse("plot @/q --report @/r.html", "journal");
    }

    @Test
    void soIsThatOfAJavaProgram() {
        Minimizer minimizer =
                Minimizer.builder().journal(bench.folder().resolve("run.csv")).build();
        minimizer.maximize(x -> 7 - Math.pow(x[0] - 3, 2), new double[] {0});
        assertThat(bench.succeed("plot @/run.csv --report @ --maximized").out()).containsPattern("best value +7\\s");
    }

    @Test
    void theOverheadIsMeasuredOnTheSameCalls() {
        assertThat(bench.succeed("overhead --calls 3 --repeats 1").out())
                .containsPattern("none +3 ")
                .containsPattern("--folders +3 ");
        assertThat(bench.succeed("overhead --persistent --calls 3 --repeats 1").out())
                .containsPattern("--persistent +3 +\\d+ ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --start 1,2                                  | name the program last
            -- @/q                                       | by --start or --variables
            --start 1,2 -- @/absent                      | there is no such file
            --start 1 2 -- @/q                           | '2' stands before --
            --start 1,two -- @/q                         | --start holds "two"
            --start 1,2 --lower 0,0,0 -- @/q             | --lower has 3 entries, but --start has 2
            --start 1,2 --lower 3 --upper 2 -- @/q       | no value of x1 lies between
            --start 1,2 --names a,a -- @/q               | two variables are named a
            --start 1,2 --names a,b -- @/q {a} {B}       | never see the variable b
            --start 1,2 --workers 0 -- @/q               | --workers is 0
            --start 1,2 --timeout 0 -- @/q               | not a positive time
            --start 1,2 --tolerance 2 -- @/q             | --tolerance: tolerance is 2
            --start 1,2 --model gs -- @/q                | Did you mean 'gsh'
            --start 1,2 --pick 1,2 -- @/q                | --pick is [1, 2]
            --start 1,2 --template @/absent -- @/q       | absent does not exist
            --start 1,2 --json @/q/result.json -- @/q    | is not a folder
            --start 1,2 --json @/j --journal @/j -- @/q  | has another use
            --start 1,2 --json @/q -- sh @/q             | has another use
            --start 1,2 -- @/q {\ufffd}                  | LC_ALL=C.UTF-8
            --start 1,2 --journal @/q -- @/q             | not a Curvet journal
            --variables @/v.csv -- @/q                   | v.csv, line 3: start "10k"
            """)
    void aMistakeIsRefusedBeforeAnyCall(String words, String message) throws IOException {
        bench.write("v.csv", "name,start\na,1\nb,10k\n");
        bench.refuse("minimize " + words, message);
        assertThat(bench.folder().resolve("log")).doesNotExist();
    }
}

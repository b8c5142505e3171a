package dev.curvet.benchmarks.tool.cli;

import static dev.curvet.benchmarks.tool.cli.Workspace.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.benchmarks.cli.Call;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The line has the intervals of its closed form, with t = 3.182 for three degrees of freedom. */
class IntervalOptionsTest {
    private static final String FIT = "fit --data @/d.csv --formula T=a+b*t ";

    private Workspace bench;

    @BeforeEach
    void writeTheData(@TempDir Path folder) throws IOException {
        bench = new Workspace(folder);
        bench.write("d.csv", "t,T,Note,<i>Level\n0,1.1,a,0\n1,2.9,b,1\n2,5.2,c,\n3,6.8,d,0\n4,9.1,e,1\n");
    }

    private static double[] ends(String json) {
        return Pattern.compile("\"(?:lower|upper)\": ([^,]+)")
                .matcher(json)
                .results()
                .mapToDouble(end -> Double.parseDouble(end.group(1)))
                .toArray();
    }

    @Test
    void aFitShowsItsIntervalsToTheDigitsThatTheyBear() throws IOException {
        Call call = bench.succeed(FIT + "--intervals --json @/r.json --report @/r.html");
        assertThat(call.out())
                .containsPattern("a +1\\.04 +0\\.15 +0\\.57 +1\\.51\\R")
                .containsPattern("b +1\\.990 +0\\.060 +1\\.800 +2\\.180\\R")
                .contains("95% from", "reduced chi-squared 0.03567, AIC -15.22, BIC -16.00");
        assertThat(ends(bench.read("r.json")))
                .containsExactly(new double[] {0.57445, 1.50555, 1.79994, 2.18006}, within(1e-4));
        assertThat(bench.read("r.html"))
                .contains("Data and fit", "95% confidence", "95% prediction", "b: 1.990, from 1.800 to 2.180");
    }

    @Test
    void theyTakeWhatIsLeftOfTheBudgetAndAreResumed() throws IOException {
        String run = FIT + "--intervals 90% --json - --journal @/run.csv";
        int searched = (int) numbers(bench.succeed(FIT + "--json -").out(), "evaluations")[0];
        Call early = bench.succeed(run + " --max-evaluations 5");
        assertThat(early.out()).contains("\"whyNoIntervals\"", "\"provisional\"");
        assertThat(early.err()).contains("provisional error", "provisional influence");
        Call cut = bench.succeed(run + " --max-evaluations " + (searched + 2));
        assertThat(cut.out()).contains("\"intervalEvaluations\": 2,", "\"UNKNOWN\"");
        String whole = bench.succeed(run).out();
        String journal = bench.read("run.csv");
        assertThat(ends(bench.succeed(run).out())).isEqualTo(ends(whole));
        assertThat(bench.read("run.csv")).isEqualTo(journal);
        assertThat(bench.succeed("plot @/run.csv --report @/p.html").out())
                .contains("0.107")
                .doesNotContain("earlier");
    }

    @Test
    void aProgramsValueIsALogLikelihoodAndItsBestFolderStays() throws IOException {
        bench.script("m", "echo $1 $2 > point; q");
        Call call = bench.succeed("minimize --start 0,0 --upper 1.5,9 --intervals --folders @/f --json - -- @/m");
        assertThat(ends(call.out())).containsExactly(new double[] {-0.3859, 1.5, 0.6141, 3.3859}, within(2e-3));
        assertThat(call.err()).contains("negative log-likelihood", "1.5 (bound)");
        assertThat(bench.list("f")).hasSize(1);
    }

    @Test
    void theDataMayBeDrawnAgainstAnyColumn() throws IOException {
        bench.succeed(FIT + "--plot-against <i>Level --report @/r.html");
        assertThat(bench.read("r.html"))
                .contains("&lt;i&gt;Level", "fitted, 95% confidence")
                .doesNotContain("<i>");
    }

    @Test
    void mistakesAreRefused() {
        bench.refuse(FIT + "--intervals 95", "--intervals", "0.95 or 95%");
        bench.refuse(FIT + "--intervals --loss absolute", "needs a smooth loss");
        bench.refuse(FIT + "--plot-against Note", "has no numbers");
        bench.refuse(FIT + "--plot-against dose", "no column dose");
    }
}

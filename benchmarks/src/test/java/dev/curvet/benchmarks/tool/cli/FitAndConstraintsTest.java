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

/** Programs with several outputs. The expected numbers are those of closed forms. */
@DisabledOnOs(OS.WINDOWS)
class FitAndConstraintsTest {
    private static final String FIT = "fit --names a,b --start 0,0 --json - ";

    private Workspace bench;

    @BeforeEach
    void writeALineAndItsData(@TempDir Path folder) throws IOException {
        bench = new Workspace(folder);
        bench.script("line", "calc 'x, x + y, x + 2*y, x + 3*y, x + 4*y'");
        bench.script("ring", "calc '(x - 1)^2 + (y - 2)^2, x^2 + y^2'");
        bench.write("data.csv", "t,observed\n0,1.1\n1,2.9\n2,5.2\n3,6.8\n4,9.1\n");
    }

    @Test
    void aFitGivesEstimatesWithErrorsAndDrawsItsResiduals() throws IOException {
        Call call = bench.succeed(FIT + "--data @/data.csv --journal @/run.csv --report @/run.html -- @/line");
        assertThat(numbers(call.out(), "point")).containsExactly(new double[] {1.04, 1.99}, within(1e-7));
        assertThat(numbers(call.out(), "standardErrors"))
                .containsExactly(new double[] {0.146287, 0.0597216}, within(1e-6));
        assertThat(numbers(call.out(), "outputs")[0]).isCloseTo(1.1 - 1.04, within(1e-7));
        assertThat(call.err()).contains("3 degrees of freedom").containsPattern("b +1.990 +0.060");
        assertThat(bench.succeed("plot @/run.csv --report @/again.html").out()).containsPattern("best value +0.107\\s");
        assertThat(bench.read("run.html")).contains("Residuals");
        assertThat(bench.read("again.html")).contains("Residuals");
        bench.write("data.csv", bench.read("data.csv").replace("9.1", "9.2"));
        bench.refuse(FIT + "--data @/data.csv --journal @/run.csv -- @/line", "now  data: 5 rows");
        bench.refuse(FIT + "--data @/data.csv --warm-start @/run.csv -- @/line", "now  data: 5 rows");
        bench.refuse(
                FIT + "--sigmas 1,1 --warm-start @/run.csv --resume-anyway -- @/ring",
                "5 outputs for each call, not 2");
    }

    @Test
    void sigmasComeFromTheTableOrAList() throws IOException {
        bench.write("weighted.csv", "Y;Std. dev.\n1,1;0,1\n2,9;0,1\n5,2;0,2\n6,8;0,2\n9,1;0,4\n");
        for (String data : new String[] {"@/weighted.csv --data-column y", "@/data.csv --sigmas .1,.1,.2,.2,.4"}) {
            String json = bench.succeed(FIT + "--data " + data + " -- @/line").out();
            assertThat(numbers(json, "standardErrors"))
                    .containsExactly(new double[] {0.0853727, 0.0596447}, within(1e-6));
        }
    }

    @Test
    void aRobustLossPassesAnOutlierBy() throws IOException {
        bench.write("data.csv", bench.read("data.csv").replace("6.8", "30"));
        String json = bench.succeed(FIT + "--data @/data.csv --loss huber:0.5 -- @/line")
                .out();
        assertThat(numbers(json, "point")).containsExactly(new double[] {1.04, 2.091429}, within(1e-5));
    }

    @Test
    void residualsMayFailBeforeTheirCountIsKnown() throws IOException {
        bench.script("equations", "[ $x != 0.0 ] && calc 'x * y - 6, x - 2'");
        String run = FIT + "--journal @/run.csv ";
        assertThat(bench.call(run + "--max-evaluations 1 -- @/equations").status())
                .isEqualTo(1);
        assertThat(numbers(bench.succeed(run + "-- @/equations").out(), "point"))
                .containsExactly(new double[] {2, 3}, within(1e-6));
        assertThat(bench.read("run.csv").lines().filter(line -> line.startsWith("part")))
                .singleElement()
                .asString()
                .endsWith("y1,y2");
    }

    @Test
    void whatTheDataLeaveOpenIsNamed() throws IOException {
        bench.script("sum", "calc 'x + y - 1, x + y - 2, x + y - 3'");
        assertThat(bench.succeed(FIT + "-- @/sum").err())
                .contains("none, since")
                .containsPattern("flat along +a -?0.707, b -?0.707");
    }

    @Test
    void aConstraintOnAnOutputHoldsAtTheResult() throws IOException {
        Call call =
                bench.succeed("minimize --start 0.5,0.5 --constraint 7<=radius<=9 --journal @/run.csv --folders @/calls"
                        + " --report @/run.html --json - -- @/ring");
        assertThat(numbers(call.out(), "point")).containsExactly(new double[] {1.183216, 2.366432}, within(1e-5));
        assertThat(call.err())
                .contains(", feasible", "best call")
                .containsPattern("7<=radius<=9 +[67][.\\d]* +0.1548\\d* +active");
        assertThat(bench.list("calls")).hasSize(1);
        assertThat(bench.read("run.html")).contains("Violation");
        assertThat(bench.succeed("plot @/run.csv --report @").out()).containsPattern("x1 +1.18321");
    }

    @Test
    void aPlotFollowsTheLatestLimitsAndLoss() throws IOException {
        String ring = "minimize --start 0.5,0.5 --journal @/ring.csv --constraint radius<=";
        bench.succeed(ring + "4 -- @/ring");
        bench.succeed(ring + "1 -- @/ring");
        assertThat(bench.succeed("plot @/ring.csv --report @").out())
                .containsPattern("best value +1.52786\\d* since the run was resumed")
                .containsPattern("earlier +0.055728")
                .containsPattern("x1 +0.44721\\d* +0.89442");

        String line = FIT + "--data @/data.csv --journal @/line.csv ";
        bench.succeed(line + "--loss huber:0.01 -- @/line");
        bench.succeed(line + "-- @/line");
        assertThat(bench.succeed("plot @/line.csv --report @").out()).containsPattern("best value +0.107 since");
        bench.succeed(line + "--loss huber:0.001 -- @/line");
        assertThat(bench.succeed("plot @/line.csv --report @").out()).doesNotContain("since", "earlier");
    }

    @Test
    void aLinearOneHoldsAtEveryCall() throws IOException {
        bench.script(
                "guarded", "[ $(calc '(x + 2 * y < 2.0000001)') = 1 ] && calc '0 - (x - 1)^2 - (y - 2)^2, x - 0.2'");
        String json = bench.succeed(
                        "maximize --names a,b --start 0,0 --linear a+2b<=2 --nonpositive 1 --json - -- @/guarded")
                .out();
        assertThat(numbers(json, "point")).containsExactly(new double[] {0.2, 0.9}, within(1e-6));
        assertThat(numbers(json, "failedEvaluations")).containsExactly(0);
        assertThat(json).contains("\"kind\": \"LINEAR\"", "\"kind\": \"BLACK_BOX\"");
    }

    @Test
    void anInfeasibleResultIsNotUsable() {
        Call call = bench.call("minimize --start 1,1 --constraint radius<=-1 -- @/ring");
        assertThat(call.status()).isEqualTo(1);
        assertThat(call.out()).contains("not feasible", "missed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --linear a-b>=2 --linear a-b<=1       | row 1: a-b<=1
            --linear a+c<=1                       | no variable named 'c'
            --constraint g<=limit                 | --constraint 'g<=limit'
            --nonpositive 5                       | 5
            --loss hubert:1                       | Did you mean 'huber'
            --loss huber                          | as in huber:0.5
            --loss quantile:2                     | below 1
            --data @/data.csv --sigmas 1,2        | --data has 5 rows
            --data @/data.csv --sigmas 0          | must be positive
            --data @/data.csv --data-column y     | its columns are t, observed
            --data @/data.csv --json @/data.csv   | has another use
            """)
    void aMistakeIsRefused(String words, String message) {
        bench.refuse("fit --names a,b --start 0,0 " + words + " -- @/line", message);
    }
}

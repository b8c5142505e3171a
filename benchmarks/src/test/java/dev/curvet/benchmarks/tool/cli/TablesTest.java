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

/** Tables as people save them. The data are those of a line, and the expected numbers are R's, from lm. */
@DisabledOnOs(OS.WINDOWS)
class TablesTest {
    private static final String ROWS = "0,1.1~1,2.9~2,5.2~3,6.8~4,9.1~";
    private static final String FIT = "fit --names a,b --start 0,0 --json - --data @/d.csv ";

    private Workspace bench;

    @BeforeEach
    void writeThePrograms(@TempDir Path folder) throws IOException {
        bench = new Workspace(folder);
        bench.script("line", "calc 'x, x + y, x + 2*y, x + 3*y, x + 4*y'");
        bench.script("q", "q");
    }

    private void write(String name, String table) throws IOException {
        bench.write(name, table.replace("ROWS", ROWS).replace('~', '\n'));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x,y~ROWS                                          |
            t,T~ROWS                                          |
            t,T~ROWS                                          | --data-column T
            y against x~Sample,7~~time (s),U [mV]~ROWS        | --data-column u
            t (s)  U (mV)~0 1.1~ 1  2.9~2 5.2~3 6.8~4 9.1     |
            signal;device~1,1;A~2,9;A~5,2;B~6,8;B~9,1;B       |
            y,weight~1.1,70~2.9,80~5.2,60~6.8,75~9.1,90       | --ignore-columns weight
            """)
    void theColumnToFitIsFound(String table, String options) throws IOException {
        write("d.csv", table);
        String json = bench.succeed(FIT + (options == null ? "" : options + " ") + "-- @/line")
                .out();
        assertThat(numbers(json, "point")).containsExactly(new double[] {1.04, 1.99}, within(1e-7));
    }

    @Test
    void rulesAndFencesAreNoRows() throws IOException {
        String ruled = ROWS.replaceAll("(\\d),([\\d.]+)", "| $1 | $2 |");
        for (String table : new String[] {
            "```text~| x | y |~|---|--:|~" + ruled + "```", "x    y~---  ---~" + ROWS.replace(',', ' ')
        }) {
            write("d.csv", table);
            assertThat(numbers(bench.succeed(FIT + "-- @/line").out(), "point"))
                    .containsExactly(new double[] {1.04, 1.99}, within(1e-7));
        }
    }

    @Test
    void sigmasAreAbsoluteAndWeightsAreRelative() throws IOException {
        write("d.csv", "y (mV),sigma (mV),w~1.1,.1,1~2.9,.1,2~5.2,.2,3~6.8,.2,2~9.1,.4,1");
        assertThat(numbers(bench.succeed(FIT + "-- @/line").out(), "standardErrors"))
                .containsExactly(new double[] {0.0853727, 0.0596447}, within(1e-6));
        assertThat(numbers(bench.succeed(FIT + "--weight-column w -- @/line").out(), "standardErrors"))
                .containsExactly(new double[] {0.185481, 0.0803157}, within(1e-6));
    }

    @Test
    void aRowWithAnEmptyCellIsLeftOutWhetherOrNotItIsPredicted() throws IOException {
        write("d.csv", "x,y~" + ROWS.replace("5.2", ""));
        bench.script("four", "calc 'x, x + y, x + 3*y, x + 4*y'");
        for (String program : new String[] {"line", "four"}) {
            Call call = bench.succeed(FIT + "-- @/" + program);
            assertThat(call.err()).contains("line 4 is left out");
            assertThat(numbers(call.out(), "point")).containsExactly(new double[] {0.995, 1.99}, within(1e-7));
        }
        bench.refuse(FIT + "-- @/q", "gave 1 predictions, but --data has 5 rows");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x,y~ROWSMean,5.02                    | line 7: the row "Mean"
            x,y~ROWSAverage,5~SD,3.2             | line 7: the row "Average"
            n,y~A,1~B,2~C,6~Mean,3               | line 5: the row "Mean"
            t,u,v~0,1,2                          | its columns are t, u, v
            t,u~0,~1,                            | no row with a number in each of u
            t,weight~ROWS                        | with --data-column
            ROWS                                 | has no header
            x,y,yerr~0,1,0.1                     | --sigma-column
            x,y,Weights~0,1,2                    | --weight-column
            x,y,dy~0,1,2                         | the column dy
            x,y,u(y)~0,1,2                       | the column u(y)
            t,y,y_s~0,1,2                        | the column y_s
            x,y,CI95~0,1,2                       | the column CI95
            n,y~A,1~B,2~C,6~Mean (n=3),3         | line 5: the row "Mean (n=3)"
            x,y (V),sigma (mV)~0,1,2             | different units
            x,y,sigma (%)~0,1,2                  | is relative
            """)
    void dataThatCouldBeMisreadAreRefused(String table, String message) throws IOException {
        write("d.csv", table);
        bench.refuse(FIT + "-- @/line", message);
    }

    @Test
    void boundsMayHaveUnitsAndAreNeverDropped() throws IOException {
        write(
                "v.csv",
                "name  start (mm)  lower (mm)  upper [mm]~mean  4           3~sd    1                       1.5");
        String run = "minimize --variables @/v.csv --json - ";
        assertThat(numbers(bench.succeed(run + "-- @/q").out(), "point")).containsExactly(3, 1.5);
        for (String heading : new String[] {"lower_mm", "uper", "lwoer", "xMin", "Untere Grenze", ">=", "fixed"}) {
            write("v.csv", "name,start," + heading + "~a,4,3~b,4,3");
            bench.refuse(run + "-- @/q", heading + " may hold bounds");
        }
        bench.succeed(run + "--ignore-columns fixed --max-evaluations 1 -- @/q");
        write("v.csv", "name,start,p,q~a,4,3,5~b,4,0,");
        bench.refuse(run + "-- @/q", "p may hold bounds");
        write("v.csv", "name,start,p,q~a,4,3,5~b,4,0,2");
        bench.succeed(run + "--max-evaluations 1 -- @/q");
        write("v.csv", "name,start (m),lower (mm)~a,4,3");
        bench.refuse(run + "-- @/q", "different units");
    }

    @Test
    void aWarmStartTakesATableOfTheVariablesNames() throws IOException {
        write("doe.csv", "run;b;note;a (mm);loss~1;0;first;0;5~2;2;;1,5;0,25~3;7;;7;~4;3;;3;NaN");
        String run = "minimize --names a,b --start 9,9 --warm-start @/doe.csv --max-evaluations 1 --json - ";
        Call call = bench.succeed(run + "-- @/q");
        assertThat(numbers(call.out(), "point")).containsExactly(1.5, 2);
        assertThat(call.err()).contains("are loss.", "line 4 is left out");

        write("doe.csv", "sum,a,b,f~3,1,2,0~2,1,1,1");
        bench.refuse(run + "-- @/q", "sum, f", "--ignore-columns");
        bench.script("both", "echo $(q) $(calc 'x + y')");
        assertThat(numbers(
                        bench.succeed(run + "--constraint sum<=2.5 -- @/both").out(), "point"))
                .containsExactly(1, 1);
        bench.refuse(run.replace("a,b", "a,c") + "-- @/q", "no column c; its columns are sum, a, b, f");
    }

    @Test
    void thatOfAFitHoldsPredictions() throws IOException {
        write("d.csv", "x,y~ROWS");
        write("doe.csv", "a,b,p0,p1,p2,p3,p4~1,2,1,3,5,7,9");
        String json = bench.succeed(FIT + "--warm-start @/doe.csv --max-evaluations 1 -- @/line")
                .out();
        assertThat(numbers(json, "outputs")).containsExactly(new double[] {0.1, -0.1, 0.2, -0.2, 0.1}, within(1e-12));
    }
}

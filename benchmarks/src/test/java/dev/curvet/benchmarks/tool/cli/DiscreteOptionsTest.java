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

/** Integers, steps, lists and categories on the command line. The program notes each point as it gets it. */
@DisabledOnOs(OS.WINDOWS)
class DiscreteOptionsTest {
    private static final String METALS =
            "name,start,lower,upper,values\nteeth,3,1,4,integer\nmetal,Brass,,,steel|brass|cast iron\n";
    private static final String RUN = "minimize --variables @/v.csv ";

    private Workspace bench;

    @BeforeEach
    void writeTheProgram(@TempDir Path folder) throws IOException {
        bench = new Workspace(folder);
        bench.script("gear", "echo \"$x/$y\" >> @/calls; calc '(x - 2.2)^2 + (y != \"cast iron\")'");
    }

    @Test
    void anIntegerReachesTheProgramWithoutAPoint() throws IOException {
        bench.call("minimize --start 3.4,1 --integers x1 --max-evaluations 2 -- @/gear");
        assertThat(bench.read("calls")).isEqualTo("3/1.0\n4/1.0\n");
        bench.refuse("minimize --start 3,1 --integers k -- @/gear", "--integers names k, but the variables are x1, x2");
        bench.refuse(
                "minimize --start 1 --lower 1.2 --upper 1.8 --integers x1 -- @/gear", "x1", "leaves no whole number");
    }

    @Test
    void aCategoryGoesByItsNameEverywhere() throws IOException {
        bench.write("v.csv", METALS);
        Call run = bench.succeed(RUN + "--journal @/j.csv --json @/r.json -- @/gear");
        assertThat(bench.read("calls").lines())
                .startsWith("3/brass")
                .hasSize(12)
                .doesNotHaveDuplicates();
        assertThat(run.out()).containsPattern("teeth +2 +discrete").containsPattern("metal +cast iron +discrete");
        assertThat(numbers(bench.read("r.json"), "point")).containsExactly(2, 2);
        assertThat(bench.read("r.json")).contains("\"metal\": \"cast iron\"");
        assertThat(bench.succeed("plot @/j.csv --report @/p.html").out()).containsPattern("metal +cast iron");

        bench.write("v.csv", METALS.replace("steel|brass", "brass|steel"));
        bench.refuse(RUN + "--journal @/j.csv -- @/gear", "brass|steel");
    }

    @Test
    void listsAndTablesOfEarlierCallsNameCategoriesToo() throws IOException {
        bench.write("v.csv", METALS);
        bench.call(RUN + "--start 1,steel --lower 0 --max-evaluations 1 -- @/gear");
        assertThat(bench.read("calls")).isEqualTo("1/steel\n");
        bench.refuse(RUN + "--start 1,tin -- @/gear", "metal has no category \"tin\"; it has steel, brass, cast iron");
        bench.write("w.csv", "teeth,metal,value\n4,steel,-5\n");
        assertThat(bench.call(RUN + "--warm-start @/w.csv --max-evaluations 1 -- @/gear")
                        .out())
                .containsPattern("metal +steel");
        bench.refuse(RUN + "--point-file -- @/gear", "\"cast iron\" has a space");
        bench.refuse(RUN + "--lower 0,0 -- @/gear", "metal has categories");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            name,start,values~a,1024.13,step 0.1            ! 1024.1
            name;start;values~a;2,3;steps of 0,25           ! 2.25
            name,start,Step~a,10,5                          ! 10
            name,start,step~a,12,0                          ! 12.0
            name,start,values~a,19,15|20|25                 ! 20
            name,start,allowed values~a,2,"[1.2, 1.5, 1.8]" ! 1.8
            name;start;values~a;2;1,2 1,5 1,8               ! 1.8
            name,start,levels~a,2,"1,4,9"                   ! 1
            name,start,values~a,7,binary                    ! 1
            name,start,integer~a,12345678.2,yes             ! 12345678
            name,start,type,step~a,8,int,2                  ! 8
            name,start,type~a,7.5,rate                      ! 7.5
            name,start,categories~a,316,304 316 316L        ! 316
            name,start,values~a,,none;some                  ! none
            """)
    void theTableSaysWhatIsAllowed(String table, String first) throws IOException {
        bench.write("v.csv", table.replace('~', '\n') + "\n");
        bench.call(RUN + "--max-evaluations 1 -- @/gear");
        assertThat(bench.read("calls")).isEqualTo(first + "/\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            values~a,1,1..5               ! it takes integer
            values~a,1,15 20 25 mm        ! it takes integer
            values~a,1,"1,5"              ! one number or two
            values~a,1,"1,000 2,000"      ! thousands separator
            values~a,1,1|2|1.0            ! 1.0 twice
            values~a,1,step -1            ! a step must be a positive number
            values~a,tin,steel|brass      ! a has no category "tin"
            values,step~a,1,1|2,0.5       ! give only one
            step~a,12,5                   ! no multiple of 5
            values~a,1,3.5                ! --ignore-columns
            values~a,5,"[0, 10]"          ! a range or a list
            categories~a,3,3              ! two or more names
            type~a,1,categorical          ! says which
            integer~a,1,perhaps           ! it takes yes or no
            """)
    void mistakesNameTheLine(String table, String message) throws IOException {
        bench.write("v.csv", "name,start," + table.replace('~', '\n') + "\n");
        bench.refuse(RUN + "-- @/gear", "line 2", message);
    }

    @Test
    void aColumnThatMayMeanSomethingElseDrawsARemarkAndCanBeIgnored() throws IOException {
        bench.write("v.csv", "name,start,step\na,3,1\n");
        assertThat(bench.call(RUN + "--max-evaluations 1 -- @/gear").err())
                .contains("discrete, by the column step", "--ignore-columns");
        assertThat(bench.call(RUN + "--ignore-columns step --max-evaluations 1 -- @/gear")
                        .err())
                .doesNotContain("discrete");
        assertThat(bench.read("calls")).isEqualTo("3/\n3.0/\n");
    }

    @Test
    void aFormulasErrorsAreConditionalOnItsInteger() throws IOException {
        bench.write("d.csv", "t,y\n1,1.52\n2,3.23\n3,3.07\n4,2.06\n5,1.12\n6,0.54\n7,0.25\n8,0.10\n");
        String fit = "fit --data @/d.csv --formula y=a*t^k*exp(-b*t) --json @/r.json --intervals ";
        assertThat(bench.succeed(fit + "--integers k").out())
                .containsPattern("k +3 +- .*discrete")
                .contains("conditional on the values of k");
        assertThat(numbers(bench.read("r.json"), "point"))
                .containsExactly(new double[] {5.22044, 3, 1.27457}, within(1e-5));
        bench.write("v.csv", "name,start,values\nk,low,low|high\n");
        bench.refuse(fit + "--variables @/v.csv", "a formula takes only numbers");
    }
}

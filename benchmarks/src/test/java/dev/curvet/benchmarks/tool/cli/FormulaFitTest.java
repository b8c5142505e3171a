package dev.curvet.benchmarks.tool.cli;

import static dev.curvet.benchmarks.tool.cli.Workspace.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.benchmarks.cli.Call;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Formulas of a line. The expected numbers are those of closed forms, and of R's lm. */
class FormulaFitTest {
    private static final String FIT = "fit --json - --data @/d.csv --formula ";

    private Workspace bench;

    @BeforeEach
    void writeTheData(@TempDir Path folder) throws IOException {
        bench = new Workspace(folder);
        bench.write("d.csv", "t (s),T,Note,Level\n0,1.1,a,0\n1,2.9,,1\n2,5.2,,2\n3,6.8,,3\n4,9.1,,4\n5,,,5\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            T=b*t+a                                   | "b", "a" | 1.99     | 1.04
            T~a+b*level --workers 3                   | "a", "b" | 1.04     | 1.99
            a+b*t --data-column T                     | "a", "b" | 1.04     | 1.99
            T=b*t+Level --names Level,b --start 5,5   | "Level", "b" | 1.04 | 1.99
            log(T)=a+b*t                              | "a", "b" | 0.371147 | 0.507814
            T=a+b*t --upper 0,9                       | "a", "b" | 0        | 2.336667
            T=a+b*t --linear a=b                      | "a", "b" | 1.730909 | 1.730909
            T=a+b*t --constraint 2*a/b>=2 --start 3,1 | "a", "b" | 1.730909 | 1.730909
            T=a+b*t --loss absolute                   | "a", "b" | 1.1      | 2
            """)
    void itWorksWithAllThatAFitHas(String words, String names, double first, double second) {
        String json = bench.succeed(FIT + words).out();
        assertThat(json).contains("\"names\": [" + names + "]");
        assertThat(numbers(json, "point")).containsExactly(new double[] {first, second}, within(1e-5));
    }

    @Test
    void itHasErrorsAJournalAndAPage() throws IOException {
        bench.write("v.csv", "name,start,lower\nb,3,0\n");
        String run = FIT + "T=a+b*t --variables @/v.csv --sigmas .1,.1,.2,.2,.4,1 --journal @/run.csv";
        bench.succeed(run + " --max-evaluations 2");
        Call call = bench.succeed(run + " --report @/run.html");
        assertThat(numbers(call.out(), "standardErrors"))
                .containsExactly(new double[] {0.0596447, 0.0853727}, within(1e-6));
        assertThat(call.err()).contains("2 from the journal", "line 7 is left out", "Fitting b, a to 5 rows");
        assertThat(bench.read("run.html")).contains("a+b*t", "Residuals");
        bench.refuse(run.replace("a+b", "a-b"), "now  formula: T=a-b*t");
        bench.write("d.csv", bench.read("d.csv").replace("\n4,", "\n4.5,"));
        bench.refuse(run, "now  predictors");
    }

    @Test
    void aStartWhereItIsUndefinedIsTracedToItsRow() {
        assertThat(bench.call(FIT + "T=a/(t-b) --max-evaluations 1").err())
                .contains("line 3: the formula is Infinity at the start");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            T=a*(1+t                     | at character 5, this ( is not closed
            U=a*t                        | no column U; its columns are t (s), T, Note, Level
            T=a+b*time                   | no column for any of a, b, time
            T=2*t                        | no variable to fit
            T=a*T                        | cannot predict itself
            T=a*Note                     | line 2: Note "a" is not a plain number
            log(t)=a*T                   | line 2: the formula's left side is -Infinity
            T=a+b*t --start 1,2,3        | the formula, in a, b, has 2
            T=a+b*t --names a,c          | no variable c
            T=a+b*t --constraint a*t<=1  | no variable named 't'
            T=a+b*t --nonpositive 1      | must limit a formula
            T=a+b*t --persistent         | --persistent is for a program
            T = a*t                      | put the formula in quotes
            """)
    void aMistakeIsRefused(String words, String message) {
        bench.refuse(FIT + words, message);
    }

    @Test
    void aVariableIsNotTakenForTheColumnOfSigmas() throws IOException {
        bench.write("d.csv", "x,y,sigma\n0,1,0.1\n1,0.5,0.1\n");
        bench.refuse(FIT + "y=a*exp(-(x/sigma)^2)", "sigma is also the column of standard deviations");
        assertThat(numbers(
                        bench.succeed(FIT + "y=a*exp(-(x/sigma)^2) --names a,sigma")
                                .out(),
                        "point"))
                .containsExactly(new double[] {1, Math.sqrt(1 / Math.log(2))}, within(1e-6));
    }
}

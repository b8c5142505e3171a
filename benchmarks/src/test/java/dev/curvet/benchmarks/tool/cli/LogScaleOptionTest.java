package dev.curvet.benchmarks.tool.cli;

import static dev.curvet.benchmarks.tool.cli.Workspace.numbers;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The line's best intercept is -1, which a log scale does not let it reach. */
class LogScaleOptionTest {
    private static final String FIT = "fit --json - --data @/d.csv --formula y=a+b*t --max-evaluations 30 ";

    private Workspace bench;

    @BeforeEach
    void writeTheData(@TempDir Path folder) throws IOException {
        bench = new Workspace(folder);
        bench.write("d.csv", "t,y\n1,1\n2,3\n3,5\n");
    }

    private double intercept(String words) {
        return numbers(bench.call(FIT + words).out(), "point")[0];
    }

    @Test
    void theFlagKeepsAVariablePositive() {
        assertThat(intercept("--log-scale a")).isPositive().isLessThan(0.1);
        assertThat(intercept("--log-scale b")).isBetween(-1.001, -0.999);
    }

    @ParameterizedTest
    @ValueSource(strings = {"log scale\na,1,yes\nb,1,", "Log\na,1,TRUE\nb,1,0", "scale\na,1,log\nb,1,2"})
    void soDoesAColumn(String table) throws IOException {
        bench.write("v.csv", "name,start," + table + "\n");
        assertThat(intercept("--variables @/v.csv")).isPositive().isLessThan(0.1);
    }

    @Test
    void mistakesAreNamed() throws IOException {
        bench.refuse(FIT + "--log-scale c", "--log-scale names c, but the variables are a, b");
        bench.refuse(FIT + "--log-scale a --start 0,1", "a is on a log scale, so its start must be positive");
        bench.write("v.csv", "name,start,log scale\na,1,maybe\n");
        bench.refuse(FIT + "--variables @/v.csv", "line 2");
    }
}

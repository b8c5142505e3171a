package dev.curvet.benchmarks.tool.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.benchmarks.cli.Call;
import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.RecordedRun;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Failures that are not the point's fault. The hosts are only words that a local script is given. */
@DisabledOnOs(OS.WINDOWS)
class OutagesAndHostsTest {
    private static final String AT_MINIMUM = "(?s)CONVERGED.*";

    private Workspace workspace;

    @BeforeEach
    void locate(@TempDir Path folder) {
        workspace = new Workspace(folder);
    }

    private long calls() throws IOException {
        return workspace.read("calls").lines().count();
    }

    private List<Sample> recorded() {
        return RecordedRun.read(workspace.folder().resolve("run.csv")).samples();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--workers 3 --asynchronous "})
    void anOutageStopsTheRunWithItsCauseAndTheSameCommandGoesOn(String options) throws IOException {
        workspace.script("sim", """
                echo "$*" >>@/calls
                if [ ! -e @/mended ] && [ "$(wc -l <@/calls)" -gt 8 ]; then echo 'no licence' >&2; exit 3; fi
                q""");
        String command = "minimize --start 3,-1 --journal @/run.csv " + options + "-- @/sim";

        Call stopped = workspace.call(command);

        assertThat(stopped.status()).isEqualTo(1);
        assertThat(stopped.out()).contains("STOPPED", "outage", "status 3");
        assertThat(stopped.err()).contains("no licence", "The same command goes on");
        assertThat(calls()).isLessThanOrEqualTo(8 + 10);
        assertThat(recorded()).isNotEmpty().noneMatch(Sample::failed);

        workspace.write("mended", "");

        assertThat(workspace.succeed(command).out()).matches(AT_MINIMUM).doesNotContain("failed");
    }

    @Test
    void orTheRunWaitsForIt() throws IOException {
        workspace.script("sim", """
                echo "$*" >>@/calls
                case $(($(wc -l <@/calls))) in 7|8|9|1[0-4]) exit 3;; esac
                q""");

        assertThat(workspace
                        .succeed("minimize --start 3,-1 --outage-wait 2 -- @/sim")
                        .out())
                .matches(AT_MINIMUM)
                .doesNotContain("failed");
        workspace.refuse("minimize --start 3,-1 --outage-wait 2 --outage-after 0 -- @/sim", "--outage-after 0");
    }

    @Test
    void aHostThatIsDownCostsFewCallsAndNoFailure() throws IOException {
        workspace.script("wrapper", """
                echo "$1" >>@/calls
                [ "$1" = c ] && exit 255
                x=$2 y=$3
                q""");

        workspace.succeed("minimize --start 3,-1 --hosts a,b,c,d --journal @/run.csv -- @/wrapper {host}");

        assertThat(recorded()).noneMatch(Sample::failed);
        assertThat(calls() - recorded().size()).isBetween(1L, 4L);
    }
}

package dev.curvet.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.benchmarks.cli.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the command line as a shell does, in a German locale and a folder that looks like the checkout. */
@EnabledOnOs(OS.LINUX)
@Timeout(120)
class ProgramsManualTest {
    private static final String AT_ONE = "(?m)^x1 +(1|0\\.99999\\d*|1\\.00000\\d*)$";

    @TempDir
    Path folder;

    @BeforeEach
    void standInForTheCheckout() throws Exception {
        assertThat(run("mkdir docs && cp -R '%s/docs/examples' docs".formatted(Checkout.ROOT), 0))
                .isEmpty();
        script(
                "benchmarks/curvet",
                "exec '%s' -XX:TieredStopAtLevel=1 -Duser.language=de -Duser.country=DE -cp '%s' %s \"$@\""
                        .formatted(
                                Path.of(System.getProperty("java.home"), "bin", "java"),
                                System.getProperty("java.class.path"),
                                Main.class.getName()));
    }

    private void script(String name, String body) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        assertThat(Files.writeString(file, "#!/bin/sh\n" + body + "\n").toFile().setExecutable(true))
                .isTrue();
    }

    private String run(String commands, int status) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder("sh", "-c", commands).directory(folder.toFile());
        builder.environment().merge("PATH", folder + "/bin", (path, standIns) -> standIns + ":" + path);
        Path output = folder.resolve("output");
        Process process = builder.redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        assertThat(process.waitFor()).as(Files.readString(output)).isEqualTo(status);
        return Files.readString(output);
    }

    private String runExample(String word) throws IOException, InterruptedException {
        return run(example(word), 0);
    }

    /** Returns the manual's first block of commands that holds a word. */
    private static String example(String word) throws IOException {
        return Pattern.compile("(?s)```sh\n(.*?)```")
                .matcher(Files.readString(Checkout.ROOT.resolve("docs/programs.md")))
                .results()
                .map(block -> block.group(1))
                .filter(block -> block.contains(word))
                .findFirst()
                .orElseThrow();
    }

    private List<String> lines(String name) throws IOException {
        return Files.readAllLines(folder.resolve(name));
    }

    @Test
    void theFirstExampleWorks() throws Exception {
        assertThat(runExample("rosenbrock")).containsPattern(AT_ONE);
        assertThat(folder.resolve("result.json")).content().contains("CONVERGED");
    }

    @Test
    void soDoesThePythonThatKeepsRunning() throws Exception {
        assertThat(runExample("persistent.py")).containsPattern(AT_ONE);
    }

    /** The numbers are those of R's nls. */
    @Test
    void andTheFormula() throws Exception {
        assertThat(run(example("--formula").strip() + " --json fit.json", 0))
                .containsPattern("vmax +10.01 ")
                .containsPattern("km +1.995 ");
        assertThat(folder.resolve("fit.json")).content().contains("10.00525", "1.99530");
    }

    @Test
    void aResultThatCannotBePrintedIsNoSuccess() throws Exception {
        String command =
                "benchmarks/curvet minimize --start 3,-1 --max-evaluations 1 --json - -- docs/examples/rosenbrock";
        assertThat(run(command + " >/dev/full", 1)).contains("the standard output cannot be written");
        assertThat(run(command + " | true", 0)).doesNotContain("cannot be written");
    }

    @Test
    void srunStartsEachCall() throws Exception {
        script(
                "bin/srun",
                "pwd >>%s/steps; while [ \"${1#-}\" != \"$1\" ]; do shift; done; exec \"$@\"".formatted(folder));
        assertThat(runExample("srun")).containsPattern(AT_ONE);
        assertThat(lines("steps")).hasSizeGreaterThan(8).doesNotHaveDuplicates();
    }

    @Test
    void sshSpreadsCallsOverTheHosts() throws Exception {
        script(
                "bin/ssh",
                "[ \"$1 $2\" = '-o BatchMode=yes' ] || exit 255; shift 2; echo \"$1\" >>%s/hosts; shift; cd /; exec sh -c \"$*\""
                        .formatted(folder));
        assertThat(runExample("ssh")).containsPattern(AT_ONE);
        assertThat(lines("hosts")).containsOnly("ada", "grace");
    }

    /** The sixth call plays the terminal: it signals its whole group, and is gone before Java has heard. */
    @Test
    void callsThatCtrlCEndsAreMadeAgain() throws Exception {
        script("sim", """
                echo "$*" >>calls
                if [ "$(wc -l <calls)" = 6 ]; then
                    sleep 600 & echo $! >orphan
                    trap 'exit 1' INT
                    kill -INT 0
                fi
                exec docs/examples/rosenbrock "$@"
                """);
        String command = "setsid -w env --default-signal=INT benchmarks/curvet minimize --start 3,-1 --journal run.csv"
                + " --json result.json --report -- ./sim";
        assertThat(run(command, 130)).contains("STOPPED", "Report:").doesNotContain("failed");
        assertThat(folder.resolve("result.json")).content().contains("\"evaluations\": 5,");
        assertThat(ProcessHandle.of(Long.parseLong(lines("orphan").get(0)))
                        .flatMap(orphan -> orphan.info().command()))
                .isEmpty();
        assertThat(run(command, 0))
                .containsPattern(AT_ONE)
                .contains("5 from the journal")
                .doesNotContain("failed");
        assertThat(lines("calls").get(6)).isEqualTo(lines("calls").get(5));
    }
}

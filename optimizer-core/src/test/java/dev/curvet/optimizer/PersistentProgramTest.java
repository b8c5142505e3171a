package dev.curvet.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shell scripts that keep running, and answer a point with its own number. The time-out only catches a hang. */
@EnabledOnOs(OS.LINUX)
@Timeout(120)
class PersistentProgramTest {
    @TempDir
    Path scratch;

    private Program.Builder script(String text) {
        return Program.builder("sh", "-c", "cd '" + scratch + "'; echo $$ >>starts; " + text)
                .persistent(true);
    }

    private Program.Builder loop(String body) {
        return script("while read -r x; do " + body + "; done");
    }

    private List<String> starts() throws IOException {
        return Files.readAllLines(scratch.resolve("starts"));
    }

    private static boolean isAlive(String pid) {
        return ProcessHandle.of(Long.parseLong(pid))
                .flatMap(process -> process.info().command())
                .isPresent();
    }

    private static Program.Call call(Program program, double x) {
        return program.call(new double[] {x});
    }

    @Test
    void eachThreadGetsTheAnswerToItsOwnPointFromAProcessThatStays() throws Exception {
        try (Program program = script(
                        "echo Welcome to v2; while read -r x; do echo working; echo \"[$x\"; echo ' 7]'; done; touch done")
                .build()) {
            List<FutureTask<Boolean>> workers = IntStream.range(0, 3)
                    .mapToObj(worker -> new FutureTask<>(() -> IntStream.range(100 * worker, 100 * worker + 100)
                            .allMatch(x -> call(program, x).outputs()[0] == x)))
                    .toList();
            workers.forEach(worker -> new Thread(worker).start());
            for (FutureTask<Boolean> worker : workers) {
                assertThat(worker.get()).isTrue();
            }
            assertThat(starts()).hasSizeBetween(1, 3).allMatch(PersistentProgramTest::isAlive);
        }
        assertThat(scratch.resolve("done")).exists();
        assertThat(starts()).noneMatch(PersistentProgramTest::isAlive);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            echo nan                | 1 | "nan" is not a finite number
            echo 'Error: no mesh'   | 2 | "no" is not a number
            exit 3                  | 2 | it exited with status 3
            sleep 600               | 2 | it ran past the time-out
            echo skipped            | 2 | it asked for the next point without an answer
            echo 1 2                | 2 | it gave 2 numbers in place of 1
            """)
    void aFailureCostsOneCall(String failure, int starts, String reason) throws IOException {
        try (Program program = loop("if [ $x = 2.0 ]; then " + failure + "; else echo $x; fi")
                .timeout(Duration.ofSeconds(failure.startsWith("sleep") ? 1 : 100))
                .build()) {
            assertThat(call(program, 1).outputs()).containsExactly(1);
            assertThat(call(program, 2).toString()).contains(reason, "stdin | 2.0");
            assertThat(call(program, 3).outputs()).containsExactly(3);
        }
        assertThat(starts()).hasSize(starts).noneMatch(PersistentProgramTest::isAlive);
    }

    @Test
    void oneThatExitsAfterEachAnswerIsStartedAgain() {
        try (Program program = script("read -r x; echo $x").build()) {
            IntStream.range(0, 10)
                    .forEach(x -> assertThat(call(program, x).outputs()).containsExactly(x));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            cat | tr -d x                                     @ did not flush
            while read -r x; do printf $x; done               @ did not flush
            echo 'Version: 1.2'; sleep 0.1; cat               @ several lines of numbers
            while read -r x; do echo 0; sleep 0.1; echo $x; done @ several lines of numbers
            """)
    void oneThatBreaksTheRulesIsToldSoAtItsFirstCall(String text, String reason) {
        try (Program program = script(text).build()) {
            Program.Call call = call(program, 1);
            assertThat(call.toString()).contains(reason);
            assertThat(call.isAmbiguous()).isTrue();
            assertThat(call.advice()).isNotEmpty();
        }
    }

    @Test
    void aLateLineOfNumbersEndsTheRun() throws Exception {
        try (Program program =
                loop("echo $x; [ $x = 1.0 ] || { until [ -f go ]; do sleep 0.01; done; echo 9; touch said; }")
                        .build()) {
            call(program, 1);
            assertThat(call(program, 2).outputs()).containsExactly(2);
            Files.createFile(scratch.resolve("go"));
            while (!Files.exists(scratch.resolve("said"))) {
                Thread.sleep(5);
            }
            assertThatExceptionOfType(UncheckedIOException.class)
                    .isThrownBy(() -> call(program, 3))
                    .withMessageContaining("more lines of numbers");
        }
    }

    @Test
    void anInterruptionEndsAProgramThatReadsNothingOfALongPoint() throws Exception {
        try (Program program = script("touch up; exec sleep 600").build()) {
            FutureTask<Program.Call> call = new FutureTask<>(() -> program.call(new double[50_000]));
            Thread thread = new Thread(call);
            thread.start();
            while (!Files.exists(scratch.resolve("up"))) {
                Thread.sleep(5);
            }
            thread.interrupt();
            assertThatExceptionOfType(ExecutionException.class)
                    .isThrownBy(call::get)
                    .withCauseInstanceOf(CancellationException.class);
            assertThat(starts()).noneMatch(PersistentProgramTest::isAlive);
        }
    }

    @Test
    void eachHostKeepsItsOwnProcess() throws IOException {
        try (Program program = loop("echo {host}").hosts(List.of("5", "6")).build()) {
            assertThat(IntStream.range(0, 4)
                            .mapToDouble(x -> call(program, x).outputs()[0])
                            .toArray())
                    .containsExactly(5, 6, 5, 6);
        }
        assertThat(starts()).hasSize(2);
    }

    @Test
    void otherWaysOfPassingThePointAreRefused() {
        for (Program.Builder builder : List.of(
                loop(":").nomad(true),
                loop("echo {a}").names(List.of("a")),
                loop(":").folders(scratch),
                loop(":").allLines(true))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(builder::build)
                    .withMessageStartingWith("a persistent program");
        }
    }
}

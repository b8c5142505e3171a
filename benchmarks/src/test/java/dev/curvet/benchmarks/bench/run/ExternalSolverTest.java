package dev.curvet.benchmarks.bench.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.bench.problems.Disturbance;
import dev.curvet.benchmarks.bench.problems.Instance;
import dev.curvet.benchmarks.bench.results.Improvement;
import dev.curvet.benchmarks.bench.results.Outcome;
import dev.curvet.benchmarks.bench.solvers.ExternalSolver;
import dev.curvet.benchmarks.cli.Call;
import dev.curvet.hessian.Bounds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Solvers that are shell scripts. */
@DisabledOnOs(OS.WINDOWS)
class ExternalSolverTest {
    private static final TestProblem PROBLEM = TestProblem.ofConstrained(
                    "p",
                    x -> new double[] {x[0] + x[1], x[0] * x[1]},
                    new double[] {3, 0.5},
                    new double[] {-1},
                    new double[] {8})
            .withBounds(Bounds.of(new double[] {0, Double.NEGATIVE_INFINITY}, new double[] {9, 4}))
            .withLinearConstraints(new double[][] {{1, -2}}, new double[] {-7}, new double[] {7})
            .withIntegers(0);

    private static final String HEADER =
            "while read -r line && [ \"$line\" != go ]; do echo \"$line\"; done >\"$0.in\"\n";

    @TempDir
    Path folder;

    private Path script(String body) throws IOException {
        return Files.writeString(folder.resolve("solver.sh"), HEADER + body + "\n");
    }

    /** With a budget of 3 evaluations in rounds of 2. */
    private Attempt attempt(String body, double timeout) throws IOException, InterruptedException {
        ExternalSolver solver =
                new ExternalSolver("mine", List.of("sh", script(body).toString()));
        return Attempt.of(new Task(solver, new Instance("s", PROBLEM, Disturbance.NONE), 1, new Rules(2, 1, timeout)));
    }

    @Test
    void theProgramIsToldOfEverythingAndTheRunnerCounts() throws Exception {
        Attempt attempt = attempt(
                "echo 'some chatter'; printf 'eval 3 .5  2. -5D-1\\r\\n'; echo 'eval 1.5 0 1 0'; cat >\"$0.out\"", 60);

        assertThat(Files.readAllLines(folder.resolve("solver.sh.in")))
                .filteredOn(line -> !line.matches("seed \\d+"))
                .containsExactly(
                        "curvet 1",
                        "n 2",
                        "start 3.0 0.5",
                        "lower 0.0 -Infinity",
                        "upper 9.0 4.0",
                        "outputs value",
                        "budget 3",
                        "batch 2",
                        "integer 0",
                        "row -7.0 7.0 1.0 -2.0",
                        "constraint -1.0 8.0");
        assertThat(Files.readAllLines(folder.resolve("solver.sh.out")))
                .containsExactly("values 3.5 1.5", "values 1.5 -1.0", "values NaN NaN", "stop");
        assertThat(attempt.ending().outcome()).isEqualTo(Outcome.FINISHED);
        assertThat(attempt.improvements()).containsExactly(new Improvement(1, 1, 3.5), new Improvement(2, 1, 1.5));
        assertThat(attempt.spending().evaluations()).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "echo eval 1 1; read v; echo out of luck >&2; exit 3 | THREW | status 3 after 1 evaluations: out of luck",
                "true | THREW | status 0 after 0 evaluations",
                "echo eval 1 2 3 | THREW | 3 numbers, and each point needs 2",
                "echo eval 1 2,5 | THREW | not a number: 2,5",
                "echo skip it fears integers | SKIPPED | it fears integers",
                "echo eval 1 -inf NaN 1 | FINISHED | ''",
            })
    void howATrialEnds(String body, Outcome outcome, String message) throws Exception {
        Ending ending = attempt(body, 60).ending();
        assertThat(ending.outcome()).isEqualTo(outcome);
        assertThat(ending.message()).endsWith(message);
    }

    @Test
    void aProgramThatHangsIsEndedWithItsChildren() throws Exception {
        assertThat(attempt("sleep 600 & echo $! >\"$0.pid\"; wait", 1).ending().outcome())
                .isEqualTo(Outcome.HUNG);

        Optional<ProcessHandle> child = ProcessHandle.of(
                Long.parseLong(Files.readString(folder.resolve("solver.sh.pid")).strip()));
        // A child that has been killed may linger as a zombie, which has no command.
        for (int wait = 0;
                wait < 600 && child.flatMap(handle -> handle.info().command()).isPresent();
                wait++) {
            TimeUnit.MILLISECONDS.sleep(50);
        }
        assertThat(child.flatMap(handle -> handle.info().command())).isEmpty();
    }

    @Test
    void aCommandIsSplitIntoWordsWithoutAShell() {
        assertThat(ExternalSolver.of("s", " py 'a b'\"'c'\"d  '' C:\\x $HOME;*").words())
                .containsExactly("py", "a b'c'd", "", "C:\\x", "$HOME;*");
        assertThatThrownBy(() -> ExternalSolver.of("s", "py 'a")).hasMessageContaining("quote that is not closed");
    }

    @Test
    void aChangedScriptIsRunAgain() throws IOException {
        String run =
                "run --suite more-wild --problems mw07 --no-report --out @/out --solvers mine --external mine=sh\t";
        assertThat(Call.succeeding(folder, run + script("echo eval 1 1")).out()).containsPattern("mine +0.3 ");
        assertThat(Call.succeeding(folder, run + script("echo eval 1 1")).err()).contains("already holds 1");
        assertThat(Call.succeeding(folder, run + script("echo eval 0 0")).out()).containsPattern("mine +200.0 ");
    }

    @ParameterizedTest
    @CsvSource({
        "sh, must be NAME=COMMAND",
        "curvet=sh, another solver has that name",
        "mine=, is empty",
        "mine=@/missing, cannot be started"
    })
    void aMistakeIsRefusedBeforeAnyTrial(String definition, String message) {
        Call call = Call.of(folder, "run --suite more-wild --out @/out --external " + definition);
        assertThat(call.status()).isEqualTo(2);
        assertThat(call.err()).contains(message);
        assertThat(folder.resolve("out")).doesNotExist();
    }
}

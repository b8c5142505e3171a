package dev.curvet.optimizer;

import static dev.curvet.optimizer.Spy.ROSENBROCK;
import static dev.curvet.optimizer.Spy.fingerprint;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.curvet.hessian.Objective;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only another process can show: being killed, a second writer, and a disk that takes no more. */
@Timeout(300)
class CrashTest {
    private static final int KILLS = Integer.getInteger("curvet.kills", 12);
    private static final int BUDGET = 30 * KILLS;
    private static final Problem PROBLEM = Problem.startingAt(new double[] {-1, 1, -1, 1, -1, 1, -1, 1});

    private Path path;

    @BeforeEach
    void locate(@TempDir Path folder) {
        path = folder.resolve("run.csv");
    }

    private static Minimizer.Builder options(int budget) {
        return Minimizer.builder().batchSize(6).restarts(1).maxEvaluations(budget);
    }

    @Test
    void aRunThatIsKilledAgainAndAgainEndsAsIfItNeverWas() throws IOException {
        Random random = new Random(1);
        List<String> recorded = List.of();
        Result expected = options(BUDGET).build().minimize(ROSENBROCK, PROBLEM);
        for (int kill = 0; kill < KILLS && recorded.size() < expected.evaluations() - 20; kill++) {
            try (ChildJvm child = new ChildJvm(ChildJvm.command(Child.class, path, BUDGET))) {
                for (int call = random.nextInt(20); call >= 0; call--) {
                    child.await("call ");
                }
                LockSupport.parkNanos(random.nextInt(3_000_000));
                assertThat(child.kill()).noneMatch(recorded::contains);
            }
            recorded = recordedCalls();
        }
        Spy spy = new Spy(ROSENBROCK);

        Result result = options(BUDGET).journal(path).build().minimize(spy, PROBLEM);

        assertThat(recorded).isNotEmpty();
        assertThat(fingerprint(result)).isEqualTo(fingerprint(expected));
        assertThat(spy.calls()).hasSize(expected.evaluations() - recorded.size());
    }

    @Test
    void aWriterInAnotherProcessIsRefusedEvenAfterTheFirstHasReadItsJournal() throws IOException {
        Minimizer minimizer = options(BUDGET).journal(path).build();
        try (Search search = minimizer.start(PROBLEM)) {
            search.tell(SearchTest.valuesAt(search.ask(), ROSENBROCK));
            byte[] before = Files.readAllBytes(path);
            assertThatThrownBy(() -> minimizer.start(PROBLEM)).isInstanceOf(UncheckedIOException.class);

            try (ChildJvm child = new ChildJvm(ChildJvm.command(Child.class, path, BUDGET))) {
                assertThat(child.await("Exception")).contains("run.csv", "another process");
            }
            assertThat(path).hasBinaryContent(before);
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aFullDiskStopsTheRunWithTheBestPointAndLeavesAJournalToResume() throws IOException {
        List<String> limited = new ArrayList<>(List.of("sh", "-c", "ulimit -f 4; exec \"$@\"", "sh"));
        limited.addAll(ChildJvm.command(Child.class, path, 100));
        try (ChildJvm child = new ChildJvm(limited)) {
            assertThat(child.await("STOPPED: ")).contains("run.csv", "cannot be written");
            assertThat(Double.parseDouble(child.await("  value"))).isLessThan(ROSENBROCK.value(PROBLEM.start()));
        }

        Spy.assertSameRun(
                options(100).journal(path).build().minimize(ROSENBROCK, PROBLEM),
                options(100).build().minimize(ROSENBROCK, PROBLEM));
    }

    /** Returns the whole rows of the journal, spelled as the child announces its calls. */
    private List<String> recordedCalls() throws IOException {
        return Files.readAllLines(path).stream()
                .filter(line -> line.matches(".*,h\\p{XDigit}{8}"))
                .map(line -> "call " + List.of(line.split(",")).subList(4, 12))
                .toList();
    }

    static final class Child {
        private Child() {}

        public static void main(String[] args) {
            Objective announcing = x -> {
                System.out.println("call " + Arrays.toString(x));
                LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(4_000_000));
                return ROSENBROCK.value(x);
            };
            ExecutorService pool = Executors.newFixedThreadPool(3);
            Minimizer.Builder builder = options(Integer.parseInt(args[1])).journal(Path.of(args[0]));
            System.out.println(builder.executor(pool).build().minimize(announcing, PROBLEM));
            pool.shutdown();
        }
    }
}

package dev.curvet.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.hessian.Objective;
import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.journal.Journal;
import dev.curvet.optimizer.journal.JournalEntry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Journals that release 0.1.0 wrote, each labelled with its name, of runs on {@link #BOWL} from (3, -1). */
class ReleasedJournalsTest {
    /** Its least value is 1, at (0, 2). */
    private static final Objective BOWL = x -> (x[0] - 1) * (x[0] - 1) + 3 * (x[1] - 2) * (x[1] - 2) + x[0] * x[1];

    @TempDir
    Path folder;

    /** The counts are those of the results that 0.1.0 returned. */
    @ParameterizedTest
    @CsvSource({
        "finished, 40, 0, 40",
        "unfinished, 7, 0, 7",
        "batched, 10, 0, 4",
        "failures, 16, 4, 16",
        "parts, 18, 0, 14",
        "maximizing, 12, 0, 12",
        "noisy, 70, 0, 70"
    })
    void itOpensWhole(String name, int evaluations, int failures, int rounds) throws IOException {
        Path path = copyOf(name);
        List<JournalEntry> written = entriesIn(path);

        RecordedRun run = RecordedRun.read(path);

        assertThat(run).hasToString(evaluations + " evaluations");
        assertThat(run.samples())
                .isEqualTo(written.stream().map(JournalEntry::sample).toList());
        assertThat(run.samples()).filteredOn(Sample::failed).hasSize(failures);
        assertThat(run.rounds()).endsWith(rounds);
        try (Journal journal = Journal.open(path, 2, name)) {
            assertThat(journal.recorded()).isEqualTo(written);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "finished, 1, 0",
        "unfinished, 1, 0",
        "batched, 1, 0",
        "failures, 1, 0",
        "parts, 1, 0",
        "maximizing, -1, 0",
        "noisy, 1, 0.01"
    })
    void itIsResumedAndOnlyAppendedTo(String name, int sign, double noise) throws IOException {
        Path path = copyOf(name);
        String before = Files.readString(path);
        List<Sample> recorded =
                entriesIn(path).stream().map(JournalEntry::sample).toList();
        Random random = new Random(2);
        Spy spy = new Spy(x -> sign * BOWL.value(x) + noise * random.nextGaussian());
        Minimizer minimizer =
                Minimizer.builder().journal(path, name).maxEvaluations(100).build();
        Problem problem = Problem.startingAt(new double[] {3, -1});

        Result result = sign > 0 ? minimizer.minimize(spy, problem) : minimizer.maximize(spy, problem);

        assertThat(BOWL.value(result.point())).isCloseTo(1, within(1e-8 + 3 * noise));
        assertThat(result.history()).containsAll(recorded);
        assertThat(spy.calls()).noneMatch(recorded::contains);
        assertThat(Files.readString(path)).startsWith(before);
        assertThat(entriesIn(path)).hasSize(recorded.size() + spy.calls().size());
    }

    private Path copyOf(String name) throws IOException {
        Path path = folder.resolve(name + ".csv");
        try (InputStream fixture = getClass().getResourceAsStream("journals-0.1.0/" + name + ".csv")) {
            Files.copy(fixture, path);
        }
        return path;
    }

    /** Reads the rows as the manual describes them. */
    private static List<JournalEntry> entriesIn(Path path) throws IOException {
        return Files.readAllLines(path).stream()
                .skip(2)
                .map(line -> Arrays.stream(line.split(","), 0, 6)
                        .mapToDouble(cell -> Double.parseDouble(cell.replace("Minus", "-")))
                        .toArray())
                .map(c -> new JournalEntry(
                        (int) c[0], (int) c[1], (int) c[2], Sample.of(new double[] {c[4], c[5]}, c[3])))
                .sorted(Comparator.comparingInt(JournalEntry::part).thenComparingInt(JournalEntry::evaluation))
                .toList();
    }
}

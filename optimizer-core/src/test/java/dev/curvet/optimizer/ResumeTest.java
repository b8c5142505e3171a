package dev.curvet.optimizer;

import static dev.curvet.optimizer.Spy.ROSENBROCK;
import static dev.curvet.optimizer.Spy.VALLEY;
import static dev.curvet.optimizer.Spy.assertSameRun;
import static dev.curvet.optimizer.Spy.solutionOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.curvet.hessian.Objective;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.Models;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ResumeTest {
    private static final Objective NEVER = x -> {
        throw new AssertionError("everything is recorded");
    };

    private final Spy spy = new Spy(ROSENBROCK);
    private Path path;

    @BeforeEach
    void locate(@TempDir Path folder) {
        path = folder.resolve("runs/valley.csv");
    }

    @Test
    void aFinishedRunIsReplayedWithoutACall() {
        Minimizer minimizer = Minimizer.builder().journal(path).build();
        Result first = minimizer.minimize(ROSENBROCK, VALLEY);

        assertSameRun(first, Minimizer.create().minimize(ROSENBROCK, VALLEY));
        assertSameRun(minimizer.minimize(NEVER, VALLEY), first);
        assertThat(path.getParent().toFile().list()).containsExactly("valley.csv");
    }

    @Test
    void noisyAndFailedValuesAreReplayedAsTheyWere() {
        Random random = new Random(3);
        double[] failures = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
        Objective awkward =
                x -> random.nextInt(6) == 0 ? failures[random.nextInt(3)] : random.nextGaussian() - ROSENBROCK.value(x);
        Minimizer minimizer = journalled(90).build();

        Result first = minimizer.maximize(awkward, VALLEY);

        assertSameRun(minimizer.maximize(NEVER, VALLEY), first);
    }

    @Test
    void aFileCutAtAnyByteGoesOnToTheSameResultAndTheSameFile() throws IOException {
        Minimizer minimizer = journalled(7).build();
        Result whole = minimizer.minimize(ROSENBROCK, VALLEY);
        byte[] bytes = Files.readAllBytes(path);
        for (int length = 0; length < bytes.length; length += 7) {
            Files.write(path, Arrays.copyOf(bytes, length));
            long wholeRows = Files.readAllLines(path).stream()
                    .filter(line -> line.matches(".*,h\\p{XDigit}{8}"))
                    .count();
            Spy resumed = new Spy(ROSENBROCK);

            assertSameRun(minimizer.minimize(resumed, VALLEY), whole);
            assertThat(resumed.calls()).isEqualTo(whole.history().subList((int) wholeRows, 7));
            assertThat(path).hasBinaryContent(bytes);
        }
    }

    @Test
    void largerAndLargerBudgetsContinueRoundsThatWereCut() {
        for (int budget = 1; budget < 60; budget += 7) {
            Result expected = Minimizer.builder()
                    .batchSize(4)
                    .maxEvaluations(budget)
                    .build()
                    .minimize(ROSENBROCK, VALLEY);

            assertSameRun(journalled(budget).build().minimize(spy, VALLEY), expected);
            assertThat(spy.calls()).isEqualTo(expected.history());
        }
    }

    @Test
    void aSmallerBudgetCostsNothingAndLosesNothing() {
        Result first = journalled(60).build().minimize(ROSENBROCK, VALLEY);

        Result smaller = journalled(10).build().minimize(NEVER, VALLEY);

        assertThat(smaller.evaluations()).isEqualTo(10);
        assertThat(solutionOf(smaller)).isEqualTo(solutionOf(first));
        assertSameRun(journalled(60).build().minimize(NEVER, VALLEY), first);
    }

    @Test
    void aSearchThatIsClosedAmidEveryRoundAsksOnlyForWhatIsMissing() {
        Minimizer minimizer = journalled(30).build();
        for (int call = 0; call < 30; call++) {
            try (Search search = minimizer.start(VALLEY)) {
                List<double[]> points = search.ask();
                int last = points.size() - 1;
                search.tell(last, spy.value(points.get(last)));
            }
        }
        Result expected =
                Minimizer.builder().batchSize(4).maxEvaluations(30).build().minimize(ROSENBROCK, VALLEY);

        assertSameRun(minimizer.minimize(NEVER, VALLEY), expected);
        assertThat(spy.calls()).containsExactlyInAnyOrderElementsOf(expected.history());
    }

    static Stream<UnaryOperator<Minimizer.Builder>> changes() {
        return Stream.of(
                builder -> builder.batchSize(1),
                builder -> builder.batchSize(9),
                builder -> builder.model(Models.gsh()),
                builder -> builder.model(Models.secant()));
    }

    @ParameterizedTest
    @MethodSource("changes")
    void changedOptionsUseTheRecordAndSurviveAnotherCrash(UnaryOperator<Minimizer.Builder> change) throws IOException {
        Result first = journalled(30).build().minimize(ROSENBROCK, VALLEY);
        Minimizer changed = change.apply(journalled(50)).build();

        Result second = changed.minimize(spy, VALLEY);

        assertThat(spy.calls()).hasSize(20).doesNotContainAnyElementsOf(first.history());
        assertThat(second.history()).hasSize(50).startsWith(first.history().toArray(Sample[]::new));
        List<String> lines = Files.readAllLines(path);
        for (int lost : new int[] {1, 9, 19, 20}) {
            Files.write(path, lines.subList(0, lines.size() - lost));
            Spy resumed = new Spy(ROSENBROCK);

            assertSameRun(changed.minimize(resumed, VALLEY), second);
            assertThat(resumed.calls()).hasSize(lost);
        }
    }

    @Test
    void anotherStartAndBoxUseTheRecordedPointsThatLieInside() {
        Result first = journalled(80).build().minimize(ROSENBROCK, VALLEY);
        Problem boxed =
                Problem.startingAt(new double[] {-1.5, 2}).withBounds(new double[] {-2, -2}, new double[] {-1, 3});

        Result second = journalled(500).build().minimize(spy, boxed);

        assertThat(spy.calls()).doesNotContainAnyElementsOf(first.history());
        assertThat(second.history()).allMatch(sample -> boxed.bounds().contains(sample.point()));
        assertThat(second.value()).isBetween(4.0, 4 + 1e-8);
    }

    @Test
    void theRecordOfAMinimizationServesAMaximization() {
        Problem boxed = VALLEY.withBounds(new double[] {-2, -2}, new double[] {2, 2});
        Result first = journalled(30).build().minimize(ROSENBROCK, boxed);

        Result second = journalled(60).build().maximize(spy, boxed);

        assertThat(spy.calls()).doesNotContainAnyElementsOf(first.history());
        assertThat(second.history()).allMatch(sample -> sample.value() <= second.value());
        assertThat(second.value()).isEqualTo(ROSENBROCK.value(second.point()));
    }

    @Test
    void aCallThatThrewOrWasInterruptedIsMadeAgain() {
        Minimizer minimizer = journalled(40).build();
        AtomicInteger calls = new AtomicInteger();
        Objective troubled = x -> switch (calls.incrementAndGet()) {
            case 10 -> throw new IllegalStateException("no licence");
            case 20 -> interrupt(Double.NaN);
            case 30 -> interrupt(spy.value(x));
            default -> spy.value(x);
        };

        assertThatThrownBy(() -> minimizer.minimize(troubled, VALLEY)).isInstanceOf(MinimizationException.class);
        for (int interruption = 0; interruption < 2; interruption++) {
            assertThat(minimizer.minimize(troubled, VALLEY).reason()).contains("interrupted");
            assertThat(Thread.interrupted()).isTrue();
        }

        assertThat(minimizer.minimize(troubled, VALLEY).history()).hasSize(40).isEqualTo(spy.calls());
    }

    @Test
    void anInterruptedThreadStillOpensAndReleasesTheJournal() {
        Minimizer minimizer = journalled(10).build();
        Thread.currentThread().interrupt();

        Result result = minimizer.minimize(NEVER, VALLEY);

        assertThat(Thread.interrupted()).isTrue();
        assertThat(result.status()).isEqualTo(Status.STOPPED);
        assertThat(minimizer.minimize(spy, VALLEY).evaluations()).isEqualTo(10);
    }

    @Test
    void theListenerHearsOfTheReplayAndCanStopItAgain() {
        List<Progress> heard = new ArrayList<>();
        Minimizer minimizer = journalled(500)
                .listener(progress -> heard.add(progress) && progress.bestValue() > 3)
                .build();
        Result first = minimizer.minimize(ROSENBROCK, VALLEY);
        List<Progress> live = List.copyOf(heard);
        heard.clear();

        assertSameRun(minimizer.minimize(NEVER, VALLEY), first);
        assertThat(live).noneMatch(Progress::replayed);
        assertThat(heard).allMatch(Progress::replayed).hasToString(live.toString());
    }

    @Test
    void aSearchHoldsItsJournalUntilItIsDone() throws IOException {
        Minimizer minimizer = journalled(20).build();
        Search search = minimizer.start(VALLEY);
        search.tell(SearchTest.valuesAt(search.ask(), ROSENBROCK));
        byte[] before = Files.readAllBytes(path);
        Path alias = path.resolveSibling("../runs/valley.csv");

        assertThatThrownBy(() -> Minimizer.builder().journal(alias).build().minimize(NEVER, VALLEY))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContainingAll("valley.csv", "another run");
        assertThat(path).hasBinaryContent(before);
        Result result = SearchTest.finish(search, ROSENBROCK);
        assertSameRun(minimizer.minimize(NEVER, VALLEY), result);
    }

    @Test
    void aJournalThatIsRemovedMidRunStopsIt() {
        Listener remover =
                progress -> progress.evaluations() != 5 || path.toFile().delete();

        Result result = journalled(40).listener(remover).build().minimize(spy, VALLEY);

        assertThat(result.status()).isEqualTo(Status.STOPPED);
        assertThat(result.reason()).contains("changed or removed");
        assertThat(result.history()).hasSize(6).isEqualTo(spy.calls());
    }

    /** The fixture was written by another algorithm than today's, as every journal will have been one day. */
    @Test
    void aVersionOneJournalIsStillRead() throws IOException {
        Files.createDirectories(path.getParent());
        try (InputStream fixture = getClass().getResourceAsStream("journal-version-1.csv")) {
            Files.copy(fixture, path);
        }
        List<Sample> recorded = Files.readAllLines(path).stream()
                .skip(2)
                .map(line -> Arrays.stream(line.split(","), 3, 6)
                        .mapToDouble(cell -> Double.parseDouble(cell.replace("Minus", "-")))
                        .toArray())
                .map(cells -> Sample.of(new double[] {cells[1], cells[2]}, cells[0]))
                .toList();
        Minimizer minimizer =
                Minimizer.builder().journal(path, "Rosenbrock, mesh 1").build();

        Result result = minimizer.minimize(spy, VALLEY);

        assertThat(result.history())
                .containsAll(recorded)
                .hasSize(recorded.size() + spy.calls().size());
        assertThat(spy.calls()).doesNotContainAnyElementsOf(recorded);
        assertThat(result.value()).isLessThan(1e-8);
        assertSameRun(minimizer.minimize(NEVER, VALLEY), result);
    }

    private Minimizer.Builder journalled(int budget) {
        return Minimizer.builder().journal(path).batchSize(4).maxEvaluations(budget);
    }

    private static double interrupt(double value) {
        Thread.currentThread().interrupt();
        return value;
    }
}

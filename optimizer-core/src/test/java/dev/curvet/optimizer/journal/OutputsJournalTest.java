package dev.curvet.optimizer.journal;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.curvet.hessian.Sample;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Format version 2. The fixture's checksums come from the manual's description and zlib, not from this code. */
class OutputsJournalTest {
    private static final String LABEL = "Rectangle, mesh 1";
    private static final Header CONSTRAINED = new Header(2, LABEL, RunKind.FIT, 1);
    private static final Header FREE = new Header(2, LABEL, RunKind.FIT, 0);

    /** In the file's order. */
    private static final List<JournalEntry> ENTRIES = List.of(
            new JournalEntry(1, 2, 1, Sample.of(new double[] {1.1, 1}, NaN)),
            rectangle(1, 1, 1, 1, 1),
            rectangle(1, 3, 1, 1, 1.1),
            rectangle(1, 4, 2, 2.2, 2.7),
            new JournalEntry(1, 5, 3, Sample.ofOutputs(new double[] {-7, 40}, new double[] {
                NaN, NEGATIVE_INFINITY, POSITIVE_INFINITY
            })),
            rectangle(2, 6, 4, 1.9, 2.1));

    private Path path;
    private String fixture;

    @BeforeEach
    void copyTheFixture(@TempDir Path folder) throws IOException {
        path = folder.resolve("fit.csv");
        try (InputStream in = getClass().getResourceAsStream("/dev/curvet/optimizer/journal-version-2.csv")) {
            Files.copy(in, path);
        }
        fixture = Files.readString(path);
    }

    @Test
    void theFixtureOpensWholeForARunOfAnyKindWithOutputs() throws IOException {
        for (Header header : List.of(CONSTRAINED, FREE, new Header(2, LABEL, RunKind.MAXIMIZATION, 2))) {
            assertThat(read(header))
                    .isEqualTo(ENTRIES.stream()
                            .sorted(Comparator.comparingInt(JournalEntry::evaluation))
                            .toList());
            assertThat(path).hasContent(fixture);
        }
    }

    @Test
    void aFileCutAnywhereIsCompletedToTheFixture() throws IOException {
        for (int length = 0; length < fixture.length(); length += 5) {
            Files.writeString(path, fixture.substring(0, length));
            int kept = read(CONSTRAINED).size();
            append(CONSTRAINED, ENTRIES.subList(Math.min(kept, 5), 5));
            append(FREE, ENTRIES.subList(Math.max(kept, 5), 6));

            boolean keptBothLines = fixture.lastIndexOf("y3\n", length - 3) >= 0;
            assertThat(Files.readString(path).replaceAll("\\.0?\n", "\n"))
                    .isEqualTo((keptBothLines ? fixture : withOneLineOfColumns()).replace(".0\n", "\n"));
        }
    }

    /** The fixture names its columns again after its first call has failed, which a writer now avoids. */
    private String withOneLineOfColumns() {
        return fixture.replaceFirst("part,.*\n(.*\n)(part,.*\n)", "$2$1");
    }

    @Test
    void anyOutputsRoundTrip() throws IOException {
        Random random = new Random(1);
        List<JournalEntry> entries = new ArrayList<>();
        for (int k = 1; k <= 500; k++) {
            double[] outputs = random.longs(random.nextInt(9))
                    .mapToDouble(Double::longBitsToDouble)
                    .toArray();
            Sample sample = Sample.ofOutputs(random.doubles(2).toArray(), outputs);
            entries.add(new JournalEntry(
                    1, k, k, sample.withValue(random.nextGaussian()), k % 9 == 0 ? NaN : random.nextDouble()));
        }
        Files.delete(path);
        append(FREE, entries);

        assertThat(read(FREE)).isEqualTo(entries);
    }

    @Test
    void noSingleWrongCharacterGoesUnnoticed() throws IOException {
        for (int i = 0; i < fixture.length() - 1; i++) {
            String damaged = fixture.substring(0, i) + 'z' + fixture.substring(i + 1);
            Files.writeString(path, damaged);

            assertThatIOException().isThrownBy(() -> read(FREE)).withMessageContaining("line");
            assertThat(path).hasContent(damaged);
        }
    }

    @Test
    void aChangedOutputOrViolationIsRefused() throws IOException {
        for (String damaged : List.of(fixture.replace(",-5.0,", ",-5.1,"), fixture.replace(",26.0,0.0", ",26.0,0.1"))) {
            Files.writeString(path, damaged);

            assertThatIOException().isThrownBy(() -> read(FREE)).withMessageContainingAll("line 5", "checksum");
        }
    }

    @Test
    void aJournalOfOneVersionIsRefusedForTheOther() throws IOException {
        Header scalar = Header.scalar(2, LABEL);
        assertThatIOException().isThrownBy(() -> read(scalar)).withMessageContaining("records several outputs");

        Files.delete(path);
        append(scalar, List.of());
        assertThatIOException().isThrownBy(() -> read(FREE)).withMessageContaining("records one value");
    }

    @Test
    void theOutputsOfALongJournalStayInTheFile() throws IOException {
        List<JournalEntry> entries =
                IntStream.rangeClosed(1, 3).mapToObj(k -> wide(k, 800_000)).toList();
        Files.delete(path);
        append(FREE, entries);
        Journal journal = Journal.open(path, FREE);
        journal.close();

        assertThat(journal.recorded()).isEqualTo(entries);
        Files.writeString(path, fixture);
        assertThatThrownBy(() -> journal.recorded().get(0))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContainingAll("fit.csv", "changed or removed");
        assertThat(journal.outline())
                .extracting(entry -> entry.sample().value())
                .containsExactly(1.0, 2.0, 3.0);
    }

    private static JournalEntry wide(int number, int count) {
        double[] outputs = new double[count];
        Arrays.setAll(outputs, i -> number + i % 7);
        return new JournalEntry(1, number, number, Sample.ofOutputs(new double[] {number, 0}, outputs));
    }

    /** In the first part the last output is a constraint, at most 4, and in the second a residual. */
    private static JournalEntry rectangle(int part, int evaluation, int round, double a, double b) {
        double[] y = {a * b - 6, a - 2, a + b};
        double loss = y[0] * y[0] + y[1] * y[1] + (part == 1 ? 0 : y[2] * y[2]);
        Sample sample = Sample.ofOutputs(new double[] {a, b}, y).withValue(loss);
        return new JournalEntry(part, evaluation, round, sample, part == 1 ? Math.max(0, y[2] - 4) : 0);
    }

    private List<JournalEntry> read(Header header) throws IOException {
        try (Journal journal = Journal.open(path, header)) {
            return journal.recorded();
        }
    }

    private void append(Header header, List<JournalEntry> entries) throws IOException {
        try (Journal journal = Journal.open(path, header)) {
            for (JournalEntry entry : entries) {
                journal.append(entry);
            }
        }
    }
}

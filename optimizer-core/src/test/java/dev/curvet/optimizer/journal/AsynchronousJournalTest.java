package dev.curvet.optimizer.journal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.hessian.Sample;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Format version 3, against files that stay as they were first written. */
class AsynchronousJournalTest {
    private static final String LABEL = "Rosenbrock, mesh 1";
    private static final Header SCALAR = Header.scalar(2, LABEL).inOrderOfArrival(true);
    private static final Header FIT = new Header(2, LABEL, RunKind.FIT, 0, true);

    @TempDir
    Path folder;

    private Path fixture(boolean fit) throws IOException {
        Path path = folder.resolve("fixture.csv");
        String name = "/dev/curvet/optimizer/journal-version-3" + (fit ? "-fit" : "") + ".csv";
        try (InputStream in = getClass().getResourceAsStream(name)) {
            Files.copy(in, path);
        }
        return path;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void itKeepsTheOrderOfArrivalAndIsWrittenAgainAsItWas(boolean fit) throws IOException {
        Path fixture = fixture(fit);
        Path copy = folder.resolve("copy.csv");
        List<String> cells = Files.readAllLines(fixture).stream()
                .skip(2)
                .map(line -> line.split(",", -1)[1] + " " + line.split(",", -1)[3])
                .toList();

        try (Journal old = Journal.open(fixture, fit ? FIT : SCALAR);
                Journal again = Journal.open(copy, fit ? FIT : SCALAR)) {
            assertThat(old.arrivals().stream().map(entry -> entry.evaluation() + " " + entry.proposed()))
                    .containsExactlyElementsOf(cells);
            assertThat(old.recorded())
                    .isSortedAccordingTo(JournalEntry.AS_PROPOSED)
                    .isNotEqualTo(old.arrivals());
            assertThat(Salvage.read(fixture).entries()).isEqualTo(old.recorded());
            assertThat(Salvage.read(fixture).unverified()).isEmpty();
            for (JournalEntry entry : old.arrivals()) {
                again.append(entry);
            }
        }
        assertThat(copy).hasSameBinaryContentAs(fixture);
    }

    @Test
    void itsChecksumIsAsTheManualSays() throws IOException {
        String[] cells = Files.readAllLines(fixture(false)).get(4).split(",", -1);
        ByteBuffer bytes = ByteBuffer.allocate(5 * 4 + 3 * 8).putInt(3);
        IntStream.range(0, 4).forEach(k -> bytes.putInt(Integer.parseInt(cells[k])));
        IntStream.range(4, 7).forEach(k -> bytes.putDouble(Double.parseDouble(cells[k])));
        CRC32 crc = new CRC32();
        crc.update(bytes.array());

        assertThat(cells[7]).isEqualTo(String.format("h%08x", crc.getValue()));
    }

    /** The file has a row in rounds, and then some of an asynchronous run. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFileThatIsCutAnywhereTakesRowsOfEitherKind(boolean fit) throws IOException {
        Header asynchronous = fit ? FIT : SCALAR;
        Header inRounds = asynchronous.inOrderOfArrival(false);
        Sample sample = fit ? Sample.ofOutputs(new double[2], new double[] {1, 2}) : Sample.of(new double[2], 1);
        Path path = folder.resolve("run.csv");
        for (int part = 1; part <= 2; part++) {
            try (Journal journal = Journal.open(path, part == 1 ? inRounds : asynchronous)) {
                journal.append(new JournalEntry(part, part, part, part == 1 ? 0 : 2, sample, 0));
            }
        }
        String text = Files.readString(path);
        for (int length = text.lastIndexOf(Header.MARK); length <= text.length(); length += 3) {
            Header header = length % 2 == 0 ? inRounds : asynchronous;
            JournalEntry last = new JournalEntry(3, 3, 3, header.asynchronous() ? 3 : 0, sample, 0);
            Files.writeString(path, text.substring(0, length));
            try (Journal journal = Journal.open(path, header)) {
                journal.append(last);
            }
            try (Journal journal = Journal.open(path, inRounds)) {
                assertThat(journal.recorded()).hasSizeBetween(2, 3).endsWith(last);
                assertThat(Salvage.read(path).entries()).isEqualTo(journal.recorded());
            }
        }
    }
}

package dev.curvet.optimizer.journal;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.curvet.hessian.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
    private static final List<JournalEntry> ENTRIES = List.of(
            entry(1, 24.2, -1.2, 1),
            entry(2, Double.NaN, 0.1 + 0.2, -0.0),
            entry(3, Double.NEGATIVE_INFINITY, Double.MIN_VALUE, Double.MAX_VALUE));

    private Path path;
    private String text;

    @BeforeEach
    void writeThreeRows(@TempDir Path folder) throws IOException {
        path = folder.resolve("run.csv");
        append("wing", ENTRIES);
        text = Files.readString(path);
    }

    @Test
    void anyDoubleRoundTrips() throws IOException {
        Random random = new Random(1);
        List<JournalEntry> all = new ArrayList<>(ENTRIES);
        while (all.size() < 2000) {
            double any = Double.longBitsToDouble(random.nextLong());
            all.add(entry(all.size() + 1, any, Double.isFinite(any) ? any : 0, random.nextDouble()));
        }
        append("wing", all.subList(ENTRIES.size(), all.size()));

        assertThat(read()).isEqualTo(all);
    }

    @Test
    void whatAnEditorChangesWithoutLossIsReadAndAppendedTo() throws IOException {
        JournalEntry next = entry(4, 1, 2, 3);
        for (String saved : List.of(
                "\ufeff" + text,
                text.replace("\n", "\r\n"),
                text.replace("\n", "\r"),
                text.replace("\n", ",,\n\n"),
                text.replace(",", " , "),
                text.replaceAll("([^,\n]+)", "\"$1\""),
                text.replace(",1.0,", ",1,"),
                text.stripTrailing(),
                text + "1,4,4,0.12",
                text + "\0\0\0\0")) {
            Files.writeString(path, saved);
            assertThat(read()).isEqualTo(ENTRIES);

            append("wing", List.of(next));
            assertThat(read()).hasSize(4).endsWith(next);
        }
    }

    @Test
    void damageIsRefusedWithItsLine() throws IOException {
        List<String> lines = text.lines().toList();
        refuses(text.replace("24.2", "24.3"), "line 3", "checksum");
        refuses(text.replace("0.30000000000000004", "0.3"), "line 4", "spreadsheets round");
        refuses(text.replace("E308", "E307"), "line 5", "checksum");
        refuses(text.replace("NaN", "#N/A"), "line 4", "number");
        refuses(text.replace(",-1.2,", ","), "line 3", "6 cells");
        refuses(text.replace(lines.get(3) + "\n", ""), "line 4", "removed");
        refuses(text + lines.get(4) + "\n", "line 6", "repeated");
        refuses(text.replace(lines.get(3) + "\n", lines.get(3)).stripTrailing(), "line 4", "cells");
        refuses(text.replace("x1,x2", "x2,x1"), "line 2", "columns");
        List<String> sorted = new ArrayList<>(lines);
        Collections.swap(sorted, 2, 3);
        refuses(String.join("\n", sorted), "line 3", "sorted");
    }

    @Test
    void noSingleWrongCharacterGoesUnnoticed() throws IOException {
        for (int i = 0; i < text.length() - 1; i++) {
            refuses(text.substring(0, i) + (text.charAt(i) == 'z' ? 'y' : 'z') + text.substring(i + 1), "line");
        }
    }

    @Test
    void anotherFileIsRefusedWithTheCause() throws IOException {
        refuses("name,price\nbolt,3\n", "not a Curvet journal");
        refuses("notes", "not a Curvet journal");
        refuses(text.replace("version=1", "version=4"), "version 4");
        refuses(text.replace("variables=2", "variables=3"), "3 variables but the problem has 2");
        refuses(text.replace("wing", "tail"), "label is \"tail\"");
        refuses(text.replace(',', ';'), "separator");
        refuses(text.getBytes(UTF_16), "UTF-16");
        assertThatIOException()
                .isThrownBy(() -> Journal.open(path.getParent(), 2, "").close())
                .withMessageContaining("not a regular file");
    }

    @Test
    void anInterruptedThreadStillMakesFoldersAndSyncs() throws IOException {
        path = path.resolveSibling("new/deeper/run.csv");
        Thread.currentThread().interrupt();
        try (Journal journal = Journal.open(path, 2, "wing")) {
            for (JournalEntry entry : ENTRIES) {
                journal.append(entry);
                journal.sync();
            }
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }

        assertThat(path).hasContent(text);
    }

    @Test
    void aLabelStaysOneCellOfText() throws IOException {
        String label = "=1+1;@A1,\"Flügel\"\t-2\n+3 ";
        Files.delete(path);
        append(label, ENTRIES);

        assertThat(Files.readAllLines(path).get(0).split("[,;\t]"))
                .hasSize(4)
                .allMatch(cell -> cell.matches("[#a-z].*"));
        append(label, List.of());
        assertThatIOException().isThrownBy(() -> append(label.strip(), List.of()));
    }

    private void refuses(String content, String... words) throws IOException {
        refuses(content.getBytes(UTF_8), words);
    }

    private void refuses(byte[] content, String... words) throws IOException {
        Files.write(path, content);
        assertThatIOException().isThrownBy(this::read).withMessageContainingAll(words);
        assertThat(path).hasBinaryContent(content);
    }

    private List<JournalEntry> read() throws IOException {
        try (Journal journal = Journal.open(path, 2, "wing")) {
            return journal.recorded();
        }
    }

    private void append(String label, List<JournalEntry> entries) throws IOException {
        try (Journal journal = Journal.open(path, 2, label)) {
            for (JournalEntry entry : entries) {
                journal.append(entry);
            }
        }
    }

    private static JournalEntry entry(int number, double value, double... point) {
        return new JournalEntry(1, number, number, Sample.of(point, value));
    }
}

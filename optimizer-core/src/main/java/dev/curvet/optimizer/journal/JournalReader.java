package dev.curvet.optimizer.journal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.curvet.optimizer.text.CellReader;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads and checks a whole journal for a run to resume, without changing it. */
final class JournalReader {
    /** The number of outputs that are named before the first line of columns. */
    static final int NO_COLUMNS = -1;

    /** UTF-8's byte-order mark, read one byte to a character. */
    private static final String BYTE_ORDER_MARK = "\u00ef\u00bb\u00bf";

    private static final String REMEDY =
            ". RecordedRun.read recovers its evaluations, for a warm start with a new journal";

    private final Header header;
    private final Lines lines;
    private final Recording recording = new Recording();
    private @Nullable Header stated;
    private int namedOutputs = NO_COLUMNS;

    /**
     * What a journal holds.
     *
     * @param stated what its latest title says
     * @param namedOutputs how many outputs its latest line of columns names
     * @param soundLength the number of bytes before a torn last line, or 0 if the header is still to be written
     * @param needsNewline whether the last row is whole but for its line break
     */
    record SoundJournal(Recording recording, Header stated, int namedOutputs, long soundLength, boolean needsNewline) {}

    private JournalReader(Header header, Lines lines) {
        this.header = header;
        this.lines = lines;
    }

    static SoundJournal read(Path path, Header header) throws IOException {
        if (isUnborn(path, header)) {
            return new SoundJournal(new Recording(), header, NO_COLUMNS, 0, false);
        }
        Lines lines = new Lines(path, ISO_8859_1);
        try (lines) {
            return new JournalReader(header, lines).readLines();
        } catch (FormatException e) {
            throw new IOException("line " + lines.number() + ": " + e.getMessage() + (e.isDamage() ? REMEDY : ""), e);
        }
    }

    /** Returns whether the file is new, or a crash came before its header was whole. */
    private static boolean isUnborn(Path path, Header header) throws IOException {
        String expected = header.text();
        try (InputStream in = new FileInputStream(path.toFile())) {
            String found = new String(in.readNBytes(expected.length()), ISO_8859_1);
            return found.length() < expected.length() && expected.startsWith(found);
        }
    }

    private SoundJournal readLines() throws IOException, FormatException {
        Lines.TextLine line = lines.next();
        for (; line.finished(); line = lines.next()) {
            accept(line);
        }
        int kept = acceptUnfinished(line) ? line.span().length() : 0;
        if (stated == null || !isPastHeader()) {
            throw new FormatException("it is not a Curvet journal, or is damaged: its header is incomplete");
        }
        recording.sort();
        return new SoundJournal(recording, stated, namedOutputs, line.span().offset() + kept, kept > 0);
    }

    private boolean isPastHeader() {
        return stated != null && (header.hasOutputs() || namedOutputs != NO_COLUMNS || recording.size() > 0);
    }

    private List<String> cells(Lines.TextLine line) {
        String text = line.text();
        boolean marked = lines.number() == 1 && text.startsWith(BYTE_ORDER_MARK);
        return CellReader.split(marked ? text.substring(BYTE_ORDER_MARK.length()) : text, ',');
    }

    private void accept(Lines.TextLine line) throws FormatException {
        List<String> cells = cells(line);
        if (cells.isEmpty()) {
            return;
        }
        if (stated == null || restates(cells, Header.MARK)) {
            Header next = header.checkTitle(cells);
            namedOutputs = stated != null && stated.asynchronous() == next.asynchronous() ? namedOutputs : NO_COLUMNS;
            stated = next;
            if (header.hasOutputs()) {
                lines.expectOutputs();
            }
        } else if (namedOutputs == NO_COLUMNS || restates(cells, "part")) {
            namedOutputs = stated.checkColumns(cells);
        } else {
            int ordinal = recording.size() + 1;
            recording.add(JournalRow.parse(cells, stated, ordinal), line.span(), parser(stated, ordinal));
        }
    }

    private static Recording.Parser parser(Header header, int ordinal) {
        return text -> JournalRow.parse(CellReader.split(text, ','), header, ordinal);
    }

    /** A journal states its title and its columns again when they change. */
    private static boolean restates(List<String> cells, String firstCell) {
        return cells.get(0).equalsIgnoreCase(firstCell);
    }

    /** Keeps a last line without a line break if it is whole, and drops it if it could be the start of a line. */
    private boolean acceptUnfinished(Lines.TextLine line) throws FormatException {
        List<String> cells = cells(line);
        if (isPastHeader() && !cells.isEmpty() && (restates(cells, Header.MARK) || restates(cells, "part"))) {
            return false;
        }
        try {
            accept(line);
            return true;
        } catch (FormatException e) {
            if (!isPastHeader() || cells.size() > JournalRow.cellCount(cells, Objects.requireNonNull(stated))) {
                throw e;
            }
            return false;
        }
    }
}

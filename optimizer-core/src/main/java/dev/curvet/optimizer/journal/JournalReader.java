package dev.curvet.optimizer.journal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;

/** Reads and checks a whole journal, without changing it. */
final class JournalReader {
    /** UTF-8's byte-order mark, read one byte to a character. */
    private static final String BYTE_ORDER_MARK = "\u00ef\u00bb\u00bf";

    /** Far more than any row needs, so that the wrong file is refused before it fills the heap. */
    private static final int LONGEST_LINE = 1 << 24;

    private final Header header;
    private final Recording recording = new Recording();
    private int headerLines;
    private int lineNumber = 1;
    private long soundLength;
    private boolean needsNewline;

    /**
     * What a journal holds.
     *
     * @param soundLength the number of bytes before a torn last line, or 0 if the header is still to be written
     * @param needsNewline whether the last row is whole but for its line break
     */
    record Contents(Recording recording, long soundLength, boolean needsNewline) {}

    private JournalReader(Header header) {
        this.header = header;
    }

    static Contents read(Path path, Header header) throws IOException {
        JournalReader reader = new JournalReader(header);
        if (!isUnborn(path, header)) {
            try (InputStream in = new BufferedInputStream(new FileInputStream(path.toFile()))) {
                reader.readLines(in);
            } catch (FormatException e) {
                throw new IOException("line " + reader.lineNumber + ": " + e.getMessage(), e);
            }
        }
        return new Contents(reader.recording, reader.soundLength, reader.needsNewline);
    }

    /** Returns whether the file is new, or a crash came before its header was whole. */
    private static boolean isUnborn(Path path, Header header) throws IOException {
        String expected = header.text();
        try (InputStream in = new FileInputStream(path.toFile())) {
            String found = new String(in.readNBytes(expected.length()), ISO_8859_1);
            return found.length() < expected.length() && expected.startsWith(found);
        }
    }

    private void readLines(InputStream in) throws IOException, FormatException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        int previous = -1;
        for (int next = in.read(); next >= 0; previous = next, next = in.read()) {
            if (next == '\n' && previous == '\r') {
                soundLength++;
            } else if (next == '\n' || next == '\r') {
                accept(cells(line));
                soundLength += line.size() + 1;
                lineNumber++;
                line.reset();
            } else if (line.size() == LONGEST_LINE) {
                throw new FormatException("it is not a Curvet journal: the line is too long");
            } else {
                line.write(next);
            }
        }
        acceptUnfinished(line);
        if (headerLines < 2) {
            throw new FormatException("it is not a Curvet journal, or is damaged: its header is incomplete");
        }
    }

    private List<String> cells(ByteArrayOutputStream line) {
        String text = line.toString(ISO_8859_1);
        boolean marked = lineNumber == 1 && text.startsWith(BYTE_ORDER_MARK);
        return Cells.of(marked ? text.substring(BYTE_ORDER_MARK.length()) : text);
    }

    private void accept(List<String> cells) throws FormatException {
        if (cells.isEmpty()) {
            return;
        }
        if (headerLines == 0) {
            header.checkTitle(cells);
            headerLines++;
        } else if (headerLines == 1) {
            header.checkColumns(cells);
            headerLines++;
        } else {
            recording.add(Row.parse(cells, header.variables(), recording.size() + 1));
        }
    }

    /** Keeps a last line without a line break if it is whole, and drops it if it could be the start of a row. */
    private void acceptUnfinished(ByteArrayOutputStream line) throws FormatException {
        List<String> cells = cells(line);
        try {
            accept(cells);
            soundLength += line.size();
            needsNewline = line.size() > 0;
        } catch (FormatException e) {
            if (headerLines < 2 || cells.size() > Row.cellCount(header.variables())) {
                throw e;
            }
        }
    }
}

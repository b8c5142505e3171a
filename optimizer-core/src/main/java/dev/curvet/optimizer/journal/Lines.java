package dev.curvet.optimizer.journal;

import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;

/** Reads a file's lines, and tells where each lies so that it can be read again. An interruption does not stop it. */
final class Lines implements Closeable {
    /** Far more than a line without outputs needs, so that the wrong file is refused before it fills the heap. */
    private static final int LONGEST_LINE = 1 << 24;

    /** Near the most that an array holds, and enough for 40 million outputs. */
    private static final int LONGEST_LINE_OF_OUTPUTS = 1 << 30;

    private final Path path;
    private final Charset charset;
    private final byte[] lineFeed;
    private final byte[] carriageReturn;
    private final InputStream in;
    private final byte[] buffer = new byte[1 << 16];
    private byte[] line = new byte[1 << 10];
    private int position;
    private int buffered;
    private long offset;
    private int number;
    private int longest = LONGEST_LINE;
    private boolean afterCarriageReturn;

    /**
     * A line without its break. The last of every file is unfinished, and empty if the file ends in a break.
     *
     * @param finished whether a line break follows
     */
    record TextLine(String text, ByteRange span, boolean finished) {}

    /** Where a line's bytes lie. */
    record ByteRange(Path path, Charset charset, long offset, int length) {
        String read() throws IOException {
            try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
                byte[] bytes = new byte[length];
                file.seek(offset);
                file.readFully(bytes);
                return new String(bytes, charset);
            }
        }
    }

    /** Opens a file in an encoding whose code units have one width, and which writes no byte-order mark itself. */
    Lines(Path path, Charset charset) throws IOException {
        this.path = path;
        this.charset = charset;
        this.lineFeed = "\n".getBytes(charset);
        this.carriageReturn = "\r".getBytes(charset);
        this.in = new FileInputStream(path.toFile());
    }

    /** Hears that the file is a journal whose rows hold outputs, and may be of any length. */
    void expectOutputs() {
        longest = LONGEST_LINE_OF_OUTPUTS;
    }

    /** Returns the number of the latest line, from 1. */
    int number() {
        return number;
    }

    TextLine next() throws IOException, FormatException {
        number++;
        int width = lineFeed.length;
        int length = 0;
        while (readUnit(length)) {
            boolean secondHalf = afterCarriageReturn && isAt(lineFeed, length);
            afterCarriageReturn = isAt(carriageReturn, length);
            if (secondHalf) {
                offset += width;
            } else if (afterCarriageReturn || isAt(lineFeed, length)) {
                return take(length, true);
            } else {
                length += width;
            }
        }
        return take(length, false);
    }

    private TextLine take(int length, boolean finished) {
        ByteRange span = new ByteRange(path, charset, offset, length);
        offset += length + lineFeed.length;
        return new TextLine(new String(line, 0, length, charset), span, finished);
    }

    private boolean isAt(byte[] unit, int at) {
        return line[at] == unit[0] && Arrays.equals(line, at, at + unit.length, unit, 0, unit.length);
    }

    /** Puts the next code unit into the line, or returns false at the end of the file. */
    private boolean readUnit(int at) throws IOException, FormatException {
        if (at == longest) {
            throw new FormatException("it is not a Curvet journal: the line is too long");
        }
        if (at == line.length) {
            line = Arrays.copyOf(line, 2 * at);
        }
        for (int i = 0; i < lineFeed.length; i++) {
            if (position == buffered) {
                position = 0;
                buffered = in.readNBytes(buffer, 0, buffer.length);
            }
            if (buffered == 0) {
                return false;
            }
            line[at + i] = buffer[position++];
        }
        return true;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}

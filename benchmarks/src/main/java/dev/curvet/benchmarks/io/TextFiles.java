package dev.curvet.benchmarks.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.curvet.optimizer.disk.Disk;
import dev.curvet.optimizer.text.Encodings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.zip.GZIPInputStream;
import org.slf4j.LoggerFactory;

/** Whole text files. */
public final class TextFiles {
    /** Far more than the histories of every suite together, and little enough for a string. */
    private static final int MAX_BYTES = 1 << 29;

    /** What a spreadsheet on Windows saves in Western Europe and the Americas. */
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    /** As many as Linux follows. */
    private static final int MAX_LINKS = 40;

    private static final char UNDECODED = '\ufffd';

    private TextFiles() {}

    /** Replaces a file in one step, so that a kill leaves the old text or the new. Makes its folder if need be. A link stays, and what it leads to is replaced. */
    public static void write(Path file, CharSequence text) throws IOException {
        naming(file, () -> replace(file, text, false));
    }

    /** The same, and safe against a power cut too, which takes longer. */
    public static void writeDurably(Path file, CharSequence text) throws IOException {
        naming(file, () -> replace(file, text, true));
    }

    /** Adds to the end of a file, safely against a power cut. */
    public static void appendDurably(Path file, CharSequence text) throws IOException {
        naming(file, () -> Disk.force(Files.writeString(file, text, StandardOpenOption.APPEND)));
    }

    private interface Writing {
        void run() throws IOException;
    }

    /** A write that fails, as on a full disk, tells only the reason. */
    private static void naming(Path file, Writing writing) throws IOException {
        try {
            writing.run();
        } catch (FileSystemException named) {
            throw named;
        } catch (IOException e) {
            throw new IOException(file + " cannot be written: " + e.getMessage(), e);
        }
    }

    private static void replace(Path name, CharSequence text, boolean durably) throws IOException {
        Path file = target(name);
        Disk.createFolders(file.resolveSibling(""));
        Path draft = file.resolveSibling("." + file.getFileName() + ".tmp");
        try {
            Files.write(draft, text.toString().getBytes(UTF_8));
            if (durably) {
                Disk.replace(file, draft);
            } else {
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            }
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** The file that a name leads to through any links, though it may not exist yet. */
    static Path target(Path name) throws IOException {
        Path file = name.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(file); links++) {
            if (links == MAX_LINKS) {
                throw new InputException(name + " is a link that leads in a circle");
            }
            file = file.resolveSibling(Files.readSymbolicLink(file));
        }
        return file;
    }

    /** Decodes UTF-8, UTF-16 or UTF-32, gzipped or not, with or without a byte-order mark; or Windows-1252. */
    static String read(InputStream in, String source) throws IOException {
        byte[] bytes = readAll(in, source);
        if (Encodings.isGzip(bytes)) {
            try (InputStream unzipped = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
                bytes = readAll(unzipped, source);
            } catch (IOException e) {
                throw new InputException(source + ": the gzip file is damaged (" + e.getMessage() + ")", e);
            }
        }
        if (Encodings.isWorkbook(bytes)) {
            throw new InputException(source + " is a workbook or an archive; save the sheet as CSV");
        }
        return decode(bytes, source).replace("\ufeff", "");
    }

    private static byte[] readAll(InputStream in, String source) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES);
        if (in.read() >= 0) {
            throw new InputException(source + " holds more than " + (MAX_BYTES >> 20) + " MB of text; split it");
        }
        return bytes;
    }

    private static String decode(byte[] bytes, String source) {
        Charset charset = Encodings.of(bytes);
        CharBuffer text = CharBuffer.allocate(bytes.length);
        boolean failed =
                charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
        text.flip();
        if (failed && charset.equals(UTF_8) && isWesternCodePage(bytes)) {
            LoggerFactory.getLogger(TextFiles.class).warn("{} is not UTF-8, and is read as Windows-1252", source);
            return new String(bytes, WINDOWS_1252);
        }
        if (failed) {
            long line = 1 + text.chars().filter(c -> c == '\n').count();
            throw new InputException(source + ", line " + line + ": the text is not " + charset
                    + "; save the file with the encoding UTF-8");
        }
        return text.toString();
    }

    /** Whether every byte has a meaning there, and none of the text reads as more than ASCII in UTF-8. */
    private static boolean isWesternCodePage(byte[] bytes) {
        return new String(bytes, UTF_8).chars().allMatch(letter -> (letter > 0 && letter < 0x80) || letter == UNDECODED)
                && new String(bytes, WINDOWS_1252).indexOf(UNDECODED) < 0;
    }
}

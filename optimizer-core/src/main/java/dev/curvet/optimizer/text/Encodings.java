package dev.curvet.optimizer.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Tells from a file's first bytes how it was saved. */
public final class Encodings {
    /** How many bytes are looked at. */
    public static final int HEAD = 256;

    /** UTF-32 comes first, since its little-endian mark begins with that of UTF-16. */
    private static final List<Charset> WIDE =
            List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

    private Encodings() {}

    /**
     * Returns the encoding that a byte-order mark shows, or else the one in which the largest share of the first
     * characters is ASCII text. A legacy code page passes for UTF-8.
     */
    public static Charset of(byte[] bytes) {
        byte[] head = Arrays.copyOf(bytes, Math.min(bytes.length, HEAD));
        return WIDE.stream()
                .filter(charset -> startsWith(head, "\ufeff".getBytes(charset)))
                .findFirst()
                .orElseGet(() -> WIDE.stream()
                        .reduce(UTF_8, (best, other) -> textShare(head, other) > textShare(head, best) ? other : best));
    }

    /** Returns an encoding in which a file's digits and braces are themselves, and which writes the same bytes back. */
    public static Charset lossless(byte[] content) {
        Charset likely = of(content);
        // Java's UTF-32 drops a mark that it reads, and has twins that write one.
        Charset marked = likely.name().startsWith("UTF-32") ? Charset.forName("x-" + likely.name() + "-BOM") : likely;
        return Stream.of(likely, marked)
                .filter(charset -> Arrays.equals(new String(content, charset).getBytes(charset), content))
                .findFirst()
                .orElse(ISO_8859_1);
    }

    /** Returns whether the bytes begin a gzip file. */
    public static boolean isGzip(byte[] bytes) {
        return startsWith(bytes, "\37\u008b".getBytes(ISO_8859_1));
    }

    /** Returns whether they begin a ZIP archive, as xlsx and ods are, or an OLE file, as xls is. */
    public static boolean isWorkbook(byte[] bytes) {
        return Stream.of("PK\3\4", "\u00d0\u00cf\21\u00e0")
                .anyMatch(mark -> startsWith(bytes, mark.getBytes(ISO_8859_1)));
    }

    private static boolean startsWith(byte[] bytes, byte[] prefix) {
        return bytes.length >= prefix.length && Arrays.equals(bytes, 0, prefix.length, prefix, 0, prefix.length);
    }

    private static double textShare(byte[] bytes, Charset charset) {
        return new String(bytes, charset)
                .chars()
                .map(c -> c > 0 && c < 128 ? 1 : 0)
                .average()
                .orElse(0);
    }
}

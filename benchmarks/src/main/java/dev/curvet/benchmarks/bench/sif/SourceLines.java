package dev.curvet.benchmarks.bench.sif;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;

/** Decodes a file. Cards are ASCII, so a legacy code page can garble only comments. */
final class SourceLines {
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private SourceLines() {}

    static Iterator<String> lines(Path file) {
        byte[] bytes = bytes(file);
        String text = new String(bytes, charset(bytes));
        if (text.indexOf('\0') >= 0) {
            throw new Refusal("not text in ASCII, UTF-8 or UTF-16; if it is compressed, unpack it");
        }
        return text.substring(text.startsWith(BYTE_ORDER_MARK) ? 1 : 0).lines().iterator();
    }

    private static byte[] bytes(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new Refusal(Files.exists(file) ? "not a regular file" : "no such file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(Budget.MAX_BYTES + 1);
            Budget.require(bytes.length, Budget.MAX_BYTES, "bytes", 0);
            return bytes;
        } catch (IOException e) {
            throw new Refusal("cannot be read: " + e);
        }
    }

    /** UTF-16 shows in its byte-order mark, or in the zero half of a first character that is ASCII. */
    private static Charset charset(byte[] bytes) {
        if (bytes.length < 2) {
            return UTF_8;
        }
        int first = Byte.toUnsignedInt(bytes[0]);
        int second = Byte.toUnsignedInt(bytes[1]);
        if (second == 0 || (first == 0xFF && second == 0xFE)) {
            return UTF_16LE;
        }
        return first == 0 || (first == 0xFE && second == 0xFF) ? UTF_16BE : UTF_8;
    }
}

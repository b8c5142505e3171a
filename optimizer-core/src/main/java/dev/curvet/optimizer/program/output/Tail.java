package dev.curvet.optimizer.program.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** The end of a stream of any length, to be shown to a person. */
public final class Tail {
    private static final int MOST_BYTES = 2000;
    private static final int MOST_LINES = 10;
    private static final int LONGEST_QUOTE = 60;

    /** What would drive a terminal. */
    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}&&[^\t]]");

    private byte[] end = {};

    /** Begins empty. */
    public Tail() {}

    /** Takes the first bytes of a buffer, which the caller may use again. */
    public void accept(byte[] bytes, int length) {
        int fresh = Math.min(length, MOST_BYTES);
        int kept = Math.min(end.length, MOST_BYTES - fresh);
        end = Arrays.copyOfRange(end, end.length - kept, end.length + fresh);
        System.arraycopy(bytes, length - fresh, end, kept, fresh);
    }

    /** Returns the last few lines that are not blank. */
    public List<String> lines() {
        List<String> lines = new String(end, UTF_8)
                .lines()
                .filter(line -> !line.isBlank())
                .map(Tail::printable)
                .toList();
        return lines.subList(Math.max(0, lines.size() - MOST_LINES), lines.size());
    }

    /** Returns the beginning of a program's text, in quotes. */
    public static String quoted(String text) {
        return '"' + printable(text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + '"';
    }

    private static String printable(String text) {
        return CONTROLS.matcher(text).replaceAll("?");
    }
}

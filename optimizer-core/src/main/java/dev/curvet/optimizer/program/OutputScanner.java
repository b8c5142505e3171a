package dev.curvet.optimizer.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Finds the outputs in a stream of any length, in bounded memory. */
final class OutputScanner implements Sink {
    /** The most text that outputs may take, which is enough for half a million numbers. */
    private static final int MOST_BYTES = 1 << 24;

    private final OutputFormat format;
    private final List<StringBuilder> found = new ArrayList<>();
    private Line current = new Line();
    private Line previous = new Line();

    /** A line's bytes, of which those past the limit are dropped. */
    private static final class Line {
        private byte[] bytes = {};
        private int length;
        private boolean visible;

        void add(byte next) {
            if (length == bytes.length) {
                if (length > MOST_BYTES) {
                    return;
                }
                bytes = Arrays.copyOf(bytes, Math.min(2 * length + 64, MOST_BYTES + 1));
            }
            bytes[length++] = next;
            visible |= next < 0 || next > ' ';
        }

        String text() {
            return new String(bytes, 0, length, UTF_8).replace("\ufeff", "");
        }
    }

    OutputScanner(OutputFormat format) {
        this.format = format;
        for (int i = 0; i < Math.max(1, format.patterns().size()); i++) {
            found.add(new StringBuilder());
        }
    }

    @Override
    public void accept(byte[] bytes, int length) {
        for (int i = 0; i < length; i++) {
            if (bytes[i] == '\n' || bytes[i] == '\r') {
                endLine();
            } else {
                current.add(bytes[i]);
            }
        }
    }

    private void endLine() {
        if (current.visible) {
            Line finished = current;
            current = previous;
            previous = finished;
            if (!readsLastLine()) {
                search(finished.text(), found);
            }
        }
        current.length = 0;
        current.visible = false;
    }

    private boolean readsLastLine() {
        return format.patterns().isEmpty() && !format.allLines();
    }

    private void search(String line, List<StringBuilder> texts) {
        if (format.patterns().isEmpty()) {
            record(line, texts.get(0));
        }
        for (int p = 0; p < format.patterns().size(); p++) {
            Matcher matcher = format.patterns().get(p).matcher(line);
            while (matcher.find()) {
                record(groups(matcher), texts.get(p));
            }
        }
    }

    private static String groups(Matcher matcher) {
        StringBuilder text = new StringBuilder(matcher.groupCount() == 0 ? matcher.group() : "");
        for (int group = 1; group <= matcher.groupCount(); group++) {
            if (matcher.group(group) != null) {
                text.append(matcher.group(group)).append(' ');
            }
        }
        return text.toString();
    }

    private void record(String text, StringBuilder record) {
        if (!format.allLines()) {
            record.setLength(0);
        }
        if (record.length() <= MOST_BYTES) {
            record.append(text).append('\n');
        }
    }

    /** Returns the outputs as they would be if the stream ended here. */
    double[] outputs() throws UnreadableException {
        if (readsLastLine()) {
            String line = (current.visible ? current : previous).text();
            requireReadable(line, null);
            return pick(LineParser.parse(line));
        }
        List<StringBuilder> texts = found.stream().map(StringBuilder::new).toList();
        if (current.visible) {
            search(current.text(), texts);
        }
        DoubleStream.Builder numbers = DoubleStream.builder();
        for (int p = 0; p < texts.size(); p++) {
            requireReadable(
                    texts.get(p),
                    format.patterns().isEmpty() ? null : format.patterns().get(p));
            for (String line : texts.get(p).toString().lines().toList()) {
                Arrays.stream(LineParser.parse(line)).forEach(numbers);
            }
        }
        return pick(numbers.build().toArray());
    }

    private void requireReadable(CharSequence text, @Nullable Pattern pattern) throws UnreadableException {
        String source = format.file() == null ? "its standard output" : format.file();
        if (text.isEmpty()) {
            throw new UnreadableException(
                    pattern == null ? source + " is empty" : "no line of " + source + " matches " + pattern);
        }
        if (text.length() > MOST_BYTES) {
            throw new UnreadableException("the numbers in " + source + " take more than " + (MOST_BYTES >> 20) + " MB");
        }
    }

    private double[] pick(double[] numbers) throws UnreadableException {
        if (format.picked().isEmpty()) {
            return numbers;
        }
        int needed = Collections.max(format.picked()) + 1;
        if (needed > numbers.length) {
            throw new UnreadableException(
                    "it gave " + count(numbers.length) + ", but those to pick need at least " + needed);
        }
        return format.picked().stream().mapToDouble(place -> numbers[place]).toArray();
    }

    static String count(int numbers) {
        return numbers + (numbers == 1 ? " number" : " numbers");
    }
}

package dev.curvet.optimizer.program.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.curvet.optimizer.text.Encodings;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Keeps what may hold the outputs of a stream of any length, in bounded memory. */
public final class OutputScanner {
    /** The most text that outputs may take, which is enough for half a million numbers. */
    static final int MOST_BYTES = 1 << 24;

    /** How far above the last line its array may begin. */
    private static final int MOST_LINES = 1 << 17;

    private static final int LETTERS_AT_ONCE = 8192;

    /** The codes of colours and of other effects on a terminal. */
    private static final Pattern ESCAPES = Pattern.compile("\033(?:\\[[0-?]*[ -/]*[@-~]|\\(B)");

    private final OutputFormat format;
    private final List<StringBuilder> matches = new ArrayList<>();
    private final Deque<PrintedLine> kept = new ArrayDeque<>();
    private @Nullable PrintedLine first;
    private long keptLength;
    private boolean droppedLines;
    private byte[] current = {};
    private int length;
    private boolean afterBlank;
    private byte previous;

    /** Begins with nothing. */
    public OutputScanner(OutputFormat format) {
        this.format = format;
        format.patterns().forEach(pattern -> matches.add(new StringBuilder()));
    }

    /** Scans a file in any Unicode encoding, and gives its end to a tail. */
    public static OutputScanner ofFile(OutputFormat format, Path file, Tail tail) throws IOException {
        OutputScanner scanner = new OutputScanner(format);
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            in.mark(Encodings.HEAD);
            Charset charset = Encodings.of(in.readNBytes(Encodings.HEAD));
            in.reset();
            Reader reader = new InputStreamReader(in, charset);
            char[] letters = new char[LETTERS_AT_ONCE];
            for (int count = reader.read(letters); count >= 0; count = reader.read(letters)) {
                byte[] bytes = new String(letters, 0, count).getBytes(UTF_8);
                scanner.accept(bytes, 0, bytes.length);
                tail.accept(bytes, bytes.length);
            }
        }
        return scanner;
    }

    /** Takes a range of a buffer, which the caller may use again. */
    public void accept(byte[] bytes, int from, int to) {
        for (int i = from; i < to; i++) {
            if (bytes[i] == '\r' || (bytes[i] == '\n' && previous != '\r')) {
                endLine();
            } else if (bytes[i] != '\n' && length <= MOST_BYTES) {
                if (length == current.length) {
                    current = Arrays.copyOf(current, Math.min(2 * length + 64, MOST_BYTES + 1));
                }
                current[length++] = bytes[i];
            }
            previous = bytes[i];
        }
    }

    private void endLine() {
        Optional<PrintedLine> line = currentLine();
        line.ifPresent(this::keep);
        if (line.isPresent() && !matches.isEmpty()) {
            search(matches);
        }
        afterBlank = line.isEmpty();
        length = 0;
    }

    private String currentText() {
        return new String(current, 0, length, UTF_8).replace("\ufeff", "");
    }

    private Optional<PrintedLine> currentLine() {
        if (length > MOST_BYTES) {
            return Optional.of(new PrintedLine("...", afterBlank, true));
        }
        String text = withoutColours(currentText());
        return text.trim().isEmpty() ? Optional.empty() : Optional.of(new PrintedLine(text, afterBlank, false));
    }

    static String withoutColours(String text) {
        return text.indexOf('\033') < 0 ? text : ESCAPES.matcher(text).replaceAll("");
    }

    private void keep(PrintedLine line) {
        first = first == null ? line : first;
        kept.add(line);
        keptLength += line.text().length() + 1;
        int mostLines = !matches.isEmpty() ? 1 : format.lines() == OutputFormat.Choice.ALL ? MOST_BYTES : MOST_LINES;
        while (kept.size() > 1 && (keptLength > MOST_BYTES || kept.size() > mostLines)) {
            keptLength -= kept.remove().text().length() + 1;
            droppedLines = true;
        }
    }

    /** A pattern may have been written with the colours or without. */
    private void search(List<StringBuilder> found) {
        String line = currentText();
        for (int p = 0; p < found.size(); p++) {
            Pattern pattern = format.patterns().get(p);
            if (!record(pattern.matcher(line), found.get(p)) && line.indexOf('\033') >= 0) {
                record(pattern.matcher(withoutColours(line)), found.get(p));
            }
        }
    }

    private boolean record(Matcher matcher, StringBuilder found) {
        boolean any = false;
        while (matcher.find()) {
            any = true;
            switch (format.lines()) {
                case LAST_IF_CLEAR, LAST -> found.setLength(0);
                case FIRST, ALL -> {}
            }
            if (found.isEmpty() || (format.lines() == OutputFormat.Choice.ALL && found.length() <= MOST_BYTES)) {
                found.append(withoutColours(groups(matcher))).append('\n');
            }
        }
        return any;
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

    /** Returns the lines that are kept, as if the stream ended here. */
    List<PrintedLine> lines() throws UnreadableException {
        if (droppedLines && format.lines() == OutputFormat.Choice.ALL) {
            throw tooMuch();
        }
        List<PrintedLine> lines = new ArrayList<>(kept);
        currentLine().ifPresent(lines::add);
        if (lines.isEmpty()) {
            throw UnreadableException.absent(format.source() + " is empty");
        }
        return lines;
    }

    PrintedLine firstLine() throws UnreadableException {
        return first == null ? lines().get(0) : first;
    }

    /** Returns the numbers that the patterns have found, as if the stream ended here. */
    Statement matched() throws UnreadableException {
        List<StringBuilder> found = matches.stream().map(StringBuilder::new).toList();
        if (currentLine().isPresent()) {
            search(found);
        }
        List<Statement> parts = new ArrayList<>();
        for (int p = 0; p < found.size(); p++) {
            if (found.get(p).isEmpty()) {
                throw UnreadableException.absent("no line of " + format.source() + " matches "
                        + format.patterns().get(p));
            }
            if (found.get(p).length() > MOST_BYTES) {
                throw tooMuch();
            }
            found.get(p).toString().lines().map(LineParser::parse).forEach(parts::add);
        }
        return Statement.join(parts);
    }

    static UnreadableException tooMuch() {
        return new UnreadableException("its numbers take more than " + (MOST_BYTES >> 20) + " MB");
    }
}

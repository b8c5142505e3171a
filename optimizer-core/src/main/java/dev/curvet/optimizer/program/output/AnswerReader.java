package dev.curvet.optimizer.program.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.curvet.optimizer.program.output.UnreadableException.Symptom;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Watches the stream of a program that keeps running for its answer to one point. Lines of other text are passed over. */
public final class AnswerReader {
    private static final Pattern OPENS_ARRAY =
            Pattern.compile("\\h*(\\w+\\h*[=:]\\h*|[-+.\\de]+\\h+)?[\\w.]*[\\[{(].*");
    private static final Pattern GIVES_UP = Pattern.compile("(?i)\\h*(error|fail(ed|ure)?)(\\h*$|:.*)");

    private final OutputFormat format;
    private final OutputReader reader;
    private final OutputScanner scanner;
    private final int variables;
    private final boolean scalar;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private final List<PrintedLine> statement = new ArrayList<>();
    private int openBrackets;

    /** Has seen nothing yet. */
    public AnswerReader(OutputFormat format, OutputReader reader, int variables, boolean scalar) {
        this.format = format;
        this.reader = reader;
        this.scanner = new OutputScanner(format);
        this.variables = variables;
        this.scalar = scalar;
    }

    /**
     * Takes a byte, and returns the outputs if it ends them.
     *
     * @throws UnreadableException if it ends an answer that cannot be used
     */
    public Optional<Reading> accept(byte next) throws UnreadableException {
        if (line.size() <= OutputScanner.MOST_BYTES || next == '\n') {
            line.write(next);
        }
        if (next != '\n') {
            return Optional.empty();
        }
        String text = OutputScanner.withoutColours(line.toString(UTF_8)).strip();
        flush();
        if (text.isEmpty() || (format.patterns().isEmpty() && !endsNumbers(text))) {
            return Optional.empty();
        }
        try {
            return Optional.of(reader.read(scanner, variables, scalar));
        } catch (UnreadableException failure) {
            boolean labelsMayFollow = failure.symptom() == Symptom.INCOMPLETE
                    && LineParser.parse(text).isLabelled();
            if ((failure.symptom() == Symptom.ABSENT || labelsMayFollow)
                    && !GIVES_UP.matcher(text).matches()) {
                return Optional.empty();
            }
            throw failure;
        }
    }

    private boolean endsNumbers(String text) {
        PrintedLine printed = new PrintedLine(text, false, false);
        if (openBrackets <= 0) {
            statement.clear();
            openBrackets = 0;
        }
        statement.add(printed);
        openBrackets += openBrackets > 0 || OPENS_ARRAY.matcher(text).matches() ? printed.bracketsOpened() : 0;
        if (openBrackets > 0) {
            return false;
        }
        UnreadableException fault =
                new StatementReader(statement).fromEnd(0).orElseThrow().fault();
        return fault == null
                || fault.symptom() != Symptom.ABSENT
                || GIVES_UP.matcher(text).matches();
    }

    private void flush() {
        scanner.accept(line.toByteArray(), 0, line.size());
        line.reset();
    }

    /** Returns the outputs of a stream that has ended. */
    public Reading finish() throws UnreadableException {
        flush();
        return reader.read(scanner, variables, scalar);
    }
}

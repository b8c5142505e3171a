package dev.curvet.optimizer.journal;

import dev.curvet.optimizer.text.Encodings;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads all that can be read of a journal that is damaged, was saved by another program, or is being written. */
public final class Salvage {
    /** Separators, quotes, the zeros that a crash leaves, an end-of-file mark, or Excel's hint at the separator. */
    private static final Pattern EMPTY = Pattern.compile("[\\s,;|\"\\x00\\x1a]*|\"?sep=.\"?");

    /** A file that shows neither a title nor columns within this many lines is something else. */
    private static final int LONGEST_PREAMBLE = 100;

    private final Recording recording = new Recording();
    private final Audit audit = new Audit();
    private final List<Integer> lineOfRow = new ArrayList<>();
    private final Map<Identity, Integer> lineOfEntry = new HashMap<>();
    private final SortedMap<Integer, String> skipped = new TreeMap<>();
    private @Nullable Header title;
    private @Nullable Columns columns;

    /**
     * What could be read.
     *
     * @param header what the latest title says; without one, it is scalar and has an empty label
     * @param entries the entries in the order proposed, whose outputs may be read from the file at each access
     * @param outline the same entries without their outputs
     * @param skipped why each line that gave no entry was skipped, by its number
     * @param unverified the numbers of the lines whose entries no checksum vouches for
     */
    public record Salvaged(
            Header header,
            List<JournalEntry> entries,
            List<JournalEntry> outline,
            SortedMap<Integer, String> skipped,
            List<Integer> unverified) {}

    private record Identity(int part, int evaluation, int checksum) {}

    private Salvage() {}

    /**
     * Reads a file, without locking or changing it.
     *
     * @throws IOException if it is no journal, has an unknown version, or mixes objectives
     */
    public static Salvaged read(Path path) throws IOException {
        Charset charset = encodingOf(path);
        Lines lines = new Lines(path.toAbsolutePath(), charset);
        try (lines) {
            return new Salvage().readLines(lines);
        } catch (FormatException e) {
            throw new IOException("line " + lines.number() + ": " + e.getMessage(), e);
        }
    }

    /** All that matters in a journal is ASCII, so a legacy code page reads as well as UTF-8. */
    private static Charset encodingOf(Path path) throws IOException {
        try (InputStream in = new FileInputStream(path.toFile())) {
            byte[] head = in.readNBytes(Encodings.HEAD);
            if (Encodings.isWorkbook(head) || Encodings.isGzip(head)) {
                throw new IOException("it is a workbook or a compressed file; save it as CSV, or unpack it");
            }
            return Encodings.of(head);
        }
    }

    private Salvaged readLines(Lines lines) throws IOException, FormatException {
        Lines.TextLine line;
        do {
            line = lines.next();
            accept(line, lines.number());
            if (columns != null && columns.hasOutputs()) {
                lines.expectOutputs();
            }
        } while (line.finished() && (columns != null || lines.number() < LONGEST_PREAMBLE));
        if (columns == null) {
            throw new IOException(
                    skipped.isEmpty()
                            ? "it is empty"
                            : "it is not a Curvet journal: it has neither a title that begins with " + Header.MARK
                                    + ", nor columns named value and x1");
        }
        Header header = title != null ? title : Header.scalar(columns.variables(), "");
        List<Integer> unverified = dropDamagedRows();
        recording.sort();
        return new Salvaged(header, recording.entries(), recording.outline(), skipped, unverified);
    }

    private void accept(Lines.TextLine line, int number) throws FormatException {
        String text = line.text().replace("\ufeff", "");
        if (EMPTY.matcher(text).matches()) {
            return;
        }
        boolean isTitle = Titles.isTitle(text);
        Columns named = isTitle ? null : Columns.namedBy(text).orElse(null);
        if ((isTitle || named != null) && !line.finished() && columns != null) {
            return; // it may be cut short, and no row follows it
        }
        if (isTitle) {
            acceptTitle(text, number);
        } else if (named != null) {
            use(named);
        } else if (columns == null) {
            skipped.put(number, "it stands before the title and the columns");
        } else {
            acceptRow(columns, line, number);
        }
    }

    private void acceptTitle(String text, int number) throws FormatException {
        Header stated;
        try {
            stated = Titles.parse(text);
        } catch (FormatException e) {
            Titles.requireKnownVersion(text);
            skipped.put(number, String.valueOf(e.getMessage()));
            return;
        }
        if (title != null && !(title.label().equals(stated.label()) && title.hasOutputs() == stated.hasOutputs())) {
            throw new FormatException("the journal of another objective begins here; keep each in a file of its own");
        }
        boolean otherLayout = title != null && title.asynchronous() != stated.asynchronous();
        title = stated;
        if (columns == null || otherLayout || columns.variables() != stated.variables()) {
            use(Columns.of(stated, Titles.separator(text)));
        }
    }

    private void use(Columns named) throws FormatException {
        if (columns != null && columns.variables() != named.variables()) {
            throw new FormatException("the journal has " + columns.variables() + " variables, but this line has "
                    + named.variables() + "; the point's columns must be named x1 to x" + columns.variables());
        }
        columns = named;
    }

    private void acceptRow(Columns layout, Lines.TextLine line, int number) {
        int ordinal = audit.size() + 1;
        try {
            Columns.CheckedEntry row = layout.read(line.text(), ordinal);
            JournalEntry entry = row.entry();
            if (!line.finished() && layout.hasOutputs() && !audit.wouldVerify(row)) {
                throw new FormatException("its last output may be cut short");
            }
            Identity identity = new Identity(entry.part(), entry.evaluation(), Checksum.of(entry, true, 0));
            Integer first = lineOfEntry.putIfAbsent(identity, number);
            if (first != null) {
                throw new FormatException("it repeats line " + first);
            }
            recording.add(entry, line.span(), text -> layout.read(text, ordinal).entry());
            audit.add(row, layout.hasOutputs());
            lineOfRow.add(number);
        } catch (FormatException e) {
            skipped.put(number, (line.finished() ? "" : "it is the unfinished last line, and ") + e.getMessage());
        }
    }

    /** Returns the lines of the rows that stay although they are not verified. */
    private List<Integer> dropDamagedRows() {
        boolean savedAgain = audit.wasSavedAgain();
        List<Integer> unverified = new ArrayList<>();
        BitSet damaged = new BitSet();
        for (int row = 0; row < audit.size(); row++) {
            if (!audit.isVerified(row) && savedAgain) {
                unverified.add(lineOfRow.get(row));
            } else if (!audit.isVerified(row)) {
                skipped.put(lineOfRow.get(row), "it does not match its checksum, so a number was changed");
                damaged.set(row);
            }
        }
        recording.remove(damaged);
        return unverified;
    }
}

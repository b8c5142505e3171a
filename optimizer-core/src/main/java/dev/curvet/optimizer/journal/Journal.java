package dev.curvet.optimizer.journal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.curvet.optimizer.disk.Disk;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;

/**
 * A journal that is open for appending. It writes through {@link RandomAccessFile}, because a channel closes itself
 * when its thread is interrupted, which is just when the last values must be saved.
 */
public final class Journal implements Closeable {
    /** A recording holds all of so short a file in memory, so its rows may move. */
    private static final int MOST_REWRITTEN = 1 << 20;

    private static final Pattern COLUMNS = Pattern.compile("(?im)^[ \"]*part\\b.*\\R?");

    private final Path path;
    private final WriterLock lock;
    private final RandomAccessFile file;
    private final AsynchronousFileChannel channel;
    private final FileState opened;
    private final Header header;
    private Recording recording;
    private Header stated;
    private int namedOutputs;
    private int rows;
    private long length;
    private boolean onlyFailures;

    private Journal(Path path, Header header, WriterLock lock, JournalReader.SoundJournal contents) throws IOException {
        this.path = path;
        this.lock = lock;
        this.header = header;
        this.recording = contents.recording();
        this.stated = contents.stated();
        take(contents);
        this.opened = FileState.of(path);
        this.file = lock.journal();
        this.channel = Disk.channelTo(path);
    }

    private void take(JournalReader.SoundJournal contents) {
        recording = contents.recording();
        rows = recording.size();
        onlyFailures = recording.outline().stream()
                .allMatch(entry -> entry.sample().failed() && (entry.proposed() > 0) == header.asynchronous());
        // A header of another layout that no row follows gives way.
        boolean afresh = rows == 0 && contents.stated().asynchronous() != header.asynchronous();
        stated = afresh ? header : contents.stated();
        namedOutputs = afresh ? JournalReader.NO_COLUMNS : contents.namedOutputs();
        length = afresh ? 0 : contents.soundLength();
    }

    /** Opens or creates the journal of a function with one value. */
    public static Journal open(Path path, int variables, String label) throws IOException {
        return open(path, Header.scalar(variables, label));
    }

    /**
     * Opens or creates a journal, and drops a torn last line.
     *
     * @throws IOException if the file is in use, damaged or of another problem, in which case it is not changed
     */
    public static Journal open(Path path, Header header) throws IOException {
        Path real = locate(path);
        WriterLock lock = WriterLock.acquire(real);
        Closeable toClose = lock;
        try {
            JournalReader.SoundJournal contents = JournalReader.read(real, header);
            Journal journal = new Journal(real, header, lock, contents);
            toClose = journal;
            journal.prepare(contents.needsNewline());
            return journal;
        } catch (IOException | RuntimeException | Error e) {
            toClose.close();
            throw e;
        }
    }

    /** Returns the one path by which all writers know the file, and makes its folder. */
    private static Path locate(Path path) throws IOException {
        Path absolute = path.toAbsolutePath();
        Path folder = absolute.getParent();
        if (Files.isRegularFile(absolute)) {
            return absolute.toRealPath();
        }
        if (folder == null || Files.exists(absolute)) {
            throw new IOException("it is not a regular file");
        }
        Disk.createFolders(folder);
        new RandomAccessFile(absolute.toFile(), "rw").close(); // a link has a real path only once its target exists
        return absolute.toRealPath();
    }

    private void prepare(boolean needsNewline) throws IOException {
        if (file.length() > length) {
            LoggerFactory.getLogger(Journal.class).info("Dropping the torn last line of the journal {}", path);
            file.setLength(length);
        }
        if (length == 0) {
            write(header.text());
            namedOutputs = header.hasOutputs() ? JournalReader.NO_COLUMNS : 0;
            sync();
            Disk.forceName(path);
        } else if (needsNewline) {
            write("\n");
        }
    }

    /**
     * Returns what the file held when it was opened, in the order in which it was proposed. Of a long journal with many
     * outputs, each access reads a row, and throws {@link java.io.UncheckedIOException} if that has gone.
     */
    public List<JournalEntry> recorded() {
        return recording.entries();
    }

    /** Returns the same entries as {@link #recorded}, with each part in the order in which they came back. */
    public List<JournalEntry> arrivals() {
        return recording.arrivals();
    }

    /** Returns the same entries as {@link #recorded} without their outputs, and so without reading the file. */
    public List<JournalEntry> outline() {
        return recording.outline();
    }

    /** Appends an entry, which survives the death of the process at once, and that of the machine after a sync. */
    public void append(JournalEntry entry) throws IOException {
        append(entry, header);
    }

    private void append(JournalEntry entry, Header layout) throws IOException {
        requireUntouched();
        introduce(layout, layout.hasOutputs() ? JournalRow.outputCount(entry) : 0);
        write(JournalRow.format(entry, layout, rows + 1));
        rows++;
        onlyFailures &= entry.sample().failed();
    }

    /**
     * Removes the failures that the file ends in, and reads it again. It is cut before the successes among them are
     * written again, so whatever a crash leaves is a sound journal.
     */
    public void retractOutage() throws IOException {
        requireUntouched();
        take(JournalReader.read(path, header));
        Retraction retraction = Retraction.of(recording.rows());
        if (retraction.from() == rows) {
            return;
        }
        List<JournalEntry> kept = retraction.kept(recording.rows());
        file.setLength(recording.offsetOf(retraction.from()));
        take(JournalReader.read(path, header));
        prepare(false);
        for (JournalEntry entry : kept) {
            append(entry, header.inOrderOfArrival(entry.proposed() > 0));
        }
        sync();
        take(JournalReader.read(path, header));
    }

    private void requireUntouched() throws IOException {
        if (!opened.withLength(length).describes(path)) {
            throw new IOException("another program has changed or removed the file");
        }
    }

    /** Writes the title and the columns where those in the file do not describe the next row. */
    private void introduce(Header layout, int outputs) throws IOException {
        if (!stated.equals(layout)) {
            write(layout.title());
            namedOutputs = stated.asynchronous() == layout.asynchronous() ? namedOutputs : JournalReader.NO_COLUMNS;
            stated = layout;
        }
        if (outputs > namedOutputs) {
            if (onlyFailures && namedOutputs != JournalReader.NO_COLUMNS && length <= MOST_REWRITTEN) {
                rename(layout.columns(outputs));
            } else {
                write(layout.columns(outputs) + "\n");
            }
            namedOutputs = outputs;
        }
    }

    /**
     * Replaces the columns that were named before any call had told their number, since other programs expect one line
     * of names. The file is cut before it is written again, so whatever a crash leaves is a sound journal.
     */
    private void rename(String columns) throws IOException {
        byte[] bytes = new byte[(int) length];
        file.seek(0);
        file.readFully(bytes);
        String text = new String(bytes, ISO_8859_1);
        Matcher names = COLUMNS.matcher(text);
        int start = names.find() ? names.start() : text.length();
        String rows = COLUMNS.matcher(text.substring(start)).replaceAll("");
        file.setLength(start);
        length = start;
        sync();
        write(columns + "\n" + rows);
        sync();
    }

    /** Returns once all that was appended is on the disk. */
    public void sync() throws IOException {
        channel.force(true);
    }

    private void write(String text) throws IOException {
        file.seek(length);
        file.write(text.getBytes(ISO_8859_1));
        length += text.length();
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            channel.close();
        }
    }
}

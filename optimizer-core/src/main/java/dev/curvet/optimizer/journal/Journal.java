package dev.curvet.optimizer.journal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.slf4j.LoggerFactory;

/**
 * A journal that is open for appending. It writes through {@link RandomAccessFile}, because a channel closes itself
 * when its thread is interrupted, which is just when the last values must be saved.
 */
public final class Journal implements Closeable {

    private final Path path;
    private final WriterLock lock;
    private final RandomAccessFile file;
    private final List<Entry> recorded;
    private int rows;
    private long length;

    private Journal(Path path, WriterLock lock, JournalReader.Contents contents) throws IOException {
        this.path = path;
        this.lock = lock;
        this.recorded = contents.recording().inProposedOrder();
        this.rows = recorded.size();
        this.length = contents.soundLength();
        this.file = new RandomAccessFile(path.toFile(), "rw");
    }

    /**
     * Opens or creates a journal, and drops a torn last line.
     *
     * @throws IOException if the file is in use, damaged or of another problem, in which case it is not changed
     */
    public static Journal open(Path path, int variables, String label) throws IOException {
        Path real = locate(path);
        Header header = new Header(variables, label);
        WriterLock lock = WriterLock.acquire(real);
        Closeable opened = lock;
        try {
            JournalReader.Contents contents = JournalReader.read(real, header);
            Journal journal = new Journal(real, lock, contents);
            opened = journal;
            journal.prepare(header, contents.needsNewline());
            return journal;
        } catch (IOException | RuntimeException | Error e) {
            opened.close();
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
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        new RandomAccessFile(absolute.toFile(), "rw").close(); // a link has a real path only once its target exists
        return absolute.toRealPath();
    }

    private void prepare(Header header, boolean needsNewline) throws IOException {
        if (file.length() > length) {
            LoggerFactory.getLogger(Journal.class).info("Dropping the torn last line of the journal {}", path);
            file.setLength(length);
        }
        if (length == 0) {
            write(header.text());
            sync();
            syncFolder();
        } else if (needsNewline) {
            write("\n");
        }
    }

    /** Makes the new file's name durable, where the platform can. */
    private void syncFolder() {
        try (FileChannel folder = FileChannel.open(path.getParent())) {
            folder.force(true);
        } catch (IOException e) {
            LoggerFactory.getLogger(Journal.class)
                    .debug("The folder of the journal {} cannot be synchronized", path, e);
        }
    }

    /** Returns what the file held when it was opened, in the order in which it was proposed. */
    public List<Entry> recorded() {
        return recorded;
    }

    /** Appends an entry, which survives the death of the process at once, and that of the machine after a sync. */
    public void append(Entry entry) throws IOException {
        if (path.toFile().length() != length) {
            throw new IOException("another program has changed or removed the file");
        }
        write(Row.format(entry, rows + 1));
        rows++;
    }

    /** Returns once all that was appended is on the disk. */
    public void sync() throws IOException {
        file.getFD().sync();
    }

    private void write(String text) throws IOException {
        file.seek(length);
        file.write(text.getBytes(US_ASCII));
        length += text.length();
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            file.close();
        }
    }
}

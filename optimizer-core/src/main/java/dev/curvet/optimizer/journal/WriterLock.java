package dev.curvet.optimizer.journal;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The right to write a journal, which the operating system takes back when the process dies.
 *
 * <p>A POSIX process loses its lock on a file when it closes any descriptor of that file. So the lock is on a file
 * beside the journal, which nobody has reason to read, and a second writer in this JVM is refused before it opens it.
 */
final class WriterLock implements Closeable {
    private static final Map<Path, WriterLock> HELD = new HashMap<>();

    private final Path path;
    private final RandomAccessFile file;

    private WriterLock(Path path, RandomAccessFile file) {
        this.path = path;
        this.file = file;
    }

    /** Takes the lock of the journal with this real path. */
    static WriterLock acquire(Path journal) throws IOException {
        Path path = journal.resolveSibling(journal.getFileName() + ".lock");
        synchronized (HELD) {
            if (HELD.containsKey(path)) {
                throw new IOException("it is locked by another run in this JVM, which must end or be closed first");
            }
            WriterLock lock = new WriterLock(path, new RandomAccessFile(path.toFile(), "rw"));
            try {
                lock.take();
            } catch (IOException e) {
                lock.file.close();
                throw e;
            }
            HELD.put(path, lock);
            return lock;
        }
    }

    /** A writer deletes the file as it leaves, so a lock counts only if the path still leads to the same file. */
    private void take() throws IOException {
        String busy = "it is locked by another process, which is writing to it";
        try {
            Optional<Object> before = identity();
            if (file.getChannel().tryLock() == null || !before.equals(identity())) {
                throw new IOException(busy);
            }
        } catch (OverlappingFileLockException | NoSuchFileException e) {
            throw new IOException(busy, e);
        }
    }

    private Optional<Object> identity() throws IOException {
        return Optional.ofNullable(
                Files.readAttributes(path, BasicFileAttributes.class).fileKey());
    }

    @Override
    public void close() throws IOException {
        synchronized (HELD) {
            HELD.remove(path);
            try (file) {
                // Where an open file cannot be deleted it stays behind, which does no harm.
                boolean unused = path.toFile().delete();
            }
        }
    }
}

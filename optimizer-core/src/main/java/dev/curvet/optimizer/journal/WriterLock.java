package dev.curvet.optimizer.journal;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The right to write a journal, which the operating system takes back when the process dies.
 *
 * <p>A POSIX process loses its lock on a file when it closes any descriptor of that file. So the lock that keeps other
 * processes out is on a file beside the journal, which nobody has reason to read, and a second writer in this JVM must
 * be refused before it opens that file. A lock on the journal itself does that: the JVM remembers it for all class
 * loaders, whatever the operating system makes of it.
 */
final class WriterLock implements Closeable {
    private static final String BUSY_HERE =
            "it is locked by another run in this JVM, which must end or be closed first";
    private static final String BUSY_ELSEWHERE = "it is locked by another process, which is writing to it";

    /** Where locks bar reading, as on Windows, one that lies beyond all contents is in nobody's way. */
    private static final long BEYOND_CONTENTS = Long.MAX_VALUE - 1;

    /** Some network file systems refuse a lock beyond what 32 bits can name. */
    private static final long WITHIN_32_BITS = Integer.MAX_VALUE - 1;

    /** Keeps a lock from the garbage collector, and its path taken even if the journal is removed. */
    private static final Map<Path, WriterLock> HELD = new HashMap<>();

    private final Path path;
    private final Locker locker;

    /** The open files, the latest first, so that the journal's own lock goes last. */
    private final Deque<RandomAccessFile> files = new ArrayDeque<>();

    private @Nullable FileState locked;

    /** Why the file system gave no lock at the last request, if it gave none. */
    private @Nullable String refusal;

    /** Opens a file for writing, and creates it if need be. */
    @FunctionalInterface
    interface Opener {
        RandomAccessFile open(Path file) throws IOException;
    }

    /** Locks one byte of a file, and returns false if another process has it. */
    @FunctionalInterface
    interface Locker {
        boolean tryLock(RandomAccessFile file, long position) throws IOException;
    }

    private WriterLock(Path path, Locker locker) {
        this.locker = locker;
        this.path = path;
    }

    /** Takes the lock of the journal with this real path. */
    static WriterLock acquire(Path journal) throws IOException {
        return acquire(journal, file -> new RandomAccessFile(file.toFile(), "rw"));
    }

    static WriterLock acquire(Path journal, Opener opener) throws IOException {
        return acquire(journal, opener, (file, position) -> file.getChannel().tryLock(position, 1, false) != null);
    }

    static WriterLock acquire(Path journal, Opener opener, Locker locker) throws IOException {
        WriterLock lock = new WriterLock(journal.resolveSibling(journal.getFileName() + ".lock"), locker);
        synchronized (HELD) {
            if (HELD.putIfAbsent(lock.path, lock) != null) {
                throw new IOException(BUSY_HERE);
            }
        }
        try {
            lock.take(journal, opener);
            return lock;
        } catch (IOException | RuntimeException | Error e) {
            lock.close();
            throw e;
        }
    }

    /**
     * A writer deletes the lock file as it leaves, so the file that was opened may have lost its name by the time it is
     * locked. The JVM knows locks by the open file, so opening the path again tells whether it is still the same.
     */
    private void take(Path journal, Opener opener) throws IOException {
        if (!lock(opener.open(journal), BEYOND_CONTENTS, WITHIN_32_BITS) || !lock(opener.open(path), 0)) {
            throw new IOException(BUSY_HERE);
        }
        if (refusal != null) {
            LoggerFactory.getLogger(WriterLock.class)
                    .warn(
                            "The journal {} cannot be locked ({}), so take care that one run writes it",
                            journal,
                            refusal);
        } else if (lock(opener.open(path), 0)) {
            throw new IOException(BUSY_ELSEWHERE);
        }
        locked = FileState.of(path);
    }

    /**
     * Locks the first of some bytes that the file system allows, or returns false if this JVM has locked it already. The
     * file stays open either way.
     */
    private boolean lock(RandomAccessFile file, long... positions) throws IOException {
        files.push(file);
        for (long position : positions) {
            boolean free;
            try {
                free = locker.tryLock(file, position);
            } catch (OverlappingFileLockException e) {
                return false;
            } catch (IOException e) {
                refusal = e.toString();
                continue;
            }
            if (!free) {
                throw new IOException(BUSY_ELSEWHERE);
            }
            refusal = null;
            break;
        }
        return true;
    }

    /** Returns the journal, which is open for as long as it is locked. */
    RandomAccessFile journal() {
        return files.getLast();
    }

    /** Deletes the lock file while it is still locked, unless someone has put another in its place. */
    @Override
    public void close() throws IOException {
        try {
            if (locked != null && locked.describes(path)) {
                // Where an open file cannot be deleted it stays behind, which does no harm.
                boolean unused = path.toFile().delete();
            }
            locked = null;
            closeFiles();
        } finally {
            synchronized (HELD) {
                HELD.remove(path, this);
            }
        }
    }

    private void closeFiles() throws IOException {
        RandomAccessFile latest = files.poll();
        if (latest != null) {
            try {
                latest.close();
            } finally {
                closeFiles();
            }
        }
    }
}

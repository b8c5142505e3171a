package dev.curvet.benchmarks.bench.results;

import dev.curvet.benchmarks.io.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The file that says that a folder's results may be torn. Whoever has locked it may write to the folder. */
final class UnfinishedMarker implements Closeable {
    private static final String NAME = ".unfinished";

    /** A POSIX process loses its lock when it closes any descriptor of the file, so a rival here must not open one. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final List<FileChannel> channels = new ArrayList<>();
    private boolean leftOver;
    private boolean closed;

    /** Opens a file that exists, for writing. */
    @FunctionalInterface
    interface Opener {
        FileChannel open(Path file) throws IOException;
    }

    private UnfinishedMarker(Path file) {
        this.file = file;
    }

    static boolean liesIn(Path folder) {
        return Files.exists(folder.resolve(NAME));
    }

    static UnfinishedMarker take(Path folder) throws IOException {
        return take(folder, file -> FileChannel.open(file, StandardOpenOption.WRITE));
    }

    static UnfinishedMarker take(Path folder, Opener opener) throws IOException {
        UnfinishedMarker marker = new UnfinishedMarker(folder.toRealPath().resolve(NAME));
        if (!HELD.add(marker.file)) {
            throw busy(folder);
        }
        try {
            marker.create();
            if (!marker.lock(opener)) {
                throw busy(folder);
            }
            return marker;
        } catch (IOException | RuntimeException e) {
            marker.close();
            throw e;
        }
    }

    private static InputException busy(Path folder) {
        return new InputException("another run is writing to " + folder + "; wait for it, or choose another --out");
    }

    private void create() throws IOException {
        try {
            Files.createFile(file);
        } catch (FileAlreadyExistsException e) {
            leftOver = true;
        }
    }

    /**
     * A writer deletes the marker as it leaves, so the file that was opened may have lost its name by the time it is
     * locked. The JVM knows locks by the open file, so opening the path again tells whether it is still the same.
     */
    private boolean lock(Opener opener) throws IOException {
        try {
            return open(opener).tryLock() != null && isLockedHere(open(opener));
        } catch (NoSuchFileException | OverlappingFileLockException overtaken) {
            return false;
        }
    }

    private FileChannel open(Opener opener) throws IOException {
        FileChannel channel = opener.open(file);
        channels.add(channel);
        return channel;
    }

    private static boolean isLockedHere(FileChannel channel) throws IOException {
        try {
            channel.tryLock();
            return false;
        } catch (OverlappingFileLockException e) {
            return true;
        }
    }

    /** Whether an earlier run left the marker behind. */
    boolean wasLeftOver() {
        return leftOver;
    }

    /** Deletes the file while it is still locked: after closing, it may be another writer's. */
    void remove() throws IOException {
        if (!closed) {
            Files.deleteIfExists(file);
        }
    }

    @Override
    public void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        try {
            for (FileChannel channel : channels) {
                channel.close();
            }
        } finally {
            HELD.remove(file);
        }
    }
}

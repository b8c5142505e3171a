package dev.curvet.optimizer.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "an open file cannot be deleted")
class WriterLockTest {
    private Path journal;
    private Path lockFile;

    @BeforeEach
    void locate(@TempDir Path folder) {
        journal = folder.resolve("run.csv");
        lockFile = folder.resolve("run.csv.lock");
    }

    /** Just after the lock file is opened, its holder leaves and deletes it, and a third writer makes a new one. */
    @Test
    void aLockOnAFileThatHasLostItsNameDoesNotCount() throws IOException {
        AtomicBoolean replaced = new AtomicBoolean();
        WriterLock.Opener overtaken = path -> {
            RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
            if (path.equals(lockFile) && !replaced.getAndSet(true)) {
                replaceLockFile();
            }
            return file;
        };

        assertThatIOException()
                .isThrownBy(() -> WriterLock.acquire(journal, overtaken))
                .withMessageContaining("another process");
        assertThat(lockFile).exists();
        WriterLock.acquire(journal).close();
        assertThat(lockFile).doesNotExist();
    }

    @Test
    void aWriterDeletesNoLockFileButItsOwn() throws IOException {
        WriterLock lock = WriterLock.acquire(journal);
        replaceLockFile();

        lock.close();

        assertThat(lockFile).exists();
    }

    @ParameterizedTest
    @ValueSource(longs = {Integer.MAX_VALUE, -1})
    void aFileSystemThatRefusesFarLocksOrAllStillTakesAJournal(long farthest) throws IOException {
        List<Long> granted = new ArrayList<>();
        WriterLock.Opener opener = path -> new RandomAccessFile(path.toFile(), "rw");
        WriterLock.Locker limited = (file, position) -> {
            if (position > farthest) {
                throw new IOException("Invalid argument");
            }
            return file.getChannel().tryLock(position, 1, false) != null && granted.add(position);
        };

        try (WriterLock lock = WriterLock.acquire(journal, opener, limited)) {
            lock.journal().write('#');
            assertThat(granted).hasSize(farthest < 0 ? 0 : 2);
            assertThatIOException()
                    .isThrownBy(() -> WriterLock.acquire(journal, opener, limited))
                    .withMessageContaining("this JVM");
        }
        assertThat(lockFile).doesNotExist();
    }

    private void replaceLockFile() throws IOException {
        Files.delete(lockFile);
        Files.createFile(lockFile);
    }
}

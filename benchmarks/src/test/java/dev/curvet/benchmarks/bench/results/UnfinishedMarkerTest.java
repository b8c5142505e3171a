package dev.curvet.benchmarks.bench.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the name of an open file cannot be used again")
class UnfinishedMarkerTest {
    @TempDir
    Path folder;

    /** The writer leaves, and perhaps a third arrives, between the newcomer's opening of the marker and its locking. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLockOnAMarkerThatHasLostItsNameDoesNotCount(boolean replaced) throws IOException {
        Files.createFile(folder.resolve(".unfinished"));
        AtomicBoolean first = new AtomicBoolean(true);
        UnfinishedMarker.Opener overtaken = file -> {
            FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE);
            if (first.getAndSet(false)) {
                Files.delete(file);
                if (replaced) {
                    Files.createFile(file);
                }
            }
            return channel;
        };

        assertThatThrownBy(() -> UnfinishedMarker.take(folder, overtaken)).hasMessageContaining("another run");
        try (UnfinishedMarker next = UnfinishedMarker.take(folder)) {
            assertThat(next.wasLeftOver()).isEqualTo(replaced);
        }
    }

    @Test
    @Timeout(60)
    void neitherARefusedRivalNorAnEarlierWriterLetsAnotherProcessIn() throws Exception {
        ResultFolder earlier = ResultFolder.lock(folder);
        earlier.close();
        assertThat(folder).isEmptyDirectory();
        try (ResultFolder writer = ResultFolder.lock(folder)) {
            earlier.close();
            assertThatThrownBy(() -> ResultFolder.lock(folder.resolve("."))).hasMessageContaining("another run");

            Process rival = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-cp",
                            System.getProperty("java.class.path"),
                            Rival.class.getName(),
                            folder.toString())
                    .start();
            assertThat(rival.getErrorStream()).asString(UTF_8).contains("another run");
            assertThat(writer.earlier()).isEmpty();
        }
    }

    static final class Rival {
        private Rival() {}

        public static void main(String[] args) throws IOException {
            ResultFolder.lock(Path.of(args[0])).close();
        }
    }
}

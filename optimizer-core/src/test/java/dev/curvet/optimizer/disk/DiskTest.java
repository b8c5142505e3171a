package dev.curvet.optimizer.disk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class DiskTest {
    private static BasicFileAttributes thatIs(String... truths) {
        return (BasicFileAttributes) Proxy.newProxyInstance(
                DiskTest.class.getClassLoader(),
                new Class<?>[] {BasicFileAttributes.class},
                (self, method, arguments) -> Set.of(truths).contains(method.getName()));
    }

    @Test
    void aJunctionAsWindowsDescribesItIsNotEntered() {
        assertThat(Disk.isOwnFolder(thatIs("isDirectory"))).isTrue();
        assertThat(Disk.isOwnFolder(thatIs("isDirectory", "isOther"))).isFalse();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aFolderThatWasReplacedByALinkLosesOnlyTheLink(@TempDir Path scratch) throws IOException {
        Path precious =
                Files.createFile(Files.createDirectory(scratch.resolve("data")).resolve("precious"));
        Path link = Files.createSymbolicLink(scratch.resolve("call"), precious.getParent());
        Disk.removeTree(link);
        assertThat(link).doesNotExist();
        assertThat(precious).exists();
    }
}

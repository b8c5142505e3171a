package dev.curvet.optimizer.disk;

import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import org.slf4j.LoggerFactory;

/**
 * Forces contents and names to the drive, and removes folders safely.
 *
 * <p>On macOS only a channel's {@code force} flushes the drive's own cache. A {@code FileChannel} closes itself when its
 * thread is interrupted, which is just when the last values must be saved. An {@link AsynchronousFileChannel} does not,
 * and its {@code force} waits on the calling thread all the same.
 */
public final class Disk {
    private Disk() {}

    /** Opens a channel whose {@code force} covers what any descriptor writes to the file. */
    public static AsynchronousFileChannel channelTo(Path file) throws IOException {
        return AsynchronousFileChannel.open(file, StandardOpenOption.WRITE);
    }

    /** Returns once a file's contents are on the drive. */
    public static void force(Path file) throws IOException {
        try (AsynchronousFileChannel channel = channelTo(file)) {
            channel.force(true);
        }
    }

    /** Makes the name of a new file or folder durable, where the platform can. */
    public static void forceName(Path path) {
        Path folder = path.toAbsolutePath().resolveSibling("");
        try (AsynchronousFileChannel channel = AsynchronousFileChannel.open(folder)) {
            channel.force(true);
        } catch (IOException e) {
            LoggerFactory.getLogger(Disk.class).debug("The folder {} cannot be forced to the drive", folder, e);
        }
    }

    /** Makes a folder, and any that are missing above it, durably. */
    public static void createFolders(Path folder) throws IOException {
        Path parent = folder.toAbsolutePath().getParent();
        if (parent != null && !Files.isDirectory(folder)) {
            createFolders(parent);
            Files.createDirectories(folder); // which, unlike createDirectory, allows another run to be quicker
            forceName(folder);
        }
    }

    /** Removes a file or a folder if it is there, and never what a link or a Windows junction in it leads to. */
    public static void removeTree(Path root) throws IOException {
        if (!Files.exists(root, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        if (isOwnFolder(Files.readAttributes(root, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS))) {
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(root)) {
                for (Path entry : entries) {
                    removeTree(entry);
                }
            } catch (DirectoryIteratorException e) {
                throw new IOException(e);
            }
        }
        Files.deleteIfExists(root);
    }

    /** Java calls a junction a directory and no link, so its walks enter one. It also calls it "other". */
    static boolean isOwnFolder(BasicFileAttributes attributes) {
        return attributes.isDirectory() && !attributes.isOther() && !attributes.isSymbolicLink();
    }

    /** Puts a draft in a file's place, so that a power cut leaves the old contents or the new. */
    public static void replace(Path file, Path draft) throws IOException {
        force(draft);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        forceName(file);
    }
}

package dev.curvet.optimizer.program;

import dev.curvet.optimizer.disk.Disk;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;

/** The folders of calls, numbered on from those that are there. Any number of threads and processes may share them. */
final class Folders implements Serializable {
    private static final long serialVersionUID = 1;
    private static final String PREFIX = "call-";
    private static final Pattern NAME = Pattern.compile(PREFIX + "\\d{1,18}");

    private final String parent;
    private final AtomicLong last;

    Folders(String parent) {
        this.parent = parent;
        String[] names = Objects.requireNonNullElse(new File(parent).list(), new String[0]);
        this.last = new AtomicLong(Arrays.stream(names)
                .filter(NAME.asMatchPredicate())
                .mapToLong(name -> Long.parseLong(name.substring(PREFIX.length())))
                .max()
                .orElse(0));
    }

    /** Makes an empty folder, and the parent too, which a program may have removed. */
    Path create() throws IOException {
        if (!Files.isDirectory(Path.of(parent))) {
            Files.createDirectories(Path.of(parent));
        }
        while (true) {
            Path folder = Path.of(parent, String.format(Locale.ROOT, "%s%06d", PREFIX, last.incrementAndGet()));
            try {
                return Files.createDirectory(folder);
            } catch (FileAlreadyExistsException taken) {
                LoggerFactory.getLogger(Folders.class).debug("Another run has taken {}", folder);
            }
        }
    }

    boolean holds(Path folder) {
        Path whole = folder.toAbsolutePath().normalize();
        return Path.of(parent).equals(whole.getParent())
                && NAME.matcher(String.valueOf(whole.getFileName())).matches();
    }

    /** Removes a file or a folder if it is there, and never what a link in it leads to. */
    static void remove(Path root) {
        try {
            Disk.removeTree(root);
        } catch (IOException e) {
            LoggerFactory.getLogger(Folders.class).warn("{} could not be removed: {}", root, e.toString());
        }
    }
}

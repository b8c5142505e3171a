package dev.curvet.benchmarks.tool.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.curvet.optimizer.Program;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** Keeps the folder of the best call. A note in it lets a resumed run find it, and tell it from any other run's. */
final class BestFolder {
    private static final String NOTE = "curvet-best.txt";

    private final Program program;
    private final String run;
    private Optional<Path> folder = Optional.empty();
    private double[] point = {};

    /** The run is any one line that is the same when it is resumed. */
    BestFolder(Program program, String run) {
        this.program = program;
        this.run = run;
    }

    boolean isOf(double[] other) {
        return Arrays.equals(point, other);
    }

    Optional<Path> folder() {
        return folder;
    }

    /** Takes a call as the best, and removes the folder of the one before. */
    void replaceWith(Program.Call call, double[] point) {
        call.folder().ifPresent(next -> {
            try {
                Files.write(next.resolve(NOTE), (heading(point) + "\n" + call + "\n").getBytes(UTF_8));
            } catch (IOException e) {
                LoggerFactory.getLogger(BestFolder.class).debug("No note could be left in {}", next, e);
            }
        });
        folder.ifPresent(program::discard);
        folder = call.folder();
        this.point = point;
    }

    /** Takes over the folder that this run kept for a point before it was resumed. */
    void recover(Path parent, double[] point) {
        this.point = point;
        String heading = heading(point);
        try (Stream<Path> folders = Files.list(parent.toAbsolutePath().normalize())) {
            folder = folders.filter(each -> String.valueOf(each.getFileName()).matches("call-\\d{1,18}"))
                    .filter(each -> beginsWith(each.resolve(NOTE), heading))
                    .max(Comparator.naturalOrder());
        } catch (IOException e) {
            LoggerFactory.getLogger(BestFolder.class).debug("{} holds no earlier calls", parent, e);
        }
    }

    private static boolean beginsWith(Path note, String heading) {
        try (BufferedReader reader = Files.newBufferedReader(note)) {
            return heading.equals(reader.readLine());
        } catch (IOException noNote) {
            return false;
        }
    }

    private String heading(double[] point) {
        return "The best call of run " + run + ", at " + Arrays.toString(point);
    }
}

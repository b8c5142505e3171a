package dev.curvet.benchmarks.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Checks the files that a command will write, so that a long run does not end in a mistake. */
public final class Destinations {
    /** A page's name where the user gives only a folder. */
    public static final String PAGE = "report.html";

    private final List<Path> taken;

    /** None of the inputs may be written over. */
    public Destinations(List<Path> inputs) {
        this.taken = new ArrayList<>(inputs);
    }

    /** The page that an option names, by its own name or its folder's. */
    public static Path page(Path place) {
        boolean named = place.toString().toLowerCase(Locale.ROOT).matches(".*\\.html?") && !Files.isDirectory(place);
        return named ? place : place.resolve(PAGE);
    }

    /** Adds to the inputs, for the files that are claimed from now on. */
    public void spare(List<Path> inputs) {
        taken.addAll(inputs);
    }

    public void claimFile(String option, Path file) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new InputException(option + ": " + file + " is not a regular file");
        }
        for (Path other : taken) {
            boolean same = (Files.exists(file) && Files.exists(other))
                    ? Files.isSameFile(file, other)
                    : TextFiles.target(file)
                            .normalize()
                            .equals(TextFiles.target(other).normalize());
            if (same) {
                throw new InputException(option + ": " + file + " has another use in this command");
            }
        }
        taken.add(file);
        requireFolder(option, TextFiles.target(file).resolveSibling(""));
    }

    /** Refuses a folder that cannot be written to, or made. */
    public static void requireFolder(String option, Path folder) {
        Path nearest = folder.toAbsolutePath();
        while (!Files.exists(nearest) && nearest.getParent() != null) {
            nearest = nearest.getParent();
        }
        if (!Files.isDirectory(nearest) || !Files.isWritable(nearest)) {
            throw new InputException(option + ": " + nearest + " is not a folder that can be written to");
        }
    }
}

package dev.curvet.benchmarks.bench.results;

import dev.curvet.benchmarks.io.CsvTable;
import dev.curvet.benchmarks.io.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The histories in one result folder or one file.
 *
 * @param withoutViolation the trials that cannot be judged if their problems turn out to have constraints
 */
record Source(Path path, List<History> histories, Set<TrialId> withoutViolation) {
    /** Reads a file, a result folder, or the result folders and CSV files that lie directly in a folder. */
    static List<Source> find(Path path, Consumer<String> notes) throws IOException {
        List<Source> sources = new ArrayList<>();
        for (Path found : Files.isDirectory(path) && !holdsResults(path) ? children(path) : List.of(path)) {
            sources.add(read(found, notes));
        }
        return sources;
    }

    private static boolean holdsResults(Path folder) {
        return ResultFolder.holdsRuns(folder) || Files.exists(folder.resolve(HistoriesFile.NAME));
    }

    private static List<Path> children(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            List<Path> children = entries.filter(entry -> Files.isDirectory(entry)
                            ? holdsResults(entry)
                            : entry.getFileName().toString().matches("(?i)[^.].*\\.[ct]sv(\\.gz)?"))
                    .sorted()
                    .toList();
            if (children.isEmpty()) {
                throw new InputException(folder + " holds no results: neither a CSV file nor a folder made by 'run'");
            }
            return children;
        }
    }

    private static Source read(Path path, Consumer<String> notes) throws IOException {
        boolean ownFile = path.endsWith(HistoriesFile.NAME) || path.endsWith(RunsFile.NAME);
        Path folder = ownFile ? path.resolveSibling("") : path;
        if (ResultFolder.holdsRuns(folder)) {
            boolean unfinished = UnfinishedMarker.liesIn(folder);
            if (unfinished) {
                notes.accept("The run in " + path + " has not finished; its command, given again, goes on with it.");
            }
            return new Source(path, ResultFolder.read(folder, unfinished), Set.of());
        }
        Path file = Files.isDirectory(path) ? path.resolve(HistoriesFile.NAME) : path;
        HistoriesFile content = new HistoriesFile(CsvTable.read(file, HistoriesFile.REQUIRED), notes);
        List<History> histories = content.histories();
        if (histories.isEmpty()) {
            throw new InputException(file + " has no rows below its header");
        }
        return new Source(path, histories, content.withoutViolation());
    }
}

package dev.curvet.benchmarks.bench.results;

import dev.curvet.benchmarks.io.CsvTable;
import dev.curvet.benchmarks.io.CsvWriter;
import dev.curvet.benchmarks.io.InputException;
import dev.curvet.benchmarks.io.TextFiles;
import dev.curvet.optimizer.disk.Disk;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A folder into which one run at a time writes its results.
 *
 * <p>A trial's improvements are appended to the histories, and then its row to the runs, so a trial with a row is
 * whole. While a run lasts, a locked marker lies in the folder. If a crash leaves it there, readers ignore a torn last
 * line and the improvements that have no row.
 */
public final class ResultFolder implements Closeable {
    /** The subfolder that holds the two files as they were before results were last discarded. */
    public static final String REPLACED = "replaced";

    private final Path folder;
    private final UnfinishedMarker marker;
    private final List<History> histories = new ArrayList<>();

    /** Whether the files may be torn, so that the marker must outlive this object. */
    private boolean unfinished;

    private ResultFolder(Path folder, UnfinishedMarker marker) {
        this.folder = folder;
        this.marker = marker;
        this.unfinished = marker.wasLeftOver();
    }

    /** Takes the folder for one run, and makes it if need be. */
    public static ResultFolder lock(Path folder) throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new InputException(folder + " is a file, not a folder");
        }
        if (!Files.exists(folder)) {
            Disk.createFolders(folder);
        }
        return new ResultFolder(folder, UnfinishedMarker.take(folder));
    }

    static boolean holdsRuns(Path folder) {
        return Files.exists(folder.resolve(RunsFile.NAME));
    }

    /** The trials in a folder that holds runs, and any histories that were added to it by hand. */
    static List<History> read(Path folder, boolean unfinished) throws IOException {
        CsvTable runs = table(folder.resolve(RunsFile.NAME), unfinished, "format");
        RunsFile.requireKnownFormat(runs);
        if (runs.rows().isEmpty() && unfinished) {
            return List.of();
        }
        HistoriesFile bare =
                new HistoriesFile(table(folder.resolve(HistoriesFile.NAME), unfinished, HistoriesFile.REQUIRED));
        Map<TrialId, History> trials = new LinkedHashMap<>();
        if (!unfinished) {
            bare.histories().forEach(history -> trials.put(history.id(), history));
        }
        RunsFile.read(runs, bare).forEach(history -> trials.put(history.id(), history));
        return List.copyOf(trials.values());
    }

    private static CsvTable table(Path file, boolean mayBeTorn, String... required) throws IOException {
        if (!mayBeTorn) {
            return CsvTable.read(file, required);
        }
        byte[] bytes = Files.readAllBytes(file);
        int end = bytes.length;
        while (end > 0 && bytes[end - 1] != '\n') {
            end--;
        }
        return CsvTable.read(new ByteArrayInputStream(bytes, 0, end), file.toString(), required);
    }

    /** The trials that earlier runs finished here. */
    public List<History> earlier() throws IOException {
        List<History> earlier = holdsRuns(folder) ? read(folder, unfinished) : List.of();
        boolean foreign = holdsRuns(folder)
                ? earlier.stream().anyMatch(history -> history.account().isEmpty())
                : Files.exists(folder.resolve(HistoriesFile.NAME));
        if (foreign) {
            throw new InputException(folder.resolve(HistoriesFile.NAME) + " holds histories that no run wrote here");
        }
        return earlier;
    }

    /** Copies the files to {@link #REPLACED}, before some of their results are discarded. */
    public void backUp() throws IOException {
        for (String name : List.of(RunsFile.NAME, HistoriesFile.NAME)) {
            if (Files.exists(folder.resolve(name))) {
                Disk.createFolders(folder.resolve(REPLACED));
                Path copy = folder.resolve(REPLACED).resolve(name);
                Disk.force(Files.copy(folder.resolve(name), copy, StandardCopyOption.REPLACE_EXISTING));
                Disk.forceName(copy);
            }
        }
    }

    /** Makes the files hold these earlier trials and no others. */
    public void begin(List<History> kept) throws IOException {
        unfinished = true;
        histories.addAll(kept);
        rewrite();
    }

    /** Stores a trial durably. */
    public void append(History history) throws IOException {
        histories.add(history);
        append(HistoriesFile.NAME, csv -> HistoriesFile.write(history, csv));
        append(RunsFile.NAME, csv -> RunsFile.write(history, csv));
    }

    private void append(String name, Consumer<CsvWriter> rows) throws IOException {
        CsvWriter csv = new CsvWriter();
        rows.accept(csv);
        TextFiles.appendDurably(folder.resolve(name), csv.toString());
    }

    /** Puts the trials in an order that does not depend on which finished first, and returns them. */
    public List<History> finish() throws IOException {
        rewrite();
        unfinished = false;
        return List.copyOf(histories);
    }

    /** The runs go first: improvements without a row are harmless, and a row without improvements is not. */
    private void rewrite() throws IOException {
        histories.sort(Comparator.comparing(History::id, TrialId.ORDER));
        CsvWriter runs = new CsvWriter(RunsFile.COLUMNS);
        CsvWriter improvements = new CsvWriter(HistoriesFile.COLUMNS);
        for (History history : histories) {
            RunsFile.write(history, runs);
            HistoriesFile.write(history, improvements);
        }
        TextFiles.writeDurably(folder.resolve(RunsFile.NAME), runs.toString());
        TextFiles.writeDurably(folder.resolve(HistoriesFile.NAME), improvements.toString());
    }

    @Override
    public void close() throws IOException {
        try (marker) {
            if (!unfinished) {
                marker.remove();
            }
        }
    }
}

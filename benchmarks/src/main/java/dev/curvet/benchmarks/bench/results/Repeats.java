package dev.curvet.benchmarks.bench.results;

import dev.curvet.benchmarks.bench.results.HistoriesFile.Entry;
import dev.curvet.benchmarks.io.CsvTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Tells apart the runs that another tool has logged under one solver and problem. Merged, they would pass for one run
 * with the best values of all. They show in evaluation numbers that occur twice.
 */
final class Repeats {
    private final List<String> spareColumns;
    private final Consumer<String> notes;

    /** One way to cut a trial's rows into runs. */
    private record Cut(String by, Function<List<Entry>, List<List<Entry>>> runs) {
        /** Every run begins with the trial's first evaluation number, and none holds further runs. */
        boolean explains(List<Entry> trial) {
            List<List<Entry>> parts = runs.apply(trial);
            return parts.stream()
                    .allMatch(part -> first(part) == first(trial) && clash(part).isEmpty());
        }
    }

    /** The spare columns are those that have no meaning of their own. */
    Repeats(List<String> spareColumns, Consumer<String> notes) {
        this.spareColumns = spareColumns;
        this.notes = notes;
    }

    /** Takes the trials of one solver, and gives each of its runs a seed. */
    Map<TrialId, List<Entry>> separate(Map<TrialId, List<Entry>> trials) {
        Optional<Entry> clash =
                trials.values().stream().flatMap(trial -> clash(trial).stream()).findFirst();
        if (clash.isEmpty()) {
            return trials;
        }
        CsvTable.Row row = clash.get().row();
        Cut cut = cuts().filter(candidate -> trials.values().stream().allMatch(candidate::explains))
                .findFirst()
                .orElseThrow(
                        () -> row.fault(
                                row.text("solver") + " has evaluation " + row.integer("evaluation") + " of "
                                        + row.text("problem")
                                        + " twice, and nothing tells its runs apart; number them in a column named seed, or remove the copy"));
        notes.accept("The evaluation numbers of " + row.text("solver") + " repeat, so its runs are told apart by "
                + cut.by() + ", and count as seeds.");
        Map<TrialId, List<Entry>> separated = new LinkedHashMap<>();
        trials.forEach((id, trial) -> {
            List<List<Entry>> runs = cut.runs().apply(trial);
            for (int run = 0; run < runs.size(); run++) {
                String seed = (row.has("seed") ? id.seed() + "." : "") + (run + 1);
                separated.put(new TrialId(id.contender(), id.problem(), seed), runs.get(run));
            }
        });
        return separated;
    }

    private Stream<Cut> cuts() {
        return Stream.concat(
                spareColumns.stream().map(column -> new Cut("the column " + column, trial -> byColumn(trial, column))),
                Stream.of(new Cut("the order of the rows", Repeats::byOrder)));
    }

    private static List<List<Entry>> byColumn(List<Entry> trial, String column) {
        Map<String, List<Entry>> runs =
                new TreeMap<>(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
        for (Entry entry : trial) {
            String run = entry.row().has(column) ? entry.row().text(column) : "";
            runs.computeIfAbsent(run, unused -> new ArrayList<>()).add(entry);
        }
        return List.copyOf(runs.values());
    }

    /** A new run begins wherever the count falls. */
    private static List<List<Entry>> byOrder(List<Entry> trial) {
        List<List<Entry>> runs = new ArrayList<>();
        int previous = Integer.MAX_VALUE;
        for (Entry entry : trial) {
            if (runs.isEmpty() || number(entry) < previous) {
                runs.add(new ArrayList<>());
            }
            runs.get(runs.size() - 1).add(entry);
            previous = number(entry);
        }
        return runs;
    }

    /** A row whose number an earlier one has. Runs may share their first row; any other exact copy is harmless. */
    private static Optional<Entry> clash(List<Entry> trial) {
        int first = first(trial);
        Map<Integer, Improvement> seen = new HashMap<>();
        for (Entry entry : trial) {
            Improvement earlier = seen.putIfAbsent(number(entry), entry.evaluation());
            if (earlier != null && (number(entry) == first || !earlier.equals(entry.evaluation()))) {
                return Optional.of(entry);
            }
        }
        return Optional.empty();
    }

    private static int first(List<Entry> trial) {
        return trial.stream().mapToInt(Repeats::number).min().orElseThrow();
    }

    private static int number(Entry entry) {
        return entry.evaluation().evaluation();
    }
}

package dev.curvet.benchmarks.bench.results;

import dev.curvet.benchmarks.io.CsvTable;
import dev.curvet.benchmarks.io.CsvWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The form of {@code histories.csv}, of which other tools need write only the first five columns. */
final class HistoriesFile {
    static final String NAME = "histories.csv";

    /** The suite of a history that does not name its own. */
    static final String NO_SUITE = "";

    static final String[] REQUIRED = {"solver", "problem", "n", "evaluation", "best"};

    static final List<String> COLUMNS = List.of(
            "solver",
            "problem",
            "n",
            "evaluation",
            "best",
            "seed",
            "round",
            "batch",
            "suite",
            "violation",
            "simulated_time");

    /** Stands in for an empty history, so that a reader of this file alone still sees the trial, as unsolved. */
    private static final Improvement NOTHING =
            new Improvement(1, 1, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    private final Map<TrialId, List<Entry>> trials = new LinkedHashMap<>();

    /** One row, and the evaluation that it tells of. */
    record Entry(CsvTable.Row row, Improvement evaluation) {}

    /** Rows may come in any order, and need not improve: a log of every evaluation serves. */
    HistoriesFile(CsvTable table, Consumer<String> notes) {
        Repeats repeats = new Repeats(
                table.columns().stream()
                        .filter(column ->
                                !COLUMNS.contains(column) && Collections.frequency(table.columns(), column) == 1)
                        .toList(),
                notes);
        table.rows().stream()
                .collect(Collectors.groupingBy(row -> row.text("solver"), LinkedHashMap::new, Collectors.toList()))
                .forEach((solver, rows) -> trials.putAll(repeats.separate(bySeed(rows, notes))));
    }

    /** For the runner's own files, of which nothing is assumed. */
    HistoriesFile(CsvTable table) {
        this(table, note -> {});
    }

    /** Takes the rows of one solver, which counts from 0 if any of them does. */
    private static Map<TrialId, List<Entry>> bySeed(List<CsvTable.Row> rows, Consumer<String> notes) {
        int evaluationShift = countsFromZero(rows, "evaluation", notes) ? 1 : 0;
        int roundShift = countsFromZero(rows, "round", notes) ? 1 : 0;
        Map<TrialId, List<Entry>> trials = new LinkedHashMap<>();
        for (CsvTable.Row row : rows) {
            int evaluation = count(row, "evaluation", evaluationShift);
            int round = row.has("round") ? count(row, "round", roundShift) : evaluation;
            double best = row.has("best") ? row.number("best") : Double.NaN;
            trials.computeIfAbsent(id(row), unused -> new ArrayList<>())
                    .add(new Entry(row, new Improvement(evaluation, round, best, violation(row), time(row))));
        }
        return trials;
    }

    private static boolean countsFromZero(List<CsvTable.Row> rows, String column, Consumer<String> notes) {
        boolean fromZero = rows.stream().anyMatch(row -> row.has(column) && row.integer(column) == 0);
        if (fromZero) {
            notes.accept(
                    rows.get(0).text("solver") + " counts its " + column + "s from 0, so each is taken as one more.");
        }
        return fromZero;
    }

    static void write(History history, CsvWriter csv) {
        if (history.isSkipped()) {
            return;
        }
        Contender contender = history.id().contender();
        ProblemId problem = history.id().problem();
        for (Improvement improvement : history.improvements().isEmpty() ? List.of(NOTHING) : history.improvements()) {
            csv.row(
                    contender.solver(),
                    problem.name(),
                    problem.dimension(),
                    improvement.evaluation(),
                    improvement.best(),
                    history.id().seed(),
                    improvement.round(),
                    contender.batch(),
                    problem.suite(),
                    improvement.violation(),
                    Double.isNaN(improvement.time()) ? "" : improvement.time());
        }
    }

    List<History> histories() {
        return trials.entrySet().stream()
                .map(trial -> new History(trial.getKey(), improvements(trial.getValue()), Optional.empty()))
                .toList();
    }

    /** Rounding, as in a spreadsheet, can leave a trial fewer improvements than it has such rows. */
    long finiteRows(TrialId id) {
        return finite(id).count();
    }

    /** The trials that give a value without its violation. */
    Set<TrialId> withoutViolation() {
        return trials.keySet().stream()
                .filter(id -> finite(id).anyMatch(entry -> !entry.row().has("violation")))
                .collect(Collectors.toSet());
    }

    private Stream<Entry> finite(TrialId id) {
        return trials.getOrDefault(id, List.of()).stream()
                .filter(entry -> entry.evaluation().isFinite());
    }

    private static double violation(CsvTable.Row row) {
        double violation = row.has("violation") ? row.number("violation") : 0;
        if (violation < 0) {
            throw row.fault("violation is " + violation + ", but it is 0 at a feasible point and positive elsewhere");
        }
        return violation;
    }

    private static double time(CsvTable.Row row) {
        double time = row.has("simulated_time") ? row.number("simulated_time") : Double.NaN;
        if (time <= 0) {
            throw row.fault("simulated_time is " + time + ", but every evaluation takes some time");
        }
        return time;
    }

    static TrialId id(CsvTable.Row row) {
        return new TrialId(
                new Contender(row.text("solver"), row.has("batch") ? count(row, "batch", 0) : 1, false),
                new ProblemId(row.has("suite") ? row.text("suite") : NO_SUITE, row.text("problem"), count(row, "n", 0)),
                row.has("seed") ? row.text("seed") : "1");
    }

    private static int count(CsvTable.Row row, String column, int shift) {
        int count = row.integer(column) + shift;
        if (count < 1) {
            throw row.fault(column + " is " + row.integer(column) + ", but it counts from 1");
        }
        return count;
    }

    private static List<Improvement> improvements(List<Entry> entries) {
        Front front = new Front();
        entries.stream()
                .map(Entry::evaluation)
                .sorted(Comparator.comparingInt(Improvement::evaluation).thenComparingDouble(Improvement::best))
                .forEachOrdered(front::offer);
        return front.improvements();
    }
}

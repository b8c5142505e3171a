package dev.curvet.benchmarks.results;

import dev.curvet.benchmarks.io.CsvTable;
import dev.curvet.benchmarks.io.CsvWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The form of {@code histories.csv}, of which other tools need write only the first five columns. */
final class HistoriesFile {
    static final String NAME = "histories.csv";

    /** The suite of a history that does not name its own. */
    static final String NO_SUITE = "";

    static final String[] REQUIRED = {"solver", "problem", "n", "evaluation", "best"};

    static final List<String> COLUMNS =
            List.of("solver", "problem", "n", "evaluation", "best", "seed", "round", "batch", "suite");

    /** Stands in for an empty history, so that a reader of this file alone still sees the trial, as unsolved. */
    private static final Improvement NOTHING = new Improvement(1, 1, Double.POSITIVE_INFINITY);

    private HistoriesFile() {}

    static void write(History history, CsvWriter csv) {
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
                    problem.suite());
        }
    }

    /** Rows may come in any order, and need not improve: a log of every evaluation serves. */
    static List<History> read(CsvTable table) {
        Map<TrialId, List<Improvement>> trials = new LinkedHashMap<>();
        for (CsvTable.Row row : table.rows()) {
            int evaluation = count(row, "evaluation");
            int round = row.has("round") ? count(row, "round") : evaluation;
            trials.computeIfAbsent(id(row), unused -> new ArrayList<>())
                    .add(new Improvement(evaluation, round, row.number("best")));
        }
        return trials.entrySet().stream()
                .map(trial -> new History(trial.getKey(), improvements(trial.getValue()), Optional.empty()))
                .toList();
    }

    static TrialId id(CsvTable.Row row) {
        return new TrialId(
                new Contender(row.text("solver"), row.has("batch") ? count(row, "batch") : 1, false),
                new ProblemId(row.has("suite") ? row.text("suite") : NO_SUITE, row.text("problem"), count(row, "n")),
                row.has("seed") ? row.text("seed") : "1");
    }

    private static int count(CsvTable.Row row, String column) {
        int count = row.integer(column);
        if (count < 1) {
            throw row.fault(column + " is " + count + ", but it counts from 1");
        }
        return count;
    }

    private static List<Improvement> improvements(List<Improvement> rows) {
        rows.sort(Comparator.comparingInt(Improvement::evaluation).thenComparingDouble(Improvement::best));
        List<Improvement> improvements = new ArrayList<>();
        double best = Double.POSITIVE_INFINITY;
        for (Improvement improvement : rows) {
            if (Double.isFinite(improvement.best()) && improvement.best() < best) {
                improvements.add(improvement);
                best = improvement.best();
            }
        }
        return improvements;
    }
}

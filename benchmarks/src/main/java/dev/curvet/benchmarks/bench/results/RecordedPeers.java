package dev.curvet.benchmarks.bench.results;

import dev.curvet.benchmarks.bench.problems.StandardSuite;
import dev.curvet.benchmarks.io.CsvTable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The histories of solvers in other languages, which were run once on each standard suite and ship thinned. */
public final class RecordedPeers {
    private static final String DATE = "2026-12-20 to 2026-12-24";
    private static final double TIGHTEST = 1e-10;

    private RecordedPeers() {}

    /** Whether the thinned histories hold the first evaluation that reaches a tolerance. */
    public static boolean areExactAt(double tolerance) {
        BigDecimal decimal = BigDecimal.valueOf(tolerance).stripTrailingZeros();
        return tolerance >= TIGHTEST
                && tolerance < 1
                && decimal.precision() == 1
                && Set.of(1, 3).contains(decimal.unscaledValue().intValue());
    }

    /** What a recorded peer is, and when it ran. */
    public static Provenance provenance(String solver) {
        String plain = solver.replaceFirst("-retry$", "");
        String description = table("peers.csv", "solver", "description").rows().stream()
                .filter(row -> row.text("solver").equals(plain))
                .findFirst()
                .orElseThrow()
                .text("description");
        return new Provenance(DATE, "", "", description + (plain.equals(solver) ? "" : ", repeating failed calls"));
    }

    public static List<History> of(StandardSuite suite) {
        return new HistoriesFile(table(suite.label() + ".csv.gz", HistoriesFile.REQUIRED))
                .histories().stream()
                        .map(history -> history.as(recorded(history.id().inSuite(suite.label()))))
                        .toList();
    }

    private static CsvTable table(String name, String... required) {
        try (InputStream in = Objects.requireNonNull(RecordedPeers.class.getResourceAsStream(name), name)) {
            return CsvTable.read(in, name, required);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static TrialId recorded(TrialId id) {
        return new TrialId(new Contender(id.contender().solver(), 1, true), id.problem(), id.seed());
    }
}

package dev.curvet.benchmarks.bench.results;

import dev.curvet.benchmarks.io.CsvTable;
import dev.curvet.benchmarks.io.CsvWriter;
import dev.curvet.benchmarks.io.Version;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The form of {@code runs.csv}, which has one row for each finished trial. */
final class RunsFile {
    static final String NAME = "runs.csv";

    /** The format of a trial that 0.1.0 reads rightly. Adding a column does not change it. */
    private static final int PLAIN_FORMAT = 1;

    /** The format of a trial that has constraints or was skipped, which 0.1.0 must refuse and not misjudge. */
    private static final int LATEST_FORMAT = 2;

    static final List<String> COLUMNS =
            List.of(("format,solver,problem,n,seed,batch,suite,outcome,evaluations,rounds,outside,improvements,best,"
                            + "f_start,f_ref,seconds,version,build,options,timeout,message,"
                            + "violation,constraints,date,java,command,description")
                    .split(",", -1));

    private RunsFile() {}

    static void write(History history, CsvWriter csv) {
        TrialId id = history.id();
        TrialRecord account = history.account().orElseThrow();
        Setting setting = account.setting();
        Provenance provenance = setting.provenance();
        csv.row(
                setting.constraints() > 0 || history.isSkipped() ? LATEST_FORMAT : PLAIN_FORMAT,
                id.contender().solver(),
                id.problem().name(),
                id.problem().dimension(),
                id.seed(),
                id.contender().batch(),
                id.problem().suite(),
                account.outcome().label(),
                account.spending().evaluations(),
                account.spending().rounds(),
                account.spending().outside(),
                history.improvements().size(),
                account.best(),
                setting.startValue(),
                setting.referenceValue(),
                account.spending().seconds(),
                setting.version(),
                setting.build(),
                setting.options(),
                setting.timeout(),
                account.message(),
                account.violation(),
                setting.constraints(),
                provenance.date(),
                provenance.java(),
                provenance.command(),
                provenance.description());
    }

    /** Refuses a later format, before anything else is made of its files. */
    static void requireKnownFormat(CsvTable table) {
        for (CsvTable.Row row : table.rows()) {
            if (row.integer("format") < PLAIN_FORMAT || row.integer("format") > LATEST_FORMAT) {
                throw row.fault("the results have format " + row.integer("format") + ", and Curvet " + Version.LIBRARY
                        + " reads formats up to " + LATEST_FORMAT + "; use a later version");
            }
        }
    }

    /** The trials that the table lists, each with its improvements. */
    static List<History> read(CsvTable table, HistoriesFile file) {
        Map<TrialId, List<Improvement>> improvements =
                file.histories().stream().collect(Collectors.toMap(History::id, History::improvements));
        Set<TrialId> withoutViolation = file.withoutViolation();
        List<History> histories = new ArrayList<>();
        for (CsvTable.Row row : table.rows()) {
            TrialId id = HistoriesFile.id(row);
            if (file.finiteRows(id) != row.integer("improvements")) {
                throw row.fault(id.label() + " made " + row.integer("improvements") + " improvements, but "
                        + HistoriesFile.NAME + " holds " + file.finiteRows(id) + "; was one of the two files edited?");
            }
            TrialRecord account = account(row);
            if (account.setting().constraints() > 0 && withoutViolation.contains(id)) {
                throw row.fault(id.label() + " has constraints, but " + HistoriesFile.NAME + " lacks its violations");
            }
            histories.add(new History(id, improvements.getOrDefault(id, List.of()), Optional.of(account)));
        }
        return histories;
    }

    private static TrialRecord account(CsvTable.Row row) {
        Setting setting = new Setting(
                row.text("version"),
                row.text("build"),
                row.text("options"),
                row.number("timeout"),
                row.number("f_start"),
                row.number("f_ref"),
                row.has("constraints") ? row.integer("constraints") : 0,
                new Provenance(
                        optional(row, "date"),
                        optional(row, "java"),
                        optional(row, "command"),
                        optional(row, "description")));
        ResourcesUsed spending = new ResourcesUsed(
                row.integer("evaluations"), row.integer("rounds"), row.integer("outside"), row.number("seconds"));
        Outcome outcome = Arrays.stream(Outcome.values())
                .filter(known -> known.label().equalsIgnoreCase(row.text("outcome")))
                .findFirst()
                .orElseThrow(() -> row.fault("there is no outcome \"" + row.text("outcome") + "\""));
        return new TrialRecord(
                setting,
                outcome,
                optional(row, "message"),
                spending,
                row.number("best"),
                row.has("violation") ? row.number("violation") : 0);
    }

    private static String optional(CsvTable.Row row, String column) {
        return row.has(column) ? row.text(column) : "";
    }
}

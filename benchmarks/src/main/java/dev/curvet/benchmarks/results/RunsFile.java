package dev.curvet.benchmarks.results;

import dev.curvet.benchmarks.io.CsvTable;
import dev.curvet.benchmarks.io.CsvWriter;
import dev.curvet.benchmarks.io.Version;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The form of {@code runs.csv}, which has one row for each finished trial. */
final class RunsFile {
    static final String NAME = "runs.csv";

    /** The version of the whole folder's format. Adding a column does not change it. */
    private static final int FORMAT = 1;

    static final List<String> COLUMNS =
            List.of(("format,solver,problem,n,seed,batch,suite,outcome,evaluations,rounds,outside,improvements,best,"
                            + "f_start,f_ref,seconds,version,build,options,timeout,message")
                    .split(",", -1));

    private RunsFile() {}

    static void write(History history, CsvWriter csv) {
        TrialId id = history.id();
        Account account = history.account().orElseThrow();
        Setting setting = account.setting();
        csv.row(
                FORMAT,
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
                account.message());
    }

    /** Refuses a later format, before anything else is made of its files. */
    static void requireKnownFormat(CsvTable table) {
        for (CsvTable.Row row : table.rows()) {
            if (row.integer("format") != FORMAT) {
                throw row.fault("the results have format " + row.integer("format") + ", and Curvet " + Version.LIBRARY
                        + " reads format " + FORMAT + "; use a later version");
            }
        }
    }

    /** The trials that the table lists, each with its improvements. */
    static List<History> read(CsvTable table, Map<TrialId, List<Improvement>> improvements) {
        List<History> histories = new ArrayList<>();
        for (CsvTable.Row row : table.rows()) {
            TrialId id = HistoriesFile.id(row);
            List<Improvement> own = improvements.getOrDefault(id, List.of());
            if (own.size() != row.integer("improvements")) {
                throw row.fault(id.label() + " made " + row.integer("improvements") + " improvements, but "
                        + HistoriesFile.NAME + " holds " + own.size() + "; was one of the two files edited?");
            }
            histories.add(new History(id, own, Optional.of(account(row))));
        }
        return histories;
    }

    private static Account account(CsvTable.Row row) {
        Setting setting = new Setting(
                row.text("version"),
                row.text("build"),
                row.text("options"),
                row.number("timeout"),
                row.number("f_start"),
                row.number("f_ref"));
        Spending spending = new Spending(
                row.integer("evaluations"), row.integer("rounds"), row.integer("outside"), row.number("seconds"));
        Outcome outcome = Arrays.stream(Outcome.values())
                .filter(known -> known.label().equalsIgnoreCase(row.text("outcome")))
                .findFirst()
                .orElseThrow(() -> row.fault("there is no outcome \"" + row.text("outcome") + "\""));
        return new Account(
                setting, outcome, row.has("message") ? row.text("message") : "", spending, row.number("best"));
    }
}

package dev.curvet.benchmarks.bench.report;

import dev.curvet.benchmarks.bench.problems.StandardSuite;
import dev.curvet.benchmarks.bench.profile.Comparison;
import dev.curvet.benchmarks.bench.profile.Costs;
import dev.curvet.benchmarks.bench.results.Contender;
import dev.curvet.benchmarks.bench.results.History;
import dev.curvet.benchmarks.bench.results.Outcome;
import dev.curvet.benchmarks.bench.results.RecordedPeers;
import dev.curvet.benchmarks.io.Names;
import dev.curvet.benchmarks.io.Table;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A comparison in a few lines: its cost table, and whatever a reader must know to trust it. */
public final class Summary {
    private Summary() {}

    public static void print(Lineup lineup, PrintWriter out) {
        Comparison comparison = lineup.comparison();
        Tables tables = new Tables(lineup);
        out.println();
        out.println(Names.oneLine(comparison.suite() + ": " + scope(comparison)));
        if (!lineup.listed().isEmpty()) {
            tables.costs().print(out);
        }
        for (Table waits : List.of(tables.rounds(), tables.clock())) {
            if (!waits.isEmpty()) {
                out.println();
                waits.print(out);
            }
        }
        warnings(lineup).forEach(warning -> out.println(Names.oneLine(warning)));
    }

    static String scope(Comparison comparison) {
        int count = comparison.problems().size();
        int whole = StandardSuite.named(comparison.suite())
                .map(suite -> suite.references().size())
                .orElse(count);
        String problems = count < whole ? count + " of its " + whole + " problems" : count(count, "problem");
        return comparison.contenders().isEmpty()
                ? problems + ", to which no solver applies"
                : problems + "; lower is better, and ratios are to "
                        + Costs.baseline(comparison).label();
    }

    static List<String> warnings(Lineup lineup) {
        Comparison comparison = lineup.comparison();
        List<String> warnings = new ArrayList<>(skips(comparison));
        if (lineup.listed().stream().anyMatch(Contender::recorded)
                && !comparison.tolerances().stream().allMatch(RecordedPeers::areExactAt)) {
            warnings.add("The recorded peers' histories are exact at 0.3, 0.1, 0.03 and so on to 1e-10; at other"
                    + " tolerances their costs may be too high.");
        }
        for (Contender contender : lineup.listed()) {
            List<History> histories = comparison.histories(contender);
            int missing = comparison.problemsOf(contender).size()
                            * comparison.seeds(contender).size()
                    - histories.size();
            if (missing > 0) {
                warnings.add(contender.label() + " lacks " + count(missing, "trial") + ", counted as unsolved.");
            }
            for (Outcome outcome : Outcome.values()) {
                losses(histories, outcome).ifPresent(warnings::add);
            }
            long outside = histories.stream()
                    .flatMap(history -> history.account().stream())
                    .mapToLong(account -> account.spending().outside())
                    .sum();
            if (outside > 0) {
                warnings.add(contender.label() + " spent " + count(outside, "evaluation")
                        + " outside the box, or on points that are not finite or not whole where they must be; "
                        + (comparison.isConstrained()
                                ? "under constraints, that is a violation."
                                : "their values do not count."));
            }
        }
        return warnings;
    }

    /** One line for each solver and reason. */
    private static List<String> skips(Comparison comparison) {
        record Cause(Contender contender, String reason) {}
        Map<Cause, Set<String>> problems = new LinkedHashMap<>();
        for (History skip : comparison.skips()) {
            Cause cause = new Cause(
                    skip.id().contender(), skip.account().orElseThrow().message());
            problems.computeIfAbsent(cause, unused -> new LinkedHashSet<>())
                    .add(skip.id().problem().name());
        }
        List<String> lines = new ArrayList<>();
        problems.forEach((cause, names) -> {
            int rest = comparison.problemsOf(cause.contender()).size();
            String which = names.size() == 1 ? names.iterator().next() : count(names.size(), "problem");
            lines.add(cause.contender().label() + " is not applicable to " + which + ", and was skipped: "
                    + cause.reason() + "."
                    + (rest > 0 ? " Its figures cover " + count(rest, "other problem") + "." : ""));
        });
        return lines;
    }

    private static Optional<String> losses(List<History> histories, Outcome outcome) {
        List<History> lost = histories.stream()
                .filter(history -> history.account()
                        .filter(account -> account.isLost() && account.outcome() == outcome)
                        .isPresent())
                .toList();
        return lost.stream()
                .findFirst()
                .map(first ->
                        first.id().contender().label() + " " + outcome.label() + " in " + count(lost.size(), "trial")
                                + ", counted as unsolved; first on "
                                + first.id().problem().name() + ": "
                                + first.account().orElseThrow().message());
    }

    private static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}

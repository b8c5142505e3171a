package dev.curvet.benchmarks.bench.report;

import dev.curvet.benchmarks.bench.profile.Comparison;
import dev.curvet.benchmarks.bench.profile.Costs;
import dev.curvet.benchmarks.bench.profile.Interval;
import dev.curvet.benchmarks.bench.profile.ProgressScale;
import dev.curvet.benchmarks.bench.profile.WinsAndLosses;
import dev.curvet.benchmarks.bench.results.Contender;
import dev.curvet.benchmarks.bench.results.History;
import dev.curvet.benchmarks.bench.results.Improvement;
import dev.curvet.benchmarks.bench.results.ProblemId;
import dev.curvet.benchmarks.bench.results.Provenance;
import dev.curvet.benchmarks.bench.results.RecordedPeers;
import dev.curvet.benchmarks.bench.results.ResourcesUsed;
import dev.curvet.benchmarks.bench.results.TrialRecord;
import dev.curvet.benchmarks.io.Numbers;
import dev.curvet.benchmarks.io.Table;
import dev.curvet.benchmarks.io.Table.Column;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The tables of one comparison. */
final class Tables {
    /** How many of a contender's worst problems are listed. */
    private static final int WORST = 5;

    private static final double MICROSECONDS = 1e6;

    private final Comparison comparison;

    private final Lineup lineup;

    Tables(Lineup lineup) {
        this.lineup = lineup;
        this.comparison = lineup.comparison();
    }

    Table costs() {
        List<Column> columns =
                new ArrayList<>(List.of(Column.text("solver"), Column.fixed("cost", 1), Column.fixed("ratio", 2)));
        comparison
                .tolerances()
                .forEach(tolerance -> columns.add(Column.brief("solved " + Numbers.exact(tolerance), 5)));
        columns.addAll(List.of(
                Column.fixed("until return", 1), Column.fixed("ratio 2.5%", 2), Column.fixed("ratio 97.5%", 2)));
        Table table = new Table(columns);
        Contender baseline = Costs.baseline(comparison);
        for (Contender contender : lineup.listed()) {
            double cost = Costs.cost(comparison, contender);
            List<Object> row =
                    new ArrayList<>(List.of(contender.label(), cost, Costs.ratio(comparison, contender, baseline)));
            comparison
                    .tolerances()
                    .forEach(tolerance ->
                            row.add(Costs.solved(comparison, contender, tolerance, Improvement::evaluation)));
            Interval interval = Interval.of(comparison, contender, baseline);
            row.addAll(List.of(Costs.untilReturn(comparison, contender), interval.from(), interval.to()));
            table.row(row.toArray());
        }
        return table;
    }

    /** Empty unless some contender worked in batches. */
    Table rounds() {
        boolean batched = lineup.listed().stream().anyMatch(contender -> contender.batch() > 1);
        return waits("rounds", batched ? lineup.live() : List.of(), Costs::rounds, Improvement::round);
    }

    /** Empty unless some contender ran on the simulated clock. */
    Table clock() {
        return waits(
                "time", lineup.live().stream().filter(comparison::isTimed).toList(), Costs::time, Improvement::time);
    }

    private Table waits(
            String measure,
            List<Contender> contenders,
            ToDoubleBiFunction<Comparison, Contender> mean,
            ToDoubleFunction<Improvement> count) {
        Table table = new Table(
                Column.text("solver"),
                Column.fixed("q", 0),
                Column.fixed(measure + " to " + Numbers.exact(comparison.mainTolerance()), 1),
                Column.fixed("gain over q = 1", 2),
                Column.brief("solved", 5));
        for (Contender contender : contenders) {
            Contender serial = new Contender(contender.solver(), 1, false);
            double wait = mean.applyAsDouble(comparison, contender);
            double gain = comparison.contenders().contains(serial)
                    ? mean.applyAsDouble(comparison, serial) / wait
                    : Double.NaN;
            double solved = Costs.solved(comparison, contender, comparison.mainTolerance(), count);
            table.row(contender.solver(), contender.batch(), wait, gain, solved);
        }
        return table;
    }

    Table duels() {
        Table table = new Table(
                Column.text("solver"),
                Column.text("against"),
                Column.fixed("wins", 0),
                Column.fixed("ties", 0),
                Column.fixed("losses", 0));
        List<Contender> ranking = lineup.listed();
        for (int i = 0; i < ranking.size(); i++) {
            Contender contender = ranking.get(i);
            for (int j = 0; j < ranking.size() && !contender.recorded(); j++) {
                Contender rival = ranking.get(j);
                if (j > i || rival.recorded()) {
                    WinsAndLosses duel = WinsAndLosses.of(comparison, contender, rival);
                    table.row(contender.label(), rival.label(), duel.wins(), duel.ties(), duel.losses());
                }
            }
        }
        return table;
    }

    private record Loss(ProblemId problem, double cost, Contender winner, double winnersCost) {
        double ratio() {
            return cost / winnersCost;
        }
    }

    Table worstLosses() {
        Table table = new Table(
                Column.text("solver"),
                Column.text("problem"),
                Column.fixed("cost", 1),
                Column.text("winner"),
                Column.fixed("its cost", 1),
                Column.fixed("ratio", 2));
        for (Contender contender : lineup.live()) {
            comparison.problemsOf(contender).stream()
                    .map(problem -> loss(contender, problem))
                    .filter(loss -> loss.ratio() > 1)
                    .sorted(Comparator.comparingDouble(Loss::ratio).reversed())
                    .limit(WORST)
                    .forEach(loss -> table.row(
                            contender.label(),
                            new Table.Titled(
                                    loss.problem().label(), loss.problem().titledLabel()),
                            loss.cost(),
                            loss.winner().label(),
                            loss.winnersCost(),
                            loss.ratio()));
        }
        return table;
    }

    private Loss loss(Contender contender, ProblemId problem) {
        ToDoubleFunction<Contender> cost = any -> Costs.cost(comparison, any, problem);
        Contender winner = comparison.contenders().stream()
                .filter(any -> comparison.applies(any, problem))
                .min(Comparator.comparingDouble(cost))
                .orElseThrow();
        return new Loss(problem, cost.applyAsDouble(contender), winner, cost.applyAsDouble(winner));
    }

    Table costsByProblem() {
        List<Column> columns = new ArrayList<>(List.of(
                Column.text("problem"), Column.fixed("n", 0), Column.brief("f_start", 6), Column.brief("f_ref", 6)));
        List<Contender> ranking = lineup.listed();
        ranking.forEach(contender -> columns.add(Column.fixed(contender.label(), 1)));
        Table table = new Table(columns);
        for (ProblemId problem : comparison.problems()) {
            ProgressScale yardstick = comparison.yardstick(problem);
            List<Object> row = new ArrayList<>(List.of(
                    new Table.Titled(problem.name(), problem.title()),
                    problem.dimension(),
                    yardstick.start(),
                    yardstick.reference()));
            ranking.forEach(contender -> row.add(
                    comparison.applies(contender, problem) ? Costs.cost(comparison, contender, problem) : Double.NaN));
            table.row(row.toArray());
        }
        return table;
    }

    Table times() {
        Table table = new Table(
                Column.text("solver"),
                Column.fixed("evaluations", 0),
                Column.fixed("seconds", 2),
                Column.fixed("microseconds per evaluation", 1));
        for (Contender contender : lineup.live()) {
            List<ResourcesUsed> spent =
                    accounts(contender).map(TrialRecord::spending).toList();
            long evaluations =
                    spent.stream().mapToLong(ResourcesUsed::evaluations).sum();
            double seconds = spent.stream().mapToDouble(ResourcesUsed::seconds).sum();
            if (evaluations > 0) {
                table.row(contender.label(), evaluations, seconds, MICROSECONDS * seconds / (double) evaluations);
            }
        }
        return table;
    }

    Table lostTrials() {
        Table table = new Table(
                Column.text("solver"),
                Column.text("problem"),
                Column.text("seed"),
                Column.text("outcome"),
                Column.text("reason"));
        for (Contender contender : lineup.live()) {
            for (History history : comparison.histories(contender)) {
                history.account()
                        .filter(TrialRecord::isLost)
                        .ifPresent(account -> table.row(
                                contender.label(),
                                history.id().problem().name(),
                                history.id().seed(),
                                account.outcome().label(),
                                account.message()));
            }
        }
        return table;
    }

    Table settings() {
        Table table = new Table(Stream.of("solver", "Curvet", "options", "seeds", "what", "date", "Java", "command")
                .map(Column::text)
                .toList());
        for (Contender contender : lineup.listed()) {
            String seeds = String.join(", ", comparison.seeds(contender));
            if (contender.recorded()) {
                table.row(settings(contender, "", "", seeds, RecordedPeers.provenance(contender.solver()))
                        .toArray());
            }
            accounts(contender)
                    .map(TrialRecord::setting)
                    .map(setting ->
                            settings(contender, setting.version(), setting.options(), seeds, setting.provenance()))
                    .distinct()
                    .forEach(row -> table.row(row.toArray()));
        }
        return table;
    }

    private static List<String> settings(
            Contender contender, String version, String options, String seeds, Provenance origin) {
        return List.of(
                contender.label(),
                version,
                options,
                seeds,
                origin.description(),
                origin.date(),
                origin.java(),
                origin.command());
    }

    private Stream<TrialRecord> accounts(Contender contender) {
        return comparison.histories(contender).stream().flatMap(history -> history.account().stream());
    }
}

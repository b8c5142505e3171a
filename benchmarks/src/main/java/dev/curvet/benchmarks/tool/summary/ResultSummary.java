package dev.curvet.benchmarks.tool.summary;

import dev.curvet.benchmarks.io.Names;
import dev.curvet.benchmarks.io.Numbers;
import dev.curvet.benchmarks.io.Table;
import dev.curvet.benchmarks.tool.job.AllowedValues;
import dev.curvet.benchmarks.tool.job.BestEvaluations;
import dev.curvet.benchmarks.tool.job.JobResult;
import dev.curvet.benchmarks.tool.job.JournaledRun;
import dev.curvet.benchmarks.tool.job.Trace;
import dev.curvet.hessian.Curvature;
import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.FitStatistics;
import dev.curvet.optimizer.Provisional;
import dev.curvet.optimizer.Result;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A run in words and tables, which the terminal and the page both show.
 *
 * @param headline how it ended
 */
public record ResultSummary(String headline, List<Fact> facts, List<Table> tables) {
    static final int DIGITS = 10;
    static final int ROUGH_DIGITS = 3;

    /** One labelled line. */
    public record Fact(String name, String text) {}

    public static ResultSummary of(JobResult finding) {
        return new ResultSummary(
                finding.result().status() + ": " + finding.reason(), facts(finding), ResultTables.of(finding));
    }

    /** What a journal holds so far, given its standings and their trace. */
    public static ResultSummary of(JournaledRun journal, BestEvaluations standings, Trace trace) {
        List<Fact> facts = new ArrayList<>();
        List<Table> tables = new ArrayList<>();
        Optional<Sample> earlier = standings.earlierBest();
        trace.steps().stream().reduce((first, later) -> later).ifPresent(best -> {
            String since =
                    earlier.isPresent() ? " since the run was resumed at evaluation " + standings.resumedAt() : "";
            facts.add(new Fact("best value", Numbers.brief(best.value(), DIGITS) + since));
            if (journal.run().constraints() > 0) {
                facts.add(new Fact("violation", Numbers.brief(best.violation(), ROUGH_DIGITS)));
            }
            tables.add(points(journal, best, earlier.map(Sample::point)));
        });
        earlier.ifPresent(sample -> facts.add(new Fact(
                "earlier",
                Numbers.brief(sample.value(), DIGITS)
                        + ", which is the best unless the bounds, constraints, sigmas or loss have changed")));
        facts.add(new Fact("failed", Integer.toString(journal.failures())));
        String headline = "The journal holds " + Names.oneLine(journal.run().toString()) + ".";
        return new ResultSummary(headline, facts, tables);
    }

    private static Table points(JournaledRun journal, Trace.Step best, Optional<double[]> earlier) {
        List<String> names = journal.names();
        List<Table.Column> columns =
                new ArrayList<>(List.of(Table.Column.text("variable"), Table.Column.brief("value", DIGITS)));
        earlier.ifPresent(point -> columns.add(Table.Column.brief("earlier", DIGITS)));
        Table table = new Table(columns);
        for (int i = 0; i < names.size(); i++) {
            AllowedValues allowed = journal.label().allowed(i);
            List<Object> cells = new ArrayList<>(List.of(names.get(i), allowed.show(best.coordinate(i), DIGITS)));
            if (earlier.isPresent()) {
                cells.add(allowed.show(earlier.get()[i], DIGITS));
            }
            table.row(cells.toArray());
        }
        return table;
    }

    private static List<Fact> facts(JobResult finding) {
        Result result = finding.result();
        List<Fact> facts = new ArrayList<>();
        facts.add(new Fact("value", Double.isNaN(result.value()) ? "none" : Numbers.brief(result.value(), DIGITS)));
        if (!finding.job().constraints().onOutputs().isEmpty() && !Double.isNaN(result.value())) {
            facts.add(new Fact(
                    "violation",
                    Numbers.brief(result.violation(), ROUGH_DIGITS)
                            + (result.isFeasible() ? ", feasible" : ", not feasible")));
        }
        result.fitStatistics()
                .ifPresent(fit -> facts.addAll(
                        FitSummary.of(fit, finding.job().variables().names())));
        if (result.standardErrors().isPresent() && !result.discreteVariables().isEmpty()) {
            String held = result.discreteVariables().stream()
                    .map(finding.job().variables().names()::get)
                    .collect(Collectors.joining(", "));
            facts.add(new Fact("errors", "conditional on the values of " + Names.oneLine(held)));
        }
        facts.addAll(IntervalSummary.facts(finding));
        result.provisional()
                .ifPresent(provisional -> facts.addAll(
                        facts(provisional, finding.job().variables().names())));
        result.noiseLevel().ifPresent(level -> facts.add(new Fact("noise", Numbers.brief(level, ROUGH_DIGITS))));
        result.curvature().ifPresent(curvature -> facts.add(new Fact("curvature", words(curvature.definiteness()))));
        result.curvature()
                .map(Curvature::variablesAtKink)
                .or(() -> result.fitStatistics().map(FitStatistics::variablesAtKink))
                .filter(kinked -> !kinked.isEmpty())
                .map(kinked -> kinked.stream()
                        .map(finding.job().variables().names()::get)
                        .collect(Collectors.joining(", ")))
                .ifPresent(names ->
                        facts.add(new Fact("at a kink", Names.oneLine(names) + ", so without a standard error")));
        facts.add(new Fact("evaluations", evaluations(finding)));
        facts.add(new Fact("time", Numbers.fixed(finding.elapsed().toMillis() / 1000.0, 1) + " s"));
        finding.bestFolder().ifPresent(folder -> facts.add(new Fact("best call", nearby(folder))));
        return facts;
    }

    private static List<Fact> facts(Provisional provisional, List<String> names) {
        List<Fact> facts = new ArrayList<>();
        facts.add(new Fact(
                "provisional",
                "the last model, which no check has confirmed, expects a further gain of "
                        + Numbers.brief(provisional.expectedGain(), 2)));
        provisional
                .nearMiss()
                .ifPresent(sample -> facts.add(new Fact(
                        "near miss",
                        "the value " + Numbers.brief(sample.value(), DIGITS) + ", with a violation of "
                                + Numbers.brief(provisional.nearMissViolation(), ROUGH_DIGITS) + ", at "
                                + point(names, sample.point()))));
        return facts;
    }

    static String point(List<String> names, double[] point) {
        return IntStream.range(0, point.length)
                .mapToObj(i -> Names.oneLine(names.get(i)) + "=" + Numbers.brief(point[i], DIGITS))
                .collect(Collectors.joining(" "));
    }

    private static String words(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    private static String nearby(Path path) {
        Path here = Path.of("").toAbsolutePath();
        return (path.startsWith(here) ? here.relativize(path) : path).toString();
    }

    private static String evaluations(JobResult finding) {
        return finding.evaluations()
                + (finding.rounds() < finding.evaluations() ? " in " + finding.rounds() + " rounds" : "")
                + (finding.failures() > 0 ? ", " + finding.failures() + " failed" : "")
                + (finding.result().reusedEvaluations() > 0
                        ? ", " + finding.result().reusedEvaluations() + " from the journal"
                        : "");
    }

    public void print(PrintWriter out) {
        out.println(headline);
        int width = facts.stream().mapToInt(fact -> fact.name().length()).max().orElse(0);
        facts.forEach(fact -> out.println(
                "  " + fact.name() + " ".repeat(width + 2 - fact.name().length()) + fact.text()));
        for (Table table : tables) {
            out.println();
            table.print(out);
        }
        out.flush();
    }
}

package dev.curvet.benchmarks.bench.report;

import dev.curvet.benchmarks.bench.profile.Comparison;
import dev.curvet.benchmarks.bench.results.ProblemId;
import dev.curvet.benchmarks.io.Latex;
import dev.curvet.benchmarks.io.Numbers;
import dev.curvet.benchmarks.io.Table;
import dev.curvet.benchmarks.io.Table.Column;
import dev.curvet.benchmarks.io.TextFiles;
import dev.curvet.benchmarks.plot.Plot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The part of the page about one suite. Writes each table and plot as files too, and gives the template its values. */
final class SuiteSection {
    private static final int LONGEST_UNWRAPPED = 24;

    private final Comparison comparison;
    private final Lineup lineup;
    private final String origin;
    private final Path folder;
    private final String link;
    private final FileNames names = new FileNames();

    /**
     * @param origin one line on what made the report
     * @param folder where the files go
     * @param link the same folder as the page reaches it
     */
    SuiteSection(Lineup lineup, String origin, Path folder, String link) {
        this.comparison = lineup.comparison();
        this.lineup = lineup;
        this.origin = origin;
        this.folder = folder;
        this.link = link;
    }

    Map<String, Object> write() throws IOException {
        Tables tables = new Tables(lineup);
        Plots plots = new Plots(lineup);
        Map<String, Object> values = new HashMap<>();
        values.put("suite", comparison.suite());
        values.put("id", folder.getFileName().toString());
        values.put("scope", Summary.scope(comparison));
        values.put("warnings", Summary.warnings(lineup));
        if (lineup.listed().isEmpty()) {
            return values;
        }
        values.put("scored", true);
        values.put("thinned", lineup.drawn().size() < lineup.listed().size());
        values.put("constrained", comparison.isConstrained());
        values.put("byMinimum", comparison.isJudgedByMinimum());
        values.put("mainTolerance", Numbers.exact(comparison.mainTolerance()));
        values.put("clock", table("simulated-time", tables.clock()));
        values.put("costs", table("costs", tables.costs()));
        values.put("lost", table("lost-trials", tables.lostTrials()));
        values.put("duels", table("wins-and-losses", tables.duels()));
        values.put("worst", table("worst-losses", tables.worstLosses()));
        values.put("times", table("solver-time", tables.times()));
        values.put("settings", table("settings", tables.settings()));
        values.put("byProblem", table("costs-by-problem", tables.costsByProblem()));
        Table rounds = tables.rounds();
        values.put("rounds", table("rounds", rounds));
        values.put("roundsPlot", rounds.isEmpty() ? List.of() : plot("rounds-against-q", plots.rounds()));
        values.put("profiles", profiles(plots));
        values.put("convergence", convergence(plots));
        return values;
    }

    private List<Object> profiles(Plots plots) throws IOException {
        List<Object> figures = new ArrayList<>();
        for (double tolerance : comparison.tolerances()) {
            String level = Numbers.exact(tolerance);
            figures.add(plot("data-profile-" + level, plots.dataProfile(tolerance)));
            figures.add(plot("performance-profile-" + level, plots.performanceProfile(tolerance)));
        }
        return figures;
    }

    private List<Object> convergence(Plots plots) throws IOException {
        List<Object> figures = new ArrayList<>();
        for (ProblemId problem : comparison.problems()) {
            figures.add(plot("convergence-" + problem.name(), plots.convergence(problem)));
        }
        return figures;
    }

    private Map<String, String> plot(String name, Plot plot) throws IOException {
        String file = names.claim(name);
        return Map.of("svg", plot.writeTo(folder, file), "file", link + "/" + file);
    }

    /** A list of one table or of none, so that the template leaves an empty table out with its heading. */
    private List<Object> table(String name, Table table) throws IOException {
        String file = names.claim(name);
        if (table.isEmpty()) {
            Files.deleteIfExists(folder.resolve(file + ".csv"));
            Files.deleteIfExists(folder.resolve(file + ".tex"));
            return List.of();
        }
        table.csv().writeTo(folder.resolve(file + ".csv"));
        TextFiles.write(
                folder.resolve(file + ".tex"),
                Latex.tabular(table, comparison.suite() + ": " + Summary.scope(comparison) + ". " + origin));
        List<String> headings = table.columns().stream().map(Column::heading).toList();
        List<?> rows = table.shown().stream().map(row -> cells(table, row)).toList();
        return List.of(Map.of("head", cells(table, headings), "rows", rows, "file", link + "/" + file));
    }

    private static Map<String, Object> cells(Table table, List<String> row) {
        return Map.of(
                "cells",
                IntStream.range(0, row.size())
                        .mapToObj(i -> Map.of(
                                "text", row.get(i), "kind", kind(table.columns().get(i), row.get(i))))
                        .toList());
    }

    /** Long text may wrap, so that a table with commands in it fits a page. */
    private static String kind(Column column, String cell) {
        if (column.numeric()) {
            return "number";
        }
        return cell.length() > LONGEST_UNWRAPPED ? "long" : "text";
    }
}

package dev.curvet.benchmarks.tool.summary;

import com.github.mustachejava.DefaultMustacheFactory;
import dev.curvet.benchmarks.io.Table;
import dev.curvet.benchmarks.io.TextFiles;
import dev.curvet.benchmarks.io.Version;
import dev.curvet.benchmarks.plot.Plot;
import dev.curvet.benchmarks.tool.job.JobResult;
import dev.curvet.benchmarks.tool.job.Trace;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One HTML page that draws a run, and needs no other file and no network. Its template escapes every name.
 *
 * @param title the command that was run
 * @param residuals those at the best point, if the run is a fit
 */
public record RunPage(
        String title, ResultSummary summary, Trace trace, List<String> names, Optional<double[]> residuals) {

    public static RunPage of(JobResult finding) {
        return new RunPage(
                finding.job().label().title(),
                ResultSummary.of(finding),
                finding.trace(),
                finding.job().variables().names(),
                finding.residuals());
    }

    public void writeTo(Path page) throws IOException {
        List<Trace.Step> steps = trace.steps();
        Stream<Plot> progress =
                Stream.concat(RunPlots.progress(steps).stream(), residuals.map(RunPlots::residuals).stream());
        Map<String, Object> values = Map.of(
                "version", Version.LIBRARY,
                "title", title,
                "headline", summary.headline(),
                "facts",
                        summary.facts().stream()
                                .map(fact -> Map.of("name", fact.name(), "text", fact.text()))
                                .toList(),
                "tables", summary.tables().stream().map(RunPage::table).toList(),
                "drawn", !steps.isEmpty(),
                "progress", progress.map(Plot::svg).toList(),
                "paths", RunPlots.paths(steps, names).stream().map(Plot::svg).toList());
        StringWriter html = new StringWriter();
        try (Reader template = new InputStreamReader(
                Objects.requireNonNull(RunPage.class.getResourceAsStream("run.mustache")), StandardCharsets.UTF_8)) {
            new DefaultMustacheFactory().compile(template, "run").execute(html, values);
        }
        TextFiles.write(page, html.toString());
    }

    private static Map<String, Object> table(Table table) {
        List<String> headings =
                table.columns().stream().map(Table.Column::heading).toList();
        return Map.of(
                "head",
                row(table, headings),
                "rows",
                table.shown().stream().map(cells -> row(table, cells)).toList());
    }

    private static Map<String, Object> row(Table table, List<String> cells) {
        return Map.of(
                "cells",
                IntStream.range(0, cells.size())
                        .mapToObj(i -> Map.of(
                                "text",
                                cells.get(i),
                                "number",
                                table.columns().get(i).numeric()))
                        .toList());
    }
}

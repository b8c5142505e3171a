package dev.curvet.benchmarks.tool.summary;

import com.github.mustachejava.DefaultMustacheFactory;
import dev.curvet.benchmarks.io.Table;
import dev.curvet.benchmarks.io.TextFiles;
import dev.curvet.benchmarks.io.Version;
import dev.curvet.benchmarks.plot.Plot;
import dev.curvet.benchmarks.plot.ScatterPlot;
import dev.curvet.benchmarks.tool.job.JobResult;
import dev.curvet.benchmarks.tool.job.Trace;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One HTML page that draws a run, and needs no other file and no network. Its template escapes every name.
 *
 * @param title the command that was run
 * @param fit the plots of a fit
 * @param intervals the template's values for each interval
 */
public record RunPage(
        String title,
        ResultSummary summary,
        Trace trace,
        List<String> names,
        List<ScatterPlot> fit,
        List<Map<String, Object>> intervals) {

    public static RunPage of(JobResult finding) {
        return new RunPage(
                finding.job().label().title(),
                ResultSummary.of(finding),
                finding.trace(),
                finding.job().variables().names(),
                FitPlots.of(finding),
                IntervalBars.of(finding));
    }

    /** The page of a journal, which has the residuals at its best point if it is that of a fit. */
    public static RunPage of(
            String title, ResultSummary summary, Trace trace, List<String> names, Optional<double[]> residuals) {
        return new RunPage(
                title,
                summary,
                trace,
                names,
                residuals.map(FitPlots::residuals).stream().toList(),
                List.of());
    }

    public void writeTo(Path page) throws IOException {
        List<Trace.Step> steps = trace.steps();
        Map<String, Object> values = new HashMap<>(Map.of(
                "version", Version.LIBRARY,
                "title", title,
                "headline", summary.headline(),
                "facts",
                        summary.facts().stream()
                                .map(fact -> Map.of("name", fact.name(), "text", fact.text()))
                                .toList(),
                "tables", summary.tables().stream().map(RunPage::table).toList(),
                "drawn", !steps.isEmpty(),
                "progress", RunPlots.progress(steps).stream().map(Plot::svg).toList(),
                "paths", RunPlots.paths(steps, names).stream().map(Plot::svg).toList()));
        if (!fit.isEmpty()) {
            values.put("fit", Map.of("plots", fit.stream().map(ScatterPlot::svg).toList()));
        }
        if (!intervals.isEmpty()) {
            values.put(
                    "intervals",
                    Map.of(
                            "bars",
                            intervals,
                            "compared",
                            intervals.stream().anyMatch(bar -> bar.containsKey("symmetric"))));
        }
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

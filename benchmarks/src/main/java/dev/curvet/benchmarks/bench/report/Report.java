package dev.curvet.benchmarks.bench.report;

import com.github.mustachejava.DefaultMustacheFactory;
import dev.curvet.benchmarks.bench.results.Provenance;
import dev.curvet.benchmarks.io.Destinations;
import dev.curvet.benchmarks.io.Numbers;
import dev.curvet.benchmarks.io.TextFiles;
import dev.curvet.benchmarks.io.Version;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** One HTML page that needs no other file and no network. Its template escapes every name. */
public final class Report {
    /** The page's name where the user gives only a folder. */
    public static final String PAGE = Destinations.PAGE;

    /** The folder beside the page that holds its plots and tables as files. */
    private static final String FIGURES = "figures";

    private Report() {}

    /** Writes the page, with notes and the command for its top, and its figures. */
    public static void write(List<Lineup> lineups, Collection<String> notes, String command, Path page)
            throws IOException {
        Provenance now = Provenance.now(command, "");
        String origin =
                "Made on " + now.date() + " by Curvet " + Version.LIBRARY + " on Java " + now.java() + ", with:";
        FileNames folders = new FileNames();
        List<Object> sections = new ArrayList<>();
        for (Lineup lineup : lineups) {
            String link = FIGURES + "/" + folders.claim(lineup.comparison().suite());
            sections.add(
                    new SuiteSection(lineup, origin + " " + now.command(), page.resolveSibling(link), link).write());
        }
        String tolerances = lineups.stream()
                .flatMap(lineup -> lineup.comparison().tolerances().stream())
                .distinct()
                .map(Numbers::exact)
                .collect(Collectors.joining(", "));
        Map<String, Object> values = Map.of(
                "tolerances",
                tolerances,
                "origin",
                origin,
                "command",
                now.command(),
                "notes",
                notes,
                "sections",
                sections);
        StringWriter html = new StringWriter();
        new DefaultMustacheFactory(Report::template).compile("page").execute(html, values);
        TextFiles.write(page, html.toString());
    }

    private static Reader template(String name) {
        String file = name.endsWith(".mustache") ? name : name + ".mustache";
        return new InputStreamReader(
                Objects.requireNonNull(Report.class.getResourceAsStream(file), file), StandardCharsets.UTF_8);
    }
}

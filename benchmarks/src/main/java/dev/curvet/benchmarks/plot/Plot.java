package dev.curvet.benchmarks.plot;

import dev.curvet.benchmarks.io.CsvWriter;
import dev.curvet.benchmarks.io.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A line plot with a legend. Every text in it stays text.
 *
 * @param title the line above it
 * @param x the horizontal axis
 * @param y the vertical axis
 * @param joining how the points of a series are joined
 * @param series the lines, in the legend's order; the first is drawn on top
 */
public record Plot(String title, Axis x, Axis y, Joining joining, List<Series> series) {
    /** How the points of a series are joined. */
    public enum Joining {
        /** By straight lines, with a mark on each point of a solid series. */
        LINES,
        /** Each value holds until the next point, with a few marks along the way. */
        STEPS
    }

    public Plot {
        series = List.copyOf(series);
    }

    /** An {@code svg} element, which serves as a file by itself or inside a page beside other plots. */
    public String svg() {
        return SvgCanvas.draw(Charts.of(this), title);
    }

    /** Writes NAME.svg and NAME.pdf, and its numbers as NAME.csv, and returns the SVG. */
    public String writeTo(Path folder, String name) throws IOException {
        CsvWriter numbers = new CsvWriter("series", x.label(), y.label());
        series.forEach(line -> line.points().forEach(point -> numbers.row(line.name(), point.x(), point.y())));
        numbers.writeTo(folder.resolve(name + ".csv"));
        String svg = svg();
        TextFiles.write(folder.resolve(name + ".svg"), svg);
        Files.write(folder.resolve(name + ".pdf"), PdfCanvas.draw(Charts.of(this), title));
        return svg;
    }
}

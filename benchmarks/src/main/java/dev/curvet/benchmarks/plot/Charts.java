package dev.curvet.benchmarks.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Stroke;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYSeriesCollection;

/** Lays a plot out as a JFreeChart chart. */
final class Charts {
    static final PortableFont TEXT = new PortableFont(Font.PLAIN, 12);
    private static final PortableFont TITLE = new PortableFont(Font.BOLD, 14);

    /** Okabe and Ito's colours without the yellow, then three of Paul Tol's: all chosen for colour-blind readers. */
    private static final List<Color> PALETTE = Stream.of(
                    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000, 0x882255, 0x999933, 0x332288)
            .map(Color::new)
            .toList();

    /** Neighbouring background lines differ in their dashes too. */
    private static final float[][] DASHES = {{6, 3}, {1.5f, 2.5f}, {8, 3, 1.5f, 3}};

    /** Marks the solid lines for which the palette has run out. */
    private static final float[] LONG_DASH = {14, 4};

    private static final Color GRID = new Color(0xE3E3E3);

    /** A longer name would squeeze the plot out. */
    private static final int MAX_LEGEND_LENGTH = 44;

    private static final int MAX_TITLE_LENGTH = 80;

    /** Keeps a mark on the edge of a fixed range from being cut in half. */
    private static final double RANGE_MARGIN = 0.025;

    private static final int WIDTH = 760;
    private static final int HEIGHT = 400;

    /** The height that one entry of the legend takes, and what the title and the margins take above and below. */
    private static final int LEGEND_ENTRY = 17;

    private static final int LEGEND_MARGIN = 60;

    static {
        TextUtils.setUseDrawRotatedStringWorkaround(false); // it would draw outlines, from real fonts
    }

    private Charts() {}

    /** Where a chart is drawn, which is higher if its legend is long. */
    static Rectangle2D area(JFreeChart chart) {
        int height = Math.max(
                HEIGHT, LEGEND_MARGIN + LEGEND_ENTRY * chart.getXYPlot().getSeriesCount());
        return new Rectangle2D.Double(0, 0, WIDTH, height);
    }

    static FontMetrics metrics(Font font) {
        return (font instanceof PortableFont portable ? portable : TEXT).metrics();
    }

    static JFreeChart of(Plot plot) {
        XYSeriesCollection data = new XYSeriesCollection();
        Marks renderer = new Marks();
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setLegendLine(new Line2D.Double(-14, 0, 14, 0));
        renderer.setLegendItemLabelGenerator(
                (dataset, i) -> legendName(plot.series().get(i).name()));
        for (Series series : plot.series()) {
            int index = data.getSeriesCount();
            Polyline trace = new Polyline(plot, index);
            data.addSeries(trace.line());
            renderer.add(series, colour(series.colour()), trace.marked());
            renderer.setSeriesStroke(index, stroke(series));
        }
        return frame(plot.title(), new XYPlot(data, axis(plot.x()), axis(plot.y()), renderer));
    }

    static Color colour(int place) {
        return PALETTE.get(place % PALETTE.size());
    }

    static String legendName(String name) {
        return shorten(name, MAX_LEGEND_LENGTH);
    }

    static JFreeChart frame(String title, XYPlot area) {
        area.setSeriesRenderingOrder(SeriesRenderingOrder.REVERSE);
        area.setDomainGridlinePaint(GRID);
        area.setRangeGridlinePaint(GRID);
        area.setDomainGridlineStroke(new BasicStroke(1));
        area.setRangeGridlineStroke(new BasicStroke(1));
        area.setAxisOffset(RectangleInsets.ZERO_INSETS);
        JFreeChart chart = new JFreeChart(shorten(title, MAX_TITLE_LENGTH), TITLE, area, true);
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(6, 2, 2, 8));
        chart.getLegend().setPosition(RectangleEdge.RIGHT);
        chart.getLegend().setItemFont(TEXT);
        chart.getLegend().setItemLabelPadding(new RectangleInsets(1, 4, 1, 2));
        return chart;
    }

    private static Stroke stroke(Series series) {
        float[] solid = series.colour() < PALETTE.size() ? null : LONG_DASH;
        float[] dashes = series.dashed() ? DASHES[series.colour() % DASHES.length] : solid;
        return new BasicStroke(
                series.dashed() ? 1.5f : 2.4f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0);
    }

    /** A logarithmic axis is a linear one over exponents, because JFreeChart's own needs real fonts for its ticks. */
    static NumberAxis axis(Axis axis) {
        NumberAxis drawn = new NumberAxis(shorten(axis.label(), MAX_TITLE_LENGTH));
        drawn.setLabelFont(TEXT);
        drawn.setTickLabelFont(TEXT);
        drawn.setAutoRangeIncludesZero(false);
        drawn.setAutoRangeStickyZero(false);
        if (axis.base() > 0) {
            drawn.setStandardTickUnits(NumberAxis.createIntegerTickUnits());
            drawn.setAutoRangeMinimumSize(2);
        }
        drawn.setNumberFormatOverride(new TickFormat(axis));
        double from = axis.position(axis.from());
        double to = axis.position(axis.to());
        if (from < to) {
            drawn.setRange(from - RANGE_MARGIN * (to - from), to + RANGE_MARGIN * (to - from));
        }
        return drawn;
    }

    /** Keeps both ends, since names that share a stem differ in their last letters. */
    private static String shorten(String text, int length) {
        int[] letters = printable(text).codePoints().toArray();
        int kept = length / 2;
        return letters.length <= length
                ? printable(text)
                : new String(letters, 0, kept) + "…" + new String(letters, letters.length - kept, kept);
    }

    /** Without the characters that XML forbids. */
    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ");
    }
}

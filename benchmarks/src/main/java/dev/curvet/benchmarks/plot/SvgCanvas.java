package dev.curvet.benchmarks.plot;

import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGIDGenerator;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.text.TextUtils;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Turns a chart into SVG text. */
final class SvgCanvas extends SVGGraphics2D {
    private static final int WIDTH = 760;
    private static final int HEIGHT = 400;

    /** The height that one entry of the legend takes, and what the title and the margins take above and below. */
    private static final int LEGEND_ENTRY = 17;

    private static final int LEGEND_MARGIN = 60;

    static {
        TextUtils.setUseDrawRotatedStringWorkaround(false); // it would draw outlines, from real fonts
    }

    private SvgCanvas(SVGGeneratorContext context) {
        super(context, false);
    }

    static String draw(JFreeChart chart, String title) {
        int height = Math.max(
                HEIGHT, LEGEND_MARGIN + LEGEND_ENTRY * chart.getXYPlot().getSeriesCount());
        SvgCanvas canvas = new SvgCanvas(context("p" + Integer.toHexString(title.hashCode())));
        chart.draw(canvas, new Rectangle2D.Double(0, 0, WIDTH, height));
        Element root = canvas.getRoot();
        root.setAttribute("viewBox", "0 0 " + WIDTH + " " + height);
        root.setAttribute("width", Integer.toString(WIDTH));
        root.setAttribute("font-family", "Arial, Helvetica, sans-serif");
        root.setAttribute("role", "img");
        root.setAttribute("aria-label", Charts.printable(title));
        StringWriter text = new StringWriter();
        try {
            canvas.stream(root, text, false, false);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String document = text.toString();
        return document.substring(document.indexOf("<svg")).replace(" id=\"genericDefs\"", "");
    }

    /** The prefix keeps apart the clipping paths of plots that share a page. */
    private static SVGGeneratorContext context(String prefix) {
        SVGGeneratorContext context = SVGGeneratorContext.createDefault(document());
        SVGGeneratorContext.GraphicContextDefaults defaults = new SVGGeneratorContext.GraphicContextDefaults();
        defaults.setFont(Charts.TEXT);
        context.setGraphicContextDefaults(defaults);
        context.setComment(null);
        context.setPrecision(1);
        context.setIDGenerator(new SVGIDGenerator() {
            @Override
            public String generateID(String kind) {
                return super.generateID(prefix + kind);
            }
        });
        return context;
    }

    private static Document document() {
        try {
            return DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument();
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException("the JDK's XML support is missing", e);
        }
    }

    @Override
    public FontMetrics getFontMetrics(Font font) {
        return (font instanceof PortableFont portable ? portable : Charts.TEXT).metrics();
    }
}

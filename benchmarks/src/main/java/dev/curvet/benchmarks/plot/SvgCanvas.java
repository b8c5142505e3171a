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
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Turns a chart into SVG text. */
final class SvgCanvas extends SVGGraphics2D {
    private SvgCanvas(SVGGeneratorContext context) {
        super(context, false);
    }

    static String draw(JFreeChart chart, String title) {
        Rectangle2D area = Charts.area(chart);
        int width = (int) area.getWidth();
        SvgCanvas canvas = new SvgCanvas(context("p" + Integer.toHexString(title.hashCode())));
        chart.draw(canvas, area);
        Element root = canvas.getRoot();
        root.setAttribute("viewBox", "0 0 " + width + " " + (int) area.getHeight());
        root.setAttribute("width", Integer.toString(width));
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
        return Charts.metrics(font);
    }
}

package dev.curvet.benchmarks.plot;

import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.font.FontRenderContext;
import java.awt.font.LineMetrics;
import java.awt.geom.Rectangle2D;
import java.text.AttributedCharacterIterator.Attribute;
import java.util.Map;

/**
 * A sans-serif font that estimates its own sizes. The viewer draws an SVG's text, so the layout needs only estimates,
 * and AWT's real ones would fail on a server without fonts and differ from one machine to the next.
 */
final class PortableFont extends Font {
    /** In ems: generous for Arial and its kin, which the SVG asks for. */
    private static final float ASCENT = 0.92f;

    private static final float DESCENT = 0.24f;

    PortableFont(int style, int size) {
        super("Portable", style, size); // JFreeChart ignores a font that equals its default
    }

    @Override
    public String getFamily() {
        return SANS_SERIF;
    }

    @Override
    public Rectangle2D getStringBounds(String text, FontRenderContext context) {
        return bounds(text);
    }

    @Override
    public LineMetrics getLineMetrics(String text, FontRenderContext context) {
        return new Line(text.length());
    }

    /** Batik derives a font only to ask for its family and style. */
    @Override
    public Font deriveFont(Map<? extends Attribute, ?> attributes) {
        return this;
    }

    FontMetrics metrics() {
        return new Metrics();
    }

    private Rectangle2D bounds(String text) {
        double ems = text.chars().mapToDouble(PortableFont::width).sum() * (isBold() ? 1.07 : 1);
        return new Rectangle2D.Double(0, -ASCENT * size, ems * size, (ASCENT + DESCENT) * size);
    }

    private static double width(int character) {
        if (" .,:;!|'()[]/-fijlrtI".indexOf(character) >= 0) {
            return 0.31;
        }
        if ("mwMW@%".indexOf(character) >= 0 || Character.isIdeographic(character)) {
            return 0.95;
        }
        return Character.isUpperCase(character) ? 0.72 : 0.56;
    }

    private final class Metrics extends FontMetrics {
        Metrics() {
            super(PortableFont.this);
        }

        @Override
        public int getAscent() {
            return Math.round(ASCENT * size);
        }

        @Override
        public int getDescent() {
            return Math.round(DESCENT * size);
        }

        @Override
        public int stringWidth(String text) {
            return (int) Math.ceil(bounds(text).getWidth());
        }

        @Override
        public Rectangle2D getStringBounds(String text, Graphics context) {
            return bounds(text);
        }
    }

    private final class Line extends LineMetrics {
        private final int length;

        Line(int length) {
            this.length = length;
        }

        @Override
        public int getNumChars() {
            return length;
        }

        @Override
        public float getAscent() {
            return ASCENT * size;
        }

        @Override
        public float getDescent() {
            return DESCENT * size;
        }

        @Override
        public float getLeading() {
            return 0;
        }

        @Override
        public float getHeight() {
            return getAscent() + getDescent();
        }

        @Override
        public int getBaselineIndex() {
            return ROMAN_BASELINE;
        }

        @Override
        public float[] getBaselineOffsets() {
            return new float[3];
        }

        @Override
        public float getStrikethroughOffset() {
            return -getAscent() / 3;
        }

        @Override
        public float getStrikethroughThickness() {
            return 1;
        }

        @Override
        public float getUnderlineOffset() {
            return 1;
        }

        @Override
        public float getUnderlineThickness() {
            return 1;
        }
    }
}

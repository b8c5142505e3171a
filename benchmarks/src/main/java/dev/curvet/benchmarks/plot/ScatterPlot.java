package dev.curvet.benchmarks.plot;

import java.util.List;

/**
 * Points with error bars, curves and bands on one pair of axes. Every text in it stays text.
 *
 * @param layers in the legend's order; the first is drawn on top
 */
public record ScatterPlot(String title, Axis x, Axis y, List<Layer> layers) {
    /** How a layer is drawn. */
    public enum Shape {
        /** A mark at each place, with a bar over its range. */
        POINTS,
        /** A line through the places. */
        CURVE,
        /** A thin dashed line through the places. */
        GUIDE,
        /** A shade over the ranges. */
        BAND,
        /** A lighter shade. */
        PALE_BAND
    }

    /** A value at a place, and a range around it that may be empty. */
    public record Datum(double x, double y, double low, double high) {
        public Datum(double x, double y) {
            this(x, y, y, y);
        }
    }

    /**
     * One entry of the legend.
     *
     * @param colour its place in the palette, from 0
     */
    public record Layer(String name, Shape shape, int colour, List<Datum> data) {}

    /** An {@code svg} element for a page. */
    public String svg() {
        return SvgCanvas.draw(ScatterCharts.of(this), title);
    }
}

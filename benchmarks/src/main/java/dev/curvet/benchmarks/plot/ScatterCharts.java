package dev.curvet.benchmarks.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** Lays a scatter plot out as a JFreeChart chart. */
final class ScatterCharts {
    /** More points than this get smaller marks. */
    private static final int CROWDED = 150;

    private static final float[] DASHES = {5, 3};

    private ScatterCharts() {}

    static JFreeChart of(ScatterPlot plot) {
        XYPlot area = new XYPlot(null, Charts.axis(plot.x()), Charts.axis(plot.y()), null);
        LegendItemCollection legend = new LegendItemCollection();
        for (int k = 0; k < plot.layers().size(); k++) {
            ScatterPlot.Layer layer = plot.layers().get(k);
            String name = Charts.legendName(layer.name());
            XYLineAndShapeRenderer renderer = renderer(layer);
            area.setDataset(k, dataset(plot, name, layer));
            area.setRenderer(k, renderer);
            legend.add(
                    renderer instanceof DeviationRenderer
                            ? new LegendItem(name, renderer.getSeriesFillPaint(0))
                            : renderer.getLegendItem(k, 0));
        }
        area.setFixedLegendItems(legend);
        return Charts.frame(plot.title(), area);
    }

    private static YIntervalSeriesCollection dataset(ScatterPlot plot, String name, ScatterPlot.Layer layer) {
        YIntervalSeries series = new YIntervalSeries(name, false, true);
        for (ScatterPlot.Datum datum : layer.data()) {
            double x = plot.x().position(datum.x());
            if (Double.isFinite(x + datum.y() + datum.low() + datum.high())) {
                series.add(x, datum.y(), datum.low(), datum.high());
            }
        }
        YIntervalSeriesCollection data = new YIntervalSeriesCollection();
        data.addSeries(series);
        return data;
    }

    private static XYLineAndShapeRenderer renderer(ScatterPlot.Layer layer) {
        Color colour = Charts.colour(layer.colour());
        XYLineAndShapeRenderer renderer =
                switch (layer.shape()) {
                    case POINTS -> points(layer);
                    case CURVE -> line(new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
                    case GUIDE -> line(new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, DASHES, 0));
                    case BAND -> shade(colour, 85);
                    case PALE_BAND -> shade(colour, 30);
                };
        renderer.setSeriesPaint(0, colour);
        return renderer;
    }

    private static XYLineAndShapeRenderer points(ScatterPlot.Layer layer) {
        XYErrorRenderer renderer = new XYErrorRenderer();
        double radius = layer.data().size() > CROWDED ? 1.5 : 3;
        renderer.setSeriesShape(0, new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius));
        renderer.setDrawXError(false);
        renderer.setDrawYError(layer.data().stream().anyMatch(datum -> datum.low() < datum.high()));
        renderer.setDrawOutlines(false);
        renderer.setCapLength(0);
        return renderer;
    }

    private static XYLineAndShapeRenderer line(BasicStroke stroke) {
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setSeriesStroke(0, stroke);
        renderer.setLegendLine(new Line2D.Double(-8, 0, 8, 0));
        return renderer;
    }

    private static XYLineAndShapeRenderer shade(Color colour, int opacity) {
        DeviationRenderer renderer = new DeviationRenderer(false, false);
        renderer.setAlpha(1);
        renderer.setSeriesFillPaint(0, new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), opacity));
        return renderer;
    }
}

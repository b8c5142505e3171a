package dev.curvet.benchmarks.plot;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.data.xy.XYSeries;

/** The positions through which one series is drawn, and which of them have a mark. */
final class Polyline {
    /** Steps come in clusters, so their marks are spaced evenly along the axis instead. */
    private static final int MARKS = 7;

    private final XYSeries line;
    private final BitSet marked = new BitSet();

    Polyline(Plot plot, int index) {
        line = new XYSeries(index, false, true);
        Series series = plot.series().get(index);
        Deque<Double> marks = plot.joining() == Plot.Joining.STEPS ? marks(plot, index) : new ArrayDeque<>();
        for (Series.Point point : series.points()) {
            double x = plot.x().position(point.x());
            double y = plot.y().position(point.y());
            if (Double.isFinite(x) && Double.isFinite(y)) {
                if (plot.joining() == Plot.Joining.STEPS) {
                    stepTo(x, marks);
                }
                add(x, y, plot.joining() == Plot.Joining.LINES && !series.dashed());
            }
        }
        if (plot.joining() == Plot.Joining.STEPS && !line.isEmpty() && marked.isEmpty()) {
            marked.set(line.getItemCount() - 1);
        }
    }

    XYSeries line() {
        return line;
    }

    BitSet marked() {
        return marked;
    }

    /** Holds the latest value up to a position, and marks it on the way. */
    private void stepTo(double x, Deque<Double> marks) {
        if (line.isEmpty()) {
            marks.removeIf(mark -> mark < x);
            return;
        }
        double held = line.getY(line.getItemCount() - 1).doubleValue();
        while (!marks.isEmpty() && marks.element() < x) {
            add(marks.remove(), held, true);
        }
        add(x, held, false);
    }

    private void add(double x, double y, boolean mark) {
        marked.set(line.getItemCount(), mark);
        line.add(x, y, false);
    }

    /** Staggered from one series to the next, so that lines which coincide show all their marks. */
    private static Deque<Double> marks(Plot plot, int index) {
        Axis axis = plot.x();
        DoubleSummaryStatistics range = (axis.from() < axis.to()
                        ? DoubleStream.of(axis.from(), axis.to())
                        : plot.series().stream()
                                .flatMap(series -> series.points().stream())
                                .mapToDouble(Series.Point::x))
                .map(axis::position)
                .filter(Double::isFinite)
                .summaryStatistics();
        double stagger = (index + 0.5) / plot.series().size();
        return IntStream.range(0, MARKS)
                .mapToObj(i -> range.getMin() + (range.getMax() - range.getMin()) * (i + stagger) / MARKS)
                .collect(Collectors.toCollection(ArrayDeque::new));
    }
}

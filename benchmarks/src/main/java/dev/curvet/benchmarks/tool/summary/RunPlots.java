package dev.curvet.benchmarks.tool.summary;

import dev.curvet.benchmarks.plot.Axis;
import dev.curvet.benchmarks.plot.Plot;
import dev.curvet.benchmarks.plot.Series;
import dev.curvet.benchmarks.tool.job.Trace;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The plots of one run. */
final class RunPlots {
    /** More variables than this share their plots. */
    private static final int MOST_PLOTS = 24;

    private static final int LINES_IN_A_SHARED_PLOT = 10;

    /** Positive values that span this ratio get a logarithmic axis. */
    private static final double WIDE_SPAN = 100;

    /** An axis's ticks show six digits, so it spans at least this share of its values. */
    private static final double NARROWEST = 1e-4;

    private static final double MARGIN = 0.04;

    private RunPlots() {}

    /** The best value, how far it was from the last, and the violation if there ever was one. */
    static List<Plot> progress(List<Trace.Step> steps) {
        List<Plot> plots = new ArrayList<>();
        if (steps.isEmpty()) {
            return plots;
        }
        plots.add(course("Best value", "value", List.of(series("best", 0, steps, Trace.Step::value))));
        double last = steps.get(steps.size() - 1).value();
        List<Trace.Step> earlier =
                steps.stream().filter(step -> step.value() != last).toList();
        if (plots.get(0).y().base() == 0 && !earlier.isEmpty()) {
            Series gap = series("best", 0, earlier, step -> Math.abs(step.value() - last));
            plots.add(course("Distance from the last best value", "difference", List.of(gap)));
        }
        if (steps.stream().anyMatch(step -> step.violation() > 0)) {
            plots.add(course(
                    "Violation at the best point",
                    "violation",
                    List.of(series("best", 1, steps, Trace.Step::violation))));
        }
        return plots;
    }

    /** Each variable at the best point. */
    static List<Plot> paths(List<Trace.Step> steps, List<String> names) {
        int together = names.size() <= MOST_PLOTS ? 1 : LINES_IN_A_SHARED_PLOT;
        List<Plot> plots = new ArrayList<>();
        for (int first = 0; first < names.size() && !steps.isEmpty(); first += together) {
            int end = Math.min(first + together, names.size());
            List<Series> lines = IntStream.range(first, end)
                    .mapToObj(i -> series(names.get(i), i % together, steps, step -> step.coordinate(i)))
                    .toList();
            plots.add(course(names.get(first) + (end - first > 1 ? " to " + names.get(end - 1) : ""), "value", lines));
        }
        return plots;
    }

    /** Leaves out the steps at which nothing changes. */
    private static Series series(String name, int colour, List<Trace.Step> steps, ToDoubleFunction<Trace.Step> height) {
        List<Series.Point> points = new ArrayList<>();
        for (int i = 0; i < steps.size(); i++) {
            double y = height.applyAsDouble(steps.get(i));
            if (i == 0
                    || i == steps.size() - 1
                    || y != points.get(points.size() - 1).y()) {
                points.add(new Series.Point(steps.get(i).evaluations(), y));
            }
        }
        return new Series(name, points, colour, false);
    }

    private static Plot course(String title, String quantity, List<Series> lines) {
        List<Series.Point> points = lines.get(0).points();
        Axis evaluations = Axis.linear("evaluations")
                .between(0, Math.max(10, points.get(points.size() - 1).x()));
        Plot.Joining joining = points.size() > 1 ? Plot.Joining.STEPS : Plot.Joining.LINES;
        return new Plot(title, evaluations, fitted(quantity, lines), joining, lines);
    }

    private static Axis fitted(String label, List<Series> lines) {
        DoubleSummaryStatistics range = lines.stream()
                .flatMap(line -> line.points().stream())
                .mapToDouble(Series.Point::y)
                .summaryStatistics();
        if (range.getMin() > 0 && range.getMax() > WIDE_SPAN * range.getMin()) {
            return Axis.log10(label);
        }
        double size = Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
        double margin = size == 0 ? 1 : Math.max(MARGIN * (range.getMax() - range.getMin()), NARROWEST * size);
        return Axis.linear(label).between(range.getMin() - margin, range.getMax() + margin);
    }
}

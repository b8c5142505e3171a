package dev.curvet.benchmarks.tool.summary;

import dev.curvet.benchmarks.io.Numbers;
import dev.curvet.benchmarks.tool.job.JobResult;
import dev.curvet.optimizer.Band;
import dev.curvet.optimizer.Interval;
import dev.curvet.optimizer.text.Digits;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/** Lays each interval out as a bar on a scale of its own, beside the one that the standard error would give. */
final class IntervalBars {
    /** Where the known ends lie in the template's picture, and how far past them an end runs that is not known. */
    private static final double LEFT = 150;

    private static final double RIGHT = 450;
    private static final double BEYOND = 35;

    private IntervalBars() {}

    /** The template's values for each variable that can move. */
    static List<Map<String, Object>> of(JobResult finding) {
        Optional<Band> symmetric = finding.intervals().any().flatMap(first -> finding.result()
                .fitStatistics()
                .flatMap(fit -> fit.confidenceBand(point -> point, first.level())));
        Optional<double[]> lows = symmetric.map(Band::lower);
        Optional<double[]> highs = symmetric.map(Band::upper);
        return finding.intervals().all().stream()
                .filter(interval -> interval.lowerEnd() != Interval.End.FIXED)
                .map(interval -> bar(
                        finding.job().variables().names().get(interval.variable()),
                        interval,
                        lows.map(all -> all[interval.variable()]).orElse(Double.NaN),
                        highs.map(all -> all[interval.variable()]).orElse(Double.NaN)))
                .toList();
    }

    private static Map<String, Object> bar(String name, Interval interval, double low, double high) {
        double lower = shown(interval.lower(), interval.lowerEnd());
        double upper = shown(interval.upper(), interval.upperEnd());
        DoubleSummaryStatistics range = DoubleStream.of(lower, upper, low, high, interval.estimate())
                .filter(Double::isFinite)
                .summaryStatistics();
        double span = range.getMax() - range.getMin();
        DoubleFunction<Double> place =
                value -> LEFT + (RIGHT - LEFT) * (span > 0 ? (value - range.getMin()) / span : 0.5);
        double from = Double.isNaN(lower) ? LEFT - BEYOND : place.apply(lower);
        double to = Double.isNaN(upper) ? RIGHT + BEYOND : place.apply(upper);
        Map<String, Object> values = new HashMap<>(Map.of(
                "name", name,
                "estimate", Digits.of(interval.estimate(), IntervalSummary.halfWidth(interval) / 2),
                "lower", IntervalSummary.end(interval, false),
                "upper", IntervalSummary.end(interval, true),
                "at", Numbers.fixed(place.apply(interval.estimate()), 1),
                "from", Numbers.fixed(from, 1),
                "to", Numbers.fixed(to, 1),
                "runsDown", Double.isNaN(lower),
                "runsUp", Double.isNaN(upper)));
        if (low < high) {
            values.put(
                    "symmetric",
                    Map.of("from", Numbers.fixed(place.apply(low), 1), "to", Numbers.fixed(place.apply(high), 1)));
        }
        return values;
    }

    /** An open end is off the scale, even if it has a bound. */
    private static double shown(double value, Interval.End end) {
        return end == Interval.End.OPEN ? Double.NaN : value;
    }
}

package dev.curvet.benchmarks.tool.summary;

import dev.curvet.benchmarks.io.Names;
import dev.curvet.benchmarks.io.Numbers;
import dev.curvet.benchmarks.tool.job.Intervals;
import dev.curvet.benchmarks.tool.job.JobResult;
import dev.curvet.benchmarks.tool.summary.ResultSummary.Fact;
import dev.curvet.optimizer.Interval;
import dev.curvet.optimizer.text.Digits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Profile intervals in words, and as members of the JSON. */
final class IntervalSummary {
    private IntervalSummary() {}

    static String percent(double level) {
        return Numbers.brief(100 * level, 6) + "%";
    }

    static List<Fact> facts(JobResult finding) {
        Intervals intervals = finding.intervals();
        List<String> names = finding.job().variables().names();
        List<Fact> facts = new ArrayList<>();
        intervals.objection().ifPresent(why -> facts.add(new Fact("intervals", "none, since " + Names.oneLine(why))));
        intervals.any().ifPresent(first -> {
            String of =
                    switch (finding.job().goal()) {
                        case FIT -> "the loss";
                        case MAXIMIZE -> "the value as a log-likelihood";
                        case MINIMIZE -> "the value as a negative log-likelihood";
                    };
            facts.add(new Fact(
                    "intervals",
                    percent(first.level()) + " profiles of " + of + ", to " + Numbers.brief(first.threshold(), 6) + "; "
                            + first.evaluations() + " more evaluations"));
            if (!first.conditionalOn().isEmpty()) {
                facts.add(new Fact(
                        "intervals",
                        "conditional on the values of "
                                + Names.oneLine(first.conditionalOn().stream()
                                        .map(names::get)
                                        .collect(Collectors.joining(", ")))));
            }
            intervals.all().stream()
                    .flatMap(one -> one.whyUnknown().stream())
                    .findFirst()
                    .ifPresent(why -> facts.add(new Fact("unknown ends", why)));
            first.betterPoint()
                    .ifPresent(better -> facts.add(new Fact(
                            "better point",
                            "the intervals met the value " + Numbers.brief(better.value(), ResultSummary.DIGITS)
                                    + "; search again from " + ResultSummary.point(names, better.point()))));
        });
        return facts;
    }

    /** The distance to the nearer end that lies at the threshold, or infinity if neither does. */
    static double halfWidth(Interval interval) {
        return DoubleStream.of(
                        interval.lowerEnd() == Interval.End.THRESHOLD ? interval.estimate() - interval.lower() : 0,
                        interval.upperEnd() == Interval.End.THRESHOLD ? interval.upper() - interval.estimate() : 0)
                .filter(side -> side > 0)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** An end to the digits that it bears, with what lies there unless that is the threshold. */
    static String end(Interval interval, boolean upper) {
        double value = upper ? interval.upper() : interval.lower();
        String rounded =
                Digits.of(value, Math.max(halfWidth(interval) / 2, Math.abs(value - interval.estimate()) / 10));
        return switch (upper ? interval.upperEnd() : interval.lowerEnd()) {
            case THRESHOLD -> rounded;
            case OPEN -> Digits.of(value, 0) + " (open)";
            case BOUND -> Digits.of(value, 0) + " (bound)";
            case CONSTRAINT -> rounded + " (constraint)";
            case EDGE -> rounded + " (edge)";
            case FIXED -> "-";
            case UNKNOWN -> "unknown";
        };
    }

    static void addTo(Map<String, Object> members, JobResult finding) {
        List<String> names = finding.job().variables().names();
        finding.intervals().objection().ifPresent(why -> members.put("whyNoIntervals", why));
        finding.intervals().any().ifPresent(first -> {
            members.put("intervalLevel", first.level());
            members.put("intervalThreshold", first.threshold());
            members.put("intervalEvaluations", first.evaluations());
            members.put(
                    "intervals",
                    finding.intervals().all().stream()
                            .map(one -> describe(names.get(one.variable()), one))
                            .toList());
            if (!first.conditionalOn().isEmpty()) {
                members.put("intervalsConditionalOn", first.conditionalOn());
            }
            first.betterPoint().ifPresent(better -> {
                members.put("betterPoint", better.point());
                members.put("betterValue", better.value());
            });
        });
    }

    private static Map<String, Object> describe(String name, Interval interval) {
        Map<String, Object> members = new LinkedHashMap<>();
        members.put("name", name);
        members.put("lower", interval.lower());
        members.put("upper", interval.upper());
        members.put("lowerEnd", interval.lowerEnd());
        members.put("upperEnd", interval.upperEnd());
        return members;
    }
}

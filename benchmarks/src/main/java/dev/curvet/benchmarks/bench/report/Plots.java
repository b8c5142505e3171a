package dev.curvet.benchmarks.bench.report;

import dev.curvet.benchmarks.bench.profile.Comparison;
import dev.curvet.benchmarks.bench.profile.Costs;
import dev.curvet.benchmarks.bench.profile.Profile;
import dev.curvet.benchmarks.bench.profile.ProgressScale;
import dev.curvet.benchmarks.bench.results.Contender;
import dev.curvet.benchmarks.bench.results.History;
import dev.curvet.benchmarks.bench.results.Improvement;
import dev.curvet.benchmarks.bench.results.ProblemId;
import dev.curvet.benchmarks.io.Numbers;
import dev.curvet.benchmarks.plot.Axis;
import dev.curvet.benchmarks.plot.Plot;
import dev.curvet.benchmarks.plot.Series;
import dev.curvet.benchmarks.plot.Series.Point;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** The plots of one comparison, in all of which a contender keeps its look. */
final class Plots {
    /** The recorded peers' histories end at this gap. */
    private static final double LEAST_GAP = 1e-10;

    /** An improvement that leaves more than this share of the gap before it is too small to see. */
    private static final double VISIBLE_DROP = 0.9;

    /** Beyond this ratio a performance profile says little that the data profile does not. */
    private static final double GREATEST_RATIO = 64;

    private static final Axis SHARE = Axis.linear("share of problems solved").between(0, 1);
    private static final Axis EFFORT = Axis.linear("evaluations / (n + 1)").between(0, Comparison.BUDGET);

    private final Comparison comparison;

    private final Lineup lineup;

    Plots(Lineup lineup) {
        this.lineup = lineup;
        this.comparison = lineup.comparison();
    }

    Plot dataProfile(double tolerance) {
        return profiles("data", tolerance, EFFORT, contender -> Profile.data(comparison, contender, tolerance));
    }

    Plot performanceProfile(double tolerance) {
        Axis ratio = Axis.log2("evaluations / the fewest of any solver").between(1, GREATEST_RATIO);
        return profiles(
                "performance",
                tolerance,
                ratio,
                contender -> Profile.performance(comparison, contender, lineup.drawn(), tolerance));
    }

    private Plot profiles(String kind, double tolerance, Axis allowance, Function<Contender, Profile> profiles) {
        String title = comparison.suite() + ": " + kind + " profile at " + Numbers.exact(tolerance);
        return new Plot(title, allowance, SHARE, Plot.Joining.STEPS, series(contender -> {
            Profile profile = profiles.apply(contender);
            return DoubleStream.concat(DoubleStream.of(allowance.from(), allowance.to()), profile.jumps())
                    .sorted()
                    .distinct()
                    .mapToObj(x -> new Point(x, profile.shareAt(x)))
                    .toList();
        }));
    }

    /** Each contender's first seed. */
    Plot convergence(ProblemId problem) {
        List<Series> series = series(contender -> comparison
                .history(contender, problem, comparison.seeds(contender).get(0))
                .map(this::descent)
                .orElse(List.of()));
        Axis effort = Axis.log2(EFFORT.label()).between(0.5, Comparison.BUDGET);
        ProgressScale yardstick = comparison.yardstick(problem);
        double highest = series.stream()
                .flatMap(line -> line.points().stream())
                .mapToDouble(Point::y)
                .filter(Double::isFinite)
                .reduce(1, Math::max);
        Axis gap = Axis.log10("(f - f_ref) / (f_start - f_ref)").between(LEAST_GAP, 1);
        if (yardstick.constrained()) {
            gap = Axis.log10("max((f - f_ref) / f_scale, violation)").between(LEAST_GAP, highest);
        } else if (yardstick.byMinimum()) {
            gap = Axis.log10("(f - f_ref) / f_ref").between(LEAST_GAP, highest);
        }
        return new Plot(comparison.suite() + ": " + problem.titledLabel(), effort, gap, Plot.Joining.STEPS, series);
    }

    private List<Point> descent(History history) {
        ProblemId problem = history.id().problem();
        ProgressScale yardstick = comparison.yardstick(problem);
        List<Point> points = new ArrayList<>();
        double shown = Double.POSITIVE_INFINITY;
        double reached = shown;
        for (Improvement improvement : history.improvements()) {
            double effort = improvement.evaluation() / (problem.dimension() + 1.0);
            if (effort <= Comparison.BUDGET) {
                reached = Math.min(reached, Math.max(yardstick.gap(improvement), LEAST_GAP));
                if (reached < VISIBLE_DROP * shown) {
                    points.add(new Point(effort, reached));
                    shown = reached;
                }
            }
        }
        if (!points.isEmpty() && shown > LEAST_GAP) {
            points.add(new Point(Comparison.BUDGET, reached));
        }
        return points;
    }

    Plot rounds() {
        Map<String, List<Point>> solvers = new LinkedHashMap<>();
        for (Contender contender : lineup.live()) {
            solvers.computeIfAbsent(contender.solver(), unused -> new ArrayList<>())
                    .add(new Point(contender.batch(), Costs.rounds(comparison, contender)));
        }
        List<Series> series = new ArrayList<>();
        solvers.forEach((solver, points) -> series.add(new Series(solver, points, series.size(), false)));
        double most = solvers.values().stream()
                .flatMap(List::stream)
                .mapToDouble(Point::y)
                .max()
                .orElseThrow();
        return new Plot(
                comparison.suite() + ": rounds against batch size",
                Axis.log2("batch size q"),
                Axis.linear("rounds to " + Numbers.exact(comparison.mainTolerance()) + ", geometric mean")
                        .between(0, most),
                Plot.Joining.LINES,
                series);
    }

    /** Live contenders are solid and recorded ones dashed. */
    private List<Series> series(Function<Contender, List<Point>> points) {

        List<Series> series = new ArrayList<>();
        for (Contender contender : lineup.drawn()) {

            series.add(new Series(contender.label(), points.apply(contender), series.size(), contender.recorded()));
        }
        return series;
    }
}

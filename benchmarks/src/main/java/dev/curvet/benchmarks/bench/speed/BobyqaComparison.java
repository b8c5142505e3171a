package dev.curvet.benchmarks.bench.speed;

import dev.curvet.benchmarks.Solver;
import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.bench.problems.Scalable;
import dev.curvet.benchmarks.bench.problems.StandardSuite;
import dev.curvet.benchmarks.bench.solvers.CommonsSolver;
import dev.curvet.benchmarks.io.Table;
import dev.curvet.benchmarks.io.Table.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/** Times a solver and Commons Math's BOBYQA on the same problems, by turns. */
public final class BobyqaComparison {
    /** Above this dimension only the functions that n = 1000 is judged on are run. */
    private static final int LARGEST_FULL_SET = 100;

    private static final double MILLISECONDS = 1e3;

    /** On two cores, the optimizing compiler is still at work after fewer passes over the small problems. */
    private static final int WARMING_PASSES = 8;

    private final Solver solver;
    private final double allowance;

    private record Heat(Timing own, Timing peer) {}

    /** The allowance is the solver's seconds after which one run is stopped. */
    public BobyqaComparison(Solver solver, double allowance) {
        this.solver = solver;
        this.allowance = allowance;
    }

    /** Lets the JIT compile both solvers, on small problems and on one that takes the paths for large ones. */
    public void warmUp() {
        List<TestProblem> problems = new ArrayList<>();
        for (int pass = 0; pass < WARMING_PASSES; pass++) {
            problems.addAll(StandardSuite.MORE_WILD.problems());
        }
        problems.add(TimedProblem.scalable(Scalable.ROSENBROCK, 20));
        problems.add(TimedProblem.scalable(Scalable.TRIDIA, 48));
        for (TestProblem problem : problems) {
            new Stopwatch(TimedProblem.of(problem, false, allowance)).time(solver);
            new Stopwatch(TimedProblem.of(problem, false, allowance)).time(CommonsSolver.BOBYQA);
        }
    }

    /** Whole runs on the scalable functions, one row a dimension. */
    public Table bySize(List<Integer> sizes, IntConsumer progress) {
        Table table = table(
                "n",
                Column.fixed("us/eval", 1),
                Column.fixed("peer", 1),
                Column.brief("ratio", 2),
                Column.text("runs cut"));
        for (int n : sizes) {
            progress.accept(n);
            List<Scalable> functions =
                    n > LARGEST_FULL_SET ? LongRunTiming.LARGE_FUNCTIONS : List.of(Scalable.values());
            List<Heat> heats = functions.stream()
                    .filter(function -> function.existsIn(n))
                    .map(function -> heat(TimedProblem.scalable(function, n), false))
                    .toList();
            double own = microsecondsEach(heats, heat -> heat.own().steady(2 * n + 1));
            double peer = microsecondsEach(heats, heat -> heat.peer().steady(2 * n + 1));
            String cut = cut(heats, Heat::own) + ", peer " + cut(heats, Heat::peer);
            addRow(table, heats, Integer.toString(n), own, peer, own / peer, cut);
        }
        return table;
    }

    /** The total time to 1e-5 over more-wild. */
    public Table moreWild() {
        Table table = table("suite");
        List<Heat> heats = StandardSuite.MORE_WILD.problems().stream()
                .map(problem -> heat(problem, true))
                .toList();
        addRow(table, heats, StandardSuite.MORE_WILD.label());
        return table;
    }

    private Heat heat(TestProblem problem, boolean endsAtTarget) {
        TimedProblem course = TimedProblem.of(problem, endsAtTarget, allowance);
        return new Heat(course.fastest(solver), course.fastest(CommonsSolver.BOBYQA));
    }

    /** A table that ends in the columns on the time to 1e-5. */
    private static Table table(String subject, Column... more) {
        List<Column> columns = new ArrayList<>(List.of(Column.text(subject)));
        columns.addAll(List.of(more));
        columns.addAll(List.of(
                Column.text("both reach 1e-5"),
                Column.fixed("ms to 1e-5", 1),
                Column.fixed("peer's ms", 1),
                Column.brief("ratio to 1e-5", 2)));
        return new Table(columns);
    }

    private static void addRow(Table table, List<Heat> heats, Object... first) {
        List<Heat> both = heats.stream()
                .filter(heat -> heat.own().reached() && heat.peer().reached())
                .toList();
        double own = millisecondsToTarget(both, Heat::own);
        double peer = millisecondsToTarget(both, Heat::peer);
        Stream<Object> last = Stream.of(both.size() + " of " + heats.size(), own, peer, own / peer);
        table.row(Stream.concat(Stream.of(first), last).toArray());
    }

    private static double millisecondsToTarget(List<Heat> heats, Function<Heat, Timing> side) {
        return heats.isEmpty()
                ? Double.NaN
                : MILLISECONDS
                        * heats.stream()
                                .map(side)
                                .mapToDouble(Timing::secondsToTarget)
                                .sum();
    }

    private static double microsecondsEach(List<Heat> heats, Function<Heat, Timing> side) {
        return Timing.microsecondsEach(heats.stream().map(side).toList());
    }

    private static long cut(List<Heat> heats, Function<Heat, Timing> side) {
        return heats.stream().map(side).filter(Timing::cutShort).count();
    }
}

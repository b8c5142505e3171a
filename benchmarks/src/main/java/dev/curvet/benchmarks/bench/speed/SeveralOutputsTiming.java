package dev.curvet.benchmarks.bench.speed;

import dev.curvet.benchmarks.Solver;
import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.bench.problems.Scalable;
import dev.curvet.benchmarks.bench.problems.StandardSuite;
import dev.curvet.benchmarks.io.Table;
import dev.curvet.benchmarks.io.Table.Column;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Times a solver on fits and under constraints, against its own scalar runs. */
public final class SeveralOutputsTiming {
    /** Untimed passes over the problems, since the usual warm-up takes none of the paths for several outputs. */
    private static final int WARMING_PASSES = 2;

    private final Solver solver;
    private final double allowance;

    /** The allowance is the solver's seconds after which one run is stopped. */
    public SeveralOutputsTiming(Solver solver, double allowance) {
        this.solver = solver;
        this.allowance = allowance;
    }

    /** The time per evaluation over all of more-wild, with its residuals and without. */
    public Table fits() {
        List<TestProblem> fits = StandardSuite.MORE_WILD_RESIDUALS.problems();
        warmUp(fits);
        double own = Timing.microsecondsEach(time(fits));
        double scalar = Timing.microsecondsEach(time(StandardSuite.MORE_WILD.problems()));
        Table table = table("");
        table.row(StandardSuite.MORE_WILD_RESIDUALS.label(), fits.size(), own, scalar, own / scalar);
        return table;
    }

    /** Medians over the problems, each of which is set against the scalable functions in as many variables. */
    public Table constraints(List<TestProblem> problems) {
        warmUp(problems);
        double[] own = time(problems).stream()
                .mapToDouble(run -> run.microsecondsEach(run.evaluations()))
                .toArray();
        Map<Integer, Double> bySize = new HashMap<>();
        double[] scalar = problems.stream()
                .mapToDouble(problem -> bySize.computeIfAbsent(problem.dimension(), this::scalar))
                .toArray();
        double[] ratios = IntStream.range(0, own.length)
                .mapToDouble(i -> own[i] / scalar[i])
                .toArray();
        Median median = new Median();
        Table table = table("median ");
        table.row(
                StandardSuite.CUTEST_NONLINEAR.label(),
                problems.size(),
                median.evaluate(own),
                median.evaluate(scalar),
                median.evaluate(ratios));
        return table;
    }

    /** No scalable function exists in one variable. */
    private double scalar(int dimension) {
        int n = Math.max(dimension, 2);
        return Timing.microsecondsEach(time(Arrays.stream(Scalable.values())
                .filter(function -> function.existsIn(n))
                .map(function -> TimedProblem.scalable(function, n))
                .toList()));
    }

    private void warmUp(List<TestProblem> problems) {
        for (int pass = 0; pass < WARMING_PASSES; pass++) {
            problems.forEach(problem -> new Stopwatch(TimedProblem.of(problem, false, allowance)).time(solver));
        }
    }

    private List<Timing> time(List<TestProblem> problems) {
        return problems.stream()
                .map(problem -> TimedProblem.of(problem, false, allowance).fastest(solver))
                .toList();
    }

    private static Table table(String average) {
        return new Table(
                Column.text("suite"),
                Column.fixed("problems", 0),
                Column.fixed(average + "us/eval", 1),
                Column.fixed(average + "scalar", 1),
                Column.brief(average + "ratio", 2));
    }
}

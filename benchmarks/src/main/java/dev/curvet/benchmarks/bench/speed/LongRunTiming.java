package dev.curvet.benchmarks.bench.speed;

import dev.curvet.benchmarks.Solver;
import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.bench.problems.Scalable;
import dev.curvet.benchmarks.io.Table;
import dev.curvet.benchmarks.io.Table.Column;
import dev.curvet.hessian.Objective;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Times a solver alone, on runs that are long and on problems that are large. */
public final class LongRunTiming {
    static final List<Scalable> LARGE_FUNCTIONS = List.of(Scalable.TRIDIA, Scalable.ARWHEAD, Scalable.ENGVAL1);

    private static final int LARGE_DIMENSION = 1000;
    private static final int SHORT_RUN = 2_000;
    private static final int LONG_RUN = 20_000;

    /** Whole runs, because the late part of a run takes branches that the JIT has not seen early on. */
    private static final int WARMING_RUNS = 3;

    /** These runs are meant to finish; the limit only bounds the wait for a slow solver. */
    private static final double ALLOWANCE_SECONDS = 120;

    private static final double BYTES_PER_MEGABYTE = 1 << 20;

    private final Solver solver;

    public LongRunTiming(Solver solver) {
        this.solver = solver;
    }

    /** The time per evaluation early in a run and over all of it, on a small and a large problem that take long. */
    public Table length() {
        Table table = new Table(
                Column.text("problem"),
                Column.fixed("evaluations", 0),
                Column.fixed("us/eval, first " + SHORT_RUN, 1),
                Column.fixed("us/eval, all", 1),
                Column.fixed("ratio", 2));
        for (TestProblem problem : List.of(windingValley(10), TimedProblem.scalable(Scalable.ROSENBROCK, 100))) {
            TimedProblem course = new TimedProblem(problem, LONG_RUN, false, ALLOWANCE_SECONDS);
            for (int run = 0; run < WARMING_RUNS; run++) {
                new Stopwatch(course).time(solver);
            }
            Timing timing = course.fastest(solver);
            double early = timing.microsecondsEach(SHORT_RUN);
            double all = timing.microsecondsEach(timing.evaluations());
            table.row(problem.name(), timing.evaluations(), early, all, all / early);
        }
        return table;
    }

    /** Nesterov's Chebyshev-Rosenbrock function, along whose valley the last variable swings 2^(n - 1) times. */
    private static TestProblem windingValley(int n) {
        double[] start = new double[n];
        Arrays.setAll(start, i -> i == 0 ? -1 : 1);
        Objective objective = x -> Math.pow(x[0] - 1, 2) / 4
                + IntStream.range(1, n)
                        .mapToDouble(i -> Math.pow(x[i] - 2 * x[i - 1] * x[i - 1] + 1, 2))
                        .sum();
        return TestProblem.of("chebyshev-rosenbrock-" + n, objective, start).withReference(0);
    }

    /** Whether and how soon 1e-5 is reached in 1000 variables, in the heap that this JVM was given. */
    public Table large() {
        Table table = new Table(
                Column.text("problem"),
                Column.text("reached 1e-5"),
                Column.fixed("evaluations", 0),
                Column.fixed("seconds", 2),
                Column.fixed("us/eval", 1),
                Column.fixed("heap limit, MB", 0));
        for (Scalable function : LARGE_FUNCTIONS) {
            TestProblem problem = TimedProblem.scalable(function, LARGE_DIMENSION);
            Timing timing = TimedProblem.of(problem, true, ALLOWANCE_SECONDS).fastest(solver);
            table.row(
                    problem.name(),
                    timing.reached() ? "yes" : "no",
                    timing.evaluations(),
                    timing.seconds(),
                    timing.microsecondsEach(timing.evaluations()),
                    (double) Runtime.getRuntime().maxMemory() / BYTES_PER_MEGABYTE);
        }
        return table;
    }
}

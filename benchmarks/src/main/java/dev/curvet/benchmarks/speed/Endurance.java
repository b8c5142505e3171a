package dev.curvet.benchmarks.speed;

import dev.curvet.benchmarks.Solver;
import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.io.Table;
import dev.curvet.benchmarks.io.Table.Column;
import dev.curvet.benchmarks.problems.Disturbance;
import dev.curvet.benchmarks.problems.Scalable;
import dev.curvet.benchmarks.problems.StandardSuite;
import dev.curvet.benchmarks.solvers.CurvetSolver;
import java.util.List;

/** Times a solver alone, on runs that are long and on problems that are large. */
public final class Endurance {
    static final List<Scalable> LARGE_FUNCTIONS = List.of(Scalable.TRIDIA, Scalable.ARWHEAD, Scalable.ENGVAL1);

    private static final int LARGE_DIMENSION = 1000;
    private static final int SHORT_RUN = 2_000;
    private static final int LONG_RUN = 20_000;

    /** These runs are meant to finish; the limit only bounds the wait for a slow solver. */
    private static final double ALLOWANCE_SECONDS = 120;

    private static final double BYTES_PER_MEGABYTE = 1 << 20;

    private final Solver solver;

    public Endurance(Solver solver) {
        this.solver = solver;
    }

    /** The time per evaluation early in a run and over all of it. Curvet restarts, so that the run lasts. */
    public Table length() {
        Solver lasting = solver instanceof CurvetSolver curvet
                ? new CurvetSolver(curvet.name(), "", builder -> curvet.options()
                        .apply(builder)
                        .restarts(1))
                : solver;
        Table table = new Table(
                Column.text("problem"),
                Column.text("disturbance"),
                Column.fixed("evaluations", 0),
                Column.fixed("us/eval, first " + SHORT_RUN, 1),
                Column.fixed("us/eval, all", 1),
                Column.fixed("ratio", 2));
        addLength(table, lasting, 10, Disturbance.NONE);
        addLength(table, lasting, 10, StandardSuite.MORE_WILD_RELATIVE_NOISE.disturbance());
        addLength(table, lasting, 100, Disturbance.NONE);
        return table;
    }

    private static void addLength(Table table, Solver solver, int n, Disturbance disturbance) {
        TestProblem problem = Course.scalable(Scalable.ROSENBROCK, n);
        new Stopwatch(new Course(problem, disturbance, SHORT_RUN, false, ALLOWANCE_SECONDS)).time(solver); // warms up
        Timing timing = new Course(problem, disturbance, LONG_RUN, false, ALLOWANCE_SECONDS).fastest(solver);
        double early = timing.microsecondsEach(SHORT_RUN);
        double all = timing.microsecondsEach(timing.evaluations());
        table.row(problem.name(), disturbance.label(), timing.evaluations(), early, all, all / early);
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
            TestProblem problem = Course.scalable(function, LARGE_DIMENSION);
            Timing timing = Course.of(problem, true, ALLOWANCE_SECONDS).fastest(solver);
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

package dev.curvet.benchmarks.bench.speed;

import dev.curvet.benchmarks.Solver;
import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.bench.problems.Minima;
import dev.curvet.benchmarks.bench.problems.Scalable;
import dev.curvet.benchmarks.bench.profile.Comparison;
import dev.curvet.benchmarks.bench.profile.ProgressScale;

/**
 * What a solver is timed on.
 *
 * @param problem a problem with its reference value
 * @param budget the most evaluations
 * @param endsAtTarget whether the run is stopped once it has reached 1e-5
 * @param allowance the solver's seconds after which the run is stopped
 */
record TimedProblem(TestProblem problem, int budget, boolean endsAtTarget, double allowance) {
    /** The fastest of so many runs counts, since other work on the machine can only slow one down. */
    private static final int REPEATS = 5;

    /** A run is not repeated once its repeats have taken this many seconds. */
    private static final double REPEAT_SECONDS = 0.3;

    /** With the benchmarks' budget. */
    static TimedProblem of(TestProblem problem, boolean endsAtTarget, double allowance) {
        return new TimedProblem(problem, Comparison.BUDGET * (problem.dimension() + 1), endsAtTarget, allowance);
    }

    static TestProblem scalable(Scalable function, int n) {
        return function.problem(n).withReference(Minima.of(function, n));
    }

    double target() {
        double start = problem.objective().value(problem.start());
        return new ProgressScale(
                        start,
                        problem.reference().orElseThrow(),
                        !problem.constraints().isEmpty())
                .target(Comparison.MAIN_TOLERANCE);
    }

    Timing fastest(Solver solver) {
        Timing fastest = new Stopwatch(this).time(solver);
        double spent = fastest.seconds();
        for (int run = 1; run < REPEATS && spent < REPEAT_SECONDS && !fastest.cutShort(); run++) {
            Timing timing = new Stopwatch(this).time(solver);
            spent += timing.seconds();
            fastest = timing.seconds() < fastest.seconds() ? timing : fastest;
        }
        return fastest;
    }
}

package dev.curvet.benchmarks.bench.speed;

import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.bench.problems.Scalable;
import dev.curvet.benchmarks.bench.solvers.CurvetSolver;
import dev.curvet.benchmarks.io.Table;
import dev.curvet.benchmarks.io.Table.Column;
import dev.curvet.hessian.Objective;
import dev.curvet.optimizer.Minimizer;
import dev.curvet.optimizer.Result;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** Times Curvet on an executor with an objective that sleeps, against the least time that its rounds could take. */
public final class ExecutorTiming {
    private static final int SLEEP_MILLIS = 20;
    private static final List<Integer> BATCH_SIZES = List.of(1, 2, 4, 8, 64);
    private static final int DIMENSION = 10;

    /** The budget, in full rounds. */
    private static final int ROUNDS = 100;

    /** Runs without sleep, which start the threads and let the JIT compile the paths of that batch size. */
    private static final int WARMING_RUNS = 15;

    private ExecutorTiming() {}

    public static Table measure(CurvetSolver solver) {
        Table table = new Table(
                Column.fixed("q", 0),
                Column.fixed("rounds", 0),
                Column.fixed("evaluations", 0),
                Column.fixed("wall ms", 0),
                Column.fixed("rounds x " + SLEEP_MILLIS + " ms", 0),
                Column.fixed("ratio", 3));
        BATCH_SIZES.forEach(batch -> addRow(table, solver, batch));
        return table;
    }

    private static void addRow(Table table, CurvetSolver solver, int batch) {
        TestProblem problem = Scalable.ROSENBROCK.problem(DIMENSION);
        Objective objective = problem.objective();
        ExecutorService pool = Executors.newFixedThreadPool(batch);
        try {
            Minimizer.Builder builder = Minimizer.builder()
                    .batchSize(batch)
                    .maxEvaluations(ROUNDS * batch)
                    .executor(pool);
            Minimizer minimizer = solver.options().apply(builder).build();
            for (int run = 0; run < WARMING_RUNS; run++) {
                minimizer.minimize(objective, problem.start());
            }
            long began = System.nanoTime();
            Result result = minimizer.minimize(x -> afterSleep(objective.value(x)), problem.start());
            long wall = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began);
            int least = result.rounds() * SLEEP_MILLIS;
            table.row(batch, result.rounds(), result.evaluations(), wall, least, (double) wall / least);
        } finally {
            pool.shutdownNow();
        }
    }

    private static double afterSleep(double value) {
        try {
            Thread.sleep(SLEEP_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return value;
    }
}

package dev.curvet.optimizer.engine;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.archive.EvaluationCache;
import dev.curvet.optimizer.domain.Inequality;
import dev.curvet.optimizer.local.state.RunState;
import dev.curvet.optimizer.local.state.Scales;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.local.state.Termination;
import dev.curvet.optimizer.task.Task;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Runs the algorithm: hands out the points that it asks for, and answers from memory what was paid for before. */
abstract sealed class Scheduler permits BatchScheduler, AsynchronousScheduler {
    /** After this many turns without a new point, the model is going round in circles. */
    static final int MAX_IDLE_TURNS = 20_000;

    static final Termination CIRCLING =
            new Termination(Termination.Cause.STALLED, "The model asks only for points that are already evaluated.");

    final SearchProblem problem;
    final EvaluationCache cache;
    private final double[] sizes;

    Scheduler(SearchProblem problem) {
        this.problem = problem;
        this.cache = new EvaluationCache(problem.earlier(), problem.dimension());
        this.sizes = new Scales(problem, problem.start()).scales(problem.start());
    }

    static Scheduler of(SearchProblem problem, RunState run, Supplier<Task<Termination>> algorithm) {
        return run.isAsynchronous()
                ? new AsynchronousScheduler(problem, algorithm)
                : new BatchScheduler(problem, algorithm);
    }

    /** Goes on with something else, after the algorithm has ended. */
    abstract void resume(Supplier<Task<Termination>> algorithm);

    abstract List<double[]> nextRound();

    abstract void absorb(List<Sample> round);

    /** Runs the algorithm up to its next new point, and returns why it has ended if there is none. */
    abstract Optional<Termination> termination();

    /** Takes note of a sample, without running the algorithm. */
    void remember(Sample sample) {
        cache.add(sample);
    }

    final EvaluationCache cache() {
        return cache;
    }

    /** Where rounding defeats the projection, the start stands in, since no call may leave the domain. */
    final double[] inside(double[] point) {
        double[] nearest = problem.domain().project(point, sizes);
        for (Inequality side : problem.domain().rows()) {
            if (!side.admits(nearest)) {
                return problem.start().clone();
            }
        }
        return nearest;
    }
}

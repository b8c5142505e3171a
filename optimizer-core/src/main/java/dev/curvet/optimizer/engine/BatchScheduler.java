package dev.curvet.optimizer.engine;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.PointKey;
import dev.curvet.optimizer.archive.EvaluationCache;
import dev.curvet.optimizer.domain.Inequality;
import dev.curvet.optimizer.local.state.Scales;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.local.state.Termination;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/** Runs the algorithm: cuts its requests into rounds, and answers from memory what was paid for before. */
final class BatchScheduler {
    /** After this many turns without a new point, the model is going round in circles. */
    private static final int MAX_IDLE_TURNS = 20_000;

    private final SearchProblem problem;
    private final EvaluationCache cache;
    private final double[] sizes;
    private final Deque<double[]> queue = new ArrayDeque<>();
    private List<PointKey> requested = List.of();
    private Task<Termination> request;

    BatchScheduler(SearchProblem problem, Supplier<Task<Termination>> algorithm) {
        this.problem = problem;
        this.cache = new EvaluationCache(problem.earlier(), problem.dimension());
        this.sizes = new Scales(problem, problem.start()).scales(problem.start());
        request = Task.defer(algorithm);
    }

    /** Goes on with something else, after the algorithm has ended. */
    void resume(Supplier<Task<Termination>> algorithm) {
        requested = List.of();
        request = Task.defer(algorithm);
    }

    EvaluationCache cache() {
        return cache;
    }

    List<double[]> nextRound() {
        List<double[]> round = new ArrayList<>();
        while (round.size() < problem.batchSize() && !queue.isEmpty()) {
            round.add(queue.removeFirst().clone());
        }
        return round;
    }

    void absorb(List<Sample> round) {
        round.forEach(cache::add);
        advance();
    }

    /** Runs the algorithm up to its next new point, and returns why it has ended if there is none. */
    Optional<Termination> termination() {
        if (requested.isEmpty()) {
            advance();
        }
        return request instanceof Task.Done<Termination> end ? Optional.of(end.value()) : Optional.empty();
    }

    private void advance() {
        for (int turn = 0; queue.isEmpty() && request instanceof Task.Waiting<Termination> done; turn++) {
            List<Sample> samples = new ArrayList<>(requested.size());
            for (int k = 0; k < requested.size(); k++) {
                Sample found = Objects.requireNonNull(cache.find(requested.get(k)));
                samples.add(problem.domain().asAsked(done.points().get(k), found));
            }
            cache.trim();
            request = turn < MAX_IDLE_TURNS
                    ? done.resume().apply(samples)
                    : Task.done(new Termination(
                            Termination.Cause.STALLED, "The model asks only for points that are already evaluated."));
            if (request instanceof Task.Waiting<Termination> next) {
                enqueue(next.points());
            }
        }
    }

    /** Where rounding defeats the projection, the start stands in, since no call may leave the domain. */
    private double[] inside(double[] point) {
        double[] nearest = problem.domain().project(point, sizes);
        for (Inequality side : problem.domain().rows()) {
            if (!side.admits(nearest)) {
                return problem.start().clone();
            }
        }
        return nearest;
    }

    private void enqueue(List<double[]> points) {
        requested = new ArrayList<>(points.size());
        Map<PointKey, double[]> fresh = new LinkedHashMap<>();
        for (double[] point : points) {
            double[] inside = inside(point);
            PointKey key = new PointKey(inside);
            requested.add(key);
            if (cache.find(key) == null) {
                fresh.putIfAbsent(key, inside);
            }
        }
        queue.addAll(fresh.values());
    }
}

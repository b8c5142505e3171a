package dev.curvet.optimizer.engine;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.PointKey;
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

/** Cuts the algorithm's requests into rounds. */
final class BatchScheduler extends Scheduler {
    private final Deque<double[]> queue = new ArrayDeque<>();
    private List<PointKey> requested = List.of();
    private Task<Termination> request;

    BatchScheduler(SearchProblem problem, Supplier<Task<Termination>> algorithm) {
        super(problem);
        request = Task.defer(algorithm);
    }

    @Override
    void resume(Supplier<Task<Termination>> algorithm) {
        requested = List.of();
        request = Task.defer(algorithm);
    }

    @Override
    List<double[]> nextRound() {
        List<double[]> round = new ArrayList<>();
        while (round.size() < problem.batchSize() && !queue.isEmpty()) {
            round.add(queue.removeFirst().clone());
        }
        return round;
    }

    @Override
    void absorb(List<Sample> round) {
        round.forEach(cache::add);
        advance();
    }

    @Override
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
            request = turn < MAX_IDLE_TURNS ? done.resume().apply(samples) : Task.done(CIRCLING);
            if (request instanceof Task.Waiting<Termination> next) {
                enqueue(next.points());
            }
        }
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

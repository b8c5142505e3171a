package dev.curvet.optimizer.engine;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.PointKey;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.local.state.Termination;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Hands out the algorithm's points one at a time, and lets each of its tasks go on as soon as the samples that it needs
 * are back.
 *
 * <p>After each proposal and each arrival it runs until it has a point ready or must wait. So its state follows from the
 * order of those two, and not from how often it was asked in vain.
 */
final class AsynchronousScheduler extends Scheduler {
    private final Deque<Supplier<? extends Task<?>>> runnable = new ArrayDeque<>();
    private final List<Task.Pausing<?>> paused = new ArrayList<>();
    private final Deque<double[]> queue = new ArrayDeque<>();

    /** Who waits for each point that is queued or out. */
    private final Map<PointKey, List<Consumer<Sample>>> pending = new HashMap<>();

    private @Nullable Termination termination;

    AsynchronousScheduler(SearchProblem problem, Supplier<Task<Termination>> algorithm) {
        super(problem);
        resume(algorithm);
    }

    @Override
    void resume(Supplier<Task<Termination>> algorithm) {
        termination = null;
        runnable.add(() -> algorithm.get().map(this::end));
    }

    /** Drops all tasks, and what they asked for that has not gone out. */
    private Termination end(Termination why) {
        termination = why;
        runnable.clear();
        paused.clear();
        queue.forEach(point -> pending.remove(new PointKey(point)));
        queue.clear();
        pending.values().forEach(List::clear);
        return why;
    }

    @Override
    List<double[]> nextRound() {
        double[] point = queue.poll();
        return point == null ? List.of() : List.of(point.clone());
    }

    @Override
    void remember(Sample sample) {
        super.remember(sample);
        List<Consumer<Sample>> waiting = pending.remove(new PointKey(sample.point()));
        if (waiting != null) {
            waiting.forEach(task -> task.accept(sample));
        }
    }

    @Override
    void absorb(List<Sample> round) {
        round.forEach(this::remember);
        cache.trim();
        advance();
    }

    @Override
    Optional<Termination> termination() {
        advance();
        return Optional.ofNullable(termination);
    }

    private void advance() {
        int idleTurns = 0;
        while (termination == null && (!runnable.isEmpty() || wake())) {
            int before = pending.size();
            idleTurns += runnable.size() == 1 ? 1 : 0;
            dispatch(runnable.remove().get());
            idleTurns = pending.size() > before ? 0 : idleTurns;
            if (idleTurns > MAX_IDLE_TURNS && termination == null) {
                end(CIRCLING);
            }
        }
        if (termination == null && pending.isEmpty()) {
            throw new IllegalStateException("the algorithm waits, but for no evaluation");
        }
    }

    /** Wakes the task that has paused longest, of those that can go on. */
    private boolean wake() {
        boolean workerIsIdle = queue.isEmpty() && pending.size() < problem.batchSize();
        for (int k = 0; k < paused.size(); k++) {
            if ((workerIsIdle || !paused.get(k).needsWorker())
                    && paused.get(k).until().getAsBoolean()) {
                return runnable.add(paused.remove(k).resume());
            }
        }
        return false;
    }

    private void dispatch(Task<?> task) {
        if (task instanceof Task.Waiting<?> waiting) {
            if (waiting.concurrently() != null) {
                runnable.add(waiting.concurrently());
            } else {
                request(waiting);
            }
        } else if (task instanceof Task.Forking<?> forking) {
            runnable.add(forking::background);
            runnable.add(forking.resume());
        } else if (task instanceof Task.Pausing<?> pausing) {
            paused.add(pausing);
        }
    }

    private void request(Task.Waiting<?> task) {
        int count = task.points().size();
        SortedMap<Integer, Sample> samples = new TreeMap<>();
        Runnable resumeIfComplete = () -> {
            if (samples.size() == count) {
                runnable.add(() -> task.resume().apply(new ArrayList<>(samples.values())));
            }
        };
        resumeIfComplete.run();
        for (int k = 0; k < count; k++) {
            int place = k;
            obtain(inside(task.points().get(k)), sample -> {
                samples.put(place, problem.domain().asAsked(task.points().get(place), sample));
                resumeIfComplete.run();
            });
        }
    }

    private void obtain(double[] point, Consumer<Sample> receiver) {
        PointKey key = new PointKey(point);
        Sample known = cache.find(key);
        if (known != null) {
            receiver.accept(known);
            return;
        }
        if (!pending.containsKey(key)) {
            queue.add(point);
        }
        pending.computeIfAbsent(key, fresh -> new ArrayList<>()).add(receiver);
    }
}

package dev.curvet.optimizer.task;

import dev.curvet.hessian.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A computation that needs evaluations, and returns a value. It is itself a value rather than a call, so a run can wait
 * for its samples anywhere, and one search can pose another. A task may have effects, and is run once.
 */
public sealed interface Task<T> {
    /** The value of a task that is run for its effects. */
    enum Unit {
        UNIT
    }

    /** A task that has its value. */
    record Done<T>(T value) implements Task<T> {}

    /**
     * A task that goes on once it has a sample for each of some points.
     *
     * @param concurrently what an asynchronous run does in place of all that, if anything. Only from there on may a
     *     task fork or pause, so whatever runs tasks in rounds need know nothing of either.
     */
    record Waiting<T>(
            List<double[]> points,
            Function<List<Sample>, Task<T>> resume,
            @Nullable Supplier<Task<T>> concurrently) implements Task<T> {
        public Waiting(List<double[]> points, Function<List<Sample>, Task<T>> resume) {
            this(points, resume, null);
        }
    }

    /** A task that starts another, and goes on without waiting for it. */
    record Forking<T>(Task<?> background, Supplier<Task<T>> resume) implements Task<T> {}

    /** A task that goes on once a condition holds and, if it needs one, a worker has nothing else to do. */
    record Pausing<T>(BooleanSupplier until, boolean needsWorker, Supplier<Task<T>> resume) implements Task<T> {}

    static <T> Task<T> done(T value) {
        return new Done<>(value);
    }

    static Task<Unit> done() {
        return done(Unit.UNIT);
    }

    /** Evaluates points, in as many rounds as they take. */
    static Task<List<Sample>> evaluate(List<double[]> points) {
        return new Waiting<>(points, Task::done);
    }

    /** Puts a task off, so that a loop which evaluates nothing does not deepen the stack. */
    static <T> Task<T> defer(Supplier<Task<T>> task) {
        return new Waiting<>(List.of(), none -> task.get());
    }

    /** Does one thing in a run of rounds, and another in an asynchronous run. */
    static <T> Task<T> either(Supplier<Task<T>> inRounds, Supplier<Task<T>> concurrently) {
        return new Waiting<>(List.of(), none -> inRounds.get(), concurrently);
    }

    /** Starts a task, which is run for its effects, and goes on at once. It is dropped if the run ends first. */
    static Task<Unit> fork(Task<?> background) {
        return new Forking<>(background, Task::done);
    }

    /** Waits until forked tasks have made a condition true. */
    static Task<Unit> await(BooleanSupplier condition) {
        return new Pausing<>(condition, false, Task::done);
    }

    /** The same, and until a worker has nothing to do. */
    static Task<Unit> awaitWorker(BooleanSupplier condition) {
        return new Pausing<>(condition, true, Task::done);
    }

    /** Goes on with a task that depends on this one's value. */
    default <U> Task<U> then(Function<T, Task<U>> next) {
        return this instanceof Done<T> finished ? next.apply(finished.value) : withRest(rest -> rest.then(next));
    }

    /** Returns a task that waits as this one does, which must not be done, and then goes on otherwise. */
    private <U> Task<U> withRest(Function<Task<T>, Task<U>> change) {
        if (this instanceof Forking<T> forking) {
            return new Forking<>(forking.background, () -> change.apply(forking.resume.get()));
        }
        if (this instanceof Pausing<T> pausing) {
            return new Pausing<>(pausing.until, pausing.needsWorker, () -> change.apply(pausing.resume.get()));
        }
        Waiting<T> waiting = (Waiting<T>) this;
        Supplier<Task<T>> other = waiting.concurrently;
        return new Waiting<>(
                waiting.points,
                samples -> change.apply(waiting.resume.apply(samples)),
                other == null ? null : () -> change.apply(other.get()));
    }

    /** Goes on with a task that does not need this one's value. */
    default <U> Task<U> andThen(Supplier<Task<U>> next) {
        return then(unused -> next.get());
    }

    default <U> Task<U> map(Function<T, U> mapping) {
        return then(value -> done(mapping.apply(value)));
    }

    /**
     * Returns this task with its points answered by another evaluator, as in other variables or of another function. In
     * an asynchronous run, several of the evaluator's tasks may be under way at once.
     */
    default Task<T> via(Function<List<double[]>, Task<List<Sample>>> evaluator) {
        if (this instanceof Waiting<T> waiting) {
            Supplier<Task<T>> other = waiting.concurrently;
            Supplier<Task<T>> plain = () -> evaluator
                    .apply(waiting.points)
                    .then(samples -> waiting.resume.apply(samples).via(evaluator));
            return other == null ? plain.get() : either(plain, () -> other.get().via(evaluator));
        }
        if (this instanceof Forking<T> forking) {
            return new Forking<>(
                    forking.background.via(evaluator),
                    () -> forking.resume.get().via(evaluator));
        }
        return this instanceof Done<T> ? this : withRest(rest -> rest.via(evaluator));
    }

    /** Runs this task until a condition holds before a request. Its value is what is left, which may be run or dropped. */
    default Task<Task<T>> until(BooleanSupplier pause) {
        return this instanceof Done<T> || pause.getAsBoolean() ? done(this) : withRest(rest -> rest.until(pause));
    }

    /** Runs tasks side by side, so that their points share rounds. In an asynchronous run, none waits for another. */
    static <T> Task<List<T>> all(List<Task<T>> tasks) {
        List<double[]> points = new ArrayList<>();
        List<T> values = new ArrayList<>();
        for (Task<T> task : tasks) {
            if (task instanceof Waiting<T> waiting) {
                points.addAll(waiting.points);
            } else if (task instanceof Done<T> finished) {
                values.add(finished.value);
            } else {
                return forkAll(tasks);
            }
        }
        return values.size() == tasks.size()
                ? done(values)
                : new Waiting<>(points, samples -> all(resume(tasks, samples)), () -> forkAll(tasks));
    }

    private static <T> Task<List<T>> forkAll(List<Task<T>> tasks) {
        Map<Integer, T> values = new TreeMap<>();
        Task<List<T>> joined = await(() -> values.size() == tasks.size()).map(all -> new ArrayList<>(values.values()));
        for (int k = tasks.size() - 1; k >= 0; k--) {
            int place = k;
            Task<List<T>> rest = joined;
            joined = new Forking<>(tasks.get(k).map(value -> values.put(place, value) == null), () -> rest);
        }
        return joined;
    }

    private static <T> List<Task<T>> resume(List<Task<T>> tasks, List<Sample> samples) {
        List<Task<T>> resumed = new ArrayList<>();
        int from = 0;
        for (Task<T> task : tasks) {
            if (task instanceof Waiting<T> waiting) {
                int to = from + waiting.points.size();
                resumed.add(waiting.resume.apply(samples.subList(from, to)));
                from = to;
            } else {
                resumed.add(task);
            }
        }
        return resumed;
    }
}

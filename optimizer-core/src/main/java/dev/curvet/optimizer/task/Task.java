package dev.curvet.optimizer.task;

import dev.curvet.hessian.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;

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

    /** A task that goes on once it has a sample for each of some points. */
    record Waiting<T>(List<double[]> points, Function<List<Sample>, Task<T>> resume) implements Task<T> {}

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

    /** Goes on with a task that depends on this one's value. */
    default <U> Task<U> then(Function<T, Task<U>> next) {
        if (this instanceof Waiting<T> waiting) {
            return new Waiting<>(
                    waiting.points, samples -> waiting.resume.apply(samples).then(next));
        }
        return next.apply(((Done<T>) this).value);
    }

    /** Goes on with a task that does not need this one's value. */
    default <U> Task<U> andThen(Supplier<Task<U>> next) {
        return then(unused -> next.get());
    }

    default <U> Task<U> map(Function<T, U> mapping) {
        return then(value -> done(mapping.apply(value)));
    }

    /** Returns this task with its points answered by another evaluator, as in other variables or of another function. */
    default Task<T> via(Function<List<double[]>, Task<List<Sample>>> evaluator) {
        return this instanceof Waiting<T> waiting
                ? evaluator
                        .apply(waiting.points)
                        .then(samples -> waiting.resume.apply(samples).via(evaluator))
                : this;
    }

    /** Runs this task until a condition holds before a request. Its value is what is left, which may be run or dropped. */
    default Task<Task<T>> until(BooleanSupplier pause) {
        return this instanceof Waiting<T> waiting && !pause.getAsBoolean()
                ? new Waiting<>(
                        waiting.points, samples -> waiting.resume.apply(samples).until(pause))
                : done(this);
    }

    /** Runs tasks side by side, so that their points share rounds. */
    static <T> Task<List<T>> all(List<Task<T>> tasks) {
        List<double[]> points = new ArrayList<>();
        List<T> values = new ArrayList<>();
        for (Task<T> task : tasks) {
            if (task instanceof Waiting<T> waiting) {
                points.addAll(waiting.points);
            } else {
                values.add(((Done<T>) task).value);
            }
        }
        return values.size() == tasks.size()
                ? done(values)
                : new Waiting<>(points, samples -> all(resume(tasks, samples)));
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

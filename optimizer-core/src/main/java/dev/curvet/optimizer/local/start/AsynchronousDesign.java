package dev.curvet.optimizer.local.start;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lays a first design without rounds. Each direction goes on as its own samples come back. While one is late, idle
 * workers get points between two directions, and the design ends without it once many of those have overtaken it. Its
 * samples join the model when they come.
 */
final class AsynchronousDesign {
    /** A direction is overdue once each worker has finished this many points that went out after its own. */
    private static final int OVERDUE = 2;

    /**
     * One direction of a design.
     *
     * @param next gives the points that it needs, once all before them have come back; none if it is done
     */
    record Spoke(Sample base, Supplier<List<double[]>> next, Consumer<Sample> receiver) {}

    private final SearchState state;
    private final Supplier<Optional<Spoke>> more;
    private final List<Course> courses = new ArrayList<>();
    private final Random random = new Random(1);
    private int sent;
    private long askedAt;
    private int betweenOut;
    private boolean allBegun;
    private boolean ended;

    /** How far a spoke has come. */
    private static final class Course {
        private final Spoke spoke;
        private double @Nullable [] move;
        private int out;
        private int lastSent;
        private int overtaken;
        private boolean done;

        Course(Spoke spoke) {
            this.spoke = spoke;
        }
    }

    /** Takes the directions that begin at once, and what gives a further one for a worker that is idle. */
    AsynchronousDesign(SearchState state, List<Spoke> spokes, Supplier<Optional<Spoke>> more) {
        this.state = state;
        this.more = more;
        spokes.forEach(spoke -> courses.add(new Course(spoke)));
    }

    Task<Task.Unit> run() {
        state.history().admitArrivals();
        for (Course course : courses) {
            List<double[]> points = course.done || course.out > 0 ? List.of() : course.spoke.next.get();
            if (!points.isEmpty()) {
                return send(course, points, 0).andThen(this::run);
            }
            course.done = course.out == 0;
        }
        if (!allBegun) {
            return Task.awaitWorker(() -> true).andThen(() -> {
                state.history().admitArrivals();
                more.get().map(Course::new).ifPresentOrElse(courses::add, () -> allBegun = true);
                return run();
            });
        }
        long patience = (long) OVERDUE * state.usefulWorkers();
        ended = courses.stream().allMatch(course -> course.done || course.overtaken >= patience);
        if (ended) {
            return Task.done();
        }
        // The workers that come free next finish with the last direction. Those after them are kept for the loop,
        // which is about to begin, except for one whose point will show whether a direction is late.
        boolean fills = state.count().total() - askedAt <= state.usefulWorkers() / 2
                || betweenOut == 0
                || courses.stream().anyMatch(course -> !course.done && course.overtaken > 0);
        return Task.awaitWorker(() -> (fills && betweenOut < state.usefulWorkers())
                        || state.history().hasArrivals())
                .andThen(() ->
                        state.history().hasArrivals() ? run() : sendBetween().andThen(this::run));
    }

    private Task<Task.Unit> send(Course course, List<double[]> points, int from) {
        if (from == points.size()) {
            return Task.done();
        }
        course.move = Vectors.minus(points.get(0), course.spoke.base.point());
        askedAt = state.count().total();
        course.out++;
        course.overtaken = 0;
        course.lastSent = sent + 1;
        return send(points.get(from), sample -> {
                    course.out--;
                    course.spoke.receiver.accept(sample);
                })
                .andThen(() -> send(course, points, from + 1));
    }

    /** Sends a point along two directions at once, either way. */
    private Task<Task.Unit> sendBetween() {
        List<double[]> moves = courses.stream()
                .flatMap(course -> Stream.ofNullable(course.move))
                .collect(Collectors.toList());
        Collections.shuffle(moves, random);
        double[] base = state.history().lowest().point();
        double[] point = base;
        for (double[] move : moves.subList(0, Math.min(2, moves.size()))) {
            point = Vectors.plus(point, (random.nextBoolean() ? 1 : -1) * (1 - random.nextDouble() / 2), move);
        }
        betweenOut++;
        return send(Vectors.isFinite(point) ? point : base, sample -> betweenOut--);
    }

    private Task<Task.Unit> send(double[] point, Consumer<Sample> onArrival) {
        int number = ++sent;
        return state.history().send(point, sample -> {
            courses.forEach(course -> course.overtaken += number > course.lastSent ? 1 : 0);
            if (!ended) {
                onArrival.accept(sample);
            }
        });
    }
}

package dev.curvet.benchmarks.speed;

import dev.curvet.benchmarks.Solver;
import dev.curvet.benchmarks.Trial;
import dev.curvet.benchmarks.io.InputException;
import dev.curvet.hessian.Bounds;
import java.util.ArrayList;
import java.util.List;

/** A trial that only keeps time, for one run of a solver that evaluates from one thread. */
final class Stopwatch implements Trial {
    private static final double SECONDS_PER_NANOSECOND = 1e-9;

    /** Ends a run from inside its objective. */
    private static final class Stop extends Error {
        Stop() {
            super("the timing is over", null, false, false);
        }
    }

    private final Course course;
    private final double target;

    private final List<Double> elapsed = new ArrayList<>();
    private double seconds;
    private int reachedAt;
    private long resumed;

    Stopwatch(Course course) {
        this.course = course;
        this.target = course.target();
    }

    Timing time(Solver solver) {
        resumed = System.nanoTime();
        try {
            solver.solve(this);
        } catch (Stop ignored) {
            // The times so far are the measurement.
        } catch (Exception e) {
            throw new InputException(solver.name() + " cannot be timed on " + course.problem() + ": " + e, e);
        }
        return new Timing(elapsed, reachedAt, seconds > course.allowance());
    }

    @Override
    public double value(double[] x) {
        seconds += SECONDS_PER_NANOSECOND * (double) (System.nanoTime() - resumed);
        if (evaluations() == budget()) {
            throw new Stop();
        }
        elapsed.add(seconds);
        double value = course.problem().objective().value(x);
        if (reachedAt == 0 && value <= target) {
            reachedAt = evaluations();
        }
        if (seconds > course.allowance() || (course.endsAtTarget() && reachedAt > 0)) {
            throw new Stop();
        }
        resumed = System.nanoTime();
        return value;
    }

    @Override
    public double[] values(List<double[]> points) {
        double[] values = new double[points.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = value(points.get(i));
        }
        return values;
    }

    @Override
    public double[] start() {
        return course.problem().start();
    }

    @Override
    public Bounds bounds() {
        return course.problem().bounds();
    }

    @Override
    public int budget() {
        return course.budget();
    }

    @Override
    public int evaluations() {
        return elapsed.size();
    }

    @Override
    public int batchSize() {
        return 1;
    }

    @Override
    public long seed() {
        return 1;
    }
}

package dev.curvet.benchmarks.bench.speed;

import dev.curvet.benchmarks.Constraints;
import dev.curvet.benchmarks.Solver;
import dev.curvet.benchmarks.Trial;
import dev.curvet.benchmarks.bench.run.Attempt;
import dev.curvet.benchmarks.io.InputException;
import dev.curvet.hessian.Bounds;
import java.util.ArrayList;
import java.util.Arrays;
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

    private final TimedProblem course;
    private final double target;

    private final List<Double> elapsed = new ArrayList<>();
    private double seconds;
    private int reachedAt;
    private long resumed;
    private boolean stopped;

    Stopwatch(TimedProblem course) {
        this.course = course;
        this.target = course.target();
    }

    Timing time(Solver solver) {
        Attempt.objection(solver, this).ifPresent(reason -> {
            throw new InputException(solver.name() + " cannot be timed on " + course.problem() + ": " + reason);
        });
        resumed = System.nanoTime();
        try {
            solver.solve(this);
        } catch (Stop ignored) {
            // The times so far are the measurement.
        } catch (Exception e) {
            if (!stopped) { // a solver may wrap what its objective throws
                throw new InputException(solver.name() + " cannot be timed on " + course.problem() + ": " + e, e);
            }
        }
        return new Timing(elapsed, reachedAt, seconds > course.allowance());
    }

    @Override
    public double value(double[] x) {
        return course.problem().valueOf(outputs(x));
    }

    @Override
    public double[][] outputs(List<double[]> points) {
        double[][] outputs = new double[points.size()][];
        Arrays.setAll(outputs, i -> outputs(points.get(i)));
        return outputs;
    }

    @Override
    public double[] outputs(double[] x) {
        seconds += SECONDS_PER_NANOSECOND * (double) (System.nanoTime() - resumed);
        if (evaluations() == budget()) {
            throw stop();
        }
        elapsed.add(seconds);
        double[] outputs = course.problem().outputs().values(x);
        if (reachedAt == 0 && course.problem().valueOf(outputs) <= target) {
            reachedAt = evaluations();
        }
        if (seconds > course.allowance() || (course.endsAtTarget() && reachedAt > 0)) {
            throw stop();
        }
        resumed = System.nanoTime();
        return outputs;
    }

    private Stop stop() {
        stopped = true;
        return new Stop();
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
    public boolean isFit() {
        return course.problem().isFit();
    }

    @Override
    public Constraints constraints() {
        return course.problem().constraints();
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

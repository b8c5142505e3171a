package dev.curvet.benchmarks.bench.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.DoubleSupplier;

/**
 * A trial's simulated workers and their clock. Nothing really waits, and a solver's own work takes no time. A round
 * lasts as long as its slowest evaluation; a job frees its worker as soon as it ends. Not thread-safe.
 */
final class Workers {
    private final int count;
    private final DoubleSupplier durations;

    /** See {@link #endOf}. */
    private final List<Double> roundEnds = new ArrayList<>();

    private final PriorityQueue<RunningJob> jobs =
            new PriorityQueue<>(Comparator.comparingDouble(RunningJob::end).thenComparingLong(RunningJob::number));
    private long started;
    private int roomInRound;
    private double roundStart;
    private double now;

    /** An evaluation that is out, and what to do when it ends. Its round follows those that had ended by its start. */
    private record RunningJob(long number, int round, double end, Runnable arrival) {}

    Workers(int count, DoubleSupplier durations) {
        this.count = count;
        this.durations = durations;
    }

    /** Makes the next evaluation wait for all before it. */
    void closeRound() {
        roomInRound = 0;
    }

    /** Adds an evaluation to the open round, or to a new one if that is full. */
    void joinRound() {
        if (roomInRound == 0) {
            roundStart = now;
            roundEnds.add(now);
            roomInRound = count;
        }
        roomInRound--;
        now = Math.max(now, roundStart + durations.getAsDouble());
        roundEnds.set(rounds() - 1, now);
    }

    int busy() {
        return jobs.size();
    }

    boolean hasIdle() {
        return busy() < count;
    }

    /** Whether a job has ended by now that the solver has not heard of. */
    boolean hasEnded() {
        return !jobs.isEmpty() && jobs.element().end() <= now;
    }

    /** Gives an idle worker a job. */
    void start(Runnable arrival) {
        closeRound();
        jobs.add(new RunningJob(started++, rounds() + 1, now + durations.getAsDouble(), arrival));
    }

    /** Moves the clock to the end of the earliest job, of which there must be one, and returns what is then to do. */
    Runnable await() {
        RunningJob job = jobs.remove();
        now = Math.max(now, job.end());
        if (job.round() > rounds()) {
            roundEnds.add(now);
        }
        return job.arrival();
    }

    /** The rounds so far. For jobs, it is the longest chain of which each began after the one before had ended. */
    int rounds() {
        return roundEnds.size();
    }

    double now() {
        return now;
    }

    /** When a round ended, counted from 1. For jobs, it is when the first of that depth did. */
    double endOf(int round) {
        return roundEnds.get(round - 1);
    }
}

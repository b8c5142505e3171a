package dev.curvet.benchmarks.bench.run;

import dev.curvet.benchmarks.Constraints;
import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.Trial;
import dev.curvet.benchmarks.bench.problems.Disguise;
import dev.curvet.benchmarks.bench.problems.Disturbance;
import dev.curvet.benchmarks.bench.problems.Durations;
import dev.curvet.benchmarks.bench.results.Front;
import dev.curvet.benchmarks.bench.results.Improvement;
import dev.curvet.benchmarks.bench.results.Outcome;
import dev.curvet.benchmarks.bench.results.ResourcesUsed;
import dev.curvet.hessian.Bounds;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The runner's side of a trial. It counts every evaluation itself, and keeps the improvements without noise. */
final class Meter implements Trial {
    /** An error and not an exception, so that a solver which survives its objective's exceptions still stops. */
    private static final class BudgetSpent extends Error {
        BudgetSpent() {
            super("the trial is over", null, false, false);
        }
    }

    /** A trial ends after this many budgets of free repeats, or a solver that is stuck would never be stopped. */
    private static final int MOST_BUDGETS_OF_REPEATS = 5;

    private final TestProblem problem;
    private final Disguise disguise;
    private final int budget;
    private final int batchSize;
    private final long seed;
    private final UnaryOperator<double[]> disturbance;
    private final CompletableFuture<Ending> ending;
    private final Workers workers;
    private final boolean timed;
    private final boolean repeatsAreFree;
    private final Map<List<Double>, double[]> answered = new HashMap<>();
    private final Front front = new Front();
    private @Nullable Improvement leader;

    private double[] bestPoint = {};
    private int evaluations;
    private long repeats;
    private int outside;
    private long solverNanos;
    private long idleSince = System.nanoTime();

    /** The meter refuses to evaluate once the ending is known, and makes it known if the solver overspends. */
    Meter(Task task, CompletableFuture<Ending> ending) {
        this.problem = task.posed();
        this.disguise = task.instance().disguise();
        this.budget = task.rules().evaluations(problem.dimension());
        this.batchSize = task.rules().batch();
        this.seed = Disturbance.seed(problem.name(), -task.seed()); // unrelated to the noise
        this.disturbance = task.instance().disturbance().sequence(Disturbance.seed(problem.name(), task.seed()));
        this.ending = ending;
        Durations durations = task.instance().durations();
        this.workers =
                new Workers(batchSize, durations.sequence(Disturbance.seed("timed " + problem.name(), task.seed())));
        this.timed = durations != Durations.UNTIMED;
        this.repeatsAreFree = task.instance().repeatsAreFree();
    }

    @Override
    public double[] start() {
        return problem.start();
    }

    @Override
    public Bounds bounds() {
        return problem.bounds();
    }

    @Override
    public boolean isFit() {
        return problem.isFit();
    }

    @Override
    public Constraints constraints() {
        return problem.constraints();
    }

    @Override
    public int[] integers() {
        return problem.integers();
    }

    @Override
    public int budget() {
        return budget;
    }

    @Override
    public synchronized int evaluations() {
        return evaluations;
    }

    @Override
    public int batchSize() {
        return batchSize;
    }

    @Override
    public long seed() {
        return seed;
    }

    @Override
    public double value(double[] x) {
        return values(Collections.singletonList(x))[0];
    }

    @Override
    public double[] values(List<double[]> points) {
        return Arrays.stream(outputs(points)).mapToDouble(problem::valueOf).toArray();
    }

    @Override
    public synchronized double valueInSameRound(double[] x) {
        return problem.valueOf(inRound(x));
    }

    @Override
    public synchronized double[][] outputs(List<double[]> points) {
        workers.closeRound();
        double[][] outputs = new double[points.size()][];
        Arrays.setAll(outputs, i -> inRound(points.get(i)));
        return outputs;
    }

    /** The solver's functions run outside the lock, so that the watch on a hanging solver never waits for them. */
    @Override
    public <T> void serve(Supplier<Optional<T>> next, Function<T, double[]> point, BiConsumer<T, double[]> tell) {
        while (true) {
            Optional<T> ticket = hasRoom() ? next.get() : Optional.empty();
            if (ticket.isPresent()) {
                send(point.apply(ticket.get()), outputs -> tell.accept(ticket.get(), outputs))
                        .run();
            } else if (isWaiting()) {
                do {
                    await().run();
                } while (hasEnded());
            } else {
                return;
            }
        }
    }

    private synchronized boolean hasRoom() {
        return workers.hasIdle() && evaluations + workers.busy() < budget;
    }

    private synchronized boolean isWaiting() {
        return workers.busy() > 0;
    }

    private synchronized boolean hasEnded() {
        return workers.hasEnded();
    }

    private synchronized Runnable await() {
        return workers.await();
    }

    /** Starts a job, and returns what is to do at once: a free repeat is answered without a worker. */
    private synchronized Runnable send(double[] point, Consumer<double[]> arrival) {
        double[] x = checked(point);
        double[] known = recall(x);
        if (known != null) {
            return () -> arrival.accept(known);
        }
        admit();
        workers.start(() -> arrival.accept(count(x, workers.now())));
        return () -> {};
    }

    private double[] inRound(double[] point) {
        double[] x = checked(point);
        double[] known = recall(x);
        if (known != null) {
            return known;
        }
        admit();
        workers.joinRound();
        return count(x, Double.NaN);
    }

    private double[] checked(double[] x) {
        if (Objects.requireNonNull(x, "x is null").length != problem.dimension()) {
            throw new IllegalArgumentException(
                    "x has " + x.length + " entries but the problem has " + problem.dimension());
        }
        return x.clone();
    }

    /** The outputs at a point that is free to repeat, or null. A solver that goes on repeating itself has finished. */
    private double @Nullable [] recall(double[] x) {
        double[] known = repeatsAreFree ? answered.get(key(x)) : null;
        if (known == null) {
            return null;
        }
        if (++repeats > (long) MOST_BUDGETS_OF_REPEATS * budget) {
            ending.complete(Ending.FINISHED);
        }
        requireOpen();
        return known.clone();
    }

    private static List<Double> key(double[] x) {
        return Arrays.stream(x).mapToObj(entry -> entry + 0.0).toList(); // a Double tells -0.0 from 0.0
    }

    private void admit() {
        if (evaluations + workers.busy() == budget) {
            ending.complete(
                    new Ending(Outcome.OVERSPENT, "it asked for more than its budget of " + budget + " evaluations"));
        }
        requireOpen();
    }

    private void requireOpen() {
        if (ending.isDone()) {
            throw new BudgetSpent();
        }
    }

    /** The time is NaN within a round, whose end is not known yet. */
    private synchronized double[] count(double[] x, double time) {
        evaluations++;
        solverNanos += System.nanoTime() - idleSince;
        try {
            double[] seen = evaluate(x, time);
            if (repeatsAreFree) {
                answered.put(key(x), seen.clone());
            }
            return seen;
        } finally {
            idleSince = System.nanoTime();
        }
    }

    private double[] evaluate(double[] x, double time) {
        if (Arrays.stream(problem.integers()).anyMatch(i -> !Double.isFinite(x[i]) || x[i] != Math.rint(x[i]))) {
            outside++;
            return Arrays.stream(problem.outputs().values(problem.start()))
                    .map(unused -> Double.NaN)
                    .toArray();
        }
        boolean finite = Arrays.stream(x).allMatch(Double::isFinite);
        boolean inside = finite && problem.bounds().contains(x);
        outside += inside ? 0 : 1;
        double[] truth = problem.outputs().values(x.clone());
        double[] seen = disguise.round(disturbance.apply(truth));
        // Under constraints, leaving the box is one more violation.
        boolean counts = problem.constraints().isEmpty() ? inside : finite;
        if (counts && Double.isFinite(problem.valueOf(seen))) {
            judge(
                    x,
                    new Improvement(
                            evaluations, workers.rounds(), problem.valueOf(truth), problem.violation(x, truth), time));
        }
        return seen;
    }

    private void judge(double[] x, Improvement candidate) {
        if (front.offer(candidate) && (leader == null || Improvement.BEST_FIRST.compare(candidate, leader) < 0)) {
            leader = candidate;
            bestPoint = x;
        }
    }

    /** The time since the last evaluation ended. Waits for one that is under way. */
    synchronized double idleSeconds() {
        return seconds(System.nanoTime() - idleSince);
    }

    synchronized Attempt close(Ending how) {
        ResourcesUsed spending =
                new ResourcesUsed(evaluations, workers.rounds(), outside, seconds(solverNanos) + idleSeconds());
        return new Attempt(
                how,
                spending,
                front.improvements().stream().map(this::stamped).toList(),
                Arrays.stream(bestPoint).boxed().toList());
    }

    /** A solver hears of a round's evaluations when the round ends. */
    private Improvement stamped(Improvement improvement) {
        double heard = Double.isNaN(improvement.time()) ? workers.endOf(improvement.round()) : improvement.time();
        return improvement.at(timed ? heard : Double.NaN);
    }

    private static double seconds(long nanos) {
        return (double) nanos / TimeUnit.SECONDS.toNanos(1);
    }
}

package dev.curvet.benchmarks.bench.run;

import dev.curvet.benchmarks.Constraints;
import dev.curvet.benchmarks.TestProblem;
import dev.curvet.benchmarks.Trial;
import dev.curvet.benchmarks.bench.problems.Disguise;
import dev.curvet.benchmarks.bench.problems.Disturbance;
import dev.curvet.benchmarks.bench.results.Front;
import dev.curvet.benchmarks.bench.results.Improvement;
import dev.curvet.benchmarks.bench.results.Outcome;
import dev.curvet.benchmarks.bench.results.ResourcesUsed;
import dev.curvet.hessian.Bounds;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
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

    private final TestProblem problem;
    private final Disguise disguise;
    private final int budget;
    private final int batchSize;
    private final long seed;
    private final UnaryOperator<double[]> disturbance;
    private final CompletableFuture<Ending> ending;
    private final Front front = new Front();
    private @Nullable Improvement leader;

    private double[] bestPoint = {};
    private int evaluations;
    private int rounds;
    private int roomInRound;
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
        return problem.valueOf(count(x));
    }

    @Override
    public synchronized double[][] outputs(List<double[]> points) {
        roomInRound = 0;
        double[][] outputs = new double[points.size()][];
        Arrays.setAll(outputs, i -> count(points.get(i)));
        return outputs;
    }

    private double[] count(double[] point) {
        double[] x = admit(point);
        if (roomInRound == 0) {
            rounds++;
            roomInRound = batchSize;
        }
        roomInRound--;
        evaluations++;
        solverNanos += System.nanoTime() - idleSince;
        try {
            return evaluate(x);
        } finally {
            idleSince = System.nanoTime();
        }
    }

    private double[] admit(double[] x) {
        if (Objects.requireNonNull(x, "x is null").length != problem.dimension()) {
            throw new IllegalArgumentException(
                    "x has " + x.length + " entries but the problem has " + problem.dimension());
        }
        if (evaluations == budget) {
            ending.complete(
                    new Ending(Outcome.OVERSPENT, "it asked for more than its budget of " + budget + " evaluations"));
        }
        if (ending.isDone()) {
            throw new BudgetSpent();
        }
        return x.clone();
    }

    private double[] evaluate(double[] x) {
        boolean finite = Arrays.stream(x).allMatch(Double::isFinite);
        boolean inside = finite && problem.bounds().contains(x);
        outside += inside ? 0 : 1;
        double[] truth = problem.outputs().values(x.clone());
        double[] seen = disguise.round(disturbance.apply(truth));
        // Under constraints, leaving the box is one more violation.
        boolean counts = problem.constraints().isEmpty() ? inside : finite;
        if (counts && Double.isFinite(problem.valueOf(seen))) {
            judge(x, new Improvement(evaluations, rounds, problem.valueOf(truth), problem.violation(x, truth)));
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
        ResourcesUsed spending = new ResourcesUsed(evaluations, rounds, outside, seconds(solverNanos) + idleSeconds());
        return new Attempt(
                how,
                spending,
                front.improvements(),
                Arrays.stream(bestPoint).boxed().toList());
    }

    private static double seconds(long nanos) {
        return (double) nanos / TimeUnit.SECONDS.toNanos(1);
    }
}

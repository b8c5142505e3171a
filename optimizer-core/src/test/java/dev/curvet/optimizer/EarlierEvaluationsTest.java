package dev.curvet.optimizer;

import static dev.curvet.optimizer.Functions.at;
import static dev.curvet.optimizer.Functions.filled;
import static dev.curvet.optimizer.Functions.inCube;
import static dev.curvet.optimizer.Functions.square;
import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.hessian.Objective;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.VectorObjective;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Earlier evaluations never make a run much dearer than the same start without them, whatever has changed since. */
class EarlierEvaluationsTest {
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final int SEEDS = Integer.getInteger("curvet.earlier", 8);

    /** A problem, how it is solved, and what was paid for before. */
    private record Rerun(Function<Problem, Result> solve, Problem problem, List<Sample> earlier) {
        double costRatio() {
            Result cold = solve.apply(problem);
            Result warm = solve.apply(problem.withEarlierEvaluations(earlier));

            assertThat(warm.status()).isEqualTo(Status.CONVERGED);
            assertThat(warm.value()).isLessThan(cold.value() + 1e-6 * (1 + Math.abs(cold.value())));
            return Math.max(warm.evaluations(), 1) / (double) cold.evaluations();
        }
    }

    enum Change {
        NOTHING,
        BUDGET,
        START,
        SCATTERED,
        BOUNDS,
        LIMIT,
        LIMIT_FROM_ANSWER,
        SIGMAS,
        LOSS
    }

    private static Rerun rerun(Change change, Random random) {
        int n = 2 + random.nextInt(5);
        double[] c = random.doubles(n, 1, 4).toArray();
        Objective f = x -> IntStream.range(0, n)
                .mapToDouble(i -> StrictMath.cosh(x[i] - c[i]) + c[i] * square(x[i] - x[(i + 1) % n]))
                .sum();
        Function<Problem, Result> minimize = problem -> Minimizer.create().minimize(f, problem);
        Problem free = Problem.startingAt(random.doubles(n, 0.5, 1).toArray());
        return switch (change) {
            case NOTHING -> new Rerun(minimize, free, minimize.apply(free).history());
            case BUDGET ->
                new Rerun(
                        minimize,
                        free,
                        Minimizer.builder()
                                .maxEvaluations(1 + random.nextInt(10 * n))
                                .build()
                                .minimize(f, free)
                                .history());
            case START ->
                new Rerun(
                        minimize,
                        free,
                        minimize.apply(Problem.startingAt(
                                        random.doubles(n, 4, 6).toArray()))
                                .history());
            case SCATTERED ->
                new Rerun(
                        minimize,
                        free,
                        Stream.generate(() -> random.doubles(n, -2, 7).toArray())
                                .limit(5L * n)
                                .map(x -> Sample.of(x, f.value(x)))
                                .toList());
            case BOUNDS -> {
                Result first = minimize.apply(inCube(free.start(), 0, 1));
                yield new Rerun(minimize, inCube(first.point(), 0, 5), first.history());
            }
            case LIMIT, LIMIT_FROM_ANSWER -> withAnotherLimit(c, random, change == Change.LIMIT_FROM_ANSWER);
            case SIGMAS, LOSS -> withOtherWeights(random, change == Change.LOSS);
        };
    }

    private static Rerun withAnotherLimit(double[] c, Random random, boolean fromAnswer) {
        VectorObjective beam = x -> at(
                Arrays.stream(x).sum(),
                IntStream.range(0, c.length)
                        .mapToDouble(i -> square(square(c[i])) / (x[i] * x[i] * x[i]))
                        .sum());
        Function<Problem, Result> solve = problem -> Minimizer.create().minimizeConstrained(beam, problem);
        double[] start = filled(c.length, 5);
        Result first = solve.apply(inCube(start, 0.5, 20).withConstraints(at(-NONE), at(1)));
        double limit = StrictMath.exp(random.nextDouble(-0.7, 0.7));
        return new Rerun(
                solve,
                inCube(fromAnswer ? first.point() : start, 0.5, 20).withConstraints(at(-NONE), at(limit)),
                first.history());
    }

    private static Rerun withOtherWeights(Random random, boolean byLoss) {
        double[] data = IntStream.range(0, 15)
                .mapToDouble(t -> 1 + 3 * StrictMath.exp(-0.3 * t) + (t % 5 == 2 ? 0.5 : 0.05) * random.nextGaussian())
                .toArray();
        VectorObjective decay = p -> IntStream.range(0, data.length)
                .mapToDouble(t -> p[0] + p[1] * StrictMath.exp(-p[2] * t) - data[t])
                .toArray();
        Function<Problem, Result> fit = problem -> Minimizer.create().fit(decay, problem);
        Problem plain = Problem.startingAt(at(2, 2, 0.5));
        Result first = fit.apply(plain);
        Problem next = random.nextBoolean() ? plain : Problem.startingAt(first.point());
        return new Rerun(
                fit,
                byLoss
                        ? next.withLoss(Loss.huber(0.1))
                        : next.withSigmas(random.doubles(data.length, 0.02, 0.2).toArray()),
                first.history());
    }

    @ParameterizedTest
    @EnumSource(Change.class)
    void theyCostAtMostAFifthMoreThanTheSameStartWithoutThem(Change change) {
        double[] ratios = IntStream.range(0, SEEDS)
                .mapToDouble(seed -> rerun(change, new Random(new SplittableRandom(seed).nextLong()))
                        .costRatio())
                .toArray();
        double mean = Math.exp(Arrays.stream(ratios).map(Math::log).average().orElseThrow());
        assertThat(mean).isLessThan(1.2);
    }
}

package dev.curvet.optimizer;

import static dev.curvet.optimizer.Functions.bowl;
import static dev.curvet.optimizer.Functions.square;
import static dev.curvet.optimizer.Functions.sum;
import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Objective;
import dev.curvet.hessian.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What must hold of any run, on random problems, boxes, scales, options, faults and schedules. -Dcurvet.cases=N runs more. */
class InvariantsTest {
    private static final int CASES = Integer.getInteger("curvet.cases", 1200);
    private static final double[] BAD_VALUES = {
        Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 1e10, 1e300, Double.MAX_VALUE
    };

    @Test
    void holdOnRandomCases() {
        List<String> broken = IntStream.range(0, CASES)
                .parallel()
                .mapToObj(seed -> {
                    try {
                        new Case(seed).check();
                        return "";
                    } catch (RuntimeException | AssertionError e) {
                        Throwable cause = e.getCause() == null ? e : e.getCause();
                        return "seed " + seed + ": " + cause
                                + Arrays.stream(cause.getStackTrace()).limit(4).toList();
                    }
                })
                .filter(message -> !message.isEmpty())
                .limit(10)
                .toList();
        assertThat(broken).isEmpty();
    }

    private static final class Case {
        private final SplittableRandom random;
        private final int seed;
        private final int n;
        private final double[] sizes;
        private final double[] origin;
        private final double[] start;
        private final Bounds box;
        private final double noise;
        private final List<Sample> calls = new ArrayList<>();

        Case(int seed) {
            this.seed = seed;
            random = new SplittableRandom(seed);
            n = 1 + random.nextInt(oneIn(100) ? 60 : oneIn(20) ? 20 : 5);
            double decades = oneIn(3) ? (oneIn(4) ? 290 : 10) : 0.1;
            sizes = random.doubles(n, -decades, decades)
                    .map(e -> Math.pow(10, e))
                    .toArray();
            origin = Arrays.stream(sizes)
                    .map(size -> size * random.nextGaussian() * (oneIn(20) ? 1e12 : 1))
                    .toArray();
            start = IntStream.range(0, n)
                    .mapToDouble(i -> oneIn(5) ? 0 : origin[i] + sizes[i] * random.nextGaussian())
                    .toArray();
            boolean boxed = oneIn(2);
            box = Bounds.of(side(boxed, -1), side(boxed, 1));
            noise = oneIn(5) ? Math.pow(10, random.nextDouble(-9, 0)) : 0;
        }

        private boolean oneIn(int odds) {
            return random.nextInt(odds) == 0;
        }

        private double[] side(boolean boxed, int sign) {
            return IntStream.range(0, n)
                    .mapToDouble(i -> switch (boxed ? random.nextInt(8) : 0) {
                        case 0 -> sign * Double.POSITIVE_INFINITY;
                        case 1 -> sign * Double.MAX_VALUE;
                        case 2, 3 -> start[i];
                        case 4 -> start[i] + sign * Math.ulp(start[i]) * random.nextInt(1, 5);
                        default -> start[i] + sign * sizes[i] * random.nextDouble(3);
                    })
                    .toArray();
        }

        private Objective shape() {
            return switch (random.nextInt(9)) {
                case 0 -> Functions::rosenbrock;
                case 1 -> Functions::sum;
                case 2 -> u -> Arrays.stream(u).map(Math::abs).max().orElseThrow();
                case 3 -> u -> Math.rint(10 * bowl(u));
                case 4 -> u -> Math.exp(20 * sum(u)) + bowl(u);
                case 5 -> u -> Math.sin(5 * sum(u)) - Math.cos(7 * u[0]);
                case 6 -> u -> square(u[0] * u[n - 1] - 2);
                case 7 -> u -> Math.log(bowl(u));
                default -> Functions::bowl;
            };
        }

        private Objective objective() {
            Objective shape = shape();
            double factor = oneIn(3) ? Math.pow(10, random.nextDouble(-305, 305)) : 1;
            double offset = oneIn(5) ? 1e9 * random.nextGaussian() : 0;
            double failing = oneIn(3) ? random.nextDouble(oneIn(5) ? 1 : 0.2) : 0;
            double edge = oneIn(4) ? random.nextGaussian() : Double.POSITIVE_INFINITY;
            double bad = BAD_VALUES[random.nextInt(BAD_VALUES.length)];
            return x -> {
                double[] u = IntStream.range(0, n)
                        .mapToDouble(i -> (x[i] - origin[i]) / sizes[i])
                        .toArray();
                boolean fails = random.nextDouble() < failing || sum(u) > edge;
                double value = fails ? bad : factor * (offset + shape.value(u) + noise * random.nextGaussian());
                calls.add(Sample.of(x, value)); // refuses a point that is not finite
                return value;
            };
        }

        void check() {
            int budget = 1 + random.nextInt(oneIn(10) ? 1000 : 200);
            int batchSize = oneIn(2) ? 1 : 1 + random.nextInt(oneIn(4) ? 64 : 8);
            Minimizer.Builder builder =
                    Minimizer.builder().maxEvaluations(budget).batchSize(batchSize);
            if (oneIn(3)) {
                builder.model(EfficiencyTest.models().toList().get(random.nextInt(4)));
            }
            if (oneIn(8)) {
                builder.restarts(random.nextLong());
            }
            if (oneIn(8)) {
                builder.tolerance(Math.pow(10, random.nextDouble(-15, -1)));
            }
            if (noise > 0 && oneIn(3)) {
                builder.absoluteNoise(noise);
            }
            Minimizer minimizer = builder.asynchronous(isAsynchronous()).build();
            Objective f = objective();
            Problem problem = Problem.startingAt(start).withBounds(box.lower(), box.upper());
            problem = oneIn(6) ? problem.withTypicalSizes(sizes) : problem;
            Result result = solve(minimizer, f, problem);
            verify(result, 0, budget);
            if (oneIn(8)) {
                verify(
                        solve(minimizer, f, problem.withEarlierEvaluations(result.history())),
                        result.evaluations(),
                        budget);
            }
        }

        private boolean isAsynchronous() {
            return seed % 2 == 1;
        }

        private Result solve(Minimizer minimizer, Objective f, Problem problem) {
            return isAsynchronous()
                    ? RandomSchedule.of(minimizer.start(problem), f, seed).finish()
                    : minimizer.minimize(f, problem);
        }

        private void verify(Result result, int earlier, int budget) {
            assertThat(result.evaluations()).isEqualTo(calls.size() - earlier).isLessThanOrEqualTo(budget);
            assertThat(calls).allMatch(call -> box.contains(call.point()));
            assertThat(box.contains(result.point())).isTrue();
            List<Sample> finite = calls.stream().filter(call -> !call.failed()).toList();
            assertThat(result.status() == Status.NO_FINITE_VALUE).isEqualTo(finite.isEmpty());
            if (!finite.isEmpty() && result.noiseLevel().isEmpty()) {
                assertThat(finite).contains(Sample.of(result.point(), result.value()));
                assertThat(finite).allMatch(call -> call.value() >= result.value());
            }
        }
    }
}

package dev.curvet.optimizer;

import static dev.curvet.optimizer.Functions.at;
import static dev.curvet.optimizer.Functions.filled;
import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Objective;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * What must hold of any fit or constrained run, on random convex problems that are built around a known KKT point, with
 * random units, options, faults and schedules. -Dcurvet.cases=N runs more.
 */
class ConstrainedInvariantsTest {
    private static final int CASES = Integer.getInteger("curvet.cases", 300);

    @Test
    void holdOnRandomCases() {
        List<String> outcomes = IntStream.range(Integer.getInteger("curvet.first", 0), CASES)
                .parallel()
                .mapToObj(seed -> {
                    try {
                        return new Case(seed).check() ? "converged" : "";
                    } catch (RuntimeException | AssertionError e) {
                        Throwable cause = e.getCause() == null ? e : e.getCause();
                        return "seed " + seed + ": " + cause
                                + Arrays.stream(cause.getStackTrace()).limit(2).toList();
                    }
                })
                .toList();

        assertThat(outcomes).filteredOn(outcome -> outcome.startsWith("seed")).isEmpty();
        assertThat(outcomes).filteredOn("converged"::equals).hasSizeGreaterThan(outcomes.size() * 3 / 4);
    }

    /** In variables u = x / size - minimum, the objective is a bowl plus the slope that the active constraints balance. */
    static final class Case {
        private final SplittableRandom random;
        private final int seed;
        private final int n;
        private final double[] sizes;
        private final double[] minimum;
        private final double[] slope;
        private final List<double[]> rows = new ArrayList<>();
        private final List<double[]> rowSides = new ArrayList<>();
        private final List<Objective> constraints = new ArrayList<>();
        private final List<double[]> limits = new ArrayList<>();
        private final double[] lower;
        private final double[] upper;
        private final boolean fit;
        private final double noise;
        private final double failing;
        private int activeSides;
        private final List<Sample> calls = new ArrayList<>();

        Case(int seed) {
            this.seed = seed;
            random = new SplittableRandom(seed);
            n = 1 + random.nextInt(oneIn(20) ? 14 : 5);
            double decades = oneIn(3) ? 6 : 0.1;
            sizes = random.doubles(n, -decades, decades)
                    .map(power -> Math.pow(10, power))
                    .toArray();
            minimum = gaussian();
            slope = new double[n];
            lower = filled(n, Double.NEGATIVE_INFINITY);
            upper = filled(n, Double.POSITIVE_INFINITY);
            fit = oneIn(3);
            noise = oneIn(12) ? 1e-4 : 0;
            failing = oneIn(10) ? 0.08 : 0;
            IntStream.range(0, n).filter(i -> oneIn(4)).forEach(this::addBound);
            IntStream.range(0, oneIn(3) ? 0 : random.nextInt(2 * n + 1)).forEach(k -> addRow());
            IntStream.range(0, oneIn(3) ? 0 : random.nextInt(n + 2)).forEach(k -> addConstraint());
        }

        private boolean oneIn(int odds) {
            return random.nextInt(odds) == 0;
        }

        private double[] gaussian() {
            return DoubleStream.generate(random::nextGaussian).limit(n).toArray();
        }

        /** Returns the room of a side with this normal: none if it is active, with a multiplier that may be 0. */
        private double balance(double[] normal) {
            boolean active = oneIn(3);
            activeSides += active ? 1 : 0;
            Vectors.addScaled(slope, active && !oneIn(5) ? -random.nextDouble(2) : 0, normal);
            return active ? 0 : random.nextDouble(2);
        }

        private void addBound(int i) {
            upper[i] = sizes[i] * (minimum[i] + balance(Vectors.with(new double[n], i, 1)));
            lower[i] = oneIn(2) ? lower[i] : sizes[i] * (minimum[i] - (oneIn(6) ? 0 : random.nextDouble(3)));
        }

        private void addRow() {
            double[] normal = oneIn(2)
                    ? gaussian()
                    : random.ints(n, -1, 2).asDoubleStream().toArray();
            double level = Vectors.dot(normal, minimum);
            double room = balance(normal);
            rows.add(
                    IntStream.range(0, n).mapToDouble(i -> normal[i] / sizes[i]).toArray());
            rowSides.add(at(oneIn(4) ? level - room : Double.NEGATIVE_INFINITY, level + room));
        }

        private void addConstraint() {
            double[] normal = gaussian();
            double room = balance(normal);
            boolean equality = room == 0 && oneIn(4);
            double bend = equality ? 0 : random.nextDouble();
            double unit = Math.pow(10, random.nextInt(-8, 9));
            constraints.add(u ->
                    unit * (Vectors.dot(normal, u) + (room > 0 || hasOneActiveSide() ? bend : 0) * Vectors.dot(u, u)));
            limits.add(at(equality ? 0 : Double.NEGATIVE_INFINITY, unit * room));
        }

        /** Curved sides that touch others might leave a single point, which has no multipliers. */
        private boolean hasOneActiveSide() {
            return activeSides == 1 && Arrays.stream(lower).allMatch(Double::isInfinite);
        }

        private double[] local(double[] x) {
            return IntStream.range(0, n)
                    .mapToDouble(i -> x[i] / sizes[i] - minimum[i])
                    .toArray();
        }

        private double[] outputs(double[] x) {
            double[] u = local(x);
            DoubleStream goal = fit
                    ? IntStream.range(0, 2 * n).mapToDouble(i -> i < n ? u[i] + slope[i] / 2 : u[i - n] * u[i - n] / 2)
                    : DoubleStream.of(Vectors.dot(slope, u)
                            + Vectors.dot(u, u)
                            + Arrays.stream(u).map(t -> t * t * t * t / 4).sum());
            double[] y = DoubleStream.concat(
                            goal.map(value -> value + noise * random.nextGaussian()),
                            constraints.stream().mapToDouble(c -> c.value(u)))
                    .toArray();
            y[0] = random.nextDouble() < failing ? Double.NaN : y[0];
            calls.add(Sample.ofOutputs(x, y));
            return y;
        }

        private static double[] side(List<double[]> sides, int which) {
            return sides.stream().mapToDouble(pair -> pair[which]).toArray();
        }

        /** Returns whether the run converged. */
        boolean check() {
            int budget = oneIn(8) ? 1 + random.nextInt(40) : 200 * (n + 1);
            Minimizer.Builder builder = Minimizer.builder()
                    .maxEvaluations(budget)
                    .batchSize(oneIn(2) ? 1 : 1 + random.nextInt(12))
                    .asynchronous(seed % 2 == 1)
                    .curvature(oneIn(8))
                    .lookFar(!oneIn(4));
            Minimizer minimizer = (oneIn(25) ? builder.restarts(random.nextLong()) : builder).build();
            double[] start = IntStream.range(0, n)
                    .mapToDouble(i -> oneIn(6) ? 0 : sizes[i] * (minimum[i] + 2 * random.nextGaussian()))
                    .toArray();
            Problem problem = Problem.startingAt(start)
                    .withBounds(lower, upper)
                    .withLinearConstraints(rows.toArray(double[][]::new), side(rowSides, 0), side(rowSides, 1))
                    .withConstraints(side(limits, 0), side(limits, 1));

            Result result = seed % 2 == 1
                    ? new RandomSchedule(
                                    fit ? minimizer.startFit(problem) : minimizer.startConstrained(problem),
                                    true,
                                    this::outputs,
                                    seed)
                            .finish()
                    : fit
                            ? minimizer.fit(this::outputs, problem)
                            : minimizer.minimizeConstrained(this::outputs, problem);

            assertThat(result.evaluations()).isEqualTo(calls.size()).isLessThanOrEqualTo(budget);
            assertThat(calls).allMatch(call -> problem.bounds().contains(call.point()) && holdsRows(call.point()));
            // Several failures in a row have a point tried again.
            if (failing == 0 && (!rows.isEmpty() || !limits.isEmpty())) {
                assertThat(calls.stream().map(call -> Arrays.toString(call.point())))
                        .doesNotHaveDuplicates();
            }
            assertThat(result.status()).as(result.toString()).isNotEqualTo(Status.UNBOUNDED);
            if (calls.stream().anyMatch(this::isExactlyFeasible)) {
                assertThat(result.isFeasible()).as(result.toString()).isTrue();
            }
            if (result.status() == Status.CONVERGED) {
                assertThat(result.isFeasible()).isTrue();
                assertThat(Vectors.norm(local(result.point())))
                        .as(result.toString())
                        .isLessThan(noise > 0 ? 0.05 : 1e-4);
            }
            return result.status() == Status.CONVERGED;
        }

        private boolean holdsRows(double[] x) {
            double rounding = 1e-12 * (1 + Vectors.norm(local(x)) + Vectors.norm(minimum));
            return IntStream.range(0, rows.size())
                    .allMatch(j -> Vectors.dot(rows.get(j), x) >= rowSides.get(j)[0] - rounding
                            && Vectors.dot(rows.get(j), x) <= rowSides.get(j)[1] + rounding);
        }

        private boolean isExactlyFeasible(Sample call) {
            double[] y = call.outputs();
            return !call.failed()
                    && Bounds.of(side(limits, 0), side(limits, 1))
                            .contains(Arrays.copyOfRange(y, y.length - limits.size(), y.length));
        }
    }
}

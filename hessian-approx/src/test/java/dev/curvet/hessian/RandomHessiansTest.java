package dev.curvet.hessian;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.hessian.Ridges.Profile;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Seeded random functions, in random units, under each kind of hardship. */
class RandomHessiansTest {
    private static final int TRIALS = Integer.getInteger("curvet.trials", 100);

    /** Each with the relative error that nine trials in ten must reach. */
    enum Hardship {
        NONE(1e-9),
        AT_ZERO(1e-9),
        LARGE_CONSTANT(1e-4),
        CORNER(1e-6),
        NARROW_BOX(1e-4),
        FAILING_CORNER(1e-6),
        RANDOM_FAILURES(1e-9),
        FIXED_FAILURES(1e-9),
        SLIGHT_NOISE(1e-6),
        HEAVY_NOISE(2e-2),
        RELATIVE_NOISE(1e-3),
        SINGLE_PRECISION(1e-4),
        USUAL_BUDGET(1e-9);

        final double accuracy;

        Hardship(double accuracy) {
            this.accuracy = accuracy;
        }
    }

    private static final class Trial {
        final Hardship hardship;
        final Random random;
        final Ridges ridges;
        final double[] units;
        final double[] x;
        final Bounds bounds;

        Trial(Hardship hardship, int seed) {
            this.hardship = hardship;
            random = new Random(new SplittableRandom(seed).nextLong());
            int n = 1 + random.nextInt(6);
            ridges = Ridges.random(random, Profile.SINE, n);
            units = random.doubles(n, -6, 6).map(power -> Math.pow(10, power)).toArray();
            x = Arrays.stream(units)
                    .map(unit -> hardship == Hardship.AT_ZERO ? 0 : unit * random.nextGaussian())
                    .toArray();
            bounds = switch (hardship) {
                case CORNER, FAILING_CORNER -> box(0, 10);
                case NARROW_BOX -> box(1e-4, 1e-3);
                default -> Bounds.none(n);
            };
        }

        Bounds box(double near, double far) {
            double[] lower = new double[x.length];
            double[] upper = new double[x.length];
            for (int i = 0; i < x.length; i++) {
                boolean low = random.nextBoolean();
                lower[i] = x[i] - units[i] * (low ? near : far);
                upper[i] = x[i] + units[i] * (low ? far : near);
            }
            return Bounds.of(lower, upper);
        }

        double[] natural(double[] point) {
            return IntStream.range(0, x.length)
                    .mapToDouble(i -> point[i] / units[i])
                    .toArray();
        }

        double value(double[] point) {
            double value = ridges.value(natural(point));
            double chance = new SplittableRandom(Arrays.hashCode(point)).nextDouble();
            return switch (hardship) {
                case LARGE_CONSTANT -> value + 1e8;
                case FAILING_CORNER, CORNER, NARROW_BOX -> bounds.contains(point) ? value : Double.NaN;
                case RANDOM_FAILURES -> random.nextDouble() < 0.1 ? Double.NaN : value;
                case FIXED_FAILURES -> chance < 0.1 && !Arrays.equals(point, x) ? Double.NaN : value;
                case SLIGHT_NOISE -> value + 1e-10 * random.nextGaussian();
                case HEAVY_NOISE -> value + 1e-4 * random.nextGaussian();
                case RELATIVE_NOISE -> value * (1 + 1e-6 * random.nextGaussian());
                case SINGLE_PRECISION -> (float) value;
                default -> value;
            };
        }

        Curvature estimate(int cap) {
            Bounds told = hardship == Hardship.FAILING_CORNER ? Bounds.none(x.length) : bounds;
            AtomicInteger calls = new AtomicInteger();
            Objective watched = point -> {
                calls.incrementAndGet();
                assertThat(told.contains(point) && Arrays.stream(point).allMatch(Double::isFinite))
                        .isTrue();
                return value(point);
            };
            Curvature c = Hessians.estimate(
                    watched, x, told, HessianOptions.defaults().withMaxEvaluations(cap));
            assertThat(c.evaluations()).isEqualTo(calls.get()).isLessThanOrEqualTo(cap);
            return c;
        }

        /** Errors are judged in the function's natural units, so that no variable hides behind another. */
        RealMatrix natural(double[][] matrix) {
            RealMatrix scale = MatrixUtils.createRealDiagonalMatrix(units);
            return scale.multiply(Oracles.matrix(matrix)).multiply(scale);
        }
    }

    @ParameterizedTest
    @EnumSource(Hardship.class)
    void estimatesAreAccurateAndTheirErrorsHonest(Hardship hardship) {
        double[] errors = new double[TRIALS];
        int covered = 0;
        for (int seed = 0; seed < TRIALS; seed++) {
            Trial trial = new Trial(hardship, seed);
            int usual = Hessians.usualEvaluations(trial.x.length);
            Curvature c = trial.estimate(hardship == Hardship.USUAL_BUDGET ? usual : Integer.MAX_VALUE);
            RealMatrix exact = trial.ridges.hessian(trial.natural(trial.x));
            double error = trial.natural(c.hessian()).subtract(exact).getFrobeniusNorm();
            covered += error <= trial.natural(c.errors()).getFrobeniusNorm() ? 1 : 0;
            errors[seed] = error / exact.getFrobeniusNorm();
        }
        Arrays.sort(errors);
        assertThat(errors[TRIALS * 9 / 10]).isLessThan(hardship.accuracy);
        assertThat(covered).isGreaterThanOrEqualTo(TRIALS * 95 / 100);
    }

    @Test
    void aPerfectFitWhoseSolutionHasRoundedZeros() {
        int covered = 0;
        for (int seed = 0; seed < TRIALS; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            int n = 1 + random.nextInt(5);
            RealMatrix design = Oracles.gaussian(random, n + 2, n);
            double[] solution =
                    random.doubles(n, -1, 1).map(v -> Math.max(v, 0)).toArray();
            double[] data = design.operate(solution);
            double miss = Math.pow(10, -9 - 9 * random.nextDouble());
            Objective squares = x -> {
                double[] fitted = design.operate(x);
                return IntStream.range(0, data.length)
                        .mapToDouble(i -> Math.pow(Math.sin(fitted[i] - data[i]), 2))
                        .sum();
            };
            Curvature c = Hessians.estimate(
                    squares,
                    Arrays.stream(solution)
                            .map(v -> v + miss * random.nextGaussian())
                            .toArray());
            RealMatrix exact = design.transpose().multiply(design).scalarMultiply(2);
            Oracles.assertClose(c.hessian(), exact, 1e-7);
            covered += Oracles.matrix(c.hessian()).subtract(exact).getFrobeniusNorm() <= c.error() ? 1 : 0;
        }
        assertThat(covered).isGreaterThanOrEqualTo(TRIALS * 95 / 100);
    }

    @Test
    void extremePointsBoxesAndValuesNeverBreakTheSearch() {
        double[] sizes = {0, Double.MIN_VALUE, 1e-300, 1e-160, 1e-17, 1, 3, 1e17, 1e155, 1e300, Double.MAX_VALUE};
        Random random = new Random(7);
        DoubleSupplier size = () -> sizes[random.nextInt(sizes.length)];
        DoubleSupplier signed = () -> random.nextBoolean() ? size.getAsDouble() : -size.getAsDouble();
        for (int trial = 0; trial < 3 * TRIALS; trial++) {
            double[] x = {signed.getAsDouble(), signed.getAsDouble()};
            Bounds box = Bounds.of(
                    Arrays.stream(x).map(v -> v - size.getAsDouble()).toArray(),
                    Arrays.stream(x).map(v -> v + size.getAsDouble()).toArray());
            Objective erratic = point -> {
                assertThat(box.contains(point) && Double.isFinite(point[0]) && Double.isFinite(point[1]))
                        .isTrue();
                return signed.getAsDouble();
            };
            Curvature c = Hessians.estimate(erratic, x, box);
            assertThat(c.evaluations()).isLessThan(1000);
            assertThat(c.rank()).isBetween(0, 2);
        }
    }

    @Test
    void anyCapHoldsUnderAnyHardship() {
        for (int seed = 0; seed < 5 * TRIALS; seed++) {
            Trial trial = new Trial(Hardship.values()[seed % Hardship.values().length], seed);
            int least = Hessians.leastEvaluations(trial.x.length);
            Curvature c = trial.estimate(least + trial.random.nextInt(1 + seed % 60));
            assertThat(c.isFinite() || c.failures() > 0)
                    .as("seed %d: %s", seed, c)
                    .isTrue();
            assertThat(c.rank() + c.flatDirections().size()).isEqualTo(c.isFinite() ? trial.x.length : 0);
        }
    }
}

package dev.curvet.optimizer;

import static dev.curvet.optimizer.Functions.at;
import static dev.curvet.optimizer.Functions.filled;
import static dev.curvet.optimizer.Functions.square;

import dev.curvet.hessian.VectorObjective;
import dev.curvet.hessian.dense.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;

/**
 * A function with kinks, all of whose local minima have one value. That is known in closed form, or from a linear program.
 *
 * @param slope about its steepest slope near the minimum
 * @param box how far each variable may be from 0
 * @param sum the limit on the sum of the variables
 * @param limit that of the second output, or NaN if there is no such constraint
 * @param multiplier about how much the least value falls as that limit is relaxed
 */
record KinkedShape(
        Family family,
        int n,
        VectorObjective outputs,
        double least,
        double slope,
        double box,
        double sum,
        double limit,
        boolean equality,
        double multiplier) {
    private static final double NONE = Double.POSITIVE_INFINITY;

    enum Family {
        /** The sum of the absolute residuals of a linear model, perhaps in a box and under a linear constraint. */
        LEAST_ABSOLUTE,
        /** The largest of them. */
        CHEBYSHEV,
        /** Kinks that may be steep and curved, with a bowl along them. */
        RAVINE,
        /** The largest of some paraboloids. */
        PARABOLOIDS,
        /** A bowl under a limit on the sum of absolute values, or on the largest. */
        NORM_BALL,
        /** Kinks on a smooth constraint. */
        CONSTRAINED_RAVINE,
        /** A least-squares fit whose residuals have kinks. */
        KINKED_RESIDUALS,
        /** A start at which the slopes around a kink balance, and which is no minimum. */
        FALSE_BALANCE,
        /** A minimum that fills a face between kinks. */
        LEVEL_FACE
    }

    static KinkedShape of(Family family, int n, SplittableRandom random) {
        double level = random.nextInt(3) == 0 ? 0 : random.nextDouble(0.1, 10);
        int kinks = 1 + random.nextInt(n);
        return switch (family) {
            case LEAST_ABSOLUTE, CHEBYSHEV -> regression(family, n, random);
            case RAVINE -> ravine(n, kinks, level, random);
            case PARABOLOIDS -> paraboloids(n, kinks + 1, level, random);
            case NORM_BALL -> normBall(n, random);
            case CONSTRAINED_RAVINE -> constrainedRavine(n, Math.min(kinks, n - 1), level, random);
            case KINKED_RESIDUALS -> {
                double[] heights = random.doubles(kinks, 0.2, 2).toArray();
                VectorObjective residuals = u -> IntStream.rangeClosed(0, n)
                        .mapToDouble(j -> j < kinks ? heights[j] + Math.max(u[j], -u[j] / 2) : j < n ? u[j] : level)
                        .toArray();
                yield free(family, n, residuals, Vectors.dot(heights, heights) + level * level, 1);
            }
            case FALSE_BALANCE -> falseBalance(n, level, random.nextInt(3));
            case LEVEL_FACE ->
                free(
                        family,
                        n,
                        u -> at(level
                                + IntStream.range(0, n)
                                        .mapToDouble(j -> Math.max(Math.abs(u[j]) - (j < kinks - 1 ? 0 : 0.2), 0))
                                        .sum()),
                        level,
                        1);
        };
    }

    private static KinkedShape free(Family family, int n, VectorObjective outputs, double least, double slope) {
        return new KinkedShape(family, n, outputs, least, slope, NONE, NONE, Double.NaN, false, 0);
    }

    boolean isBoxed() {
        return box < NONE;
    }

    boolean isConstrained() {
        return !Double.isNaN(limit);
    }

    boolean isFit() {
        return family == Family.KINKED_RESIDUALS;
    }

    double[] start(double distance, SplittableRandom random) {
        if (family == Family.FALSE_BALANCE) {
            return Vectors.times(
                    random.nextInt(2) * 0.01, random.doubles(n, -1, 1).toArray());
        }
        double[] start = random.doubles(n, -1, 1).toArray();
        return isBoxed()
                ? Arrays.stream(start).map(u -> -box * Math.abs(u)).toArray()
                : Vectors.times(2 * distance, start);
    }

    private static KinkedShape regression(Family family, int n, SplittableRandom random) {
        int m = n + 1 + random.nextInt(3 * n);
        double[][] rows = new double[m][];
        Arrays.setAll(
                rows, i -> DoubleStream.generate(random::nextGaussian).limit(n).toArray());
        double[] data = DoubleStream.generate(random::nextGaussian).limit(m).toArray();
        int walls = random.nextInt(3);
        double box = walls == 0 ? NONE : random.nextDouble(0.1, 1);
        double sum = walls == 2 ? 0 : NONE;
        boolean largest = family == Family.CHEBYSHEV;
        VectorObjective f = u -> {
            DoubleStream sizes = IntStream.range(0, m).mapToDouble(i -> Math.abs(Vectors.dot(rows[i], u) - data[i]));
            return at(largest ? sizes.max().orElseThrow() : sizes.sum());
        };
        int size = n + (largest ? 1 : m);
        List<LinearConstraint> sides = new ArrayList<>();
        for (int sign : new int[] {1, -1}) {
            for (int i = 0; i < m; i++) {
                double[] row = Vectors.with(Arrays.copyOf(Vectors.times(sign, rows[i]), size), largest ? n : n + i, -1);
                sides.add(new LinearConstraint(row, Relationship.LEQ, sign * data[i]));
            }
            for (int j = 0; j < n && walls > 0; j++) {
                sides.add(new LinearConstraint(Vectors.with(new double[size], j, sign), Relationship.LEQ, box));
            }
        }
        if (walls == 2) {
            sides.add(new LinearConstraint(Arrays.copyOf(filled(n, 1), size), Relationship.LEQ, sum));
        }
        double[] costs =
                IntStream.range(0, size).mapToDouble(k -> k < n ? 0 : 1).toArray();
        double least = new SimplexSolver(1e-10)
                .optimize(
                        new LinearObjectiveFunction(costs, 0),
                        new LinearConstraintSet(sides),
                        PivotSelectionRule.BLAND,
                        new MaxIter(10_000))
                .getValue();
        return new KinkedShape(family, n, f, least, largest ? 3 : m, box, sum, Double.NaN, false, 0);
    }

    private static KinkedShape ravine(int n, int kinks, double level, SplittableRandom random) {
        double[] slopes = random.doubles(kinks, -1, 2)
                .map(power -> StrictMath.pow(10, power))
                .toArray();
        double[] tilts = random.doubles(kinks, -0.9, 0.9).toArray();
        double[] bowl =
                random.doubles(n, -2, 1).map(power -> StrictMath.pow(10, power)).toArray();
        double bend = kinks < n && random.nextBoolean() ? random.nextDouble(-1, 1) : 0;
        VectorObjective f = u -> at(level
                + IntStream.range(0, n)
                        .mapToDouble(j -> {
                            double across = u[j] + bend * square(u[n - 1]);
                            return j < kinks
                                    ? slopes[j] * (Math.abs(across) + tilts[j] * across)
                                    : bowl[j] * square(u[j]);
                        })
                        .sum());
        return free(Family.RAVINE, n, f, level, 2 * Vectors.maxAbs(slopes));
    }

    /** A positive combination of the slopes at 0 vanishes. */
    private static KinkedShape paraboloids(int n, int count, double level, SplittableRandom random) {
        double[][] slopes = new double[count][n];
        for (int k = 1; k < count; k++) {
            slopes[k] = DoubleStream.generate(random::nextGaussian).limit(n).toArray();
            Vectors.addScaled(slopes[0], -random.nextDouble(0.1, 1), slopes[k]);
        }
        double[] bowls = random.doubles(count, 0.1, 3).toArray();
        VectorObjective f = u -> at(level
                + IntStream.range(0, count)
                        .mapToDouble(k -> Vectors.dot(slopes[k], u) + bowls[k] * Vectors.dot(u, u))
                        .max()
                        .orElseThrow());
        return free(Family.PARABOLOIDS, n, f, level, 3);
    }

    /** The nearest point of the first ball is the target with its entries shrunk, and of the second with them clipped. */
    private static KinkedShape normBall(int n, SplittableRandom random) {
        double[] target = Vectors.with(random.doubles(n, -2, 2).toArray(), 0, 2);
        double cut = random.nextDouble(0.3, 1.5);
        boolean largest = random.nextBoolean();
        VectorObjective g = u -> at(
                square(Vectors.norm(Vectors.minus(u, target))),
                largest ? Vectors.maxAbs(u) : Arrays.stream(u).map(Math::abs).sum());
        double[] best = g.values(Arrays.stream(target)
                .map(t -> largest ? Vectors.clamp(t, -cut, cut) : t - Vectors.clamp(t, -cut, cut))
                .toArray());
        return new KinkedShape(Family.NORM_BALL, n, g, best[0], 4, NONE, NONE, best[1], false, 3 * (largest ? n : 1));
    }

    /** The objective falls across the constraint by its multiplier. */
    private static KinkedShape constrainedRavine(int n, int kinks, double level, SplittableRandom random) {
        double multiplier = random.nextDouble(0.3, 2);
        boolean equality = random.nextInt(3) == 0;
        double limit = random.nextInt(2);
        VectorObjective g = u -> {
            double across = u[n - 1] + 0.2 * Vectors.dot(u, u, n - 1);
            double bowl = IntStream.range(0, n)
                    .mapToDouble(j -> j < kinks ? Math.max(u[j], -2 * u[j]) : square(u[j]))
                    .sum();
            return at(level + bowl - multiplier * u[n - 1], limit + across);
        };
        return new KinkedShape(Family.CONSTRAINED_RAVINE, n, g, level, 3, NONE, NONE, limit, equality, multiplier);
    }

    /** At 0 lies a saddle along a kink, a concave kink, or the stationary point of Nesterov's nonsmooth Rosenbrock function. */
    private static KinkedShape falseBalance(int n, double level, int variant) {
        VectorObjective f = u -> at(level
                + Arrays.stream(u, 2, n).map(Math::abs).sum()
                + switch (variant) {
                    case 0 -> 5 * Math.abs(u[1] - square(u[0])) + square(square(u[0]) - 1);
                    case 1 -> 5 * Math.abs(u[1] - u[0]) + Math.abs(Math.abs(u[0]) - 1);
                    default -> Math.abs(u[0] - 1) / 4 + Math.abs(u[1] - 2 * Math.abs(u[0]));
                });
        return free(Family.FALSE_BALANCE, n, f, level, 10);
    }
}

package dev.curvet.optimizer.merit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Objective;
import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Packed;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.local.state.Fixtures;
import dev.curvet.optimizer.problem.Limits;
import dev.curvet.optimizer.problem.LossFunction;
import dev.curvet.optimizer.problem.OutputRoles;
import dev.curvet.optimizer.problem.Scalarization;
import dev.curvet.optimizer.problem.Sense;
import dev.curvet.optimizer.step.HalfSpace;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Steps on random models of the outputs, against a search by brute force and against the KKT conditions. */
class SubproblemTest {
    private static final int TRIALS = Integer.getInteger("curvet.trials", 42);
    private static final double NONE = Double.NEGATIVE_INFINITY;
    private static final Scalarization OBJECTIVE = Scalarization.of(Sense.MINIMIZE);

    private final Random random = new Random(1);

    /** Constraints that all have a weight of 1. */
    enum Sides {
        /** Two convex ones that may or may not meet in the ball. */
        RANDOM,
        /** The same one three times. */
        REPEATED,
        /** Three that are active at the centre, in two variables. */
        THROUGH_THE_CENTER,
        /** Two half-spaces with a gap between them. */
        INCONSISTENT,
        /** A violated one that nothing changes, beside another. */
        CONSTANT
    }

    /** A random output whose curvatures lie in a range. */
    private QuadraticModel output(int n, double value, double least, double most) {
        double[] curvatures =
                random.doubles(n).map(share -> least + share * (most - least)).toArray();
        return QuadraticModel.of(
                new double[n], value, random.doubles(n, -1, 1).toArray(), Fixtures.withEigenvalues(random, curvatures));
    }

    private static QuadraticModel linear(double value, double... gradient) {
        return QuadraticModel.of(new double[2], value, gradient, new double[2][2]);
    }

    private List<QuadraticModel> constraints(Sides kind) {
        QuadraticModel one = output(2, random.nextDouble(-0.5, 0.5), 0, 1);
        return switch (kind) {
            case RANDOM -> List.of(one, output(2, random.nextDouble(-0.5, 0.5), 0, 1));
            case REPEATED -> List.of(one, one, one);
            case THROUGH_THE_CENTER -> List.of(output(2, 0, 0, 1), output(2, 0, 0, 1), output(2, 0, 0, 1));
            case INCONSISTENT ->
                List.of(
                        linear(one.value() + 0.1, one.gradient()),
                        linear(0.1 - one.value(), Vectors.times(-1, one.gradient())));
            case CONSTANT -> List.of(linear(1, 0, 0), one);
        };
    }

    /** Each lower limit belongs to one of the last outputs, whose upper limit is 0. */
    private static Subproblem.PrimalDual solve(
            Scalarization goal, List<QuadraticModel> outputs, double[] lower, double penalty, List<HalfSpace> walls) {
        int n = outputs.get(0).center().length;
        Merit merit = Merit.of(
                new OutputRoles(
                        goal,
                        new Limits(lower.length == 0 ? Bounds.none(0) : Bounds.of(lower, new double[lower.length]))),
                Set.of());
        IntStream.range(0, lower.length).forEach(j -> merit.penalty().calibrate(j, 0, 1, 0));
        OutputQuadratics models = new OutputQuadratics(
                outputs.stream().mapToDouble(QuadraticModel::value).toArray(),
                outputs.stream().map(QuadraticModel::gradient).toArray(double[][]::new),
                outputs.stream()
                        .map(one -> Matrices.maxAbs(one.hessian()) > 0 ? Packed.pack(one.hessian()) : null)
                        .toArray(double[][]::new),
                null);
        Subproblem subproblem = new Subproblem(merit, models, walls, 1, penalty);
        Subproblem.PrimalDual solution =
                subproblem.solve(new Subproblem.PrimalDual(new double[n], Multipliers.none(outputs.size())));
        assertThat(subproblem.merit(solution.z())).isLessThanOrEqualTo(subproblem.merit(new double[n]));
        assertThat(Vectors.norm(solution.z())).isLessThan(1 + 1e-8);
        assertThat(walls).allMatch(wall -> wall.slack(solution.z()) > -1e-9);
        return solution;
    }

    /** The least value of a convex function on an interval, by golden sections. */
    private static double least(DoubleUnaryOperator f, double from, double to) {
        double share = (3 - Math.sqrt(5)) / 2;
        double near = from;
        double far = to;
        double best = near + share * (far - near);
        double value = f.applyAsDouble(best);
        for (int k = 0; k < 36; k++) {
            double trial = best + share * (far - best);
            double other = f.applyAsDouble(trial);
            if (other < value) {
                near = best;
                best = trial;
                value = other;
            } else {
                far = near;
                near = trial;
            }
        }
        return value;
    }

    /** Requires the least of a convex merit on the part of the disc whose first coordinate is at most some room. */
    private static void assertLeast(Objective merit, double room, double[] z, int trial) {
        double least = least(
                x -> least(y -> merit.value(new double[] {x, y}), -Math.sqrt(1 - x * x), Math.sqrt(1 - x * x)),
                -1,
                room);
        double gain = merit.value(new double[2]) - least;
        assertThat(merit.value(z)).as("trial %d", trial).isCloseTo(least, within(1e-3 * Math.abs(gain) + 1e-5));
    }

    private static List<HalfSpace> wall(double room) {
        return room < 1 ? List.of(new HalfSpace(new double[] {1, 0}, room)) : List.of();
    }

    @ParameterizedTest
    @EnumSource(Sides.class)
    void findsTheLeastMeritUnderConvexConstraints(Sides kind) {
        for (int trial = 0; trial < TRIALS; trial++) {
            QuadraticModel objective = output(2, 0, 0, 2);
            List<QuadraticModel> constraints = constraints(kind);
            double penalty = trial % 2 == 0 ? 0.5 : 10;
            double room = trial % 3 / 2.0;
            double[] lower = constraints.stream().mapToDouble(one -> NONE).toArray();

            double[] z = solve(
                            OBJECTIVE,
                            Stream.concat(Stream.of(objective), constraints.stream())
                                    .toList(),
                            lower,
                            penalty,
                            wall(room))
                    .z();

            assertLeast(
                    x -> objective.valueAt(x)
                            + penalty
                                    * constraints.stream()
                                            .mapToDouble(one -> Math.max(one.valueAt(x), 0))
                                            .sum(),
                    room,
                    z,
                    trial);
        }
    }

    @ParameterizedTest
    @EnumSource(names = "CAUCHY", mode = EnumSource.Mode.EXCLUDE)
    void findsTheLeastConvexLossOfLinearResiduals(LossFunction.LossKind kind) {
        Scalarization goal = new Scalarization(Sense.MINIMIZE, new LossFunction(kind, 0.3), null);
        for (int trial = 0; trial < TRIALS; trial++) {
            List<QuadraticModel> residuals = Stream.generate(() -> output(2, random.nextDouble(-1, 1), 0, 0))
                    .limit(1 + trial % 7)
                    .toList();
            double room = trial % 3 / 2.0;

            double[] z = solve(goal, residuals, new double[0], 0, wall(room)).z();

            assertLeast(
                    x -> goal.value(
                            residuals.stream()
                                    .mapToDouble(one -> one.valueAt(x))
                                    .toArray(),
                            residuals.size()),
                    room,
                    z,
                    trial);
        }
    }

    /** Moves an output so that it has some value at a point. */
    private static QuadraticModel through(double[] point, double value, QuadraticModel output) {
        return QuadraticModel.of(
                output.center(), output.value() + value - output.valueAt(point), output.gradient(), output.hessian());
    }

    @ParameterizedTest
    @EnumSource(LossFunction.LossKind.class)
    void findsThePointWhereCurvedResidualsVanish(LossFunction.LossKind kind) {
        Scalarization goal = new Scalarization(Sense.MINIMIZE, new LossFunction(kind, 0.3), null);
        for (int trial = 0; trial < TRIALS; trial++) {
            int n = 1 + trial % 5;
            double[] root = random.doubles(n, -0.4, 0.4).toArray();
            List<QuadraticModel> residuals = Stream.generate(() -> through(root, 0, output(n, 0, -0.5, 0.5)))
                    .limit(2L * n + 3)
                    .toList();

            assertThat(solve(goal, residuals, new double[0], 0, List.of()).z())
                    .as("trial %d", trial)
                    .containsExactly(root, within(1e-6));
        }
    }

    private static double[] slope(QuadraticModel output, double[] z) {
        return Vectors.plus(output.gradient(), 1, Matrices.times(output.hessian(), z));
    }

    /** The outputs are an objective, an equality, and inequalities. */
    private static boolean meetsKkt(List<QuadraticModel> outputs, Subproblem.PrimalDual solution) {
        double[] z = solution.z();
        double[] multipliers = solution.multipliers().values();
        double[] residual = slope(outputs.get(0), z);
        boolean holds = Math.abs(outputs.get(1).valueAt(z)) < 1e-6;
        for (int i = 1; i < outputs.size(); i++) {
            double value = outputs.get(i).valueAt(z);
            Vectors.addScaled(residual, multipliers[i], slope(outputs.get(i), z));
            holds &= i == 1 || (value < 1e-6 && multipliers[i] >= 0 && multipliers[i] * value > -1e-6);
        }
        double ball = Vectors.norm(z) > 1 - 1e-6 ? Math.max(-Vectors.dot(residual, z), 0) : 0;
        return holds && Vectors.norm(Vectors.plus(residual, ball, z)) < 1e-2;
    }

    /** The iterations are bounded, so on models that are not convex a few steps stop short. */
    @Test
    void nearlyAlwaysMeetsTheKktConditionsUnderCurvedEqualitiesAndInequalities() {
        int trials = 5 * TRIALS;
        int missed = 0;
        for (int trial = 0; trial < trials; trial++) {
            int n = 3 + trial % 5;
            double[] feasible = random.doubles(n, -0.2, 0.2).toArray();
            List<QuadraticModel> outputs = List.of(
                    output(n, 0, -0.5, 2),
                    through(feasible, 0, output(n, 0, -0.3, 0.3)),
                    through(feasible, -0.1, output(n, 0, -0.3, 0.3)),
                    through(feasible, -0.1, output(n, 0, -0.3, 0.3)));

            missed += meetsKkt(outputs, solve(OBJECTIVE, outputs, new double[] {0, NONE, NONE}, 30, List.of())) ? 0 : 1;
        }
        assertThat(missed).isLessThan(trials / 50);
    }
}

package dev.curvet.optimizer.merit;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Reflections;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.problem.LossFunction;
import dev.curvet.optimizer.problem.Scalarization;
import dev.curvet.optimizer.step.HalfSpace;
import dev.curvet.optimizer.step.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Minimizes the merit of the outputs' quadratic models over the unit ball, inside some walls, at no cost in
 * evaluations. It is sequential quadratic programming with an exact penalty, which without kinks is Newton's method.
 * Every iterate lowers the merit, and their number is bounded.
 */
public final class Subproblem {
    private static final int MOST_ITERATIONS = 15;

    /** It stops at an iteration that gains this share of what those before it did, or of what is left. */
    private static final double SETTLED = 1e-3;

    /** Under constraints it goes on to this share, since the step must land on them. */
    private static final double SETTLED_AT_KINKS = 1e-6;

    private static final double[] SHARES = {1, 0.5, 0.2, 0.05, 0.01};

    private final Merit merit;
    private final OutputQuadratics models;
    private final List<HalfSpace> walls;
    private final double goalWeight;
    private final double penalty;
    private final int goalOutputs;

    /** The last place that was asked for, with its outputs and its merit, since it is often asked for again. */
    private double[] lastPlace = {};

    private double[] lastValues = {};
    private double lastMerit;

    /** What the smooth part promised for the whole of the last step. */
    private double promised;

    /** A place in the ball, with the multipliers there. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    public record PrimalDual(double[] z, Multipliers multipliers) {}

    /** The merit is the goal times a weight, which is 0 or 1, plus a penalty times the weighted violations. */
    public Subproblem(Merit merit, OutputQuadratics models, List<HalfSpace> walls, double goalWeight, double penalty) {
        this.merit = merit;
        this.models = models;
        this.walls = walls;
        this.goalWeight = goalWeight;
        this.penalty = penalty;
        this.goalOutputs = models.values().length - merit.constraints().count();
    }

    public double merit(double[] z) {
        if (!Arrays.equals(z, lastPlace)) {
            lastPlace = z.clone();
            lastValues = models.valuesAt(z);
            lastMerit = meritOf(z, lastValues);
        }
        return lastMerit;
    }

    private double meritOf(double[] z, double[] y) {
        QuadraticModel shared = models.shared();
        double goal =
                goalWeight == 0 ? 0 : merit.goal().value(y, goalOutputs) + (shared == null ? 0 : shared.valueAt(z));
        return goal + penalty * merit.penalty().infeasibility(y);
    }

    /** Goes down from a place inside the walls. */
    public PrimalDual solve(PrimalDual from) {
        double atCenter = merit(new double[models.dimension()]);
        PrimalDual best = from;
        double value = merit(best.z);
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double[] y = Arrays.equals(best.z, lastPlace) ? lastValues : models.valuesAt(best.z);
            double[][] jacobian = models.jacobianAt(best.z);
            PrimalDual next = iterate(best, value, y, jacobian, false);
            if (isSumOfSquares() && isAsPromised(value, merit(next.z))) {
                return next;
            }
            if (merit.goal().isFit()
                    && goalWeight > 0
                    && !merit.goal().hasKinks()
                    && !isExactInOneStep()
                    && (iteration == 0 || !(merit(next.z) < value))) {
                double newton = merit(next.z);
                PrimalDual other = iterate(best, value, y, jacobian, true);
                next = merit(other.z) < newton ? other : next;
            }
            double lower = merit(next.z);
            double gain = value - lower;
            best = next;
            value = lower;
            double left = merit.goal().isFit() ? Math.min(Math.abs(value), atCenter - value) : atCenter - value;
            if (isExactInOneStep() || !(gain > (merit.hasKinks() ? SETTLED_AT_KINKS : SETTLED) * left)) {
                break;
            }
        }
        return best;
    }

    private boolean isSumOfSquares() {
        LossFunction loss = merit.goal().loss();
        return loss != null && loss.kind() == LossFunction.LossKind.SQUARES && !merit.hasKinks();
    }

    /** A Newton step that gains what it promised has left nothing that another would find. */
    private boolean isAsPromised(double before, double after) {
        return Math.abs(before - after - promised) < Math.sqrt(SETTLED) / 3 * Math.min(before - after, after);
    }

    private boolean isExactInOneStep() {
        LossFunction loss = merit.goal().loss();
        return models.isLinear() && (loss == null || !loss.isSmooth() || loss.kind() == LossFunction.LossKind.SQUARES);
    }

    /** Takes one Newton or Gauss-Newton step, or as much of it as lowers the merit. */
    private PrimalDual iterate(PrimalDual from, double value, double[] y, double[][] jacobian, boolean gaussNewton) {
        double[] z = from.z;
        SmoothPart local = quadraticAt(z, y, jacobian, from.multipliers, gaussNewton);
        double[][] h = local.hessian();
        double[] g = Vectors.minus(local.gradient(), Matrices.times(h, z));
        if (!(Vectors.maxAbs(g) < 1e300 && Matrices.maxAbs(h) < 1e300)) {
            return from;
        }
        PrimalDual full = merit.hasKinks()
                ? new Linearization(merit, y, jacobian, z, goalWeight, penalty, walls).minimize(g, h, from.multipliers)
                : new PrimalDual(Step.minimize(g, h, walls), from.multipliers);
        double[] move = Vectors.minus(full.z, z);
        promised = -Vectors.dot(local.gradient(), move) - Matrices.form(h, move) / 2;
        for (double share : SHARES) {
            double[] trial = Vectors.plus(z, share, move);
            double[] corrected =
                    merit.hasKinks() && !models.isLinear() ? corrected(trial, jacobian, z, y, full.multipliers) : trial;
            double[] lowest = merit(corrected) < merit(trial) ? corrected : trial;
            if (merit(lowest) < value) {
                return new PrimalDual(lowest, full.multipliers);
            }
        }
        return new PrimalDual(z, full.multipliers);
    }

    /** The second-order correction: the nearest place where the active outputs are as their tangents promised. */
    private double[] corrected(double[] trial, double[][] jacobian, double[] z, double[] y, Multipliers multipliers) {
        double[] actual = models.valuesAt(trial);
        double[] move = Vectors.minus(trial, z);
        Reflections normals = new Reflections(1e-8);
        List<Double> gaps = new ArrayList<>();
        walls.stream()
                .filter(wall -> wall.slack(trial) < 1e-12 && normals.add(wall.normal()))
                .forEach(wall -> gaps.add(0.0));
        for (int i : multipliers.active()) {
            double size = Vectors.norm(jacobian[i]);
            if (normals.add(Vectors.over(jacobian[i], size))) {
                gaps.add((y[i] + Vectors.dot(jacobian[i], move) - actual[i]) / size);
            }
        }
        double[] moved = Vectors.plus(
                trial,
                1,
                normals.leastNorm(gaps.stream().mapToDouble(Double::doubleValue).toArray(), z.length));
        double[] across = normals.rotate(moved);
        double[] along = across.clone();
        Arrays.fill(across, normals.rank(), z.length, 0);
        Arrays.fill(along, 0, normals.rank(), 0);
        double shrink = Math.sqrt(Math.max(1 - Vectors.dot(across, across), 0)) / Vectors.norm(along);
        double[] inBall = shrink < 1 ? normals.unrotate(Vectors.plus(across, shrink, along)) : moved;
        return Vectors.norm(inBall) <= 1 + 1e-9 && walls.stream().allMatch(wall -> wall.slack(inBall) > -1e-13)
                ? inBall
                : trial;
    }

    /** Returns the goal's smooth gradient at the centre, with the Hessian of the Lagrangian or of Gauss and Newton. */
    public QuadraticModel quadratic(Multipliers multipliers, boolean gaussNewton) {
        double[] center = new double[models.dimension()];
        SmoothPart local = quadraticAt(center, models.values(), models.jacobian(), multipliers, gaussNewton);
        return QuadraticModel.of(center, 0, local.gradient, local.hessian);
    }

    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    private record SmoothPart(double[] gradient, double[][] hessian) {}

    private SmoothPart quadraticAt(
            double[] z, double[] y, double[][] jacobian, Multipliers multipliers, boolean gaussNewton) {
        Scalarization goal = merit.goal();
        double[] weights = multipliers.values().clone();
        double[] gradient = new double[z.length];
        for (int i = 0; i < goalOutputs && goalWeight > 0; i++) {
            double slope = goal.slope(i, y[i]);
            if (slope != 0) {
                Vectors.addScaled(gradient, slope, jacobian[i]);
            }
            weights[i] += gaussNewton ? 0 : slope;
        }
        double[][] hessian = models.hessian(weights);
        for (int i = 0; i < goalOutputs && goalWeight > 0 && goal.isFit() && !goal.hasKinks(); i++) {
            // At the centre, most of the outputs of a compressed fit have no slope.
            if (Vectors.maxAbs(jacobian[i]) != 0) {
                Matrices.addOuter(hessian, goal.curvature(i, y[i], gaussNewton), jacobian[i]);
            }
        }
        QuadraticModel shared = models.shared();
        if (shared != null && goalWeight > 0) {
            double[][] rest = shared.hessian();
            Vectors.addScaled(gradient, 1, Vectors.plus(shared.gradient(), 1, Matrices.times(rest, z)));
            for (int i = 0; i < z.length; i++) {
                Vectors.addScaled(hessian[i], 1, rest[i]);
            }
        }
        for (int i = 0; i < z.length; i++) {
            for (int j = 0; j < i; j++) {
                hessian[i][j] = hessian[i][j] / 2 + hessian[j][i] / 2;
                hessian[j][i] = hessian[i][j];
            }
        }
        return new SmoothPart(gradient, hessian);
    }
}

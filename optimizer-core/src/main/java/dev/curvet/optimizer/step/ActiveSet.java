package dev.curvet.optimizer.step;

import static dev.curvet.hessian.dense.Vectors.dot;
import static dev.curvet.hessian.dense.Vectors.norm;

import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.linalg.Spectrum;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Minimizes {@code g'z + z'Hz/2} over the part of the unit ball inside some half-spaces, by a primal active-set method
 * that solves each face exactly. For a convex quadratic it ends at the minimum. Otherwise the problem is NP-hard, and it
 * ends at the best point on its path.
 */
final class ActiveSet {
    /** A point this near a wall, in radii, is on it. */
    private static final double TOUCHING = 1e-13;

    /** A wall that pulls with less than this share of the gradient is kept, lest rounding cause a cycle. */
    private static final double LEAST_PULL = 1e-11;

    /** Polishing converges linearly, and a step gains nothing from more digits than these rounds give. */
    private static final int POLISHING_ROUNDS = 20;

    private final double[] g;
    private final double[][] h;
    private final List<HalfSpace> walls;
    private final BitSet held = new BitSet();
    private double[] z;
    private double[] best;
    private boolean stationary;

    private ActiveSet(double[] g, double[][] h, List<HalfSpace> walls) {
        this.g = g;
        this.h = h;
        this.walls = walls;
        this.z = new double[g.length];
        this.best = z;
    }

    static double[] solve(double[] g, double[][] h, List<HalfSpace> walls) {
        double[] free = BallProblem.solve(g, h);
        if (walls.isEmpty() || walls.stream().allMatch(wall -> wall.slack(free) >= 0)) {
            return free;
        }
        ActiveSet path = new ActiveSet(g, h, walls);
        path.holdWallsAgainstSlope();
        path.descend();
        if (Matrices.form(h, free) < 0) {
            // Downward curvature pays both ways, and even against walls that the slope barely leans on.
            for (double way : new double[] {1, -1}) {
                ActiveSet other = new ActiveSet(g, h, walls);
                other.advance(Vectors.times(way, free));
                other.best = other.z;
                other.descend();
                path = path.value(other.best) < path.value(path.best) ? other : path;
            }
        }
        if (path.stationary) {
            return path.best;
        }
        // In a corner with more walls than dimensions, holding and releasing many at once can cycle.
        double[] polished = path.polish();
        double[] single = HingeProblem.solve(g, h, walls.stream().map(Hinge::of).toList(), polished, new BitSet())
                .z();
        return path.value(single) < path.value(polished) ? single : polished;
    }

    private void holdWallsAgainstSlope() {
        for (int k = 0; k < walls.size(); k++) {
            held.set(k, walls.get(k).room() <= TOUCHING && dot(walls.get(k).normal(), g) < 0);
        }
    }

    private void descend() {
        double atLastRelease = Double.POSITIVE_INFINITY;
        int fruitless = 0;
        for (int iteration = 0; iteration < 4 * walls.size() + 4 && fruitless < 3; iteration++) {
            Face face = new Face();
            held.stream().forEach(k -> face.add(k, walls.get(k).normal()));
            boolean arrived = advance(face.minimum(g, h, z));
            best = value(z) <= value(best) ? z : best;
            if (arrived) {
                // Releasing many walls at once is quick, but only releasing one is sure to make progress.
                fruitless = value(z) < atLastRelease ? 0 : fruitless + 1;
                atLastRelease = Math.min(atLastRelease, value(z));
                if (!release(face, fruitless == 0)) {
                    stationary = Arrays.equals(z, best);
                    return;
                }
            }
        }
    }

    /** Where a face's minimum lies behind the wall just released, descends on convex upper bounds instead. */
    private double[] polish() {
        double lift = -Arrays.stream(Spectrum.of(h).values()).min().orElseThrow();
        if (lift <= 0) {
            return best;
        }
        double[][] convex = Matrices.times(1, h);
        for (int i = 0; i < convex.length; i++) {
            convex[i][i] += lift;
        }
        for (int round = 0; round < POLISHING_ROUNDS; round++) {
            double[] lower = descentFrom(best, Vectors.plus(g, -lift, best), convex).best;
            ActiveSet exact = descentFrom(lower, g, h);
            boolean gained = value(exact.best) < value(best);
            best = gained ? exact.best : best;
            if (exact.stationary || !gained) {
                break;
            }
        }
        return best;
    }

    private ActiveSet descentFrom(double[] point, double[] gradient, double[][] hessian) {
        ActiveSet path = new ActiveSet(gradient, hessian, walls);
        path.z = point;
        path.best = point;
        for (int k = 0; k < walls.size(); k++) {
            path.held.set(k, walls.get(k).slack(point) <= TOUCHING);
        }
        path.descend();
        return path;
    }

    /** Moves toward the target, holds the walls in the way, and returns whether there were none. */
    private boolean advance(double[] target) {
        int first = firstWall(target);
        if (first < 0) {
            z = target;
            return true;
        }
        double[] stop = stopAt(first, target);
        if (!takeProjection(target, value(stop))) {
            z = stop;
            held.set(first);
        }
        return false;
    }

    private int firstWall(double[] target) {
        int first = -1;
        double earliest = Double.POSITIVE_INFINITY;
        for (int k = held.nextClearBit(0); k < walls.size(); k = held.nextClearBit(k + 1)) {
            if (walls.get(k).slack(target) < -TOUCHING && share(k, target) < earliest) {
                earliest = share(k, target);
                first = k;
            }
        }
        return first;
    }

    /** The share of the way to the target at which a wall is met. */
    private double share(int wall, double[] target) {
        double slack = Math.max(0, walls.get(wall).slack(z));
        return slack / (slack - walls.get(wall).slack(target));
    }

    private double[] stopAt(int wall, double[] target) {
        return Vectors.plus(z, share(wall, target), Vectors.minus(target, z));
    }

    /** Orthogonal walls, as a box has in an unbent region, can all be met at once, which saves a face for each. */
    private boolean takeProjection(double[] target, double valueToBeat) {
        double[] projected = target.clone();
        BitSet met = (BitSet) held.clone();
        for (int k = 0; k < walls.size(); k++) {
            double slack = walls.get(k).slack(projected);
            if (slack < -TOUCHING) {
                Vectors.addScaled(projected, slack, walls.get(k).normal());
                met.set(k);
            }
        }
        for (int k = 0; k < walls.size(); k++) {
            double slack = walls.get(k).slack(projected);
            if (slack < -TOUCHING || (met.get(k) && slack > TOUCHING)) {
                return false;
            }
        }
        if (value(projected) > valueToBeat) {
            return false;
        }
        z = projected;
        held.or(met);
        return true;
    }

    private double value(double[] point) {
        return dot(g, point) + Matrices.form(h, point) / 2;
    }

    /** Lets go of the walls that pull at z, or just the worst, and returns whether there were any. */
    private boolean release(Face face, boolean all) {
        double[] slope = Vectors.plus(g, 1, Matrices.times(h, z));
        double least = LEAST_PULL * norm(slope);
        double[] pull = Vectors.times(-1, face.multipliers(slope, z));
        if (pull.length == 0) {
            return false;
        }
        int worst = Vectors.argMax(pull);
        for (int j = 0; j < pull.length; j++) {
            if (pull[j] > least && (all || j == worst)) {
                held.clear(face.members().get(j));
            }
        }
        return pull[worst] > least;
    }
}

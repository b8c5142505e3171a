package dev.curvet.optimizer.step;

import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.linalg.Spectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * Minimizes {@code g'z + z'Hz/2} plus some {@linkplain Hinge hinges} over the unit ball, by a primal active-set method
 * whose line search passes any number of kinks at once. For a convex quadratic it ends at the minimum. Otherwise it
 * ends at a stationary point, or at the minimum of a convex bound that touches the function on its path.
 */
public final class HingeProblem {
    /** A multiplier this far out of its range, as a share of the slope, is still taken for inside, lest rounding cycle. */
    private static final double LEAST_PULL = 1e-11;

    /** A move this nearly along a plane, as a share of its length, does not cross it. */
    private static final double PARALLEL = 1e-12;

    private final List<Hinge> hinges;
    private final double[] multipliers;
    private final BitSet held = new BitSet();
    private double[] g;
    private double[][] h;
    private double[] z;
    private Face face = new Face();
    private boolean convexified;

    /**
     * Where the method ended.
     *
     * @param multipliers each hinge's slope, which is between its two where it is held
     * @param held the hinges that are at their kink
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    public record HingeSolution(double[] z, double[] multipliers, BitSet held) {}

    private HingeProblem(double[] g, double[][] h, List<Hinge> hinges, double[] start) {
        this.g = g;
        this.h = h;
        this.hinges = hinges;
        this.z = start;
        this.multipliers = new double[hinges.size()];
    }

    /**
     * Solves the problem for finite coefficients, in a bounded number of iterations.
     *
     * @param start a point in the ball and inside all walls
     * @param guess the hinges that are likely to be held
     */
    public static HingeSolution solve(double[] g, double[][] h, List<Hinge> hinges, double[] start, BitSet guess) {
        HingeProblem problem = new HingeProblem(g, h, hinges, start);
        problem.begin(guess);
        int most = 20 + 10 * g.length + 2 * Math.min(hinges.size(), 20 * g.length);
        boolean done = false;
        for (int iteration = 0; iteration < most && !done; iteration++) {
            done = problem.advance() && !problem.release();
        }
        return new HingeSolution(problem.z, problem.multipliers, problem.held);
    }

    /** Moves onto the guessed face if that is inside the ball and the walls, and notes each hinge's side. */
    private void begin(BitSet guess) {
        guess.stream()
                .filter(k -> k < hinges.size())
                .forEach(k -> face.add(k, hinges.get(k).normal()));
        double[] gaps =
                face.members().stream().mapToDouble(k -> -hinges.get(k).at(z)).toArray();
        double[] onFace = Vectors.plus(z, 1, face.shortestMove(gaps, z.length));
        boolean inside = Vectors.norm(onFace) <= 1
                && hinges.stream().allMatch(hinge -> Double.isFinite(hinge.above()) || hinge.at(onFace) <= 1e-14);
        if (inside) {
            z = onFace;
            face.members().forEach(held::set);
        } else {
            face = new Face();
        }
        for (int k = 0; k < multipliers.length; k++) {
            Hinge hinge = hinges.get(k);
            multipliers[k] = hinge.at(z) > 0 && Double.isFinite(hinge.above()) ? hinge.above() : hinge.below();
        }
    }

    /** The gradient at 0 of the quadratic plus the hinges that are not held. */
    private double[] linearTerm() {
        double[] sum = g.clone();
        for (int k = held.nextClearBit(0); k < multipliers.length; k = held.nextClearBit(k + 1)) {
            if (multipliers[k] != 0) {
                Vectors.addScaled(sum, multipliers[k], hinges.get(k).normal());
            }
        }
        return sum;
    }

    private record Crossing(int hinge, double share, double jump) {}

    /** Goes toward the face's minimum as far as the function falls, and returns whether it arrived there. */
    private boolean advance() {
        double[] linear = linearTerm();
        double[] target = face.minimum(linear, h, z);
        double[] move = Vectors.minus(target, z);
        List<Crossing> crossings = crossings(move);
        if (crossings.isEmpty()) {
            z = target;
            return true;
        }
        double slope = Vectors.dot(linear, move) + Vectors.dot(Matrices.times(h, z), move);
        double curvature = Matrices.form(h, move);
        if (slope > 0 && curvature < 0 && !convexified) {
            convexify();
            return false;
        }
        double share = 0;
        for (Crossing crossing : crossings) {
            if (curvature > 0 && slope + crossing.share * curvature > 0 && share > 0) {
                break;
            }
            share = crossing.share;
            Hinge hinge = hinges.get(crossing.hinge);
            if (!(slope + crossing.jump + share * curvature < 0)) {
                z = Vectors.plus(z, share, move);
                held.set(crossing.hinge);
                face.add(crossing.hinge, hinge.normal());
                return false;
            }
            slope += crossing.jump;
            multipliers[crossing.hinge] = multipliers[crossing.hinge] == hinge.below() ? hinge.above() : hinge.below();
        }
        z = Vectors.plus(z, curvature > 0 ? Vectors.clamp(-slope / curvature, share, 1) : 1, move);
        return false;
    }

    /** The kinks on the way, in order, with the rise of the slope at each. */
    private List<Crossing> crossings(double[] move) {
        List<Crossing> crossings = new ArrayList<>();
        double least = PARALLEL * Vectors.norm(move) + 1e-15 * Vectors.norm(z);
        for (int k = held.nextClearBit(0); k < multipliers.length; k = held.nextClearBit(k + 1)) {
            Hinge hinge = hinges.get(k);
            double rate = Vectors.dot(hinge.normal(), move);
            if (multipliers[k] == hinge.below() ? rate > least : rate < -least) {
                double share = Math.max(-hinge.at(z) / rate, 0);
                if (share < 1) {
                    crossings.add(new Crossing(k, share, (hinge.above() - hinge.below()) * Math.abs(rate)));
                }
            }
        }
        crossings.sort(Comparator.comparingDouble(Crossing::share));
        return crossings;
    }

    /** Where a face's minimum lies behind a rise, goes on with a convex bound that touches the quadratic at z. */
    private void convexify() {
        double lift = -Arrays.stream(Spectrum.of(h).values()).min().orElseThrow();
        convexified = true;
        h = Matrices.copy(h);
        for (int i = 0; i < h.length; i++) {
            h[i][i] += lift;
        }
        g = Vectors.plus(g, -lift, z);
    }

    /** Takes the held hinges' multipliers, lets go of the one farthest out of its range, and returns whether any is. */
    private boolean release() {
        double[] slope = Vectors.plus(linearTerm(), 1, Matrices.times(h, z));
        double[] wanted = face.multipliers(slope, z);
        held.stream()
                .forEach(k -> multipliers[k] =
                        Vectors.clamp(0, hinges.get(k).below(), hinges.get(k).above()));
        double worst = LEAST_PULL * Vectors.norm(slope);
        int loosest = -1;
        for (int j = 0; j < wanted.length; j++) {
            int k = face.members().get(j);
            multipliers[k] = Vectors.clamp(
                    wanted[j], hinges.get(k).below(), hinges.get(k).above());
            if (Math.abs(wanted[j] - multipliers[k]) > worst) {
                worst = Math.abs(wanted[j] - multipliers[k]);
                loosest = k;
            }
        }
        if (loosest >= 0) {
            held.clear(loosest);
            face = new Face();
            held.stream().forEach(k -> face.add(k, hinges.get(k).normal()));
        }
        return loosest >= 0;
    }
}

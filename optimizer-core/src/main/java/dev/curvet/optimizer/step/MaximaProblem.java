package dev.curvet.optimizer.step;

import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Minimizes {@code g'z + z'Hz/2} plus some maxima of planes, over the part of the unit ball inside some walls. It is a
 * {@link HingeProblem} with one more variable for each maximum, which bounds its planes.
 */
public final class MaximaProblem {
    /** A bound's unit, in the steepest plane's slopes: long, so that it takes next to nothing of the ball. */
    public static final double BOUND_UNIT = 30;

    /** The bounds get this share of the largest curvature, so that a definite H leaves the whole definite. */
    private static final double RIDGE = 1e-12;

    private final List<List<Cut>> maxima;
    private final int n;
    private final List<int[]> contenders;
    private final List<Hinge> hinges = new ArrayList<>();
    private final BitSet likely = new BitSet();
    private final double[] slope;

    /** The function {@code value + slope'z}. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    public record Cut(double value, double[] slope) {
        public double at(double[] z) {
            return value + Vectors.dot(slope, z);
        }

        public Cut raised(double amount) {
            return new Cut(value + amount, slope);
        }
    }

    /**
     * The minimum.
     *
     * @param weights for each maximum, its planes' multipliers, which add up to 1
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    public record WeightedPoint(double[] z, double[][] weights) {}

    private MaximaProblem(double[] g, List<List<Cut>> maxima) {
        this.maxima = maxima;
        this.n = g.length;
        this.contenders = maxima.stream().map(MaximaProblem::contenders).toList();
        this.slope = Arrays.copyOf(
                g, n + (int) contenders.stream().filter(some -> some.length > 1).count());
    }

    /**
     * Solves the problem. It stays at 0 if there is no slope, or a coefficient is not finite.
     *
     * @param maxima one plane or more for each
     * @param walls half-spaces that hold 0
     * @param guess the weights of a problem like this one, or none
     */
    public static WeightedPoint solve(
            double[] g, double[][] h, List<List<Cut>> maxima, List<HalfSpace> walls, double[][] guess) {
        double size = maxima.stream()
                .flatMap(List::stream)
                .mapToDouble(plane -> Vectors.norm(plane.slope) + 0 * plane.value)
                .reduce(Vectors.norm(g) + Matrices.maxAbs(h), Math::max);
        if (!(size > 1e-290 && size < 1e290)) {
            return new WeightedPoint(
                    new double[g.length],
                    maxima.stream().map(MaximaProblem::highest).toArray(double[][]::new));
        }
        List<List<Cut>> scaled = maxima.stream()
                .map(planes -> planes.stream()
                        .map(plane -> new Cut(plane.value / size, Vectors.over(plane.slope, size)))
                        .toList())
                .toList();
        return new MaximaProblem(Vectors.over(g, size), scaled).solve(Matrices.over(h, size), walls, guess);
    }

    private static double[] highest(List<Cut> planes) {
        double[] values = planes.stream().mapToDouble(Cut::value).toArray();
        return Vectors.with(new double[values.length], Math.max(Vectors.argMax(values), 0), 1);
    }

    /** Returns the sum of some maxima at a place. */
    public static double valueAt(List<List<Cut>> maxima, double[] z) {
        return maxima.stream()
                .mapToDouble(planes ->
                        planes.stream().mapToDouble(plane -> plane.at(z)).max().orElseThrow())
                .sum();
    }

    /** The planes that may be the highest somewhere in the ball. Of level ones, only one is. */
    private static int[] contenders(List<Cut> planes) {
        double[] sizes =
                planes.stream().mapToDouble(plane -> Vectors.norm(plane.slope)).toArray();
        double[] lows = new double[sizes.length];
        Arrays.setAll(lows, k -> planes.get(k).value - sizes[k]);
        int safest = Vectors.argMax(lows);
        return IntStream.range(0, sizes.length)
                .filter(k -> k == safest || planes.get(k).value + sizes[k] > lows[safest] + 1e-150)
                .toArray();
    }

    private WeightedPoint solve(double[][] h, List<HalfSpace> walls, double[][] guess) {
        int size = slope.length;
        for (int t = 0, bound = n; t < maxima.size(); t++) {
            if (contenders.get(t).length > 1) {
                addBound(t, bound++, guess);
            } else {
                Vectors.addScaled(
                        slope, 1, Arrays.copyOf(maxima.get(t).get(contenders.get(t)[0]).slope, size));
            }
        }
        walls.forEach(wall -> hinges.add(Hinge.of(new HalfSpace(Arrays.copyOf(wall.normal(), size), wall.room()))));
        double ridge = RIDGE * Matrices.maxAbs(h);
        double[][] curvature = new double[size][];
        Arrays.setAll(curvature, i -> i < n ? Arrays.copyOf(h[i], size) : Vectors.with(new double[size], i, ridge));
        HingeProblem.HingeSolution solution = HingeProblem.solve(slope, curvature, hinges, new double[size], likely);
        return new WeightedPoint(Arrays.copyOf(solution.z(), n), weights(solution.multipliers()));
    }

    private void addBound(int t, int bound, double[][] guess) {
        List<Cut> planes =
                Arrays.stream(contenders.get(t)).mapToObj(maxima.get(t)::get).toList();
        double top = planes.stream().mapToDouble(Cut::value).max().orElseThrow();
        slope[bound] = BOUND_UNIT
                * planes.stream()
                        .mapToDouble(plane -> Vectors.norm(plane.slope))
                        .max()
                        .orElseThrow();
        for (int k : contenders.get(t)) {
            Cut plane = maxima.get(t).get(k);
            double[] normal = Vectors.with(Arrays.copyOf(plane.slope, slope.length), bound, -slope[bound]);
            double size = Vectors.norm(normal);
            likely.set(hinges.size(), guess.length > 0 && guess[t][k] > 0);
            hinges.add(Hinge.of(new HalfSpace(Vectors.over(normal, size), (top - plane.value) / size)));
        }
    }

    private double[][] weights(double[] multipliers) {
        double[][] weights = new double[maxima.size()][];
        for (int t = 0, hinge = 0, bound = n; t < weights.length; t++) {
            int[] some = contenders.get(t);
            double[] raw = new double[maxima.get(t).size()];
            if (some.length > 1) {
                for (int k : some) {
                    raw[k] = -multipliers[hinge] * hinges.get(hinge).normal()[bound];
                    hinge++;
                }
                bound++;
            }
            double sum = Arrays.stream(raw).sum();
            weights[t] = sum > 0 ? Vectors.over(raw, sum) : Vectors.with(raw, some[0], 1);
        }
        return weights;
    }
}

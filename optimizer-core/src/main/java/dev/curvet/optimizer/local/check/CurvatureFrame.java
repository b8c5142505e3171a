package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A GSH on a minimal poised set, laid again until its axes are nearly conjugate. Poised sets stay so under any
 * invertible map, and in this frame the Hessian is well conditioned however the variables are scaled or sheared.
 */
final class CurvatureFrame {
    /** An axis is laid again if the others explain all but this share of its curvature. */
    static final double INDEPENDENT = 0.02;

    /** Axes without a parabola nearly coincide if less than this share of one lies across the others. */
    private static final double APART = 0.3;

    /** Each pass gains six digits or more of the condition number. */
    private static final int MOST_PASSES = 5;

    /** Couplings show only between axes whose departure from a parabola is below this share. */
    static final double TRUE_ENOUGH = 0.1;

    private final Accuracy accuracy;
    private final ToDoubleFunction<Sample> f;
    private final Sampler sampler;
    private final Sample center;
    private final StencilAxis[] axes;

    /** For j < i, the sample at the sum of two steps; null where it is not needed, or not measured yet. */
    private final @Nullable Sample[][] corners;

    private final BitSet turned = new BitSet();
    private @Nullable Couplings couplings;
    private int passes;
    private boolean unfinished;
    private boolean lostCorner;

    CurvatureFrame(Accuracy accuracy, ToDoubleFunction<Sample> f, Sampler sampler, List<StencilAxis> first) {

        this.accuracy = accuracy;
        this.f = f;
        this.sampler = sampler;
        this.center = sampler.center();
        this.axes = first.toArray(StencilAxis[]::new);
        this.corners = new Sample[axes.length][];
        Arrays.setAll(corners, i -> new Sample[i]);
    }

    List<StencilAxis> axes() {
        return List.of(axes);
    }

    boolean has(StencilAxis.Shape shape) {
        return Arrays.stream(axes).anyMatch(axis -> axis.isSettled() && axis.shape() == shape);
    }

    /** Returns whether some axis has no parabola, so that the frame can go no further. */
    boolean isBroken() {
        return has(StencilAxis.Shape.FAILED)
                || sawKink()
                || !Arrays.stream(axes).allMatch(StencilAxis::hasRoom);
    }

    /** Returns whether each axis has the length at which it says most, and none hides another. */
    boolean isReliable() {
        return !unfinished
                && !lostCorner
                && showsCouplings()
                && Arrays.stream(axes).allMatch(StencilAxis::isReliable);
    }

    /** Whether the parabolas are true enough to tell conjugate axes from parallel ones. */
    private boolean showsCouplings() {
        int[] curved = curvedAxes();
        return accuracy.isNoisy()
                || curved.length < 2
                || Arrays.stream(curved).allMatch(k -> axes[k].excess(axes[k].reading()) <= TRUE_ENOUGH * rise(k));
    }

    /** Returns whether the function is very nearly a quadratic on the whole stencil. */
    boolean isSmooth() {
        return !unfinished && Arrays.stream(axes).allMatch(StencilAxis::isSmooth);
    }

    boolean sawKink() {
        return Arrays.stream(axes).anyMatch(StencilAxis::sawKink);
    }

    boolean sawFailure() {
        return lostCorner || Arrays.stream(axes).anyMatch(StencilAxis::sawFailure);
    }

    /** Finds each axis's length, which gives the gradient and the diagonal. */
    Task<Task.Unit> measureAxes() {
        List<StencilAxis> open =
                Arrays.stream(axes).filter(axis -> !axis.isSettled()).toList();
        if (open.isEmpty() || isBroken()) {
            return Task.done();
        }
        return StencilAxis.read(open, sampler, accuracy).andThen(() -> {
            boolean grown = accuracy.hasGrown();
            for (int k = 0; k < axes.length && grown; k++) {
                axes[k].reconsider();
                if (!axes[k].isSettled()) {
                    forgetCorners(k);
                }
            }
            return measureAxes();
        });
    }

    /** Measures the rest of the Hessian, and lays again the axes that it shows to be far from conjugate. */
    Task<Task.Unit> measurePairs() {
        if (isBroken()) {
            return Task.done();
        }
        if (passes + 1 < MOST_PASSES && shortenOverbearing()) {
            passes++;
            return measureAxes().andThen(this::measurePairs);
        }
        int[] free = freeAxes();
        Couplings laid = free.length < 2 ? null : new Couplings(free);
        List<int[]> pairs = laid == null
                ? List.of()
                : laid.pairs().stream()
                        .filter(pair -> corners[pair[0]][pair[1]] == null)
                        .toList();
        couplings = laid;
        List<double[]> points = pairs.stream()
                .map(pair -> Vectors.plus(
                        axes[pair[0]].reading().forward().point(),
                        1,
                        axes[pair[1]].reading().step()))
                .toList();
        return sampler.evaluate(points).then(samples -> {
            for (int k = 0; k < pairs.size(); k++) {
                corners[pairs.get(k)[0]][pairs.get(k)[1]] = samples.get(k);
                lostCorner |= samples.get(k).failed();
            }
            boolean mayReplace = ++passes < MOST_PASSES;
            return separateFlats(mayReplace) || conjugate(mayReplace)
                    ? measureAxes().andThen(this::measurePairs)
                    : Task.done();
        });
    }

    /**
     * A step along one axis changes the curvature along another by about the share of the features that it covers. So an
     * axis that rises far more than the others drowns its couplings with them, and is shortened. Returns whether any was.
     */
    private boolean shortenOverbearing() {
        int[] curved = curvedAxes();
        double steepest = Arrays.stream(curved)
                .mapToDouble(k -> axes[k].excess(axes[k].reading()) / rise(k) / Math.sqrt(rise(k)))
                .max()
                .orElse(0);
        boolean changed = false;
        for (int k : curved) {
            double blur = steepest * Math.sqrt(rise(k));
            double factor = Math.max(INDEPENDENT / blur, Math.sqrt(accuracy.ample() / rise(k)));
            changed |= blur > 1
                    && factor < TRUE_ENOUGH
                    && replace(k, Vectors.times(factor, axes[k].reading().step()));
        }
        return changed;
    }

    private double rise(int k) {
        return Math.abs(axes[k].reading().curvature(f));
    }

    private int[] curvedAxes() {
        return Arrays.stream(freeAxes())
                .filter(k -> axes[k].shape() == StencilAxis.Shape.CURVED)
                .toArray();
    }

    /** The sample at a sum of steps. One step twice has none, since an axis has measured its own curvature. */
    private @Nullable Sample at(int[] sum) {
        return switch (sum.length) {
            case 0 -> center;
            case 1 -> axes[sum[0]].reading().forward();
            default -> sum[0] == sum[1] ? null : corners[sum[0]][sum[1]];
        };
    }

    /** Returns each output's slope for each step. */
    double[][] jacobian() {
        return Matrices.transpose(
                Arrays.stream(axes).map(axis -> axis.reading().outputSlopes()).toArray(double[][]::new));
    }

    /** Returns the axes that no bound or constraint holds. */
    int[] freeAxes() {
        return IntStream.range(0, axes.length)
                .filter(k -> axes[k].shape() != StencilAxis.Shape.HELD)
                .toArray();
    }

    /** Returns the second differences of any function of the samples; 0 where they were not measured. */
    double[][] hessian(ToDoubleFunction<Sample> g) {
        double[][] hessian = Matrices.zeros(axes.length, axes.length);
        Arrays.setAll(
                hessian, k -> Vectors.with(hessian[k], k, axes[k].reading().curvature(g)));
        if (couplings != null) {
            couplings.fill(hessian, sum -> {
                Sample sample = at(sum);
                return sample == null || sample.failed() ? Double.NaN : g.applyAsDouble(sample);
            });
        }
        return hessian;
    }

    /**
     * Eliminates the axes one by one, as a pivoted Cholesky factorization does. An axis that has little curvature left
     * gives way to its part that is conjugate to the pivots. Returns whether any did.
     */
    private boolean conjugate(boolean mayReplace) {
        double[][] left = hessian(f);
        double[] own = Matrices.diagonalOf(left);
        double[][] steps =
                Arrays.stream(axes).map(axis -> axis.reading().step().clone()).toArray(double[][]::new);
        List<Integer> rest = new ArrayList<>(Arrays.stream(freeAxes()).boxed().toList());
        for (int pivot = nextPivot(rest, left, own); pivot >= 0; pivot = nextPivot(rest, left, own)) {
            rest.remove(Integer.valueOf(pivot));
            for (int k : rest) {
                double share = left[k][pivot] / left[pivot][pivot];
                Vectors.addScaled(left[k], -share, left[pivot]);
                Vectors.addScaled(steps[k], -share, steps[pivot]);
            }
        }
        boolean changed = false;
        for (int k : rest) {
            turned.set(k);
            boolean curved = axes[k].shape() == StencilAxis.Shape.CURVED
                    && own[k] > 6 * accuracy.significant()
                    && !accuracy.isNoisy();
            if (curved || own[k] - left[k][k] > Math.abs(own[k]) / 2 + 3 * accuracy.significant()) {
                unfinished |= !mayReplace;
                changed |= mayReplace
                        && replace(
                                k,
                                Vectors.times(
                                        Math.sqrt(Math.max(Math.abs(own[k]), accuracy.error())
                                                / Math.max(
                                                        Math.abs(left[k][k]),
                                                        1e-6 * Math.abs(own[k]) + accuracy.error())),
                                        steps[k]));
            }
        }
        return changed;
    }

    /**
     * Axes that are turned into one valley which bends all find it no parabola, and nearly coincide. Then none shows what
     * lies between them, so each but the first gives way to its part across the others. Returns whether any did.
     */
    private boolean separateFlats(boolean mayReplace) {
        List<double[]> units = new ArrayList<>();
        boolean changed = false;
        for (int k : freeAxes()) {
            if (axes[k].shape() != StencilAxis.Shape.FLAT && axes[k].isSmooth()) {
                continue;
            }
            double[] whole = accuracy.inScales(axes[k].reading().step());
            double[] rest = whole.clone();
            units.forEach(unit -> Vectors.addScaled(rest, -Vectors.dot(unit, rest), unit));
            if (Vectors.norm(rest) > APART * Vectors.norm(whole)) {
                units.add(Vectors.over(rest, Vectors.norm(rest)));
            } else if (Double.isFinite(axes[k].tooLong)) {
                unfinished |= !mayReplace;
                changed |= mayReplace && replace(k, accuracy.inVariables(rest));
            }
        }
        return changed;
    }

    /** Returns whether an axis was laid again, or could not be told from the others, as along a valley. */
    boolean wasTurned(int k) {
        return turned.get(k);
    }

    /** The curved axis that has most of its curvature left; those with room on both sides come first. */
    private int nextPivot(List<Integer> rest, double[][] left, double[] own) {
        // The errors of the entries can feign some independence.
        double blur = Arrays.stream(freeAxes())
                .filter(k -> axes[k].shape() == StencilAxis.Shape.CURVED && own[k] > 0)
                .mapToDouble(k -> (axes[k].reading().error(f) + accuracy.significant()) / own[k])
                .sum();
        double least = Math.min(INDEPENDENT + blur, 0.5);
        return rest.stream()
                .filter(k -> axes[k].shape() == StencilAxis.Shape.CURVED
                        && own[k] > 0
                        && left[k][k] > least * own[k] + 3 * accuracy.significant())
                .max(Comparator.<Integer, Boolean>comparing(
                                k -> axes[k].reading().centered())
                        .thenComparingDouble(k -> left[k][k] / own[k]))
                .orElse(-1);
    }

    private boolean replace(int k, double[] step) {
        StencilAxis axis = axes[k].turnedTo(step);
        if (!axis.hasRoom() || axis.isWalledIn()) {
            return false;
        }
        axes[k] = axis;
        turned.set(k);
        forgetCorners(k);
        return true;
    }

    private void forgetCorners(int k) {
        Arrays.fill(corners[k], null);
        for (int i = k + 1; i < axes.length; i++) {
            corners[i][k] = null;
        }
    }
}

package dev.curvet.optimizer.local.trustregion;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.local.state.Scales;
import java.util.List;
import java.util.stream.IntStream;

/** Tells when a search has gone so far out toward no bound, or so far down, that the objective may have no minimum. */
public final class DivergenceDetector {
    /** A search that has come this many times its size from the start is not going to arrive. */
    private static final double GONE = 1e30;

    /** From this many times its size, rounding slows the loop, and it is quicker to follow the ray. */
    private static final double FAR = 1e9;

    /** From this many times its size, a fall that only rounding ends counts as endless. */
    private static final double NEARLY_GONE = 1e20;

    /** A bound beyond this stands for none, and a fall by this factor for an endless one. */
    private static final double BOUNDLESS = 1e100;

    /** Beyond this, the next step would overflow. */
    private static final double LAST = 1e305;

    private final Bounds box;
    private final double[] sizes;
    private double lowestCredible;
    private double limit = FAR;

    public DivergenceDetector(Bounds box, Scales scales, double firstValue) {
        this.box = box;
        sizes = scales.start();
        boolean open = false;
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = Math.max(Math.max(Math.abs(sizes[i]), 1), scales.scale(sizes, i));
            open |= box.upper(i) > BOUNDLESS || box.lower(i) < -BOUNDLESS;
        }
        double fall = Math.min(BOUNDLESS * Math.max(Math.abs(firstValue), 1), LAST);
        lowestCredible = open ? Math.max(firstValue - fall, Math.min(firstValue, -LAST)) : Double.NEGATIVE_INFINITY;
    }

    /** Returns whether the ray through a centre should be followed. */
    public boolean isFar(Sample center) {
        return distance(center) > limit || hasPlunged(center);
    }

    /** Returns how far a sample lies toward no bound, in sizes. */
    public double distance(Sample sample) {
        return Vectors.maxAbs(distances(sample.point()));
    }

    /** Returns whether a search has come so far that its ray has been followed. */
    public boolean hasBeenFar(Sample center) {
        return distance(center) > FAR;
    }

    public boolean isNearlyGone(Sample sample) {
        return distance(sample) > NEARLY_GONE;
    }

    /** Returns whether a sample is out of reach. */
    public boolean isGone(Sample sample) {
        return distance(sample) > GONE;
    }

    /** Returns whether a probe has come out well beyond a sample, or as far as numbers go, and no wall has held it back. */
    public boolean isWellBeyond(Sample probe, Sample sample) {
        return distance(probe) >= Vectors.clamp(2 * distance(sample), Double.MIN_VALUE, Double.MAX_VALUE);
    }

    /** Returns whether the value has fallen beyond anything credible. */
    public boolean hasPlunged(Sample sample) {
        return sample.value() < lowestCredible;
    }

    /** Returns the variables that have gone farthest toward no bound. */
    public List<Integer> runaways(double[] x) {
        double[] distances = distances(x);
        double farthest = Vectors.maxAbs(distances);
        return IntStream.range(0, x.length)
                .filter(i -> distances[i] > 0 && distances[i] >= Math.min(Math.sqrt(farthest), farthest))
                .boxed()
                .toList();
    }

    /** Lets the loop go on from a point beyond which the ray rises. */
    public void extend(Sample center) {
        limit = Math.max(limit, 100 * distance(center));
        lowestCredible = hasPlunged(center) ? Math.min(BOUNDLESS * center.value(), center.value()) : lowestCredible;
    }

    /** How far each variable lies toward no bound, in sizes. */
    private double[] distances(double[] x) {
        double[] distances = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            double out = Math.abs(x[i]);
            if ((x[i] > 0 ? box.upper(i) : -box.lower(i)) > Math.max(BOUNDLESS, out)) {
                distances[i] = out > Math.max(LAST, sizes[i]) ? Double.MAX_VALUE : out / sizes[i];
            }
        }
        return distances;
    }
}

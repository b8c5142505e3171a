package dev.curvet.optimizer.engine;

import java.util.BitSet;

import dev.curvet.hessian.dense.Vectors;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.Region;
import java.util.Arrays;
import java.util.stream.IntStream;

/** How large each variable is taken to be, and so how far to look at first and how near is near enough. */
final class Scales {
    private static final double LEASH = 0.02;
    private static final double BOXW = 0;
    private static final double BOXF = 3;
    private static final double ZS = 1;
    private static final double MINS = 0;
    /** The first radius as a share of the size. It is not round, so there are no lucky hits on round solutions. */
    private static final double FIRST_RADIUS = 0.55;

    /** A search that has come this many times its size from the start is not going to arrive. */
    private static final double FAR = 1e30;

    /** Bounds beyond this stand for none. */
    private static final double NO_BOUND = 1e100;

    private final Setup setup;
    private final double[] floors;
private final BitSet probed = new BitSet();
private final BitSet inert = new BitSet();
    private final double[] start;
    private double abyss = Double.NEGATIVE_INFINITY;

    /** Sizes come from the user, or else from the point at which a descent begins. */
    Scales(Setup setup, double[] start) {
        this.setup = setup;
        this.start = start;
        floors = new double[start.length];
        double[] typical = setup.typicalSizes();
        // A large start says little of a solution that is small, so it does not coarsen the resolution.
        Arrays.setAll(floors, i -> typical != null ? typical[i] : Math.min(size(start, i), 1));
    }

    double[] start() { return start.clone(); }

private double size(double[] x, int i) {
        double[] typical = setup.typicalSizes();
        return typical != null ? typical[i] : Math.abs(x[i]) > 1e-250 ? Math.abs(x[i]) : 1;
    }

    /** The first radius of a variable, for a search that begins at x. */
    double firstRadius(double[] x, int i) {
        double want = FIRST_RADIUS * (x[i]==0?ZS:Math.max(MINS,size(x, i))); if (width(i) < 1000 * want) want = Math.max(want, BOXW * width(i));
 return Math.max(Math.min(want, width(i) / BOXF), 4 * Math.ulp(x[i]));
    }

    /** The radius up to which a variable's size may be doubted, since a start like 1e-12 says nothing of it. */
    double widestRadius(int i) {
        double[] typical = setup.typicalSizes();
        return Math.min(FIRST_RADIUS * (typical != null ? typical[i] : 1), width(i) / 3);
    }

    /** Whether a variable's size is a mere guess, because it starts at 0 and is still there. */
    boolean isGuessed(double[] x, int i) {
        return setup.typicalSizes() == null && start[i] == 0 && x[i] == 0 && !probed.get(i);
    }

    /** Takes what a first stencil found of a variable. */
    void learn(int i, double radius, boolean narrowed, boolean hasNoEffect) {
        if (setup.typicalSizes() == null) {
            floors[i] = narrowed ? radius : Math.max(floors[i], Math.min(radius / FIRST_RADIUS, 1));
        }
        probed.set(i);
        inert.set(i, hasNoEffect);
    }

    void forgetInert() {
        inert.clear();
    }

    /** The region, held in along the variables that have shown no effect, where nothing else would stop a drift. */
    Region restrain(Region region) {
        double[] x = region.center().point();
        Region held = region;
        for (int i = inert.nextSetBit(0); i >= 0 && inert.cardinality() < x.length; i = inert.nextSetBit(i + 1)) {
            double excess = region.extent(i) / (LEASH * scale(x, i));
            held = excess > 1 ? held.narrowed(i, 1 / excess) : held;
        }
        return held;
    }

    private double width(int i) {
        Bounds box = setup.bounds();
        return box.upper(i) - box.lower(i);
    }

    /** The length against which a change of one variable near x is judged. */
    double scale(double[] x, int i) {
        double scale = setup.typicalSizes() != null ? floors[i] : Math.max(Math.abs(x[i]), floors[i]);
        return Math.max(Math.min(scale, width(i)), Math.ulp(x[i]) / setup.tolerance());
    }

    /** Sets the value against which a fall is judged to be endless. */
    void setFirstValue(double value) {
        abyss = Math.max(-NO_BOUND * Math.max(Math.abs(value), 1), Math.min(value, 0) / 2 - Double.MAX_VALUE / 2);
    }

    /** Whether a sample lies so far out, toward no bound, or so far down that the objective has no minimum. */
    boolean isRunaway(Sample sample) {
        double[] x = sample.point();
        for (int i = 0; i < x.length; i++) {
            double bound = x[i] > 0 ? setup.bounds().upper(i) : -setup.bounds().lower(i);
            if (bound > NO_BOUND && Math.abs(x[i]) > Math.min(FAR * Math.max(size(start, i), 1), 1e307)) {
                return true;
            }
        }
        return sample.value() < abyss && IntStream.range(0, x.length).anyMatch(i -> width(i) > NO_BOUND);
    }

    /** The largest change between two points, in scales. */
    double distance(double[] x, double[] y) {
        double largest = 0;
        for (int i = 0; i < x.length; i++) {
            largest = Math.max(largest, Math.abs(y[i] - x[i]) / scale(x, i));
        }
        return largest;
    }

    /** The length, in scales, of a unit vector of a region, whatever the box. */
 double length(Region region, double[] axis) { double[] x = region.center().point(); double largest = 0; for (int i = 0; i < x.length; i++) { largest = Math.max(largest, Math.abs(Vectors.dot(region.normal(i), axis)) * region.extent(i) / scale(x, i)); } return largest; }

 /** The largest extent of a region, in scales. */
    double reach(Region region) {
        double[] x = region.center().point();
        double largest = 0;
        for (int i = 0; i < x.length; i++) {
            largest = Math.max(largest, region.extent(i) / scale(x, i));
        }
        return largest;
    }
}

package dev.curvet.optimizer.local.state;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How large each variable is taken to be, and so how far to look at first and how near is near enough. */
public final class Scales {
    /** The first radius as a share of the size. It is not round, so there are no lucky hits on round solutions. */
    private static final double FIRST_RADIUS = 0.53;

    /** The first radius as a share of the box, at most, so that two steps fit on one side of any start. */
    private static final double BOX_SHARE = 1 / 3.0;

    /** A smaller entry counts as 0, since its radius would soon underflow. */
    private static final double NEGLIGIBLE = 1e-250;

    /** How far the region reaches, in scales, along a variable that has shown no effect. */
    private static final double INERT_REACH = 0.02;

    private final Bounds box;
    private final double @Nullable [] typical;
    private final double tolerance;
    private final double[] start;

    /** The scale of each variable near 0. */
    private final double[] floors;

    /** The length of each variable's finest features, as far as they are known. It starts at the floor. */
    private final double[] features;

    /** The most that each variable's size and scale can be, because it is the place of a narrow feature. */
    private final double[] ceilings;

    private final BitSet probed = new BitSet();
    private final BitSet inert = new BitSet();

    /** Sizes come from the user, or else from the point at which a search begins. */
    public Scales(SearchProblem problem, double[] start) {
        this.box = problem.box();
        this.typical = problem.typicalSizes();
        this.tolerance = problem.tolerance();
        this.start = start;
        ceilings = new double[start.length];
        Arrays.fill(ceilings, Double.POSITIVE_INFINITY);
        floors = new double[start.length];
        // A large start says little of a solution that is small, so it does not coarsen the resolution.
        Arrays.setAll(floors, i -> Math.min(size(start, i), defaultSize(i)));
        features = floors.clone();
    }

    public double[] start() {
        return start.clone();
    }

    private double defaultSize(int i) {
        return typical != null ? typical[i] : 1;
    }

    private double size(double[] x, int i) {
        return Math.min(typical == null && Math.abs(x[i]) > NEGLIGIBLE ? Math.abs(x[i]) : defaultSize(i), ceilings[i]);
    }

    private double width(int i) {
        return box.upper(i) - box.lower(i);
    }

    /** The first radius of a variable, for a search that begins at x. */
    public double firstRadius(double[] x, int i) {
        return Math.max(Math.min(FIRST_RADIUS * size(x, i), BOX_SHARE * width(i)), 4 * Math.ulp(x[i]));
    }

    /** The radius up to which a variable's size may be doubted, since a start like 1e-12 says nothing of it. */
    public double widestRadius(int i) {
        return Math.min(FIRST_RADIUS * defaultSize(i), BOX_SHARE * width(i));
    }

    /** Whether a variable's size is a mere guess, because it is 0 and has not been probed. */
    public boolean isGuessed(double[] x, int i) {
        return typical == null && x[i] == 0 && !probed.get(i);
    }

    /** Takes the radius that an initial design settled on for a variable, and whether it had to narrow it. */
    public void learn(int i, double radius, boolean narrowed, boolean hadNoEffect) {
        if (typical == null) {
            double size = Math.min(radius / FIRST_RADIUS, 1);
            floors[i] = narrowed ? size : Math.max(floors[i], size);
        }
        features[i] = Math.min(floors[i], radius / FIRST_RADIUS);
        probed.set(i);
        inert.set(i, hadNoEffect);
    }

    /** Takes the width of a feature whose place a variable is. */
    public void confine(int i, double width) {
        ceilings[i] = width;
        floors[i] = Math.min(floors[i], width);
        features[i] = Math.min(features[i], width);
    }

    public boolean isInert(int i) {
        return inert.get(i);
    }

    public void forgetInert() {
        inert.clear();
    }

    /** The region, held in along the variables that have shown no effect, where nothing else would stop a drift. */
    public Region restrain(Region region) {
        Region held = region;
        for (int i = inert.nextSetBit(0); i >= 0 && inert.cardinality() < floors.length; i = inert.nextSetBit(i + 1)) {
            double share = INERT_REACH * scale(start, i) / region.extent(i);
            held = share < 1 && share > 0 ? held.narrowed(i, share) : held;
            // A bend that has lengthened it has shortened the others, which get that back.
            held = share < 1 && share > 0.1
                    ? held.scaled(StrictMath.pow(share, -1.0 / (floors.length - 1)))
                            .narrowed(i, StrictMath.pow(share, 1.0 / (floors.length - 1)))
                    : held;
        }
        return held;
    }

    /** The length against which a change of one variable near x is judged. */
    public double scale(double[] x, int i) {
        double scale = typical != null ? floors[i] : Math.max(Math.abs(x[i]), floors[i]);
        return Math.max(Math.min(Math.min(scale, ceilings[i]), width(i)), Math.ulp(x[i]));
    }

    public double[] scales(double[] x) {
        double[] scales = new double[x.length];
        Arrays.setAll(scales, i -> scale(x, i));
        return scales;
    }

    public double[] features() {
        return features.clone();
    }

    /** Takes a stencil on which the function is quadratic, and which is this share of its features. */
    public void refine(Region stencil, double share) {
        Arrays.setAll(features, i -> Math.min(features[i], stencil.extent(i) / share));
    }

    /** Returns whether two points differ by at most a share of each variable's features, or by rounding. */
    public boolean isWithin(double share, double[] x, double[] y) {
        for (int i = 0; i < x.length; i++) {
            if (!(Math.abs(y[i] - x[i]) <= Math.max(share * features[i], Math.ulp(x[i])))) {
                return false;
            }
        }
        return true;
    }

    /**
     * Returns the size to a share of which each variable must be found. A variable near 0 is judged against how large the
     * others are, and only where all have vanished against its unit.
     */
    public double[] sizes(double[] x) {
        double largest = IntStream.range(0, x.length)
                .mapToDouble(i -> Math.abs(x[i]) / floors[i])
                .max()
                .orElse(0);
        double share = Vectors.clamp(largest, tolerance, 1);
        return IntStream.range(0, x.length)
                .mapToDouble(i -> Math.min(Math.max(Math.abs(x[i]), share * floors[i]), scale(x, i)))
                .toArray();
    }

    /** Returns whether a region is below a share of the features, or the rounding, in every variable. */
    public boolean isResolved(double share, Region region) {
        double[] x = region.center().point();
        for (int i = 0; i < x.length; i++) {
            if (!(region.extent(i) < Math.max(share * features[i], 2 * Math.ulp(x[i])))) {
                return false;
            }
        }
        return true;
    }

    /** The length of a move from x, in scales. */
    public double length(double[] x, double[] move) {
        double largest = 0;
        for (int i = 0; i < x.length; i++) {
            largest = Math.max(largest, Math.abs(move[i]) / scale(x, i));
        }
        return largest;
    }

    /** The largest change between two points, in scales. */
    public double distance(double[] x, double[] y) {
        return length(x, Vectors.minus(y, x));
    }

    /** The largest extent of a region, in scales. */
    public double reach(Region region) {
        double[] x = region.center().point();
        double largest = 0;
        for (int i = 0; i < x.length; i++) {
            largest = Math.max(largest, region.extent(i) / scale(x, i));
        }
        return largest;
    }
}

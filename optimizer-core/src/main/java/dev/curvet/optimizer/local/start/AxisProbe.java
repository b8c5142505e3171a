package dev.curvet.optimizer.local.start;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Noise;
import dev.curvet.optimizer.local.state.Scales;
import dev.curvet.optimizer.local.state.SentinelFilter;
import java.util.ArrayList;
import java.util.List;

/** Two values along one variable, which give its curvature and show whether its radius is of any use. */
final class AxisProbe {
    /** Offsets tried until one has a value, in radii. */
    private static final double[] FIRST = {1, -1, 0.25, -0.25, 1 / 32.0, -1 / 32.0};

    /** The second offset, in units of the first: onward if that gained, else back. */
    private static final double[] ONWARD = {2, -1, 0.5, -0.5};

    private static final double[] BACK = {-1, 2, -0.5, 0.5};

    /** A change below this share of the value, or a second difference below this share of the change, means too short a radius. */
    static final double FAINT = 1e-4;

    /** Once a start is known to mislead, a second difference must be this share of the change. */
    private static final double CLEAR = 1e-2;

    static final double WIDENING = 1e3;

    /** Rises this many times the value on both sides mean too long a radius. */
    private static final double GLARING = 1e8;

    /** A second point goes right to a bound that is within these multiples of the first offset, onward or back. */
    private static final double[] ONWARD_BOUND = {1.2, 3};

    private static final double[] BACK_BOUND = {-1.7, -0.3};

    private final Sample base;
    private final double[] x;
    private final int axis;
    private final Bounds box;
    private final double widest;
    private final double visible;
    private final List<Double> tried = new ArrayList<>();

    private final List<Found> found = new ArrayList<>();

    private double radius;
    private int widenings;
    private boolean mayNarrow;
    private boolean narrowed;

    /** A point that has a value, with its offset in radii. */
    private record Found(double offset, double rise) {}

    AxisProbe(Sample base, int axis, Bounds box, Scales scales, Noise noise) {
        this.base = base;
        this.x = base.point();
        this.axis = axis;
        this.box = box;
        this.radius = scales.firstRadius(x, axis);
        this.widest = scales.widestRadius(axis);
        this.mayNarrow = scales.isGuessed(x, axis) && base.value() != 0;
        this.visible = Math.max(FAINT * Math.abs(base.value()), 5 * noise.at(base.value()));
    }

    /** The next point, or the next two if they can be evaluated together; none when the probe is done. */
    List<double[]> next(boolean together) {
        if (found.size() == 2) {
            reconsiderRadius();
        }
        List<double[]> points = new ArrayList<>();
        if (found.isEmpty()) {
            offer(FIRST, 1, points);
            if (together && !points.isEmpty()) {
                offer(BACK, (points.get(0)[axis] - x[axis]) / radius, points);
            }
        } else if (found.size() == 1) {
            double first = found.get(0).offset;
            boolean gained = found.get(0).rise < 0;
            double bound = gained == (first > 0) ? box.upper(axis) : box.lower(axis);
            double multiple = (bound - x[axis]) / radius / first;
            double[] range = gained ? ONWARD_BOUND : BACK_BOUND;
            if (!(range[0] < multiple && multiple < range[1] && offer(bound, points))) {
                offer(gained ? ONWARD : BACK, first, points);
            }
        }
        return points;
    }

    private void reconsiderRadius() {
        double range = smallestChange() + Math.abs(base.value());
        if (found.removeIf(one -> SentinelFilter.isJump(one.rise, range))) {
            return;
        }
        if (radius < widest / 10 && isFaint()) {
            radius = ++widenings < 4 ? Math.min(widest, WIDENING * radius) : widest;
            found.clear();
        } else if (mayNarrow && isGlaring()) {
            radius *= Math.max(1e-12, Math.sqrt(Math.abs(base.value()) / smallestChange()));
            mayNarrow = false;
            narrowed = true;
            found.clear();
        }
    }

    private void offer(double[] offsets, double unit, List<double[]> points) {
        for (double offset : offsets) {
            if (offer(x[axis] + offset * unit * radius, points)) {
                return;
            }
        }
    }

    private boolean offer(double coordinate, List<double[]> points) {
        boolean inBox = box.lower(axis) <= coordinate && coordinate <= box.upper(axis);
        if (!inBox || !Double.isFinite(coordinate) || coordinate == x[axis] || !isNew(coordinate)) {
            return false;
        }
        tried.add(coordinate);
        points.add(Vectors.with(x, axis, coordinate));
        return true;
    }

    private boolean isNew(double coordinate) {
        return tried.stream().allMatch(other -> Math.abs(other - coordinate) > 1e-9 * radius);
    }

    void accept(Sample sample) {
        double rise = sample.value() - base.value();
        if (Double.isFinite(rise)) {
            found.add(new Found((sample.point()[axis] - x[axis]) / radius, rise));
        }
    }

    private boolean isFaint() {
        double largest = largestChange();

        return !narrowed
                && (largest <= visible || Math.abs(secondDifference()) < (widenings > 0 ? CLEAR : FAINT) * largest);
    }

    /** Whether both values dwarf the base's, and are not one penalty. */
    private boolean isGlaring() {
        return found.stream().allMatch(one -> one.rise > GLARING * Math.abs(base.value()))
                && found.get(0).rise != found.get(1).rise;
    }

    boolean wasNarrowed() {
        return narrowed;
    }

    boolean isInert() {
        return !found.isEmpty() && largestChange() == 0;
    }

    /** The lesser of the two changes, which a penalty on one side leaves alone. */
    double smallestChange() {
        return found.stream().mapToDouble(one -> Math.abs(one.rise)).min().orElse(0);
    }

    private double largestChange() {
        return found.stream().mapToDouble(one -> Math.abs(one.rise)).max().orElse(0);
    }

    /** The second derivative, per squared radius. */
    private double secondDifference() {
        if (found.size() < 2) {
            return 0;
        }
        Found a = found.get(0);
        Found b = found.get(1);
        double secondDifference = 2 * (a.rise / a.offset - b.rise / b.offset) / (a.offset - b.offset);
        return Double.isFinite(secondDifference) ? secondDifference : 0;
    }

    /** The share of the radius within which there were values. */
    private double usable() {
        return found.isEmpty() ? 1 : Math.min(1, Math.abs(found.get(0).offset));
    }

    Sample base() {
        return base;
    }

    int axis() {
        return axis;
    }

    double radius() {
        return Math.max(usable() * radius, Double.MIN_VALUE);
    }

    /** The second derivative, per squared {@link #radius}. */
    double curvature() {
        return usable() * usable() * secondDifference();
    }
}

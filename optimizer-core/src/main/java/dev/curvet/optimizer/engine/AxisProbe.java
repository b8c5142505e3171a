package dev.curvet.optimizer.engine;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import java.util.ArrayList;
import java.util.List;

/** Two values along one variable, which give its curvature and show whether its radius is of any use. */
final class AxisProbe {
    private static final double GLARING = 1e8;
    /** Offsets tried until one has a value, in radii. */
    private static final double[] FIRST = {1, -1, 0.25, -0.25, 1 / 32.0, -1 / 32.0};

    /** The second offset, in units of the first: onward if that gained, else back. */
    private static final double[] ONWARD = {2, -1, 0.5, -0.5};

    private static final double[] BACK = {-1, 2, -0.5, 0.5};

    /** A change below this share of the value, or a bow below this share of the change, means too short a radius. */
    private static final double FAINT = 1e-4;

    private static final double WIDENING = 1e3;
    
    

    private final Sample base;
    private final double[] x;
    private final int axis;
    private final Bounds box;
    private final double widest;
    private final double visible;
    private final List<Double> tried = new ArrayList<>();

    /** The offset, in radii, and the rise of each point that has a value. */
    private final List<double[]> found = new ArrayList<>();

    private double radius;
    private int widenings;
private boolean mayNarrow;
private boolean narrowed;

    AxisProbe(Sample base, int axis, Context context) {
        this.base = base;
        this.x = base.point();
        this.axis = axis;
        this.box = context.setup().bounds();
        this.radius = context.scales().firstRadius(x, axis);
        this.widest = context.scales().widestRadius(axis);
        this.mayNarrow = context.scales().isGuessed(x, axis) && base.value() != 0;
this.visible = Math.max(FAINT * Math.abs(base.value()), 5 * context.noise().at(base.value()));
    }

    /** The next point, or the next two if they can be evaluated together; none when the probe is done. */
    List<double[]> next(boolean together) {
        if (found.size() == 2 && radius < widest / 10 && isFaint()) { radius = ++widenings < 4 ? Math.min(widest, WIDENING * radius) : widest; found.clear(); }
 else if (found.size() == 2 && mayNarrow && isGlaring()) { radius *= Math.max(1e-12, Math.sqrt(Math.abs(base.value()) / smallestChange())); mayNarrow = false; narrowed = true; found.clear(); }
        List<double[]> points = new ArrayList<>();
        if (found.isEmpty()) {
            offer(FIRST, 1, points);
            if (together && !points.isEmpty()) {
                offer(BACK, (points.get(0)[axis] - x[axis]) / radius, points);
            }
        } else if (found.size() == 1) {
            offer(found.get(0)[1] < 0 ? ONWARD : BACK, found.get(0)[0], points);
        }
        return points;
    }

    private void offer(double[] offsets, double unit, List<double[]> points) {
        for (double offset : offsets) {
            double coordinate = x[axis] + offset * unit * radius;
            boolean inBox = box.lower(axis) <= coordinate && coordinate <= box.upper(axis);
            if (inBox && Double.isFinite(coordinate) && coordinate != x[axis] && isNew(coordinate)) {
                tried.add(coordinate);
                points.add(Vectors.with(x, axis, coordinate));
                return;
            }
        }
    }

    private boolean isNew(double coordinate) {
        return tried.stream().allMatch(other -> Math.abs(other - coordinate) > 1e-9 * radius);
    }

    void accept(Sample sample) {
        double rise = sample.value() - base.value();
        if (Double.isFinite(rise)) {
            found.add(new double[] {(sample.point()[axis] - x[axis]) / radius, rise});
        }
    }

    private boolean isFaint() {
        double largest = largestChange();
 // Once the start is known to mislead, it takes more to stop.
 return !narrowed && (largest <= visible || Math.abs(bow()) < (widenings > 0 ? 100 : 1) * FAINT * largest); }

 /** Whether both values dwarf the base's, and are not one penalty. */
 private boolean isGlaring() { return found.stream().allMatch(pair -> pair[1] > GLARING * Math.abs(base.value())) && found.get(0)[1] != found.get(1)[1]; }

 boolean wasNarrowed() { return narrowed; }

 boolean isInert() { return !found.isEmpty() && largestChange() == 0; }

 /** The lesser of the two changes, which a penalty on one side leaves alone. */
 double smallestChange() { return found.stream().mapToDouble(pair -> Math.abs(pair[1])).min().orElse(0); }

 private double largestChange() {
        return found.stream().mapToDouble(pair -> Math.abs(pair[1])).max().orElse(0);
    }

    /** The second derivative, per squared radius. */
    private double bow() {
        if (found.size() < 2) {
            return 0;
        }
        double[] a = found.get(0);
        double[] b = found.get(1);
        double bow = 2 * (a[1] / a[0] - b[1] / b[0]) / (a[0] - b[0]);
        return Double.isFinite(bow) ? bow : 0;
    }

    /** The share of the radius within which there were values. */
    private double usable() {
        return found.isEmpty() ? 1 : Math.min(1, Math.abs(found.get(0)[0]));
    }

    Sample base() { return base; }

int axis() { return axis; }

double radius() {
        return usable() * radius;
    }

    /** The second derivative, per squared {@link #radius}. */
    double curvature() {
        return usable() * usable() * bow();
    }
}

package dev.curvet.hessian.quasinewton;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The simplex gradient over a coordinate stencil, forward or centered. A point that fails or lies outside the box gives
 * way to another on the same axis.
 */
public final class Differences implements Probe {
    /** The offsets tried on an axis, in steps, until enough have a value. */
    private static final double[] OFFSETS = {1, -1, 2, -2, 0.5, -0.5};

    private final double[] center;
    private final double[] steps;
    private final Bounds box;
    private final int wanted;
    private @Nullable Sample centerSample;

    /** For each variable, the coordinate and value of each point that has come in. */
    private final List<List<double[]>> seen = new ArrayList<>();

    public Differences(double[] center, double[] steps, Bounds box, boolean centered) {
        this.center = center;
        this.steps = steps;
        this.box = box;
        this.wanted = centered ? 2 : 1;
        for (int i = 0; i < center.length; i++) {
            seen.add(new ArrayList<>(wanted));
        }
    }

    @Override
    public boolean observe(Sample sample) {
        double[] x = sample.point();
        if (isCenter(x) && centerSample == null) {
            centerSample = sample;
        }
        int axis = axisOf(x);
        if (axis >= 0 && !isSeen(axis, x[axis])) {
            seen.get(axis).add(new double[] {x[axis], sample.value()});
        }
        return axis >= 0;
    }

    @Override
    public boolean covers(double[] x) {
        return axisOf(x) >= 0 || isCenter(x);
    }

    @Override
    public boolean hasCenterValue() {
        return centerSample != null && !centerSample.failed();
    }

    @Override
    public Sample center() {
        return Objects.requireNonNull(centerSample, "the centre has not been observed");
    }

    private boolean isCenter(double[] x) {
        return Vectors.maxAbs(Vectors.minus(x, center)) == 0;
    }

    private int axisOf(double[] x) {
        int axis = -1;
        for (int i = 0; i < x.length; i++) {
            if (x[i] != center[i]) {
                if (axis >= 0) {
                    return -1;
                }
                axis = i;
            }
        }
        for (int k = 0; axis >= 0 && k < OFFSETS.length; k++) {
            if (x[axis] == center[axis] + OFFSETS[k] * steps[axis]) {
                return axis;
            }
        }
        return -1;
    }

    private boolean isSeen(int i, double coordinate) {
        return seen.get(i).stream().anyMatch(pair -> pair[0] == coordinate);
    }

    @Override
    public List<double[]> outstanding() {
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < center.length; i++) {
            int lacking = wanted - usable(i).size();
            for (int k = 0; k < OFFSETS.length && lacking > 0; k++) {
                double coordinate = center[i] + OFFSETS[k] * steps[i];
                boolean inBox = box.lower(i) <= coordinate && coordinate <= box.upper(i);
                if (inBox && Double.isFinite(coordinate) && coordinate != center[i] && !isSeen(i, coordinate)) {
                    points.add(Vectors.with(center, i, coordinate));
                    lacking--;
                }
            }
        }
        return points;
    }

    private List<double[]> usable(int i) {
        return seen.get(i).stream()
                .filter(pair -> Double.isFinite(pair[1]))
                .limit(wanted)
                .toList();
    }

    /** The change of f over one step of each variable, by the line or parabola through the values; 0 without any. */
    public double[] slopes() {
        double centerValue = center().value();
        double[] slopes = new double[center.length];
        for (int i = 0; i < slopes.length; i++) {
            List<double[]> pairs = usable(i);
            if (!pairs.isEmpty()) {
                double a = (pairs.get(0)[0] - center[i]) / steps[i];
                slopes[i] = (pairs.get(0)[1] - centerValue) / a;
                if (pairs.size() > 1) {
                    double b = (pairs.get(1)[0] - center[i]) / steps[i];
                    slopes[i] -= a * (slopes[i] - (pairs.get(1)[1] - centerValue) / b) / (a - b);
                }
            }
        }
        return slopes;
    }

    /** The second difference over one step of each variable; NaN without two values. */
    public double[] curvatures() {
        double centerValue = center().value();
        double[] slopes = slopes();
        double[] curvatures = new double[center.length];
        Arrays.fill(curvatures, Double.NaN);
        for (int i = 0; i < curvatures.length; i++) {
            List<double[]> pairs = usable(i);
            if (pairs.size() > 1) {
                double a = (pairs.get(0)[0] - center[i]) / steps[i];
                curvatures[i] = 2 * ((pairs.get(0)[1] - centerValue) / a - slopes[i]) / a;
            }
        }
        return curvatures;
    }

    @Override
    public double step(int i) {
        return steps[i];
    }
}

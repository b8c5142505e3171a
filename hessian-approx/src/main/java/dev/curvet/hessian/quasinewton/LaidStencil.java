package dev.curvet.hessian.quasinewton;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.PointKey;
import dev.curvet.hessian.dense.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One of the paper's stencils about a centre, moved inward where it would leave the box. Centered differences along the
 * variables, which share its points where they can, supply what it lacks: the gradient of a partial stencil, and a
 * stand-in for each value that fails.
 */
public final class LaidStencil implements Probe {
    private final StencilShape shape;
    private final double[] steps;

    /** How many steps of each variable lead from the centre to the stencil's own. */
    private final double[] shift;

    private final List<double[]> points = new ArrayList<>();

    /** The value at each point, NaN until it has one, and the points that have not come in. */
    private final Map<PointKey, Double> values = new HashMap<>();

    private final Map<PointKey, double[]> awaited = new LinkedHashMap<>();
    private final Differences axes;
    private boolean needsAxes;

    /** No step may be longer than a quarter of the box. */
    public LaidStencil(StencilShape shape, double[] center, double[] steps, Bounds box) {
        this.shape = shape;
        this.steps = steps;
        this.shift = new double[center.length];
        Arrays.setAll(shift, i -> inward(i, center[i], box));
        for (int k = 0; k < shape.size(); k++) {
            double[] counts = counts(k);
            double[] x = new double[center.length];
            Arrays.setAll(x, i -> Vectors.clamp(center[i] + counts[i] * steps[i], -Double.MAX_VALUE, Double.MAX_VALUE));
            double[] point = box.clip(x);
            points.add(point);
            values.put(new PointKey(point), Double.NaN);
            awaited.put(new PointKey(point), point);
        }
        awaited.remove(new PointKey(center));
        axes = new Differences(center, steps, box, true);
        needsAxes = !shape.isWhole() && !(shape.givesGradient() && Vectors.maxAbs(shift) == 0);
    }

    /** Whole steps where there is room, so that the centre and its differences stay among the points. */
    private double inward(int i, double x, Bounds box) {
        if (!(steps[i] > 0)) {
            return 0;
        }
        double least = (box.lower(i) - x) / steps[i] - shape.least(i);
        double most = (box.upper(i) - x) / steps[i] - shape.most(i);
        if (least > 0) {
            return Math.min(Math.ceil(least), most);
        }
        return most < 0 ? Math.max(Math.floor(most), least) : 0;
    }

    private double[] counts(int point) {
        return Vectors.plus(shift, 1, shape.counts(point));
    }

    @Override
    public boolean observe(Sample sample) {
        PointKey key = new PointKey(sample.point());
        boolean own = values.replace(key, sample.value()) != null;
        needsAxes |= own && sample.failed();
        boolean wasAwaited = awaited.remove(key) != null;
        return axes.observe(sample) || wasAwaited;
    }

    @Override
    public boolean covers(double[] x) {
        return values.containsKey(new PointKey(x)) || axes.covers(x);
    }

    @Override
    public boolean hasCenterValue() {
        return axes.hasCenterValue();
    }

    @Override
    public Sample center() {
        return axes.center();
    }

    @Override
    public List<double[]> outstanding() {
        Stream<double[]> others = needsAxes ? axes.outstanding().stream() : Stream.empty();
        return Stream.concat(awaited.values().stream(), others.filter(x -> !awaited.containsKey(new PointKey(x))))
                .map(double[]::clone)
                .toList();
    }

    @Override
    public double step(int i) {
        return steps[i];
    }

    /**
     * The quadratic about the centre, in numbers of steps.
     *
     * @param earlier the Hessian that stands in for failed values
     * @param completes whether it also gives the part that a partial stencil does not measure, or that is zero
     */
    public QuadraticModel model(double[][] earlier, boolean completes) {
        int n = steps.length;
        QuadraticModel standIn = standIn(earlier);
        double[] told = IntStream.range(0, points.size())
                .mapToDouble(k -> {
                    double value = values.getOrDefault(new PointKey(points.get(k)), Double.NaN);
                    return Double.isFinite(value) ? value : standIn.valueAt(counts(k));
                })
                .toArray();
        QuadraticModel own = shape.model(told, completes ? earlier : Matrices.zeros(n, n));
        double[][] hessian = own.hessian();
        double[] gradient =
                needsAxes ? standIn.gradient() : Vectors.minus(own.gradient(), Matrices.times(hessian, shift));
        return QuadraticModel.of(new double[n], center().value(), gradient, hessian);
    }

    /** The parabola along each variable, coupled as in an earlier Hessian. */
    private QuadraticModel standIn(double[][] earlier) {
        double[] curvatures = axes.curvatures();
        double[] growth = new double[steps.length];
        Arrays.setAll(growth, i -> Math.sqrt(Math.abs(curvatures[i] / earlier[i][i])));
        Arrays.setAll(growth, i -> Double.isFinite(growth[i]) ? growth[i] : 1);
        double[][] hessian = Matrices.scaled(growth, earlier, growth);
        for (int i = 0; i < steps.length; i++) {
            hessian[i][i] = Double.isNaN(curvatures[i]) ? earlier[i][i] : curvatures[i];
        }
        return QuadraticModel.of(new double[steps.length], center().value(), axes.slopes(), hessian);
    }
}

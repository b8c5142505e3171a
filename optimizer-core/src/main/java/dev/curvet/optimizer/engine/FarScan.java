package dev.curvet.optimizer.engine;

import dev.curvet.hessian.dense.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** A look along each variable, some way out from a minimum, for lower ground beyond a plateau or a low ridge. */
final class FarScan {
    /** In first radii. A third distance finds little more. */
    private static final double[] DISTANCES = {2, 4.6};

    private static final double DIAGONAL = 0.05;

    private FarScan() {}

    /** Scans outward from the trail's lowest point, until the goal is met. */
    static Next run(Context context, BooleanSupplier goal, Supplier<Next> then) {
        return ring(context, context.trail().lowest().point(), 0, goal, then);
    }

    private static Next ring(Context context, double[] x, int index, BooleanSupplier goal, Supplier<Next> then) {
        if (index == DISTANCES.length || goal.getAsBoolean()) {
            return then.get();
        }
        Scales scales = context.scales();
        double[] start = scales.start();
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < x.length; i++) {
            if (!scales.isInert(i)) {
                // The distance is what a new run from here would use, unless the variable has all but vanished.
                double radius = scales.firstRadius(x, i);
                double first = scales.firstRadius(start, i);
                double distance = DISTANCES[index] * (radius < first / 10 ? first : radius);
                points.add(Vectors.with(x, i, x[i] + distance));
                points.add(Vectors.with(x, i, x[i] - distance));
            }
        }
        if (index == 0) {
            points.addAll(offAxis(scales, x));
        }
        return context.trail().evaluate(points, samples -> ring(context, x, index + 1, goal, then));
    }

    /** Onward from the start, where a valley may go on; and both ways along a short diagonal, where a cubic falls. */
    private static List<double[]> offAxis(Scales scales, double[] x) {
        double[] onward = Vectors.minus(x, scales.start());
        double[] diagonal = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            diagonal[i] = DIAGONAL * scales.firstRadius(x, i);
            onward[i] = scales.isInert(i) ? 0 : onward[i];
        }
        return List.of(Vectors.plus(x, 1, onward), Vectors.plus(x, 1, diagonal), Vectors.plus(x, -1, diagonal));
    }
}

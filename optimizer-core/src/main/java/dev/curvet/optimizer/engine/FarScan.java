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
                double distance = DISTANCES[index] * Math.max(scales.firstRadius(x, i), scales.firstRadius(start, i));
                points.add(Vectors.with(x, i, x[i] + distance));
                points.add(Vectors.with(x, i, x[i] - distance));
            }
        }
        return context.trail().evaluate(points, samples -> ring(context, x, index + 1, goal, then));
    }
}

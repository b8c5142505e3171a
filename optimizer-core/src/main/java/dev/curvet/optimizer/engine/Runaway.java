package dev.curvet.optimizer.engine;

import dev.curvet.hessian.Bounds;
import dev.curvet.hessian.Sample;
import java.util.function.Predicate;

/** Tells when a search has gone so far out toward no bound, or so far down, that the objective has no minimum. */
final class Runaway implements Predicate<Sample> {
    /** A search that has come this many times its size from the start is not going to arrive. */
    private static final double FAR = 1e30;

    /** A bound beyond this stands for none, and a fall by this factor for an endless one. */
    private static final double BOUNDLESS = 1e100;

    /** Beyond this, the next step would overflow. */
    private static final double LAST = 1e305;

    private final double[] highest;
    private final double[] lowest;
    private final double abyss;

    Runaway(Context context, double firstValue) {
        Bounds box = context.setup().bounds();
        double[] start = context.scales().start();
        highest = new double[start.length];
        lowest = new double[start.length];
        boolean open = false;
        for (int i = 0; i < start.length; i++) {
            double size = Math.max(Math.abs(start[i]), context.scales().scale(start, i));
            double far = Math.min(FAR * Math.max(size, 1), Math.max(LAST, size));
            highest[i] = box.upper(i) > Math.max(BOUNDLESS, far) ? far : Double.POSITIVE_INFINITY;
            lowest[i] = box.lower(i) < -Math.max(BOUNDLESS, far) ? -far : Double.NEGATIVE_INFINITY;
            open |= Double.isFinite(highest[i]) || Double.isFinite(lowest[i]);
        }
        double fall = Math.min(BOUNDLESS * Math.max(Math.abs(firstValue), 1), LAST);
        abyss = open ? firstValue - fall : Double.NEGATIVE_INFINITY;
    }

    @Override
    public boolean test(Sample sample) {
        double[] x = sample.point();
        for (int i = 0; i < x.length; i++) {
            if (x[i] > highest[i] || x[i] < lowest[i]) {
                return true;
            }
        }
        return sample.value() < abyss;
    }
}

package dev.curvet.hessian;

import dev.curvet.hessian.adaptive.Measurement;
import dev.curvet.hessian.check.Checks;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * {@link Hessians#estimate} as ask and tell, for a function that is evaluated elsewhere. The points of a round are
 * independent, and depend on nothing but the values told so far. A call that is refused changes nothing. Not
 * thread-safe.
 */
public final class HessianSearch {
    private final double[] x;
    private final Bounds bounds;
    private final Measurement measurement;
    private boolean asked;

    HessianSearch(double[] point, Bounds bounds, HessianOptions options) {
        this.x = Checks.finite("x", point);
        this.bounds = Objects.requireNonNull(bounds, "bounds is null");
        Objects.requireNonNull(options, "options is null");
        requireInside(x, bounds);
        requireAffordable(bounds, options.maxEvaluations());
        this.measurement = new Measurement(
                x,
                bounds.lower(),
                bounds.upper(),
                options.typicalSizes(x.length),
                options.noiseLevel(),
                options.maxEvaluations());
    }

    /** {@return whether the result is ready} */
    public boolean isDone() {
        return measurement.roundSize() == 0;
    }

    /**
     * Gives this round's points, all within the bounds. Asking again before telling gives the same points. A point that
     * failed may come again in a later round, moved by a rounding error, in case the failure was by chance.
     *
     * @return one point or more
     * @throws IllegalStateException if the search is done
     */
    public List<double[]> ask() {
        if (isDone()) {
            throw new IllegalStateException("the search is done; take its result()");
        }
        asked = true;
        return new PointList(measurement.roundSize(), measurement.points());
    }

    /**
     * Takes this round's values.
     *
     * @param values one for each point asked, in order; NaN or an infinity marks a failed evaluation
     * @throws IllegalStateException if no points are waiting for values
     */
    public void tell(double... values) {
        if (!asked) {
            throw new IllegalStateException("no points are waiting for values; call ask() before each tell()");
        }
        Checks.requireLength("values", values, measurement.roundSize());
        asked = false;
        measurement.absorb(values);
    }

    /**
     * {@return the Hessian}
     *
     * @throws IllegalStateException if the search is not done
     */
    public Curvature result() {
        if (!isDone()) {
            throw new IllegalStateException("the search is not done; go on with ask() and tell()");
        }
        return new Curvature(x, bounds, measurement);
    }

    private static void requireInside(double[] x, Bounds bounds) {
        double[] clipped = bounds.clip(x);
        for (int i = 0; i < x.length; i++) {
            if (x[i] != clipped[i]) {
                throw new IllegalArgumentException("x[" + i + "] = " + x[i] + " is outside its bounds ["
                        + bounds.lower(i) + ", " + bounds.upper(i) + "]");
            }
        }
    }

    private static void requireAffordable(Bounds bounds, int maxEvaluations) {
        int n = (int) IntStream.range(0, bounds.dimension())
                .filter(i -> bounds.lower(i) < bounds.upper(i))
                .count();
        if (maxEvaluations < Hessians.leastEvaluations(n)) {
            throw new IllegalArgumentException("maxEvaluations is " + maxEvaluations + ", but " + n
                    + " variables need at least " + Hessians.leastEvaluations(n));
        }
    }
}

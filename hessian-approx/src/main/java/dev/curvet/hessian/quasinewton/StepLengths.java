package dev.curvet.hessian.quasinewton;

import dev.curvet.hessian.Bounds;
import java.util.Arrays;
import java.util.stream.IntStream;

/** How long the steps of gradients and stencils are: tiny, unless the values' noise or rounding would hide them. */
public final class StepLengths {
    /** A change of this many deviations stands out from the noise. Steps are long enough for their curvature to be so. */
    public static final double VISIBLE = 30;

    /** A gradient's step as a share of its variable: about the root of the rounding error of a sum of many terms. */
    private static final double TINY = 3e-8;

    /** A stencil's step is about the cube root of that error. */
    private static final double SMALL = 2e-5;

    /** A stencil's second differences are at least this many units in the last place of a double. */
    private static final double RESOLVED = 1e5;

    /** While steps change nothing, they grow by this factor, until they pass the widest share. */
    private static final double WIDENING = 150;

    private static final double WIDEST = 0.01;

    private final double[] extents;
    private final Bounds box;
    private final PrintedDigits digits = new PrintedDigits();
    private double widening = 1;

    /** The rounding that showed in steps that changed nothing. */
    private double grain;

    /** Takes the size of each variable, which is the longest that an error makes its step. */
    public StepLengths(double[] extents, Bounds box) {
        this.extents = extents;
        this.box = box;
    }

    public void observe(double value) {
        digits.observe(value);
    }

    /**
     * The steps of a simplex gradient.
     *
     * @param value about what the value is at x
     * @param noise the deviation of that value
     * @param curvatures the second derivative in each variable, in units of its size
     */
    public double[] ofGradient(double[] x, double value, double noise, double[] curvatures) {
        double rounding = rounding();
        return steps(
                x, widening * TINY, Math.ulp(value) + VISIBLE * (noise + rounding), noise + rounding > 0, curvatures);
    }

    /** The same for a stencil. Rounding is slight beside noise, so steps can afford to stand much further out of it. */
    public double[] ofStencil(double[] x, double value, double noise, double[] curvatures) {
        double rounding = rounding();
        double error = RESOLVED * Math.ulp(value) + VISIBLE * (noise + VISIBLE * rounding);
        return steps(x, Math.max(SMALL, widening * TINY), error, noise + rounding > 0, curvatures);
    }

    private double rounding() {
        return Math.max(grain, digits.deviation());
    }

    private double[] steps(double[] x, double share, double error, boolean rough, double[] curvatures) {
        double[] steps = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            double visible = Math.sqrt(2 * error / Math.abs(curvatures[i]));
            double least = visible < 1 ? visible * extents[i] : rough ? extents[i] : 0;
            double step = Math.max(share * Math.max(Math.abs(x[i]), Math.min(extents[i], 1)), least);
            steps[i] = Math.min(step, box.upper(i) / 4 - box.lower(i) / 4);
        }
        return steps;
    }

    /**
     * Widens the steps if many variables that matter left the value as it was, as they do when it is rounded to a few
     * digits, and returns whether it did.
     *
     * @param changes the change of the value over one step of each variable
     * @param curvatures 0 for a variable that is not known to matter
     */
    public boolean widenAfter(double[] changes, double[] curvatures) {
        long unseen = IntStream.range(0, changes.length)
                .filter(i -> changes[i] == 0 && curvatures[i] != 0)
                .count();
        if (!(grain == 0 && widening * TINY < WIDEST && unseen > changes.length / 4.0)) {
            return false;
        }
        // The least change seen is about the rounding; until one is seen, the steps can only be tried wider.
        grain = Arrays.stream(changes)
                .map(Math::abs)
                .filter(change -> change > 0)
                .min()
                .orElse(0);
        widening *= grain == 0 ? WIDENING : 1;
        return true;
    }
}

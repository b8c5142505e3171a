package dev.curvet.optimizer;

import dev.curvet.hessian.VectorObjective;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;

/** Seeded observations of a curve, as the function that gives their residuals. */
final class Regression implements VectorObjective {
    /** A model's value at one place. */
    interface Curve {
        double at(double[] p, double x);
    }

    static final Curve PARABOLA = (p, x) -> p[0] + p[1] * x + p[2] * x * x;
    static final Curve SATURATION = (p, x) -> p[0] * x / (p[1] + x);
    static final Curve DECAY = (p, x) -> p[0] * Math.exp(-p[1] * x) + p[2];

    final Curve curve;
    final double[] truth;
    final double[] x;
    final double[] y;

    /** Takes so many places, evenly spaced from above 0 to the last. */
    Regression(Curve curve, double[] truth, double last, int count, double scatter, long seed) {
        Random random = new Random(7919 * seed);
        this.curve = curve;
        this.truth = truth;
        this.x = IntStream.rangeClosed(1, count)
                .mapToDouble(i -> last * i / count)
                .toArray();
        this.y = IntStream.range(0, count)
                .mapToDouble(i -> curve.at(truth, x[i]) + scatter * random.nextGaussian())
                .toArray();
    }

    static Regression parabola() {
        return new Regression(PARABOLA, new double[] {1, 2, -0.5}, 4, 12, 0.2, 1);
    }

    static Regression decay() {
        return new Regression(DECAY, new double[] {3, 0.8, 1}, 5, 20, 0.1, 1);
    }

    @Override
    public double[] values(double[] p) {
        return IntStream.range(0, x.length)
                .mapToDouble(i -> y[i] - curve.at(p, x[i]))
                .toArray();
    }

    Problem problem() {
        return Problem.startingAt(truth);
    }

    /** Commons Math's regression on a parabola. */
    OLSMultipleLinearRegression ordinary() {
        OLSMultipleLinearRegression ordinary = new OLSMultipleLinearRegression();
        ordinary.newSampleData(
                y,
                IntStream.range(0, x.length)
                        .mapToObj(i -> new double[] {x[i], x[i] * x[i]})
                        .toArray(double[][]::new));
        return ordinary;
    }
}

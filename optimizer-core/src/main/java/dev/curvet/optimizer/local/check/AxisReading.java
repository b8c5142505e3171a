package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Three values along one axis of a stencil, and the differences that they give with the centre's. Offsets count in
 * steps: -1, 1 and 2 where there is room on both sides, and 3, 1 and 2 where there is not.
 *
 * @param step the move of one step, by which the centre can move without rounding
 * @param samples the samples, in the order of their offsets above
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
record AxisReading(double[] step, boolean centered, Sample center, List<Sample> samples) {
    static List<double[]> points(double[] x, double[] step, boolean centered) {
        return List.of(Vectors.plus(x, centered ? -1 : 3, step), Vectors.plus(x, 1, step), Vectors.plus(x, 2, step));
    }

    /** Returns the sample one step forward. */
    Sample forward() {
        return samples.get(1);
    }

    /** Returns the derivative for each step, to second order. */
    double slope(ToDoubleFunction<Sample> f) {
        return centered ? (rise(f, 1) - rise(f, 0)) / 2 : 2 * rise(f, 1) - rise(f, 2) / 2;
    }

    double[] outputSlopes() {
        return IntStream.range(0, center.outputCount())
                .mapToDouble(i -> slope(sample -> sample.output(i)))
                .toArray();
    }

    /** Returns the second difference. */
    double curvature(ToDoubleFunction<Sample> f) {
        return centered ? rise(f, 1) + rise(f, 0) : rise(f, 2) - 2 * rise(f, 1);
    }

    /** Returns the size of the third difference, which holds all that is not quadratic: higher terms, kinks and noise. */
    double error(ToDoubleFunction<Sample> f) {
        return Math.abs(
                centered ? rise(f, 2) - 3 * rise(f, 1) - rise(f, 0) : rise(f, 0) - 3 * (rise(f, 2) - rise(f, 1)));
    }

    /** Returns the largest change from the centre. */
    double change(ToDoubleFunction<Sample> f) {
        return Vectors.maxAbs(new double[] {rise(f, 0), rise(f, 1), rise(f, 2)});
    }

    private double rise(ToDoubleFunction<Sample> f, int index) {
        return f.applyAsDouble(samples.get(index)) - f.applyAsDouble(center);
    }
}

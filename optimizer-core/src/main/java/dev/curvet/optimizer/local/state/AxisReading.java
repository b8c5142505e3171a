package dev.curvet.optimizer.local.state;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One to three values along one axis of a stencil, and the differences that they give with the centre's. Offsets count in
 * steps: 1, -1 and 2 where there is room on both sides, and 1, 2 and 3 where there is not.
 *
 * @param step the move of one step, by which the centre can move without rounding
 * @param samples the samples, in the order of their offsets above
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
public record AxisReading(double[] step, boolean centered, Sample center, List<Sample> samples) {
    public static List<double[]> points(double[] x, double[] step, boolean centered) {
        return List.of(
                Vectors.plus(x, 1, step),
                Vectors.plus(x, centered ? -1 : 2, step),
                Vectors.plus(x, centered ? 2 : 3, step));
    }

    /** Returns the sample one step forward. */
    public Sample forward() {
        return samples.get(0);
    }

    /** Returns the derivative for each step, to third order if there are three values, and else to second. */
    public double slope(ToDoubleFunction<Sample> f) {
        if (samples.size() == 1) {
            return rise(f, 0);
        }
        return slope(rise(f, 0), rise(f, 1), third(f));
    }

    /** Returns the {@link #slope} of every output. */
    public double[] outputSlopes() {
        double[] slopes = rises(0);
        if (samples.size() > 1) {
            double[] second = rises(1);
            double[] third = outputThirds();
            for (int i = 0; i < slopes.length; i++) {
                slopes[i] = slope(slopes[i], second[i], third[i]);
            }
        }
        return slopes;
    }

    /** Returns the {@link #curvature} of every output. */
    public double[] outputCurvatures() {
        return samples.size() == 1
                ? new double[center.outputCount()]
                : Vectors.plus(rises(1), centered ? 1 : -2, rises(0));
    }

    /** Returns the {@link #third} difference of every output. */
    public double[] outputThirds() {
        double[] thirds = new double[center.outputCount()];
        if (samples.size() > 2) {
            double[] first = rises(0);
            double[] second = rises(1);
            double[] last = rises(2);
            Arrays.setAll(thirds, i -> third(first[i], second[i], last[i]));
        }
        return thirds;
    }

    private double[] rises(int index) {
        Sample sample = samples.get(index);
        double[] rises = center.outputs();
        for (int i = 0; i < rises.length; i++) {
            rises[i] = sample.output(i) - rises[i];
        }
        return rises;
    }

    private double slope(double first, double second, double third) {
        return centered ? (first - second) / 2 - third / 6 : 2 * first - second / 2 + third / 3;
    }

    private double third(double first, double second, double last) {
        return centered ? last - 3 * first - second : last - 3 * (second - first);
    }

    /** Returns the second difference. */
    public double curvature(ToDoubleFunction<Sample> f) {
        return samples.size() == 1 ? 0 : centered ? rise(f, 0) + rise(f, 1) : rise(f, 1) - 2 * rise(f, 0);
    }

    /** Returns the size of the third difference, which holds all that is not quadratic: higher terms, kinks and noise. */
    public double error(ToDoubleFunction<Sample> f) {
        return Math.abs(third(f));
    }

    /** Returns the third difference, or 0 for a reading of fewer values. */
    public double third(ToDoubleFunction<Sample> f) {
        return samples.size() < 3 ? 0 : third(rise(f, 0), rise(f, 1), rise(f, 2));
    }

    /** Returns the largest change from the centre. */
    public double change(ToDoubleFunction<Sample> f) {
        return Vectors.maxAbs(
                IntStream.range(0, samples.size()).mapToDouble(k -> rise(f, k)).toArray());
    }

    private double rise(ToDoubleFunction<Sample> f, int index) {
        return f.applyAsDouble(samples.get(index)) - f.applyAsDouble(center);
    }

    /** Returns the size of each output's jumps: what is ragged in this reading, and flat or no less so in a shorter one. */
    public double[] jumps(AxisReading shorter, double ratio) {
        return IntStream.range(0, center.outputCount())
                .mapToDouble(i -> {
                    ToDoubleFunction<Sample> output = sample -> sample.output(i);
                    double ragged = Math.min(error(output), change(output));
                    return shorter.change(output) == 0 || shorter.error(output) * Math.sqrt(ratio) > ragged
                            ? ragged / 2
                            : 0;
                })
                .toArray();
    }
}

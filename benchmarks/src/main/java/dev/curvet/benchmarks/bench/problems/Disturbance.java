package dev.curvet.benchmarks.bench.problems;

import dev.curvet.benchmarks.io.Numbers;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;

/**
 * Noise and failures laid over a problem's outputs. Each output has noise of its own.
 *
 * @param relativeNoise the standard deviation of the noise, as a share of the value
 * @param absoluteNoise the standard deviation of the noise that is added
 * @param failureRate the probability that a call after the first returns NaN
 */
public record Disturbance(double relativeNoise, double absoluteNoise, double failureRate) {
    public static final Disturbance NONE = new Disturbance(0, 0, 0);

    /** The number of calls so far, and the random numbers, of one run. */
    private final class Sequence implements UnaryOperator<double[]> {
        // Random's algorithms are fixed by its specification, so a seed means the same on every JDK.
        private final Random random;
        private boolean first = true;

        Sequence(long seed) {
            random = new Random(seed);
        }

        @Override
        public double[] apply(double[] outputs) {
            boolean fails = failureRate > 0 && !first && random.nextDouble() < failureRate;
            first = false;
            double[] seen = new double[outputs.length];
            for (int i = 0; i < seen.length; i++) {
                double factor = relativeNoise > 0 ? 1 + relativeNoise * random.nextGaussian() : 1;
                double shift = absoluteNoise > 0 ? absoluteNoise * random.nextGaussian() : 0;
                seen[i] = fails ? Double.NaN : outputs[i] * factor + shift;
            }
            return seen;
        }
    }

    /** In words, such as "noise 1e-4 and failures 0.05". */
    public String label() {
        StringJoiner parts = new StringJoiner(" and ").setEmptyValue("no disturbance");
        describe("noise", relativeNoise, parts);
        describe("absolute noise", absoluteNoise, parts);
        describe("failures", failureRate, parts);
        return parts.toString();
    }

    static void describe(String name, double level, StringJoiner parts) {
        if (level > 0) {
            parts.add(name + " " + Numbers.exact(level));
        }
    }

    /** What one run sees in place of the true outputs, call by call. The operator is not thread-safe. */
    public UnaryOperator<double[]> sequence(long seed) {
        return new Sequence(seed);
    }

    /** A seed for one repetition on one problem, mixed so that neighbouring repetitions are unrelated. */
    public static long seed(String problem, int repetition) {
        long mixed = (((long) problem.hashCode() << 32) + repetition) * 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ (mixed >>> 30)) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
        return mixed ^ (mixed >>> 31);
    }
}

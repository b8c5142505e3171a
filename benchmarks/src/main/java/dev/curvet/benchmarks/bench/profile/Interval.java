package dev.curvet.benchmarks.bench.profile;

import dev.curvet.benchmarks.bench.results.Contender;
import java.util.Arrays;
import java.util.Random;

/** A 95% interval for a ratio of costs: how far it could move on another draw of such problems. */
public record Interval(double from, double to) {
    private static final int RESAMPLES = 2000;

    /** The resamples below the interval, and as many above it. */
    private static final int TAIL = RESAMPLES / 40;

    /** The percentile bootstrap over the problems, each with both its costs. NaN with fewer than two problems. */
    public static Interval of(Comparison comparison, Contender contender, Contender rival) {
        double[] logs = Arrays.stream(Costs.ratios(comparison, contender, rival))
                .map(Math::log)
                .toArray();
        if (logs.length < 2) {
            return new Interval(Double.NaN, Double.NaN);
        }
        Random random = new Random(1);
        double[] means = new double[RESAMPLES];
        for (int resample = 0; resample < RESAMPLES; resample++) {
            for (int draw = 0; draw < logs.length; draw++) {
                means[resample] += logs[random.nextInt(logs.length)] / logs.length;
            }
        }
        Arrays.sort(means);
        return new Interval(Math.exp(means[TAIL]), Math.exp(means[RESAMPLES - 1 - TAIL]));
    }
}

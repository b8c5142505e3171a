package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.Sample;
import dev.curvet.optimizer.local.state.SampleHistory;
import dev.curvet.optimizer.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Evaluates a check's points. One that fails is tried again a rounding error away, in case it failed by chance. */
record Sampler(SampleHistory history, Sample center) {
    private static final int RETRIES = 2;

    Task<List<Sample>> evaluate(List<double[]> points) {
        return history.probe(points).then(samples -> retry(new ArrayList<>(samples), RETRIES));
    }

    private Task<List<Sample>> retry(List<Sample> samples, int left) {
        int[] failed = IntStream.range(0, samples.size())
                .filter(k -> samples.get(k).failed())
                .toArray();
        if (failed.length == 0 || left == 0) {
            return Task.done(samples);
        }
        return history.probe(Arrays.stream(failed)
                        .mapToObj(k -> nudged(samples.get(k).point()))
                        .toList())
                .then(again -> {
                    for (int k = 0; k < failed.length; k++) {
                        samples.set(failed[k], again.get(k));
                    }
                    return retry(samples, left - 1);
                });
    }

    private double[] nudged(double[] point) {
        double[] x = center.point();
        Arrays.setAll(point, i -> Math.nextAfter(point[i], x[i]));
        return point;
    }
}

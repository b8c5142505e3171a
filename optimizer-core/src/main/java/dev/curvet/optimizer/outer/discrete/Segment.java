package dev.curvet.optimizer.outer.discrete;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The straight way from a sample to where its cell has settled. If a ridge lies across it, the two are in different basins. */
record Segment(Cells cells, Sample from, Sample to) {
    /** Where the way is sampled. The first shows the slope, and the others share no period. */
    private static final double[] SHARES = {0.03, 0.29, 0.62};

    /** Samples that are within this share of each variable's size lie in one basin. */
    private static final double NEAR = 0.01;

    /** The way is convex if no value lies above its neighbours' chord by this share of the whole fall. */
    private static final double BULGE = 1e-3;

    /** Returns whether the way ends higher than it began, or its values fail to be convex. */
    Task<Boolean> mayCrossRidge() {
        double[] x = from.point();
        double[] move = Vectors.minus(to.point(), x);
        if (from.failed()
                || IntStream.range(0, x.length).allMatch(i -> Math.abs(move[i]) <= NEAR * cells.sizeOf(x, i))) {
            return Task.done(false);
        }
        if (cells.isBetter(from, to) && (to.failed() || from.value() < to.value())) {
            return Task.done(true);
        }
        List<double[]> points = Arrays.stream(SHARES)
                .mapToObj(share -> cells.lattice().complete(Vectors.plus(x, share, move)))
                .flatMap(Optional::stream)
                .toList();
        return points.size() < SHARES.length
                ? Task.done(true)
                : cells.evaluate(points).map(between -> !isConvex(between));
    }

    private boolean isConvex(List<Sample> between) {
        double slack = BULGE * Math.abs(from.value() - to.value()) + Cells.rounding(from);
        return IntStream.range(0, SHARES.length).allMatch(k -> {
            boolean last = k == SHARES.length - 1;
            double left = k == 0 ? 0 : SHARES[k - 1];
            double weight = (SHARES[k] - left) / ((last ? 1 : SHARES[k + 1]) - left);
            double chord = (1 - weight) * (k == 0 ? from : between.get(k - 1)).value()
                    + weight * (last ? to : between.get(k + 1)).value();
            return between.get(k).value() <= chord + slack;
        });
    }
}

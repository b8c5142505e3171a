package dev.curvet.optimizer.local.check;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.task.Task;
import java.util.List;

/**
 * Tells how a plateau ends, between a sample on it and one that has risen. A hinge reaches its floor, and rises from there
 * as a low power. An asymptote only fades into the rounding.
 */
record PlateauEdge(SearchState state, double level, double margin, Sample onPlateau, Sample risen) {
    /** The edge is bracketed to this share of its distance from the sample that has risen. */
    private static final double BRACKET = 1 / 16.0;

    private static final int MOST_BISECTIONS = 20;

    /** A bracket or two beyond its edge, a power up to the fourth has made more than this share of its rise. */
    private static final double FAINT = 1e-6;

    Task<Boolean> fades() {
        return bisect(0, 1, MOST_BISECTIONS);
    }

    private Task<Boolean> bisect(double flat, double rising, int left) {
        if (left == 0 || rising - flat <= BRACKET * (1 - rising)) {
            return riseAt(Math.min(2 * rising - flat, 1))
                    .map(rise -> rise <= Math.max(100 * margin, FAINT * (risen.value() - level)));
        }
        double middle = (flat + rising) / 2;
        return riseAt(middle)
                .then(rise -> rise <= 2 * margin ? bisect(middle, rising, left - 1) : bisect(flat, middle, left - 1));
    }

    private Task<Double> riseAt(double share) {
        double[] point = Vectors.plus(onPlateau.point(), share, Vectors.minus(risen.point(), onPlateau.point()));
        return state.history()
                .probe(List.of(point), state::isFeasible)
                .map(samples -> samples.get(0).value() - level);
    }
}

package dev.curvet.optimizer.local.start;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Reflections;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.optimizer.local.state.SearchState;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The earlier samples nearest the best one, and the variables for which they can stand in for the first stencil. */
final class EarlierSamples {
    /** Samples farther than this, in first radii, are no use for a first model. */
    private static final double REACH = 4;

    /** A direction counts as sampled if a unit offset has this much outside the span of those before it. */
    private static final double INDEPENDENT = 1e-3;

    private final double[] radii;
    private final boolean[] covered;
    private final double spread;

    EarlierSamples(SearchState state) {
        int n = state.problem().dimension();
        Sample best = state.history().lowest();
        double[] x = best.point();
        double[] units = new double[n];
        Arrays.setAll(
                units,
                i -> Math.max(
                        state.scales().firstRadius(x, i),
                        state.scales().firstRadius(state.scales().start(), i)));
        List<Sample> near = state.history().recent().stream()
                .filter(sample -> !sample.failed())
                .filter(sample -> Vectors.maxAbs(offset(sample, x, units)) > 0)
                .filter(sample -> Vectors.maxAbs(offset(sample, x, units)) <= REACH)
                .sorted(Comparator.comparingDouble(sample -> Vectors.norm(offset(sample, x, units))))
                .toList();
        Reflections span = new Reflections(INDEPENDENT);
        double size = 0;
        int used = 0;
        while (used < near.size() && (used < 4 * n || span.rank() < n)) {
            double[] offset = offset(near.get(used++), x, units);
            size = Math.max(size, Vectors.norm(offset));
            span.add(Vectors.over(offset, Vectors.norm(offset)));
        }
        boolean whole = span.rank() == n;
        covered = new boolean[n];
        for (int i = 0; i < n; i++) {
            covered[i] = !span.add(Vectors.with(new double[n], i, 1));
        }
        radii = Vectors.times(whole ? Vectors.clamp(size, 1e-4, 1) : 1, units);
        spread = near.stream()
                .limit(used)
                .mapToDouble(sample -> sample.value() - best.value())
                .max()
                .orElse(0);
    }

    private static double[] offset(Sample sample, double[] x, double[] units) {
        double[] offset = sample.point();
        Arrays.setAll(offset, i -> (offset[i] - x[i]) / units[i]);
        return offset;
    }

    boolean covers(int i) {
        return covered[i];
    }

    double radius(int i) {
        return Math.max(radii[i], Double.MIN_VALUE);
    }

    double spread() {
        return spread;
    }
}

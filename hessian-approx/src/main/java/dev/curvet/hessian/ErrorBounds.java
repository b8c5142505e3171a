package dev.curvet.hessian;

import dev.curvet.hessian.linalg.Decompositions;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** The paper's error bounds, for a Lipschitz constant of 1. */
final class ErrorBounds {
    private ErrorBounds() {}

    static double ofGradient(Directions s) {
        return Math.sqrt(s.count()) / 2 * conditioning(s) * s.radius();
    }

    /** The sharper item (ii) of each theorem if there is one T, and item (i) otherwise. */
    static double ofHessian(Directions s, List<Directions> t, boolean centered) {
        DoubleSummaryStatistics radii =
                t.stream().mapToDouble(Directions::radius).summaryStatistics();
        radii.accept(s.radius());
        double radius = radii.getMax();
        double spread = radius / radii.getMin();
        double m = s.count();
        double k = t.stream().mapToInt(Directions::count).max().orElseThrow();
        double shape = t.size() == 1 ? Math.sqrt(m * k) * spread : m * Math.sqrt(k) * spread * spread;
        double worstOfT =
                t.stream().mapToDouble(ErrorBounds::conditioning).max().orElseThrow();
        return shape * conditioning(s) * worstOfT * (centered ? 2 * radius * radius : 4 * radius);
    }

    /** The spectral norm of the pseudo-inverse of some directions once they are scaled to radius 1. */
    private static double conditioning(Directions directions) {
        return directions.radius() * Decompositions.spectralNorm(directions.duals());
    }
}

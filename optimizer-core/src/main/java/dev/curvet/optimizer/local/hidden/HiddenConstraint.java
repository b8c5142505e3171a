package dev.curvet.optimizer.local.hidden;

import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.state.SampleHistory;
import dev.curvet.optimizer.step.CurvedWall;
import dev.curvet.optimizer.step.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Learns the edge of a region where the objective fails or returns a penalty, as a gently curved plane between the good and the bad
 * samples nearby, so that steps can slide along it. Scattered failures seldom come in a row, and leave it asleep.
 */
public final class HiddenConstraint {

    /** The edge wakes when two of this many steps in a row are bad. */
    private static final int WINDOW = 4;

    /** About half of the steps along a true edge are bad. After this many good ones in a row, it sleeps again. */
    private static final int DISBELIEF = 5;

    /** Samples farther than this, in radii, say little of a curved edge. */
    private static final double REACH = 20;

    /** Above this many variables, a plane takes more samples than are kept. */
    private static final int MOST_VARIABLES = 60;

    /** The curvature, per radius, that the edge is expected to have before the samples say more. */
    private static final double PRIOR_CURVATURE = 0.1;

    /** A step that ends this near the edge, as a share of its length, was held back by it. */
    private static final double TOUCHING = 0.01;

    private final SampleHistory history;

    private int sinceBad = WINDOW;
    private boolean awake;
    private @Nullable FittedWall plane;

    private record FittedWall(Region region, CurvedWall inside) {}

    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    private record Near(double[] offset, double distance, boolean failed) {}

    public HiddenConstraint(SampleHistory history) {
        this.history = history;
    }

    /** Returns the plane to keep a step within, if one is known, and changes nothing. */
    public @Nullable CurvedWall estimate(Region region) {
        return awake && region.dimension() <= MOST_VARIABLES ? learn(region) : null;
    }

    /** Takes an estimate for the edge. */
    public void adopt(Region region, @Nullable CurvedWall inside) {
        plane = inside == null ? null : new FittedWall(region, inside);
    }

    /** Takes note of a step, and returns whether the plane held it back. */
    public boolean record(Step step, boolean bad, Region region) {

        awake = bad ? awake || sinceBad < WINDOW - 1 : awake && sinceBad + 1 < DISBELIEF;
        sinceBad = bad ? 0 : sinceBad + 1;
        return plane != null && plane.inside.slack(region.toLocal(step.point())) < TOUCHING * step.length();
    }

    public boolean isKnown() {
        return plane != null;
    }

    /** The point, or its reflection through the centre if it lies beyond the plane. */
    public double[] mirror(double[] point) {
        if (plane == null) {
            return point;
        }
        double[] z = plane.region.toLocal(point);
        return plane.inside.slack(z) < 0 ? plane.region.toPoint(Vectors.times(-1, z)) : point;
    }

    private @Nullable CurvedWall learn(Region region) {
        List<Near> near = new ArrayList<>();
        for (Sample sample : history.recent()) {
            double[] z = region.toLocal(sample.point());
            double distance = Vectors.norm(z);

            if (distance > 0 && distance < REACH) {
                near.add(new Near(z, distance, sample.failed()));
            }
        }
        near.sort(Comparator.comparingDouble(Near::distance));

        // A curved edge, or a stray failure, may leave only the nearest samples separable.
        for (; near.stream().anyMatch(Near::failed); near = near.subList(0, near.size() * 2 / 3)) {
            CurvedWall inside = separate(near, region.dimension());
            if (inside != null) {
                return inside;
            }
        }
        return null;
    }

    private static @Nullable CurvedWall separate(List<Near> near, int n) {
        List<double[]> rows = new ArrayList<>();
        rows.add(Vectors.with(new double[n + 2], n, 1));
        for (Near one : near) {
            double[] row = Arrays.copyOf(Vectors.times(-1, one.offset), n + 2);
            row[n] = 1;
            row[n + 1] = -PRIOR_CURVATURE * one.distance * one.distance;
            rows.add(Vectors.over(row, (one.failed ? -1 : 1) * Vectors.norm(row)));
        }
        double[] w = AnalyticCenter.center(rows.toArray(double[][]::new));
        if (w == null) {
            return null;
        }
        double[] normal = Arrays.copyOf(w, n);
        double length = Vectors.norm(normal);
        return length > 0
                ? new CurvedWall(Vectors.over(normal, length), PRIOR_CURVATURE * w[n + 1] / length, w[n] / length)
                : null;
    }
}

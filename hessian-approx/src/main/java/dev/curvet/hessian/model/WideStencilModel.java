package dev.curvet.hessian.model;

import dev.curvet.hessian.Directions;
import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.Stencil;
import dev.curvet.hessian.dense.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A fresh GSH or GCSH whenever the centre has left the last stencil, for rounds that hold a whole one. There it costs
 * no more than a gradient, so nothing is worth reusing. It is laid wide and along the region's axes, so that its points
 * search as well as measure.
 */
final class WideStencilModel implements LocalModel {
    /** The stencil's steps, in radii. Short ones make the gradient accurate, but under noise they must be long. */
    private static final double SHARE = 0.1;

    private static final double NOISY_SHARE = 0.5;

    /** The most points of a stencil with holes that are fitted, at O(m^3). The points along single steps come first. */
    private static final int MOST_WITH_HOLES = 1200;

    private final boolean centered;
    private final double share;
    private @Nullable Placed current;
    private @Nullable Placed ahead;
    private @Nullable Region lastRegion;

    WideStencilModel(boolean centered, Noise noise) {
        this.centered = centered;
        this.share = noise.isPresent() ? NOISY_SHARE : SHARE;
    }

    @Override
    public void observe(Sample sample) {
        if (current != null) {
            current.order.observe(sample);
        }
        if (ahead != null) {
            ahead.order.observe(sample);
        }
    }

    @Override
    public List<double[]> missing(Region region, int width) {
        if (ahead != null && ahead.serves(region)) {
            current = ahead;
        }
        ahead = null;
        if (current == null || !current.serves(region)) {
            current = new Placed(region);
        }
        return current.order.outstanding();
    }

    @Override
    public QuadraticModel fit(Region region) {
        if (current == null) {
            throw new IllegalStateException("fit was called before missing");
        }
        lastRegion = region;
        return region.adopt(current.model(), current.region);
    }

    /** The stencil that will be needed if the likeliest step succeeds. */
    @Override
    public List<double[]> companions(List<double[]> trials, int count) {
        if (lastRegion == null
                || ahead != null
                || Arrays.equals(trials.get(0), lastRegion.center().point())) {
            return List.of();
        }
        double length = Vectors.norm(lastRegion.toLocal(trials.get(0)));
        ahead = new Placed(lastRegion
                .movedTo(Sample.of(trials.get(0), lastRegion.center().value()))
                .scaled(length < 1 ? Math.max(length, share) : 1));
        return ahead.order.outstanding().stream()
                .filter(point -> !Arrays.equals(point, trials.get(0)))
                .limit(count)
                .toList();
    }

    /** A stencil in numbers of steps, laid along axes that fit the box. An invertible map keeps it poised. */
    private final class Placed {
        private final Region region;
        private final BoxedAxes axes;
        private final Stencil stencil;
        private final double[] middle;
        private final PendingPoints order;

        Placed(Region region) {
            this.region = region;
            axes = new BoxedAxes(region, share);
            Directions s = Directions.identity(region.dimension());
            stencil = centered ? Stencil.fullCentered(s) : Stencil.minimalPoised(s, 0);
            middle = new double[region.dimension()];
            Arrays.fill(middle, 0, centered ? axes.inward() : 0, 1);
            order = new PendingPoints(stencil.points(middle).stream()
                    .map(counts -> region.toPoint(axes.combine(counts)))
                    .toList());
        }

        /** Whether the region's centre is still one of the stencil's points, and the stencil within the region. */
        boolean serves(Region next) {
            boolean inside =
                    Arrays.equals(region.center().point(), next.center().point()) || order.contains(next.center());
            return inside && next.growthFrom(region) >= share * share;
        }

        QuadraticModel model() {
            QuadraticModel counted = inSteps(order.values());
            return QuadraticModel.of(
                    axes.combine(counted.center()),
                    counted.value(),
                    axes.toLocal(counted.gradient()),
                    axes.toLocal(counted.hessian()));
        }

        private QuadraticModel inSteps(double[] values) {
            if (Vectors.isFinite(values)) {
                return stencil.fromValues(middle, values).model();
            }
            // A stencil with holes has no GSH, but the reuse model extends it to any set of points.
            List<double[]> counts = stencil.points(middle);
            List<Sample> samples = IntStream.range(0, values.length)
                    .mapToObj(k -> Sample.of(counts.get(k), values[k]))
                    .limit(MOST_WITH_HOLES)
                    .toList();
            return ReuseModel.of(samples)
                    .fit(Sample.of(new double[middle.length], region.center().value()));
        }
    }
}

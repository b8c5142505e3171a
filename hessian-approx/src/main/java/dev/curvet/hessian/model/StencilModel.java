package dev.curvet.hessian.model;

import dev.curvet.hessian.Directions;
import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.Stencil;
import dev.curvet.hessian.dense.Reflections;
import dev.curvet.hessian.dense.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The paper's models as they stand: a fresh GSH or GCSH whenever the centre has left the last stencil. */
final class StencilModel implements LocalModel {
    /** The stencil's steps, in radii. Short ones make the gradient accurate, but under noise they must be long. */
    private static final double SHARE = 0.1;

    private static final double NOISY_SHARE = 0.5;

    private final boolean centered;
    private final double share;
    private @Nullable Placed current;
    private @Nullable Placed ahead;
    private @Nullable Region lastRegion;

    StencilModel(boolean centered, Noise noise) {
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
        if (lastRegion == null) {
            return List.of();
        }
        double length = Vectors.norm(lastRegion.toLocal(trials.get(0)));
        ahead = new Placed(lastRegion
                .movedTo(Sample.of(trials.get(0), lastRegion.center().value()))
                .scaled(Vectors.clamp(length, share, 1)));
        return ahead.order.outstanding().stream()
                .filter(point -> !Arrays.equals(point, trials.get(0)))
                .limit(count)
                .toList();
    }

    /** A stencil laid in a region so that it fits the box. */
    private final class Placed {
        private final Region region;
        private final Stencil stencil;
        private final double[] middle;
        private final Order order;

        Placed(Region region) {
            this.region = region;
            int n = region.dimension();
            double[] x = region.center().point();
            List<double[]> steps = new ArrayList<>();
            Reflections near = new Reflections();
            double[] inward = new double[n];
            for (int i = 0; i < n; i++) {
                if (region.room(x, i) < 2 * share * region.extent(i) && near.add(region.normal(i))) {
                    steps.add(inwardStep(x, i));
                    Vectors.addScaled(inward, 1, steps.get(steps.size() - 1));
                }
            }
            // The other steps leave the variables that are near a bound as they are.
            for (int k = near.rank(); k < n; k++) {
                steps.add(near.unrotate(Vectors.with(new double[n], k, share)));
            }
            Directions s = Directions.ofColumns(steps.toArray(double[][]::new));
            stencil = centered ? Stencil.fullCentered(s) : Stencil.minimalPoised(s, 0);
            middle = centered ? inward : new double[n];
            order = new Order(
                    stencil.points(middle).stream().map(region::toPoint).toList());
        }

        private double[] inwardStep(double[] x, int i) {
            double above = region.bounds().upper(i) - x[i];
            double below = x[i] - region.bounds().lower(i);
            double[] axis = region.coordinateAxis(i);
            double length = Math.min(share, Math.max(above, below) / 2 / region.offset(axis)[i]);
            return Vectors.times(above > below ? length : -length, axis);
        }

        /** Whether the region's centre is still within the stencil, and the stencil within the region. */
        boolean serves(Region next) {
            double[] z = region.toLocal(next.center().point());
            double size = IntStream.range(0, z.length)
                    .mapToDouble(i -> region.extent(i) / next.extent(i))
                    .min()
                    .orElseThrow();
            boolean inside = Vectors.norm(z) == 0 || order.contains(next.center());
            return inside && share * size <= 1;
        }

        QuadraticModel model() {
            double[] values = order.values();
            if (Vectors.isFinite(values)) {
                return stencil.fromValues(middle, values).model();
            }
            // A stencil with holes has no GSH, but the reuse model extends it to any set of points.
            List<double[]> offsets = stencil.points(middle);
            List<Sample> samples = IntStream.range(0, values.length)
                    .mapToObj(k -> Sample.of(offsets.get(k), values[k]))
                    .toList();
            return ReuseModel.of(samples)
                    .fit(Sample.of(new double[middle.length], region.center().value()));
        }
    }
}

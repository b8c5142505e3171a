package dev.curvet.optimizer.engine;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Matrices;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.LocalModel;
import dev.curvet.hessian.model.Models;
import dev.curvet.hessian.model.Noise;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.step.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Looks for descent and negative curvature at a point, with a small stencil that owes nothing to the old model. */
final class FreshCheck {
    /** Above this many variables a whole GSH would cost more than the run. */
    private static final int MOST_FOR_GSH = 40;

    /** The stencil's steps, in scales: near the fourth root of rounding, where second differences are best. */
    private static final double STEP = 1e-4;

    /** The stencil's steps, in radii, as the GSH model takes them. */
    private static final double SHARE = 0.1;

    /** Changes below this many ulps may be rounding. */
    private static final double ROUNDING = 500;

    /** A gain below this share of the stencil's typical rise is a move of a hundredth of its step. */
    private static final double SLIGHT = 1e-4;

    /** A gain above this share of the descent's is never slight. */
    private static final double NOTABLE = 1e-9;

    private static final int ATTEMPTS = 3;

    enum Verdict {
        MINIMUM,
        DESCENT,
        ROUGH,
        EDGE
    }

    private final Setup setup;
    private final Scales scales;
    private final Trail trail;
    private final Region region;
    private final LocalModel model;
    private final double decrease;
    private final List<Sample> seen = new ArrayList<>();

    /**
     * Prepares to check the trail's lowest point.
     *
     * @param shape a region whose shape suits the curvature there
     * @param spread how much the value changes over a good part of a scale
     * @param decrease how far the run has come down
     */
    FreshCheck(Setup setup, Scales scales, Trail trail, Region shape, double spread, double decrease) {
        this.setup = setup;
        this.scales = scales;
        this.trail = trail;
        this.decrease = Math.max(decrease, spread);
        Sample center = trail.lowest();
        double visible = spread > 0 ? Math.sqrt(ROUNDING * Math.ulp(center.value()) / spread) : 1;
        double step = Math.min(Math.max(Math.max(STEP, setup.tolerance()), visible), SHARE);
        int n = shape.dimension();
        if (n <= MOST_FOR_GSH) {
            region = shape.movedTo(center).scaled(step / SHARE / scales.reach(shape.movedTo(center)));
            double[] zero = new double[n];
            model = Models.gsh().create(region, QuadraticModel.of(zero, 0, zero, new double[n][n]), Noise.NONE);
        } else {
            double[] radii = new double[n];
            double[] x = center.point();
            Arrays.setAll(radii, i -> step / SHARE * scales.scale(x, i));
            region = Region.around(center, radii, setup.bounds());
            model = new KrylovModel(region, SHARE);
        }
    }

    /** A region in which to go on, if there is descent. */
    Region region() {
        return region.movedTo(trail.lowest());
    }

    Next run(Function<Verdict, Next> then) {
        List<double[]> missing = model.missing(region, setup.batchSize());
        if (!missing.isEmpty()) {
            return trail.evaluate(missing, samples -> {
                samples.forEach(model::observe);
                seen.addAll(samples);
                return run(then);
            });
        }
        QuadraticModel quadratic = model.fit(region);
        boolean finite = Vectors.isFinite(quadratic.gradient()) && Matrices.maxAbs(quadratic.hessian()) < 1e305;
        return finite ? attempt(quadratic, 1, ATTEMPTS, then) : then.apply(Verdict.ROUGH);
    }

    private Next attempt(QuadraticModel quadratic, double reach, int left, Function<Verdict, Next> then) {
        Step step = Step.of(quadratic, region, reach, List.of());
        if (!isGain(step.point(), step.decrease())) {
            return then.apply(foundDescent() ? Verdict.DESCENT : Verdict.MINIMUM);
        }
        return trail.evaluate(List.of(step.point()), samples -> {
            if (foundDescent()) {
                return then.apply(Verdict.DESCENT);
            } else if (left > 1) {
                return attempt(quadratic, step.length() / 4, left - 1, then);
            } else if (samples.get(0).failed()) {
                return then.apply(Verdict.EDGE);
            }
            // Even at a smooth but flat minimum the model promises a little.
            return then.apply(step.decrease() > NOTABLE * decrease ? Verdict.ROUGH : Verdict.MINIMUM);
        });
    }

    private boolean foundDescent() {
        return isGain(
                trail.lowest().point(), region.center().value() - trail.lowest().value());
    }

    private boolean isGain(double[] point, double gain) {
        Sample center = region.center();
        double[] rises = seen.stream()
                .filter(sample -> !sample.failed())
                .mapToDouble(sample -> Math.abs(sample.value() - center.value()))
                .sorted()
                .toArray();
        double slight = Math.min(rises.length == 0 ? 0 : SLIGHT * rises[rises.length / 2], NOTABLE * decrease);
        return gain > Math.max(slight, ROUNDING * Math.ulp(center.value()))
                && scales.distance(center.point(), point) > setup.tolerance();
    }
}

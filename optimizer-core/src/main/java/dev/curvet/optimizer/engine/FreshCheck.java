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
import java.util.function.BiFunction;

/** Looks for descent and negative curvature at a point, with a small stencil that owes nothing to the old model. */
final class FreshCheck {
    /** Above this many variables a whole GSH would cost more than the run. */
    private static final int MOST_FOR_GSH = 40;

    /** The stencil's steps, in scales: near the fourth root of rounding, where second differences are best. */
    private static final double STEP = 1e-4;

    /** The stencil's steps, in radii, as the GSH model takes them; also the longest, in scales. */
    private static final double SHARE = 0.1;

    /** Changes below this many ulps may be rounding. */
    private static final double ROUNDING = 500;

    /** A gain below this share of the stencil's typical rise is a move of a hundredth of its step. */
    private static final double SLIGHT = 1e-4;

    /** A gain above this share of the whole decrease is never slight. */
    private static final double NOTABLE = 1e-9;

    /** So small a stencil rises by this many times the function's range only onto a penalty. */
    private static final double PENALTY = 1e3;

    private static final int ATTEMPTS = 3;

    enum Verdict {
        MINIMUM,
        DESCENT,
        /** The stencil promises descent that no step delivers. */
        ROUGH,
        /** The objective fails just beside the point. */
        EDGE
    }

    private final Context context;
    private final Sample center;
    private final Survey survey;
    private final double decrease;
    private final BiFunction<Verdict, Region, Next> then;
    private final List<Sample> seen = new ArrayList<>();
    private Region region;

    /**
     * Prepares to check the trail's lowest point.
     *
     * @param shape the region in which the loop settled
     * @param survey a wide stencil at about the same point
     * @param decrease how far the run has come down
     * @param then takes the verdict, and a region in which to go on
     */
    FreshCheck(Context context, Region shape, Survey survey, double decrease, BiFunction<Verdict, Region, Next> then) {
        this.context = context;
        this.center = context.trail().lowest();
        this.survey = survey;
        this.decrease = Math.max(decrease, survey.spread());
        this.then = then;
        this.region = context.dimension() <= MOST_FOR_GSH ? shape.movedTo(center) : balanced();
    }

    /** An unbent region that evens out the curvature along the variables, which speeds Lanczos's method. */
    private Region balanced() {
        double[] x = center.point();
        double[] curvatures = Matrices.diagonalOf(survey.guess().hessian());
        Arrays.setAll(curvatures, i -> {
            double perRadius = context.scales().scale(x, i) / survey.region().extent(i);
            return Math.abs(curvatures[i]) * perRadius * perRadius;
        });
        double typical = Arrays.stream(curvatures).sorted().toArray()[x.length / 2];
        double[] radii = new double[x.length];
        Arrays.setAll(radii, i -> {
            double stiffness = curvatures[i] / typical;
            return context.scales().scale(x, i) / Math.sqrt(stiffness > 0.1 ? Math.min(stiffness, 1e4) : 0.1);
        });
        return Region.around(center, radii, context.setup().bounds());
    }

    Next run() {
        double spread = survey.spread();
        double visible = spread > 0 ? Math.sqrt(ROUNDING * Math.ulp(center.value()) / spread) : SHARE;
        return lay(Math.max(Math.max(STEP, context.setup().tolerance()), visible));
    }

    private Next lay(double step) {
        double factor = Math.min(step, SHARE) / SHARE / context.scales().reach(region);
        region = region.scaled(factor > 0 ? Math.min(factor, 1e100) : 1);
        seen.clear();
        return fill(
                context.dimension() <= MOST_FOR_GSH
                        ? Models.gsh().create(region, Quadratics.flat(region), Noise.NONE)
                        : new KrylovModel(region, SHARE),
                step);
    }

    private Next fill(LocalModel model, double step) {
        List<double[]> missing = model.missing(region, context.width());
        if (!missing.isEmpty()) {
            return context.trail().evaluate(missing, samples -> {
                samples.stream().map(this::screened).forEach(seen::add);
                seen.subList(seen.size() - samples.size(), seen.size()).forEach(model::observe);
                // Values rounded to a few digits are flat up close.
                boolean flat = typicalRise() == 0 && step < SHARE / 2 && !foundDescent();
                return flat ? lay(30 * step) : fill(model, step);
            });
        }
        QuadraticModel quadratic = model.fit(region);
        return Quadratics.isUsable(quadratic) ? attempt(quadratic, 1, ATTEMPTS) : conclude(Verdict.ROUGH);
    }

    private Sample screened(Sample sample) {
        boolean penalty = survey.spread() > 0 && sample.value() - center.value() > PENALTY * decrease;
        return penalty ? Sample.of(sample.point(), Double.NaN) : sample;
    }

    private Next attempt(QuadraticModel quadratic, double reach, int left) {
        Step step = Step.of(quadratic, region, reach);
        if (!isGain(step.point(), step.decrease())) {
            return conclude(Verdict.MINIMUM);
        }
        return context.trail().evaluate(List.of(step.point()), samples -> {
            seen.add(screened(samples.get(0)));
            if (left > 1 && !foundDescent()) {
                return attempt(quadratic, step.length() / 4, left - 1);
            }
            // Even at a smooth but flat minimum the model promises a little.
            return conclude(step.decrease() > NOTABLE * decrease ? Verdict.ROUGH : Verdict.MINIMUM);
        });
    }

    /** Failures on the way to failed points show an edge; scattered ones seldom come so often. */
    private Next conclude(Verdict otherwise) {
        double[] x = center.point();
        List<double[]> retries = seen.stream()
                .filter(sample -> sample.failed() && !foundDescent())
                .limit(1)
                .flatMap(failed -> Arrays.stream(new double[] {0.9, 0.8, 0.7, 0.6})
                        .mapToObj(share -> Vectors.plus(x, share, Vectors.minus(failed.point(), x))))
                .toList();
        return context.trail().evaluate(retries, samples -> {
            boolean edge =
                    !samples.isEmpty() && samples.stream().map(this::screened).allMatch(Sample::failed);
            Verdict verdict = foundDescent() ? Verdict.DESCENT : edge ? Verdict.EDGE : otherwise;
            return then.apply(verdict, region.movedTo(context.trail().lowest()));
        });
    }

    private boolean foundDescent() {
        Sample lowest = context.trail().lowest();
        return !lowest.equals(center) && isGain(lowest.point(), center.value() - lowest.value());
    }

    private boolean isGain(double[] point, double gain) {
        double slight = Math.min(SLIGHT * typicalRise(), NOTABLE * decrease);
        return gain > Math.max(slight, ROUNDING * Math.ulp(center.value()))
                && context.scales().distance(center.point(), point)
                        > context.setup().tolerance();
    }

    private double typicalRise() {
        double[] rises = seen.stream()
                .filter(sample -> !sample.failed())
                .mapToDouble(sample -> Math.abs(sample.value() - center.value()))
                .sorted()
                .toArray();
        return rises.length == 0 ? 0 : rises[rises.length / 2];
    }
}

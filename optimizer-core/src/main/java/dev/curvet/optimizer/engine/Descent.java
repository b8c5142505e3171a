package dev.curvet.optimizer.engine;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.LocalModel;
import dev.curvet.hessian.model.ModelFactory;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.engine.Ending.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * One local search, from a start to a verdict. When the loop settles, a second search begins afresh from its answer,
 * with wide steps, and a small fresh stencil follows. Whichever finds descent sends the search on.
 */
final class Descent {
    /** A second search that has shrunk to this share of its first radius, with no gain, is given up. */
    private static final double SECOND_SEARCH = 0.03;

    /** A second search has gained if it adds this share to the decrease so far. */
    private static final double GAIN = 1e-8;

    /** How often a fresh stencil may find descent that the loop then fails to follow. */
    private static final int MAX_SETBACKS = 4;

    private final Setup setup;
    private final Findings findings;
    private final double[] start;
    private final Scales scales;
    private final BiFunction<Ending, Sample, Next> onEnd;
    private Trail trail = new Trail();
    private double firstValue;
    private double spread;
    private int setbacks;

    Descent(Setup setup, Findings findings, double[] start, BiFunction<Ending, Sample, Next> onEnd) {
        this.setup = setup;
        this.findings = findings;
        this.start = start;
        this.scales = new Scales(setup, start);
        this.onEnd = onEnd;
    }

    Next begin() {
        List<double[]> opening = new ArrayList<>(List.of(start));
        opening.addAll(stencil().opening(start, (setup.batchSize() - 1) / 2 * 2));
        return new Next.Evaluate(opening, samples -> {
            (samples.get(0).failed() ? samples : samples.subList(0, 1)).forEach(trail::add);
            return new Foothold(setup, scales, trail, start).search(trail::hasValue, this::descend);
        });
    }

    private FirstStencil stencil() {
        return new FirstStencil(setup, scales, trail, findings.noise());
    }

    private Next descend() {
        if (!trail.hasValue()) {
            Ending ending = new Ending(Kind.NO_FINITE_VALUE, "The objective failed at and all around the start.");
            return onEnd.apply(ending, Sample.of(start, Double.NaN));
        }
        firstValue = trail.lowest().value();
        scales.setFirstValue(firstValue);
        return stencil().run(survey -> {
            spread = survey.spread();
            return loop(survey.region(), survey.guess(), region -> false, this::searchAgain);
        });
    }

    private Next loop(Region region, QuadraticModel guess, Predicate<Region> enough, Function<Region, Next> onSettled) {
        ModelFactory factory = ModelChoice.of(setup, setbacks > 0);
        findings.addModel(factory.name());
        LocalModel model = factory.create(region, guess, findings.noise());
        trail.showTo(model::observe);
        Watch watch = new Watch(setup, scales, findings, enough);
        Steering steering = new Steering(setup, scales, watch, region);
        return new TrustRegion(model, trail, watch, steering, setup.batchSize(), exit -> switch (exit) {
                    case SETTLED, DOUBT -> onSettled.apply(steering.region());
                    case UNBOUNDED -> end(Kind.UNBOUNDED, "The objective goes on falling as far as it was followed.");
                })
                .iterate();
    }

    private Next searchAgain(Region settled) {
        Sample answer = settled.center();
        double bar = answer.value() - GAIN * (firstValue - answer.value()) - 100 * Math.ulp(answer.value());
        Predicate<Region> gained = region -> region.center().value() < bar
                && scales.distance(answer.point(), region.center().point()) > setup.tolerance();
        findings.setChecking(true);
        trail = new Trail();
        trail.add(answer);
        return stencil().run(survey -> {
            spread = survey.spread();
            double least = SECOND_SEARCH * scales.reach(survey.region());
            Predicate<Region> enough = region -> {
                findings.setChecking(!gained.test(region));
                return !gained.test(region) && scales.reach(region) < least;
            };
            return loop(
                    survey.region(),
                    survey.guess(),
                    enough,
                    region -> gained.test(region) ? searchAgain(region) : check(settled));
        });
    }

    private Next check(Region shape) {
        findings.setChecking(true);
        trail.showTo(sample -> {});
        Sample answer = trail.lowest();
        FreshCheck check = new FreshCheck(setup, scales, trail, shape, spread, firstValue - answer.value());
        return check.run(verdict -> switch (verdict) {
            case MINIMUM -> end(Kind.CONVERGED, "A fresh stencil found neither descent nor negative curvature.");
            case ROUGH -> end(Kind.STALLED, "The objective is not smooth at the best point, and no step gains.");
            case EDGE -> end(Kind.STALLED, "The best point lies on the edge of a region where the objective fails.");
            case DESCENT -> resume(check.region(), answer);
        });
    }

    private Next resume(Region region, Sample answer) {
        if (++setbacks > MAX_SETBACKS) {
            return end(Kind.STALLED, "Fresh stencils keep finding slight descent that the model cannot follow.");
        }
        findings.setChecking(false);
        double[] zero = new double[start.length];
        QuadraticModel nothing = QuadraticModel.of(zero, 0, zero, new double[zero.length][zero.length]);
        return loop(region, nothing, any -> false, settled -> {
            double gain = answer.value() - settled.center().value();
            return gain > GAIN * (firstValue - answer.value()) ? searchAgain(settled) : check(settled);
        });
    }

    private Next end(Kind kind, String reason) {
        findings.setChecking(false);
        return onEnd.apply(new Ending(kind, reason), trail.lowest());
    }
}

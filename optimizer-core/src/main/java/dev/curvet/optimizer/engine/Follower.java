package dev.curvet.optimizer.engine;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.LocalModel;
import dev.curvet.hessian.model.ModelFactory;
import dev.curvet.hessian.model.Noise;
import dev.curvet.hessian.model.Region;
import java.util.Objects;

/** Runs the loop to its goal, and hands the samples to a new model whenever the objective proves other than thought. */
record Follower(Context context, NoiseGauge gauge, Goal goal) {
    /** When noise is detected, the region grows by at least this factor, and by more up to this many scales. */
    private static final double REGROWTH = 3;

    private static final double WIDEST = 0.5;

    /** A change of this many deviations is mostly signal. */
    private static final double STANDING_OUT = 10;

    /** A level that is measured again and moves by less than this factor does not call for a new model. */
    private static final double SAME_LEVEL = 1.4;

    Next start(Survey survey) {
        gauge.setSpread(survey.spread());
        return start(survey.region(), survey.guess());
    }

    /** Starts with no knowledge of the derivatives. */
    Next start(Region region) {
        return start(region, Quadratics.flat(region));
    }

    private Next start(Region region, QuadraticModel guess) {
        Noise noise = context.noise();
        ModelFactory factory = ModelChoice.of(context);
        context.findings().addModel(factory.name());
        LocalModel model = Objects.requireNonNull(factory.create(region, guess, noise), "the model factory gave null");
        context.trail().showTo(model::observe);
        Steering steering = noise.isPresent()
                ? new NoisySteering(context, region, goal)
                : new ExactSteering(context, region, goal, gauge);
        return follow(new TrustRegion(model, steering, context.trail(), context.width()), noise);
    }

    private Next follow(TrustRegion loop, Noise assumed) {
        return loop.run(exit -> {
            Region region = loop.steering().region();
            if (exit != Steering.Exit.DOUBT && exit != Steering.Exit.KINKS) {
                context.trail().showTo(sample -> {});
            }
            return switch (exit) {
                case SETTLED -> goal.onSettled().apply(region);
                case UNBOUNDED -> goal.onUnbounded().apply(region);
                case DOUBT -> gauge.examine(context.trail(), region, () -> reconsider(loop, assumed, region));
                case KINKS -> KinkProbe.run(context, region, () -> follow(loop, assumed));
                case TROUBLE -> {
                    context.findings().setTroubled();
                    yield start(region);
                }
            };
        });
    }

    private Next reconsider(TrustRegion loop, Noise assumed, Region region) {
        double before = assumed.at(region.center().value());
        double now = context.noise().at(region.center().value());
        if (now <= SAME_LEVEL * before && before <= SAME_LEVEL * now) {
            return follow(loop, assumed);
        }
        return start(assumed.isPresent() ? region : regrown(region, now));
    }

    /** Unseen noise has shrunk the region, so it grows again to where the samples stand out. */
    private Region regrown(Region region, double deviation) {
        double[] distances = context.trail().recent().stream()
                .filter(sample -> !sample.failed()
                        && Math.abs(sample.value() - region.center().value()) > STANDING_OUT * deviation)
                .mapToDouble(sample -> Vectors.norm(region.toLocal(sample.point())))
                .sorted()
                .toArray();
        double distance = distances.length == 0
                ? Double.POSITIVE_INFINITY
                : distances[Math.min(distances.length - 1, context.dimension() / 2)];
        double factor = Math.min(distance, WIDEST / context.scales().reach(region));
        return region.scaled(factor > REGROWTH ? Math.min(factor, 1e100) : REGROWTH);
    }
}

package dev.curvet.optimizer.engine;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.model.LocalModel;
import dev.curvet.hessian.model.ModelFactory;
import dev.curvet.hessian.model.Noise;
import dev.curvet.hessian.model.Region;
import java.util.Objects;

/** Runs the loop to its goal, and hands the samples to a new model whenever the objective proves other than thought. */
record Follower(Context context, NoiseGauge gauge, Goal goal) {
    /** By the time noise is detected, it has shrunk the region by about this factor too much. */
    private static final double REGROWTH = 3;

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
            if (exit != Steering.Exit.DOUBT) {
                context.trail().showTo(sample -> {});
            }
            return switch (exit) {
                case SETTLED -> goal.onSettled().apply(region);
                case UNBOUNDED -> goal.onUnbounded().apply(region);
                case DOUBT -> gauge.examine(context.trail(), region, () -> reconsider(loop, assumed, region));
                case EDGE -> {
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
        return start(assumed.isPresent() ? region : region.scaled(REGROWTH));
    }
}

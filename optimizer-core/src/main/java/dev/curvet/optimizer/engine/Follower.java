package dev.curvet.optimizer.engine;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.model.LocalModel;
import dev.curvet.hessian.model.ModelFactory;
import dev.curvet.hessian.model.Noise;
import dev.curvet.hessian.model.Region;
import java.util.function.Function;
import java.util.function.Predicate;

/** Runs the loop until it settles. Whenever the noise proves other than was thought, it goes on with a new model. */
final class Follower {
    /** By the time noise is detected, it has shrunk the region by about this factor too much. */
    private static final double REGROWTH = 3;

    /** A level that is measured again and moves by less than this factor does not call for a new model. */
    private static final double SAME_LEVEL = 1.4;

    private final Context context;
    private final NoiseGauge gauge;
    
    private final Predicate<Region> enough;
    private final Function<Region, Next> onSettled;
    private final Function<Region, Next> onUnbounded;

    /**
     * Prepares the loop.
     *
     * @param enough a further reason to count the loop as settled
     */
    Follower(
            Context context,
            NoiseGauge gauge,
            
            Predicate<Region> enough,
            Function<Region, Next> onSettled,
            Function<Region, Next> onUnbounded) {
        this.context = context;
        this.gauge = gauge;
        
        this.enough = enough;
        this.onSettled = onSettled;
        this.onUnbounded = onUnbounded;
    }

    /** Starts with no knowledge of the derivatives. */
    Next start(Region region) {
        return start(region, Bend.flat(region));
    }

    Next start(Region region, QuadraticModel guess) {
        Noise noise = context.noise();
        ModelFactory factory = ModelChoice.of(context.setup(), context.findings().isTroubled() || noise.isPresent());
        context.findings().addModel(factory.name());
        LocalModel model = factory.create(region, guess, noise);
        context.trail().showTo(model::observe);
        boolean replaceable = !context.findings().isTroubled() && ModelChoice.hasFallback(context.setup());
 Steering steering = noise.isPresent() ? new NoisySteering(context, region, enough) : new ExactSteering(context, region, enough, gauge, replaceable);
        return follow(new TrustRegion(model, steering, context.trail(), context.width()), noise);
    }

    private Next follow(TrustRegion loop, Noise assumed) {
        return loop.run(exit -> {
            Region region = loop.steering().region();
            return switch (exit) {
                case SETTLED -> onSettled.apply(region);
                case UNBOUNDED -> onUnbounded.apply(region);
                case EDGE -> { context.findings().setTroubled(); yield start(region); }
case DOUBT -> gauge.examine(context.trail(), region, () -> reconsider(loop, assumed, region));
            };
        });
    }

    private Next reconsider(TrustRegion loop, Noise assumed, Region region) {
        double before = assumed.at(region.center().value());
        double now = context.noise().at(region.center().value());
        if (now <= SAME_LEVEL * before && before <= SAME_LEVEL * now) {
            return follow(loop, assumed);
        }
        return assumed.isPresent() ? start(region) : start(region.scaled(REGROWTH));
    }
}

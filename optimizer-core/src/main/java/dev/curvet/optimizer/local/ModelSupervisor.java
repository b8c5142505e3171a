package dev.curvet.optimizer.local;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.LocalModel;
import dev.curvet.hessian.model.Models;
import dev.curvet.hessian.model.Noise;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.kink.KinkProbe;
import dev.curvet.optimizer.local.noise.NoiseProbe;
import dev.curvet.optimizer.local.state.Quadratics;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.local.state.StepRule;
import dev.curvet.optimizer.local.trustregion.AsynchronousLoop;
import dev.curvet.optimizer.local.trustregion.ExactControl;
import dev.curvet.optimizer.local.trustregion.LoopExit;
import dev.curvet.optimizer.local.trustregion.NoisyControl;
import dev.curvet.optimizer.local.trustregion.RegionControl;
import dev.curvet.optimizer.local.trustregion.StoppingRules;
import dev.curvet.optimizer.local.trustregion.TrustRegion;
import dev.curvet.optimizer.task.Task;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/** Runs the loop, and hands the samples to a new model whenever the objective proves other than was thought. */
final class ModelSupervisor {
    /** When noise is detected, the region grows by at least this factor, and by more up to this many scales. */
    private static final double REGROWTH = 3;

    private static final double WIDEST = 0.5;

    /** A change of this many deviations is mostly signal. */
    private static final double STANDING_OUT = 10;

    /** A level that is measured again and moves by less than this factor does not call for a new model. */
    private static final double SAME_LEVEL = 1.4;

    private final SearchState state;
    private final NoiseProbe probe;
    private final KinkProbe kinks;
    private final StoppingRules exits;
    private final ModelChoice choice;
    private final Consumer<Sample> onCenter;

    /** Why the loop handed back, and where. */
    record Descent(LoopExit exit, RegionControl control) {}

    /** Takes what hears of each centre. */
    ModelSupervisor(SearchState state, NoiseProbe probe, StoppingRules exits, Consumer<Sample> onCenter) {
        this.state = state;
        this.probe = probe;
        this.kinks = new KinkProbe(state);
        this.exits = exits;
        this.choice = new ModelChoice(state);
        this.onCenter = onCenter;
    }

    /** Runs the loop from a region and a guess, until it settles or diverges. */
    Task<Descent> descend(Region region, QuadraticModel guess) {
        LocalModel model = choice.create(region, guess);
        state.history().showTo(model::observe);
        RegionControl control = state.isNoisy()
                ? new NoisyControl(state, region, exits)
                : new ExactControl(state, region, exits, probe, kinks, choice.hasFallback());
        TrustRegion loop = new TrustRegion(
                model,
                model instanceof StepRule outputs
                        ? outputs
                        : StepRule.onQuadratic(state.problem().domain()),
                control,
                state.history(),
                state.problem().batchSize(),
                onCenter,
                choice.tracer());
        return supervise(loop, assumedNoise(region.center()));
    }

    /** The noise that a model was made for, as a function of its centre. */
    private ToDoubleFunction<Sample> assumedNoise(Sample first) {
        Noise law = choice.noise(first);
        double level = state.noiseAt(first);
        return state.modelsOutputs() ? center -> level : center -> law.at(center.value());
    }

    /** Only a model that fits scattered samples can do without the points that are out. Others wait for their own. */
    private Task<LoopExit> run(TrustRegion loop) {
        return loop.width() > 1 && choice.current().equals(Models.reuse())
                ? Task.either(loop::run, () -> new AsynchronousLoop(state, loop).run())
                : loop.run();
    }

    private Task<Descent> supervise(TrustRegion loop, ToDoubleFunction<Sample> assumed) {
        return run(loop).then(exit -> {
            Region region = loop.control().region();
            if (exit != LoopExit.NOISE_IN_DOUBT && exit != LoopExit.KINK_IN_DOUBT) {
                state.history().showTo(sample -> {});
            }
            return switch (exit) {
                case SETTLED, CRAWLING, DIVERGED, KINKED -> Task.done(new Descent(exit, loop.control()));
                case KINK_IN_DOUBT ->
                    kinks.test().then(found -> {
                        if (!found) {
                            return supervise(loop, assumed);
                        }
                        state.run().noteKink();
                        state.history().showTo(sample -> {});
                        return Task.done(new Descent(LoopExit.KINKED, loop.control()));
                    });
                case CONSTRAINT_NEAR -> descend(region, loop.control().lastModel());
                case MODEL_FAILS -> {
                    choice.fallBack();
                    yield descend(region, Quadratics.flat(region));
                }
                case NOISE_IN_DOUBT ->
                    probe.examine(region).andThen(() -> {
                        double before = assumed.applyAsDouble(region.center());
                        double now = state.noiseAt(region.center());
                        if (now <= SAME_LEVEL * before && before <= SAME_LEVEL * now) {
                            return supervise(loop, assumed);
                        }
                        Region next = before > 0 ? region : regrown(region);
                        return descend(next, Quadratics.flat(next));
                    });
            };
        });
    }

    /** Unseen noise has shrunk the region, so it grows again to where the samples stand out. */
    Region regrown(Region region) {
        double deviation = state.noiseAt(region.center());
        double[] distances = state.history().recent().stream()
                .filter(sample -> !sample.failed()
                        && Math.abs(sample.value() - region.center().value()) > STANDING_OUT * deviation)
                .mapToDouble(sample -> Vectors.norm(region.toLocal(sample.point())))
                .sorted()
                .toArray();
        double distance = distances.length == 0
                ? Double.POSITIVE_INFINITY
                : distances[Math.min(distances.length - 1, region.dimension() / 2)];
        double factor = Math.min(distance, WIDEST / state.scales().reach(region));
        return region.scaled(factor > REGROWTH ? Math.min(factor, 1e100) : REGROWTH);
    }
}

package dev.curvet.optimizer.local;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.dense.Vectors;
import dev.curvet.hessian.model.LocalModel;
import dev.curvet.hessian.model.Noise;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.archive.Incumbent;
import dev.curvet.optimizer.local.noise.NoiseDetector;
import dev.curvet.optimizer.local.outputs.VectorModel;
import dev.curvet.optimizer.local.state.Quadratics;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.local.state.StepRule;
import dev.curvet.optimizer.local.trustregion.ExactControl;
import dev.curvet.optimizer.local.trustregion.LoopExit;
import dev.curvet.optimizer.local.trustregion.NoisyControl;
import dev.curvet.optimizer.local.trustregion.RegionControl;
import dev.curvet.optimizer.local.trustregion.StoppingRules;
import dev.curvet.optimizer.local.trustregion.TrustRegion;
import dev.curvet.optimizer.task.Task;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs the loop, and hands the samples to a new model whenever the objective proves other than was thought. */
public final class ModelSupervisor {
    /** When noise is detected, the region grows by at least this factor, and by more up to this many scales. */
    private static final double REGROWTH = 3;

    private static final double WIDEST = 0.5;

    /** A change of this many deviations is mostly signal. */
    private static final double STANDING_OUT = 10;

    /** A level that is measured again and moves by less than this factor does not call for a new model. */
    private static final double SAME_LEVEL = 1.4;

    private final SearchProblem setup;
    private final NoiseDetector detector;
    private final ModelChoice choice;
    private final Incumbent finishedCenters;
    private @Nullable RegionControl latest;

    public ModelSupervisor(SearchProblem setup, NoiseDetector detector) {
        this.setup = setup;
        this.finishedCenters = new Incumbent(setup.formulation()::compareRanked);
        this.detector = detector;
        this.choice = new ModelChoice(setup, detector);
    }

    public NoiseDetector detector() {
        return detector;
    }

    public ModelChoice choice() {
        return choice;
    }

    /** Returns the best centre of the loop under way and of those that were kept. */
    public Optional<Sample> bestCenter() {
        Incumbent best = new Incumbent(setup.formulation()::compareRanked);
        finishedCenters.sample().ifPresent(best::offer);
        if (latest != null) {
            best.offer(latest.region().center());
        }
        return best.sample();
    }

    /** Keeps the best of the centres so far, before a search that may end somewhere worse. */
    public void keepCenter() {
        bestCenter().ifPresent(finishedCenters::offer);
        latest = null;
    }

    /** Why the loop handed back, and where. */
    record Descent(LoopExit exit, RegionControl control) {}

    /** Runs the loop from a region and a guess, until it settles or diverges. */
    Task<Descent> descend(SearchState state, Region region, QuadraticModel guess, StoppingRules exits) {
        Noise noise = detector.noise();
        LocalModel model = choice.create(state, region, guess);
        state.history().showTo(model::observe);
        RegionControl control = noise.isPresent()
                ? new NoisyControl(state, region, exits, detector)
                : new ExactControl(state, region, exits, detector, choice.hasFallback());
        latest = control;
        TrustRegion loop = new TrustRegion(
                model,
                model instanceof VectorModel outputs ? outputs : StepRule.onQuadratic(setup.domain()),
                control,
                state.history(),
                setup.batchSize());
        return supervise(loop, state, noise, next -> descend(state, next, Quadratics.flat(next), exits));
    }

    private Task<Descent> supervise(
            TrustRegion loop, SearchState state, Noise assumed, Function<Region, Task<Descent>> restart) {

        return loop.run().then(exit -> {
            Region region = loop.control().region();
            if (exit != LoopExit.NOISE_IN_DOUBT) {
                state.history().showTo(sample -> {});
            }
            return switch (exit) {
                case SETTLED, DIVERGED -> Task.done(new Descent(exit, loop.control()));

                case MODEL_FAILS -> {
                    choice.fallBack();
                    yield restart.apply(region);
                }
                case NOISE_IN_DOUBT ->
                    detector.examine(state.history(), region).andThen(() -> {
                        double before = assumed.at(region.center().value());
                        double now = detector.noise().at(region.center().value());
                        if (now <= SAME_LEVEL * before && before <= SAME_LEVEL * now) {

                            return supervise(loop, state, assumed, restart);
                        }
                        return restart.apply(assumed.isPresent() ? region : regrown(state, region));
                    });
            };
        });
    }

    /** Unseen noise has shrunk the region, so it grows again to where the samples stand out. */
    Region regrown(SearchState state, Region region) {
        double deviation = detector.deviation(region.center());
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

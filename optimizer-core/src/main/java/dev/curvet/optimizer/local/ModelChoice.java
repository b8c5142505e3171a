package dev.curvet.optimizer.local;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.model.LocalModel;
import dev.curvet.hessian.model.ModelFactory;
import dev.curvet.hessian.model.Models;
import dev.curvet.hessian.model.Noise;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.noise.NoiseDetector;
import dev.curvet.optimizer.local.outputs.VectorModel;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.local.state.SearchState;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Which model to run when the user names none, and which have run. */
public final class ModelChoice {
    /** Up to here reuse needs no more evaluations than secant on easy functions, and far fewer on hard ones. */
    private static final int MOST_FOR_REUSE = 16;

    /** Up to here reuse takes over from tiny differences. Beyond, its O(n^3) work a point is too much, and they widen. */
    private static final int MOST_FOR_FALLBACK = 50;

    private final SearchProblem setup;
    private final NoiseDetector detector;
    private final Set<String> names = new LinkedHashSet<>();
    private boolean differencesFailed;

    ModelChoice(SearchProblem setup, NoiseDetector detector) {
        this.setup = setup;
        this.detector = detector;
    }

    ModelFactory current() {
        return choose(differencesFailed || detector.noise().isPresent());
    }

    /** Returns whether {@link #fallBack} would bring in another model. */
    boolean hasFallback() {
        return !current().equals(choose(true));
    }

    /** Notes that tiny differences have stalled or met an edge. */
    void fallBack() {
        differencesFailed = true;
    }

    LocalModel create(SearchState state, Region region, QuadraticModel guess) {
        ModelFactory factory = current();
        names.add(factory.name());
        if (setup.modelsOutputs()) {
            return VectorModel.create(state, region, guess, detector.outputs(), factory.equals(Models.reuse()));
        }
        Noise noise = region.center().hasOutputs() && setup.noise().isPresent()
                ? new Noise(detector.deviation(region.center()), 0)
                : detector.noise();
        return Objects.requireNonNull(factory.create(region, guess, noise), "the model factory gave null");
    }

    public List<String> names() {
        return List.copyOf(names);
    }

    private ModelFactory choose(boolean robust) {
        ModelFactory chosen = setup.model();
        if (chosen != null) {
            return chosen;
        }
        int n = setup.dimension();
        if (setup.modelsOutputs()) {
            return VectorModel.reuses(n) ? Models.reuse() : Models.secant();
        }
        if (n <= (robust ? MOST_FOR_FALLBACK : MOST_FOR_REUSE)) {
            return Models.reuse();
        }
        boolean gcshFits = setup.batchSize() > n * n + n && n <= Models.gcsh().maxDimension();
        return gcshFits && !robust ? Models.gcsh() : Models.secant();
    }
}

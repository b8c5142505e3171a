package dev.curvet.optimizer.local;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.Sample;
import dev.curvet.hessian.model.LocalModel;
import dev.curvet.hessian.model.ModelFactory;
import dev.curvet.hessian.model.Models;
import dev.curvet.hessian.model.Noise;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.outputs.CompressedResiduals;
import dev.curvet.optimizer.local.outputs.VectorModel;
import dev.curvet.optimizer.local.state.SearchProblem;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.local.state.Tracer;
import java.util.Objects;

/** Which model a search runs when the user names none. */
record ModelChoice(SearchState state) {
    /** Up to here reuse needs no more evaluations than secant on easy functions, and far fewer on hard ones. */
    private static final int MOST_FOR_REUSE = 16;

    /** Up to here reuse takes over from tiny differences. Beyond, its O(n^3) work a point is too much, and they widen. */
    private static final int MOST_FOR_FALLBACK = 50;

    ModelFactory current() {
        return choose(
                state.problem().bareLoop()
                        ? state.run().noiseDeclared()
                        : state.run().differencesFail() || state.isNoisy());
    }

    /** Returns whether {@link #fallBack} would bring in another model. */
    boolean hasFallback() {
        return !state.problem().bareLoop() && !current().equals(choose(true));
    }

    /** Notes that tiny differences have stalled or met an edge. */
    void fallBack() {
        state.run().noteThatDifferencesFail();
    }

    Tracer tracer() {
        return new Tracer(state, current().name());
    }

    LocalModel create(Region region, QuadraticModel guess) {
        ModelFactory factory = current();
        state.run().noteModel(factory.name());
        if (state.modelsOutputs()) {
            boolean reuse = factory.equals(Models.reuse());
            return reuse && CompressedResiduals.suits(state, region)
                    ? new CompressedResiduals(state, region)
                    : VectorModel.create(state, region, guess, reuse);
        }
        return Objects.requireNonNull(
                factory.create(region, guess, noise(region.center())), "the model factory gave null");
    }

    /** Returns the noise of the merit, as a model of that alone must see it. */
    Noise noise(Sample center) {
        return state.merit().goal().isFit()
                ? new Noise(state.noiseAt(center), 0)
                : state.run().errors().goalNoise();
    }

    private ModelFactory choose(boolean robust) {
        SearchProblem problem = state.problem();
        ModelFactory chosen = problem.model();
        if (chosen != null) {
            return chosen;
        }
        int n = problem.dimension();
        if (state.modelsOutputs()) {
            return VectorModel.reuses(n) ? Models.reuse() : Models.secant();
        }
        if (n <= (robust ? MOST_FOR_FALLBACK : MOST_FOR_REUSE)) {
            return Models.reuse();
        }
        boolean gcshFits = problem.batchSize() > n * n + n && n <= Models.gcsh().maxDimension();
        return gcshFits && !robust ? Models.gcsh() : Models.secant();
    }
}

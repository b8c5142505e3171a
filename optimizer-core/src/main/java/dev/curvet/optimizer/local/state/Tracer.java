package dev.curvet.optimizer.local.state;

import dev.curvet.hessian.QuadraticModel;
import dev.curvet.hessian.model.Region;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/** Describes a search's iterations under one model to the run's observer, and does no work if there is none. */
public record Tracer(SearchState state, String model) {
    /** Keeps a fit, in case the run is cut short. */
    public void fitted(Region region, QuadraticModel quadratic, StepRule rule) {
        state.run().lastModel().keep(new LastModel.Snapshot(state, region, quadratic, rule.outputs()));
    }

    /** Reports an iteration that takes no step. */
    public void note(String phase, Region region) {
        begin(phase, region).accept(Double.NaN);
    }

    /** Returns what reports an iteration that begins now, once it is given the ratio. */
    public DoubleConsumer begin(String phase, Region region) {
        Consumer<Iteration> observer = state.run().observer();
        if (observer == null) {
            return ratio -> {};
        }
        Iteration begun = new Iteration(
                state.count().total(), phase, model, state.scales().reach(region), Double.NaN, region.center());
        return ratio -> observer.accept(begun.withRatio(ratio));
    }
}

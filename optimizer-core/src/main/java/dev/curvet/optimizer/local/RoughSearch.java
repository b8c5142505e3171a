package dev.curvet.optimizer.local;

import dev.curvet.hessian.model.Models;
import dev.curvet.hessian.model.Region;
import dev.curvet.optimizer.local.noise.NoiseProbe;
import dev.curvet.optimizer.local.start.InitialModel;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.local.trustregion.StoppingRules;
import dev.curvet.optimizer.task.Task;
import java.util.function.Predicate;

/** One run of the loop, without a check. It finds a place for a whole search to begin. */
public final class RoughSearch {
    private RoughSearch() {}

    /** Runs the loop from a first model until it hands back or is hopeless, and returns the last model. */
    public static Task<InitialModel> descend(SearchState state, InitialModel initial, Predicate<Region> hopeless) {
        state.history().beginAt(initial.first(), initial.spread());
        StoppingRules exits = new StoppingRules(state, initial.first(), hopeless);
        exits.restart(initial.region().center());
        return new ModelSupervisor(state, new NoiseProbe(state), exits, center -> {})
                .descend(initial.region(), initial.guess())
                .map(descent -> new InitialModel(
                        descent.control().region(), descent.control().lastModel(), initial.first(), initial.spread()));
    }

    /** Returns whether the loop's model fits the samples that it is given, or else takes its own. */
    public static boolean reuses(SearchState state) {
        return new ModelChoice(state).current().equals(Models.reuse());
    }
}

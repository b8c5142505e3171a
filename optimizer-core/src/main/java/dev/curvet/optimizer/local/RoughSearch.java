package dev.curvet.optimizer.local;

import dev.curvet.optimizer.local.noise.NoiseProbe;
import dev.curvet.optimizer.local.start.Initialization;
import dev.curvet.optimizer.local.state.SearchState;
import dev.curvet.optimizer.local.trustregion.StoppingRules;
import dev.curvet.optimizer.task.Task;

/** A first design and one run of the loop, without a check. It finds a place for a whole search to begin. */
public final class RoughSearch {
    private RoughSearch() {}

    /** Searches from the state's start, and leaves its samples in the state's history. */
    public static Task<Task.Unit> run(SearchState state) {
        return new Initialization(state, state.run().errors().goalNoise(), true)
                .run()
                .then(found -> found.map(initial -> {
                            state.history().beginAt(initial.first(), initial.spread());
                            StoppingRules exits = new StoppingRules(state, initial.first(), region -> false);
                            exits.restart(initial.region().center());
                            return new ModelSupervisor(state, new NoiseProbe(state), exits, center -> {})
                                    .descend(initial.region(), initial.guess())
                                    .andThen(Task::done);
                        })
                        .orElseGet(Task::done));
    }
}

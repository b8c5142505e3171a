package dev.curvet.benchmarks.run;

import dev.curvet.benchmarks.Solver;
import dev.curvet.benchmarks.Trial;
import java.util.function.Consumer;

/** A solver made of a lambda. */
record Script(String name, Consumer<Trial> body) implements Solver {
    @Override
    public void solve(Trial trial) {
        body.accept(trial);
    }
}

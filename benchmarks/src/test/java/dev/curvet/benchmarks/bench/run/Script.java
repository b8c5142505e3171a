package dev.curvet.benchmarks.bench.run;

import dev.curvet.benchmarks.Solver;
import dev.curvet.benchmarks.Trial;
import java.util.function.Consumer;

/** A solver made of a lambda. */
record Script(String name, boolean handlesConstraints, boolean handlesIntegers, Consumer<Trial> body)
        implements Solver {
    Script(String name, Consumer<Trial> body) {
        this(name, false, body);
    }

    Script(String name, boolean handlesConstraints, Consumer<Trial> body) {
        this(name, handlesConstraints, false, body);
    }

    @Override
    public void solve(Trial trial) {
        body.accept(trial);
    }
}

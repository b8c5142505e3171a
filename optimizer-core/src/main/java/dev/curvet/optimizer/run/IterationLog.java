package dev.curvet.optimizer.run;

import dev.curvet.optimizer.local.state.Iteration;
import java.util.function.Consumer;

/** Writes a run's iterations to the debug log. The manual gives the order of the arguments, which appenders rely on. */
final class IterationLog implements Consumer<Iteration> {
    private final RunContext plan;
    private long count;

    IterationLog(RunContext plan) {
        this.plan = plan;
    }

    @Override
    public void accept(Iteration iteration) {
        Logs.iterations()
                .debug(
                        "iteration={} evaluations={} phase={} model={} radius={} ratio={} value={}",
                        ++count,
                        iteration.evaluations(),
                        iteration.phase(),
                        iteration.model(),
                        iteration.radius(),
                        iteration.ratio(),
                        plan.fromEngine(iteration.center()).value());
    }
}

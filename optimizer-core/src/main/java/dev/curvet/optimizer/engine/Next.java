package dev.curvet.optimizer.engine;

import dev.curvet.hessian.Sample;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** What the algorithm does next. It is a value rather than a call, so a run can wait for its values anywhere. */
sealed interface Next {
    /** Evaluate points, in as many rounds as they take, and go on with a sample for each. */
    record Evaluate(List<double[]> points, Function<List<Sample>, Next> then) implements Next {}

    /** Stop. */
    record End(Ending ending) implements Next {}

    /** Goes on without evaluating, and without deepening the stack. */
    static Next proceed(Supplier<Next> then) {
        return new Evaluate(List.of(), none -> then.get());
    }

    static Next end(Ending.Kind kind, String reason) {
        return new End(new Ending(kind, reason));
    }
}

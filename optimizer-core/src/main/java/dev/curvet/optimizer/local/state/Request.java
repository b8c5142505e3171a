package dev.curvet.optimizer.local.state;

import dev.curvet.hessian.Sample;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** What the algorithm asks for next. It is a value rather than a call, so a run can wait for its values anywhere. */
public sealed interface Request {
    /** Evaluate points, in as many rounds as they take, and go on with a sample for each. */
    record Evaluate(List<double[]> points, Function<List<Sample>, Request> then) implements Request {}

    /** Stop. */
    record End(Termination termination) implements Request {}

    /** Goes on without evaluating, and without deepening the stack. */
    static Request proceed(Supplier<Request> then) {
        return new Evaluate(List.of(), none -> then.get());
    }

    static Request end(Termination.Cause cause, String reason) {
        return new End(new Termination(cause, reason));
    }
}

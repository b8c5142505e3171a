package dev.curvet.hessian;

import dev.curvet.hessian.batch.BatchEvaluator;
import dev.curvet.hessian.batch.Outcome;
import dev.curvet.hessian.batch.Receiver;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The values at some points: recalled from a store where it has them, and otherwise evaluated and stored at once. */
final class StoredValues implements Receiver {
    private final SampleStore store;
    private final List<double[]> points;
    private final double[] values;
    private final int[] missing;
    private int received;
    private @Nullable Throwable thrown;

    StoredValues(SampleStore store, List<double[]> points, double[] tolerance) {
        this.store = store;
        this.points = points;
        this.values = new double[points.size()];
        IntStream.Builder unknown = IntStream.builder();
        for (int index = 0; index < values.length; index++) {
            Optional<Sample> known = store.findNear(points.get(index), tolerance);
            if (known.isPresent()) {
                values[index] = known.get().value();
            } else {
                unknown.add(index);
            }
        }
        this.missing = unknown.build().toArray();
    }

    int missing() {
        return missing.length;
    }

    /** Returns all the values, or throws what the function threw. */
    double[] complete(BatchEvaluator evaluator) {
        evaluator.evaluate(missing.length, index -> points.get(missing[index]), this);
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown != null) {
            throw thrown instanceof RuntimeException unchecked ? unchecked : new UndeclaredThrowableException(thrown);
        }
        if (received < missing.length) {
            throw new CancellationException("interrupted; the store holds the " + received + " new values");
        }
        return values;
    }

    @Override
    public void accept(int index, Outcome outcome) {
        if (outcome.thrown() == null && !outcome.interrupted()) {
            values[missing[index]] = outcome.value();
            store.add(Sample.of(points.get(missing[index]), outcome.value()));
            received++;
        } else if (thrown == null) {
            thrown = outcome.thrown();
        }
    }

    @Override
    public long patience() {
        return thrown == null ? Long.MAX_VALUE : 0;
    }
}

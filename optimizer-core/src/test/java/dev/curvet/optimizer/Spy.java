package dev.curvet.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.hessian.Objective;
import dev.curvet.hessian.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** An objective that keeps its own record of its calls, against which results are checked. */
final class Spy implements Objective {
    static final Objective ROSENBROCK = x -> {
        double sum = 0;
        for (int i = 0; i + 1 < x.length; i++) {
            double valley = x[i + 1] - x[i] * x[i];
            sum += 100 * valley * valley + (1 - x[i]) * (1 - x[i]);
        }
        return sum;
    };
    static final Objective BOWL = x -> (x[0] - 1) * (x[0] - 1) + (x[1] - 2) * (x[1] - 2);
    static final Problem VALLEY = Problem.startingAt(new double[] {-1.2, 1});

    private final Objective objective;
    private final List<Sample> calls = new ArrayList<>();

    Spy(Objective objective) {
        this.objective = objective;
    }

    @Override
    public double value(double[] x) {
        double[] point = x.clone();
        double value = objective.value(x);
        synchronized (this) {
            calls.add(Sample.of(point, value));
        }
        return value;
    }

    synchronized List<Sample> calls() {
        return List.copyOf(calls);
    }

    Sample lowest() {
        return calls().stream()
                .filter(call -> !call.failed())
                .min(Comparator.comparingDouble(Sample::value))
                .orElseThrow();
    }

    static Sample solutionOf(Result result) {
        return Sample.of(result.point(), result.value());
    }

    static void assertSameRun(Result actual, Result expected) {
        assertThat(actual.history()).isEqualTo(expected.history());
        assertThat(fingerprint(actual)).isEqualTo(fingerprint(expected));
    }

    /** Returns a line that two results share only if they are the same bit for bit. */
    static String fingerprint(Result result) {
        return Arrays.asList(result.status(), solutionOf(result), result.evaluations(), result.rounds()) + " "
                + result.history().hashCode();
    }
}
